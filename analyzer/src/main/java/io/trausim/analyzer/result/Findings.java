package io.trausim.analyzer.result;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.account.Harm;
import io.trausim.analyzer.account.PlacedBreach;
import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.call.Side;
import io.trausim.analyzer.call.TimeState;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import io.trausim.analyzer.incident.Incident;
import io.trausim.analyzer.line.LineCause;
import io.trausim.analyzer.line.LineHistory;
import io.trausim.analyzer.signalling.Activation;
import io.trausim.analyzer.stream.Breach;
import io.trausim.e1.Ticks;
import io.trausim.frame.Direction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The findings of one analyzer, one for each event, and the reasons for which its verdict cannot be a pass even without
 * an error.
 */
public final class Findings {
    /** Beyond this share of all calls' time, what a capture has missed is too much to pass over. */
    private static final double MOST_MISSED_SHARE = 0.1;

    /** Unseen time up to this length never makes a result inconclusive. */
    private static final int TOLERATED_UNSEEN_TICKS = 2 * Ticks.PER_SECOND;

    private final FindingLog log = new FindingLog();
    private final FindingLog reportedEvents = new FindingLog();
    private final Map<LineCause, List<Finding>> consequencesByCause = new LinkedHashMap<>();
    private final Set<LineCause> causesThatCostACall = new HashSet<>();
    private final Set<String> doubts = new LinkedHashSet<>();
    private final Predicate<Finding> kept;

    /**
     * Gathers the findings.
     *
     * @param picked the places that are asked about
     * @param kept the breaches that count, each given as a finding of its own
     * @param excused the findings that were provoked on purpose, and so leave no doubt
     */
    public Findings(JudgedLines judged, Predicate<Place> picked, Predicate<Finding> kept, Predicate<Finding> excused) {
        this.kept = kept;
        judged.incidents().forEach(incident -> add(incident, picked));
        List<Harm> harms = judged.explainedHarms().stream()
                .filter(harm -> picked.test(harm.call().place()))
                .toList();
        for (Harm harm : harms) {
            LineCause cause = requireNonNull(harm.cause());
            consequencesByCause.computeIfAbsent(cause, any -> new ArrayList<>());
            causesThatCostACall.add(cause);
        }
        for (LineHistory line : judged.seen().histories().values()) {
            line.causesToReport(consequencesByCause.keySet()).forEach(cause -> add(cause, excused));
        }
        List<Call> calls = judged.calls().stream()
                .filter(call -> picked.test(call.place()))
                .toList();
        doubtUnseenDirections(calls);
        doubtWhatTheCaptureMissed(calls, harms);
        if (log.findings().stream().anyMatch(finding -> finding.rule() == Rule.LINK_DOWN)) {
            doubts.add("a signalling link was down");
        }
    }

    private static Finding findingOf(PlacedBreach placed) {
        Breach breach = placed.breach();
        return new Finding(
                breach.rule(),
                breach.severity(),
                placed.place(),
                breach.tick(),
                breach.count(),
                breach.message(),
                breach.ticks(Finding.MOST_TIMES).boxed().toList(),
                placed.call() == null ? Finding.NO_CALL : placed.call().number(),
                List.of());
    }

    private void add(Incident incident, Predicate<Place> picked) {
        List<PlacedBreach> breaches = incident.breaches().stream()
                .filter(placed -> kept.test(findingOf(placed)))
                .toList();
        Finding heading = incident.heading();
        if (heading != null) {
            boolean standsAlone = incident.breaches().isEmpty() && picked.test(heading.place());
            if (standsAlone || !breaches.isEmpty()) {
                FindingLog consequences = log.add(heading);
                breaches.forEach(placed -> consequences.add(findingOf(placed)));
            }
            return;
        }
        PlacedBreach cause = requireNonNull(incident.cause());
        FindingLog consequences = log;
        List<PlacedBreach> others = new ArrayList<>();
        for (PlacedBreach placed : breaches) {
            if (placed.breach().cause() != null) {
                addExplained(placed, placed.breach().cause());
            } else if (isAlike(placed, cause)) {
                consequences = log.add(findingOf(placed));
            } else {
                others.add(placed);
            }
        }
        for (PlacedBreach placed : others) {
            consequences.add(findingOf(placed));
        }
    }

