package io.trausim.analyzer;

import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.call.TimeState;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Verdict;
import io.trausim.analyzer.line.LineResult;
import io.trausim.analyzer.result.Outcome;
import io.trausim.e1.Ticks;
import io.trausim.frame.Direction;
import java.util.List;

/** The outcome of a test's line, with its findings and accounts in words that a test can assert whole. */
record Judged(Outcome outcome) {
    static Judged of(Analyzer analyzer, LineResult... lines) {
        return new Judged(new Judgement(List.of(analyzer), List.of(lines))
                .conclude("", 0, analyzer.results(), List.of(), any -> List.of(), false));
    }

    Verdict verdict() {
        return outcome.verdict();
    }

    List<Call> calls() {
        return outcome.inventory().calls();
    }

    /** Each finding as "error sync-loss on 2.1 downlink at 3.000 s x1 by device in [1]". */
    List<String> findings() {
        return outcome.findings().stream()
                .map(finding -> "%s %s on %s at %s x%d by %s in %s"
                        .formatted(
                                finding.severity(),
                                finding.rule(),
                                finding.place(),
                                Ticks.clock(finding.tick()),
                                finding.count(),
                                finding.party(),
                                callsOf(finding)))
                .toList();
    }

    private static List<Integer> callsOf(Finding finding) {
        return finding.andConsequences()
                .map(Finding::call)
                .filter(call -> call != Finding.NO_CALL)
                .distinct()
                .sorted()
                .toList();
    }

    List<String> messages() {
        return outcome.findings().stream().map(Finding::message).toList();
    }

    /** The time of one direction of a call that was neither carried nor an edge, as "broken 3.000-5.000". */
    List<String> losses(int callNumber, Direction direction) {
        return calls().get(callNumber - 1).side(direction).account().entries().stream()
                .filter(entry -> entry.state() != TimeState.EDGE)
                .map(entry -> entry.state() + " " + seconds(entry.time().fromTick()) + "-"
                        + seconds(entry.time().toTick()))
                .toList();
    }

    /** Each call as "2.1 1.000-5.024 released". */
    List<String> callList() {
        return calls().stream()
                .map(call -> call.channel() + " " + seconds(call.startTick()) + "-" + seconds(call.endTick()) + " "
                        + call.ending())
                .toList();
    }

    private static String seconds(long ticks) {
        return Ticks.clock(ticks).replace(" s", "");
    }

    @Override
    public String toString() {
        return verdict() + "\n" + String.join("\n", findings()) + "\n" + messages() + "\n" + callList();
    }
}
