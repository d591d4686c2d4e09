package io.trausim.analyzer.line;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.RuleKinds;
import io.trausim.e1.Interval;
import io.trausim.e1.LineCounters;
import io.trausim.e1.LineEvent;
import io.trausim.e1.Ticks;
import io.trausim.e1.fault.FaultyLine;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that is known to have happened to both directions of one line. It is asked about each breach as soon as that is
 * found, and so decides its party. Any thread may ask.
 */
public final class LineHistory {
    /** A time in which a cause explains that a direction has no frames. */
    public record Explained(Interval time, LineCause cause) {}

    /** A far end sends the remote alarm for a moment whenever it starts, which says nothing about our calls. */
    private static final int SHORTEST_REMOTE_ALARM_TICKS = 2 * Ticks.PER_SECOND;

    /** Events that start this close together have one origin. */
    private static final int TOGETHER_TICKS = 4 * Frame.TICKS;

    private final int line;
    private volatile boolean isOfOneCall;

    /** The causes in the order of their ranks. */
    private volatile List<LineCause> causes = List.of();

    private volatile List<ReportedEvent> harmingOctets = List.of();
    private volatile List<LineCounters> reporters = List.of();

    public LineHistory(int line) {
        this.line = line;
    }

    /** Adds what is reported about the octets that arrive in a direction, or with null in whichever was captured. */
    public synchronized void addReports(LineResult reports, @Nullable Direction arriving, boolean inCapture) {
        reporters = Stream.concat(reporters.stream(), Stream.of(reports.live())).toList();
        add(ReportedEvent.BY_RANK.stream()
                .filter(event -> !reports.harmless().contains(event))
                .map(event -> new ReportedEvent(reports, event, arriving, inCapture)));
    }

    /** What a line has reported so far, one finding for each event, without what that did to any call. */
    public static List<Finding> findingsSoFar(LineResult reports) {
        LineHistory history = new LineHistory(reports.place().line());
        history.addReports(reports, null, false);
        return history.causesToReport(Set.of()).stream().map(LineCause::finding).toList();
    }

    /**
     * Says that only one call of the line is watched. An event is then reported only if it harmed that call, and damage
     * that other calls had too is the line's.
     */
    public synchronized void limitToOneCall(SharedDamage sharedDamage) {
        isOfOneCall = true;
        add(Stream.of(sharedDamage));
    }

    /** Adds what a scenario does to the two directions. */
    public synchronized void addScenario(FaultyLine uplink, FaultyLine downlink) {
        add(Stream.of(FaultyLine.Harm.values())
                .flatMap(harm -> Stream.of(
                        new OrderedFault(line, Direction.UPLINK, harm, uplink, downlink),
                        new OrderedFault(line, Direction.DOWNLINK, harm, downlink, uplink))));
    }

    private void add(Stream<LineCause> added) {
        causes = Stream.concat(causes.stream(), added)
                .sorted(Comparator.comparingInt(LineCause::rank))
                .toList();
        harmingOctets = reportedEvents().filter(ReportedEvent::harmsOctets).toList();
    }

    /** When the far end of a live line was first heard in a direction. Until then there was nothing to watch. */
    public long firstHeardTick(Direction direction) {
        return reportedEvents()
                .filter(event -> event.isIn(direction))
                .mapToLong(ReportedEvent::firstHeardTick)
                .findFirst()
                .orElse(Ticks.FAR_PAST);
    }

    private Stream<ReportedEvent> reportedEvents() {
        return causes.stream().filter(ReportedEvent.class::isInstance).map(ReportedEvent.class::cast);
    }

    /** Takes the counts that a line had when the input ended, for the findings to show. */
    public void setFinalCounts(LineResult ended) {
        reportedEvents().filter(event -> event.isFrom(ended)).forEach(event -> event.setFinalCounts(ended));
    }

    /**
     * What explains that the frame of a direction which was due at a tick is damaged or missing; null if nothing does.
     */
    public @Nullable LineCause causeAt(@Nullable Direction direction, long tick) {
        return causeOf(direction, new Interval(tick, tick + 1));
    }

    /**
     * What explains that frames of a direction which were due within a time are damaged or missing; null if nothing
     * does.
     */
    public @Nullable LineCause causeOf(@Nullable Direction direction, Interval frameStarts) {
        for (LineCause cause : causes) {
            if (!cause.hasNeverHappened()
                    && cause.reaches(frameStarts, cause.reachForBreaches(cause.isIn(direction)))) {
                return cause;
            }
        }
        return null;
    }