    private static boolean isAlike(PlacedBreach one, PlacedBreach other) {
        return one.rule() == other.rule()
                && one.place().equals(other.place())
                && Objects.equals(one.call(), other.call());
    }

    /**
     * Puts a breach under the event of the line that explains it. It is only a warning if the ends may have seen other
     * bits than we did, but then the verdict cannot be a pass.
     */
    private void addExplained(PlacedBreach placed, LineCause cause) {
        Finding finding = findingOf(placed);
        if (finding.isError()) {
            causesThatCostACall.add(cause);
        }
        consequencesByCause
                .computeIfAbsent(cause, any -> new ArrayList<>())
                .add(cause.hidesWhatTheEndsSaw() ? finding.withSeverity(Severity.WARNING) : finding);
    }

    private void add(LineCause cause, Predicate<Finding> excused) {
        Finding finding = cause.finding();
        List<Finding> consequences = consequencesByCause.getOrDefault(cause, List.of());
        if (!cause.hidesWhatTheEndsSaw() && consequences.isEmpty()) {
            return;
        }
        FindingLog target = cause.hidesWhatTheEndsSaw() ? reportedEvents : log;
        FindingLog consequenceLog = target.addOnce(finding);
        consequences.forEach(consequenceLog::add);
        if (excused.test(finding)) {
            return;
        }
        boolean leavesEndsInDoubt = cause.hidesWhatTheEndsSaw() && !cause.isOfCaptureAlone();
        if (finding.rule() == Rule.TRAUSIM_LATE) {
            doubts.add("trausim itself was late (" + finding.rule() + ")");
        } else if (leavesEndsInDoubt && causesThatCostACall.contains(cause)) {
            doubts.add("the line spoiled it (" + finding.rule() + ")");
        }
    }

    /** Doubts the first direction that was mostly unseen, unless another doubt already says why it may have been. */
    private void doubtUnseenDirections(List<Call> calls) {
        for (Call call : calls) {
            if (doubts.isEmpty() && call.sides().stream().anyMatch(Findings::isMostlyUnseen)) {
                doubts.add(reasonFor(call));
            }
        }
    }

    private static boolean isMostlyUnseen(Side side) {
        long unseenTicks = side.account().ticks(TimeState.UNSEEN);
        return unseenTicks > TOLERATED_UNSEEN_TICKS
                && 2 * unseenTicks > side.account().owedTicks();
    }

    private void doubtWhatTheCaptureMissed(List<Call> calls, List<Harm> explainedHarms) {
        Set<Side> missed = explainedHarms.stream()
                .filter(harm -> requireNonNull(harm.cause()).isOfCaptureAlone())
                .map(Harm::side)
                .collect(Collectors.toSet());
        for (Direction direction : Direction.values()) {
            List<Side> sides = calls.stream()
                    .flatMap(call -> Stream.ofNullable(call.side(direction)))
                    .toList();
            long missedTicks = sides.stream()
                    .filter(missed::contains)
                    .mapToLong(side -> side.account().ticks(TimeState.UNSEEN))
                    .sum();
            long owedTicks =
                    sides.stream().mapToLong(side -> side.account().owedTicks()).sum();
            if (missedTicks > TOLERATED_UNSEEN_TICKS && (double) missedTicks > MOST_MISSED_SHARE * (double) owedTicks) {
                doubts.add("the capture has missed " + 100 * missedTicks / owedTicks + " % of the " + direction);
            }
        }
    }

    private static String reasonFor(Call call) {
        Activation activation = call.activation();
        if (activation != null && call.sidesWithFrames().isEmpty()) {
            return activation.radioChannel() + " was in use but no frames were found for it";
        }
        return "one direction is missing for most of a call";
    }

    /** The findings, the earliest first. An event that the line reported comes before others of its time. */
    public List<Finding> all() {
        return Stream.concat(reportedEvents().stream(), log.findings().stream())
                .sorted(Comparator.comparingLong(Finding::tick))
                .toList();
    }

    /** The findings that stand for what the line itself has reported. They are part of {@link #all}. */
    public List<Finding> reportedEvents() {
        return reportedEvents.findings();
    }

    public List<String> doubts() {
        return List.copyOf(doubts);
    }
}
