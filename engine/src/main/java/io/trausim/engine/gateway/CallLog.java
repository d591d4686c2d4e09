package io.trausim.engine.gateway;

import io.trausim.analyzer.Analyzer;
import io.trausim.analyzer.Judgement;
import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.call.CallPlan;
import io.trausim.analyzer.call.GatewayConnection;
import io.trausim.analyzer.call.Side;
import io.trausim.analyzer.call.TimeState;
import io.trausim.analyzer.check.Limits;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Verdict;
import io.trausim.analyzer.line.LineResult;
import io.trausim.analyzer.result.FrameStreamResult;
import io.trausim.analyzer.result.Outcome;
import io.trausim.e1.Ticks;
import io.trausim.engine.host.EndedCall;
import io.trausim.frame.Direction;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The calls that a gateway has carried. It counts them all and hands each to whoever watches. For the result it keeps
 * the latest, and the first that were not sound.
 */
final class CallLog {
    static final int MOST_LATEST_CALLS = 100;

    /** This many are kept of each of three kinds: failed calls, inconclusive ones, and those with warnings. */
    static final int MOST_CALLS_OF_A_KIND = 50;

    /** Ended calls that nobody asks for are dropped beyond this many. */
    private static final int MOST_UNTAKEN_CALLS = 1000;

    /** The far end of a call decides the downlink's modes and what is said in it, and the gateway cannot transcode. */
    private static final Set<Rule> NETWORK_DECIDES =
            EnumSet.of(Rule.MODE_STEP, Rule.FROZEN_FRAME, Rule.NO_SPEECH, Rule.DOWNLINK_EMPTY);

    /** Frames that go on for longer than this without a connection are a call that nobody could hear. */
    static final int LONGEST_WAIT_FOR_CONNECTION_TICKS = 5 * Ticks.PER_SECOND;

    private final Deque<Analyzer> latest = new ArrayDeque<>();
    private final List<Analyzer> unsound = new ArrayList<>();
    private final Map<Verdict, Integer> unsoundByVerdict = new EnumMap<>(Verdict.class);
    private final Deque<EndedCall> untaken = new ArrayDeque<>();
    private final Map<Call.Ending, Long> countsByEnding = new EnumMap<>(Call.Ending.class);
    private int callCount;
    private long carriedCallCount;

    static boolean isDecidedByNetwork(Finding breach) {
        return breach.rule() == Rule.CMR_IGNORED
                || (breach.place().direction() == Direction.DOWNLINK && NETWORK_DECIDES.contains(breach.rule()));
    }

    /** Takes the analyzer of a call whose watch has ended. */
    void add(Analyzer analyzer) {
        List<Call> calls = analyzer.inventory().calls();
        if (calls.isEmpty()) {
            return;
        }
        calls.forEach(call -> call.keepNumber(++callCount));
        boolean hasCarried = calls.stream().anyMatch(CallLog::carriedUplink);
        if (hasCarried) {
            carriedCallCount++;
        }
        Outcome outcome = judgementOf(List.of(analyzer), List.of())
                .conclude("", 0, List.of(), List.of(), any -> List.of(), false);
        // A call that was given up at once is no fault and spoils no run, but nothing in it has earned a pass.
        Verdict verdict = outcome.verdict() == Verdict.PASS && !hasCarried ? Verdict.INCONCLUSIVE : outcome.verdict();
        for (Call call : calls) {
            countsByEnding.merge(call.ending(), 1L, Long::sum);
            if (untaken.size() == MOST_UNTAKEN_CALLS) {
                untaken.removeFirst();
            }
            untaken.addLast(new EndedCall(call, outcome.findings(), verdict));
        }
        keep(analyzer, outcome);
    }

    private void keep(Analyzer analyzer, Outcome outcome) {
        boolean isSound =
                outcome.verdict() == Verdict.PASS && outcome.findings().isEmpty();
        int keptOfKind = unsoundByVerdict.getOrDefault(outcome.verdict(), 0);
        if (!isSound && keptOfKind < MOST_CALLS_OF_A_KIND) {
            unsoundByVerdict.put(outcome.verdict(), keptOfKind + 1);
            unsound.add(analyzer);
            return;
        }
        if (latest.size() == MOST_LATEST_CALLS) {
            latest.removeFirst();
        }
        latest.addLast(analyzer);
    }

    private static Judgement judgementOf(List<Analyzer> analyzers, List<LineResult> lines) {
        Judgement judgement = new Judgement(analyzers, lines);
        // Only the BSC knows the BTS's active set, which may lack every mode that the far end can take.
        judgement.findings().stream()
                .filter(each -> each.rule() == Rule.CMR_IGNORED && each.place().direction() == Direction.UPLINK)
                .map(each -> Finding.of(
                                Rule.NETWORK,
                                each.place(),
                                each.tick(),
                                each.count(),
                                each.message() + "; its active set may lack a lower mode")
                        .inCall(each.call()))
                .forEach(judgement::add);
        judgement.ignore(CallLog::isDecidedByNetwork);
        for (Call call : judgement.inventory().calls()) {
            GatewayConnection connection = call.connection();
            if (connection == null && call.time().ticks() > LONGEST_WAIT_FOR_CONNECTION_TICKS) {
                String message = "the call never had a connection, so nobody could hear it";
                judgement.add(Finding.of(Rule.NETWORK, call.place(), call.startTick(), 1, message)
                        .inCall(call.number()));
                judgement.doubt("a call had no connection");
            } else if (connection != null && connection.wasOneWay()) {
                judgement.doubt("the network had nothing for the downlink of a call");
            }
        }
        return judgement;
    }

    private static boolean carriedUplink(Call call) {
        Side uplink = call.side(Direction.UPLINK);
        return call.connection() != null && uplink != null && uplink.account().ticks(TimeState.CARRIED) > 0;
    }

    List<EndedCall> takeEndedCalls() {
        List<EndedCall> taken = List.copyOf(untaken);
        untaken.clear();
        return taken;
    }

    Map<Call.Ending, Long> countsByEnding() {
        return Map.copyOf(countsByEnding);
    }

    /** The result of the whole run. {@code silences} are the findings about lines on which nothing ever came. */
    Outcome conclude(
            String title,
            long ticks,
            List<LineResult> lines,
            List<Finding> silences,
            Limits limits,
            boolean stoppedEarly) {
        List<Analyzer> kept = Stream.concat(unsound.stream(), latest.stream()).toList();
        // A call's own analyzer names only those events of the line that harmed the call. This one names them all.
        Analyzer ofLines = new Analyzer(limits, new CallPlan(List.of(), false, null, Set.of()));
        lines.forEach(line -> ofLines.addLiveLine(line, Direction.UPLINK));
        ofLines.finish();
        Judgement judgement =
                judgementOf(Stream.concat(Stream.of(ofLines), kept.stream()).toList(), lines);
        silences.forEach(judgement::add);
        if (carriedCallCount == 0 && silences.isEmpty()) {
            judgement.doubt("no call was carried over a connection");
        }
        int listed = judgement.inventory().calls().size();
        if (listed < callCount) {
            String endings = countsByEnding.entrySet().stream()
                    .map(each -> each.getValue() + " " + each.getKey())
                    .collect(Collectors.joining(", "));
            judgement.hint("of " + callCount + " calls (" + endings + "), this result has only " + listed
                    + ": the latest, and the first that had findings");
        }
        List<FrameStreamResult> streams =
                kept.stream().flatMap(analyzer -> analyzer.results().stream()).toList();
        return judgement.conclude(title, ticks, streams, List.of(), any -> List.of(), stoppedEarly);
    }
}
