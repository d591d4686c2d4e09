package io.trausim.analyzer.line;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import io.trausim.e1.Interval;
import io.trausim.e1.fault.FaultyLine;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A fault that the scenario put on the line. The ends got exactly what we saw, so its harm counts in full. */
public final class OrderedFault extends LineCause {
    /** A slip shows only in the frame after the one that it hit. */
    private static final Reach HIT_AND_NEXT_FRAMES = new Reach(Frame.TICKS, 2 * Frame.TICKS);

    private final FaultyLine.Harm harm;
    private final int line;
    private final Direction direction;
    private final FaultyLine faults;
    private final FaultyLine oppositeFaults;

    OrderedFault(int line, Direction direction, FaultyLine.Harm harm, FaultyLine faults, FaultyLine oppositeFaults) {
        super(faults.episodes(harm), 0, direction);
        this.line = line;
        this.direction = direction;
        this.harm = harm;
        this.faults = faults;
        this.oppositeFaults = oppositeFaults;
    }

    @Override
    int rank() {
        return ReportedEvent.BY_RANK.size() + harm.ordinal();
    }

    @Override
    @Nullable
    Reach reachForBreaches(boolean inOwnDirection) {
        return inOwnDirection ? HIT_AND_NEXT_FRAMES : null;
    }

    @Override
    Reach reachForGaps(Interval episode, boolean inOwnDirection) {
        return Reach.AFTERMATH;
    }

    @Override
    public boolean hidesWhatTheEndsSaw() {
        return false;
    }

    @Override
    public boolean isOfWitness() {
        return false;
    }

    @Override
    public boolean isOfCaptureAlone() {
        return false;
    }

    /**
     * The finding of this fault. If the scenario did the same to both directions, their two findings are equal and
     * become one.
     */
    @Override
    public Finding finding() {
        boolean inBothDirections = !oppositeFaults.episodes(harm).isEmpty();
        List<Long> starts = Stream.of(faults, oppositeFaults)
                .flatMap(each -> each.episodes(harm).overlapping(Interval.ALWAYS).stream())
                .map(Interval::fromTick)
                .sorted()
                .distinct()
                .toList();
        Rule rule = harm == FaultyLine.Harm.SLIP ? Rule.LINE_SLIP : Rule.LINE_FAULT;
        Place place = new Place(line, null, inBothDirections ? null : direction);
        return Finding.of(rule, place, starts.get(0), starts.size(), "the scenario put " + inWords() + " on the line")
                .withSeverity(Severity.WARNING)
                .withTimes(starts.subList(0, Math.min(starts.size(), Finding.MOST_TIMES)));
    }

    private String inWords() {
        return switch (harm) {
            case OUTAGE -> "an outage";
            case AIS -> "AIS";
            case BURST -> "a burst of noise";
            case SLIP -> "a slip";
            case BIT_ERRORS -> "bit errors";
        };
    }
}