    /** What explains that the frames of a direction which start within a time broke a rule; null if nothing does. */
    public @Nullable LineCause causeOf(Rule rule, @Nullable Direction direction, Interval frameStarts) {
        LineCause cause = causeOf(direction, frameStarts);
        if (cause != null) {
            return cause;
        }
        if (RuleKinds.OF_CONTENT.contains(rule)) {
            // A receiver may need much longer than we do to find the frames again, and loses their content meanwhile.
            List<Explained> gaps = explainGap(direction, frameStarts);
            return gaps.isEmpty() ? null : gaps.get(gaps.size() - 1).cause;
        }
        if (direction != null && RuleKinds.ACROSS_DIRECTIONS.contains(rule)) {
            LineCause ofOpposite = causeOf(direction.opposite(), frameStarts);
            return ofOpposite != null && ofOpposite.hidesWhatTheEndsSaw() ? ofOpposite : null;
        }
        return null;
    }

    /** Whether octets of a direction are known to be missing or wrong within a time, even if no frame shows it. */
    public boolean hasHarmedOctets(@Nullable Direction direction, long fromTick, long toTick) {
        if (!hasAnyReport()) {
            return false;
        }
        List<ReportedEvent> events = harmingOctets;
        for (int i = 0; i < events.size(); i++) {
            ReportedEvent event = events.get(i);
            if (!event.hasNeverHappened()
                    && event.isIn(direction)
                    && !event.episodes(new Interval(fromTick, toTick)).isEmpty()) {
                return true;
            }
        }
        return false;
    }

    private boolean hasAnyReport() {
        List<LineCounters> all = reporters;
        for (int i = 0; i < all.size(); i++) {
            if (all.get(i).hasEpisodes()) {
                return true;
            }
        }
        return false;
    }

    /** The parts of a time in which a direction cannot be expected to have frames. The likeliest causes come last. */
    public List<Explained> explainGap(@Nullable Direction direction, Interval gap) {
        List<Explained> parts = new ArrayList<>();
        Interval withinReach =
                gap.widenedBy(LineCause.Reach.AFTERMATH.ticksAfter(), LineCause.Reach.AFTERMATH.ticksBefore());
        for (LineCause cause : causes) {
            if (cause.hasNeverHappened()) {
                continue;
            }
            for (Interval episode : cause.episodes(withinReach)) {
                LineCause.Reach reach = cause.reachForGaps(episode, cause.isIn(direction));
                if (reach != null) {
                    Interval reached = episode.widenedBy(reach.ticksBefore(), reach.ticksAfter());
                    parts.add(new Explained(reached.within(gap), cause));
                }
            }
        }
        parts.removeIf(part -> part.time.isEmpty());
        Collections.reverse(parts);
        return parts;
    }

    /** The parts of a time in which the far end said, by its remote alarm, that a direction did not reach it. */
    public List<Explained> unheard(Direction direction, Interval time) {
        return reportedEvents()
                .filter(event -> event.event() == LineEvent.REMOTE_ALARM && !event.isIn(direction))
                .flatMap(alarm ->
                        alarm.episodes(time).stream().map(episode -> new Explained(episode.within(time), alarm)))
                .filter(part -> part.time.ticks() >= SHORTEST_REMOTE_ALARM_TICKS)
                .toList();
    }

    /**
     * The causes that get a finding: those that harmed a call, and the reported events that are more than a side effect
     * of another. A cut cable is one event, although it brings LOS, LOF, wrong CRC-4s and a remote alarm.
     */
    public List<LineCause> causesToReport(Set<LineCause> harmful) {
        if (isOfOneCall) {
            return causes.stream().filter(harmful::contains).toList();
        }
        List<LineCause> reported = new ArrayList<>();
        for (LineCause cause : causes) {
            boolean standsAlone =
                    cause instanceof ReportedEvent event && event.deservesFinding() && !isSideEffect(event, reported);
            if (harmful.contains(cause) || standsAlone) {
                reported.add(cause);
            }
        }
        return reported;
    }

    private static boolean isSideEffect(ReportedEvent event, List<LineCause> origins) {
        Set<LineCause> found = new HashSet<>();
        for (Interval episode : event.episodes(Interval.ALWAYS)) {
            Optional<LineCause> origin = origins.stream()
                    .filter(each -> isOrigin(each, event, episode))
                    .findFirst();
            if (origin.isEmpty()) {
                return false;
            }
            found.add(origin.get());
        }
        for (LineCause origin : found) {
            if (origin instanceof ReportedEvent twin && twin.event() == event.event()) {
                twin.markInBothDirections();
            }
        }
        return !found.isEmpty();
    }

    private static boolean isOrigin(LineCause origin, ReportedEvent event, Interval episode) {
        boolean isOfFraming = event.event().hasAftermath()
                || event.event() == LineEvent.CRC4
                || event.event() == LineEvent.FAR_END_CRC4
                || event.event() == LineEvent.UNDERRUN;
        boolean costsOctets =
                origin instanceof ReportedEvent other && other.event().costsOctets();
        Interval start = new Interval(episode.fromTick(), episode.fromTick() + 1);
        return isOfFraming && costsOctets && origin.reaches(start, new LineCause.Reach(TOGETHER_TICKS, TOGETHER_TICKS));
    }
}
