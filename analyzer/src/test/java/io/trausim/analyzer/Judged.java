package io.trausim.analyzer;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.call.Account;
import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.call.TimeState;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Verdict;
import io.trausim.analyzer.line.LineResult;
import io.trausim.analyzer.result.Outcome;
import io.trausim.e1.Ticks;
import io.trausim.frame.Direction;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The outcome of a test's line, with its findings and accounts in words that a test can assert whole. */
public record Judged(Outcome outcome) {
    public static Judged of(Analyzer analyzer, LineResult... lines) {
        return of(new Judgement(List.of(analyzer), List.of(lines)), analyzer);
    }

    public static Judged of(Judgement judgement, Analyzer analyzer) {
        return new Judged(judgement.conclude("", 0, analyzer.results(), List.of(), any -> List.of(), false));
    }

    public Verdict verdict() {
        return outcome.verdict();
    }

    public List<Call> calls() {
        return outcome.inventory().calls();
    }

    /** Each finding as "error sync-loss on 2.1 downlink at 3.000 s x1 by device in [1]". */
    public List<String> findings() {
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

    public List<String> messages() {
        return outcome.findings().stream().map(Finding::message).toList();
    }

    /** The time of one direction of a call that was neither carried nor an edge, as "broken 3.000-5.000". */
    public List<String> losses(int callNumber, Direction direction) {
        return calls().get(callNumber - 1).side(direction).account().entries().stream()
                .filter(entry -> entry.state() != TimeState.EDGE)
                .map(entry -> entry.state() + " " + seconds(entry.time().fromTick()) + "-"
                        + seconds(entry.time().toTick()))
                .toList();
    }

    /** Each call as "2.1 1.000-5.024 released". */
    public List<String> callList() {
        return calls().stream()
                .map(call -> call.channel() + " " + seconds(call.startTick()) + "-" + seconds(call.endTick()) + " "
                        + call.ending())
                .toList();
    }

    private static String seconds(long ticks) {
        return Ticks.clock(ticks).replace(" s", "");
    }

    /**
     * Asserts the whole result: each finding with its consequences, all that was not carried in each direction of each
     * call, and each reason against a pass.
     */
    public Judged assertShows(String... lines) {
        List<String> shown = findingsWithConsequences();
        for (Call call : calls()) {
            call.sides().stream()
                    .filter(side -> !side.account().entries().isEmpty())
                    .forEach(side -> shown.add(side.place() + ": " + describe(side.account())));
        }
        outcome.caveats().reasons().forEach(reason -> shown.add("in doubt: " + reason));
        return assertLines(shown, lines);
    }

    /** Asserts the findings with their consequences, for a test to which the accounts do not matter. */
    public Judged assertFinds(String... lines) {
        return assertLines(findingsWithConsequences(), lines);
    }

    private List<String> findingsWithConsequences() {
        List<String> shown = new ArrayList<>();
        for (Finding finding : outcome.findings()) {
            shown.add(describe(finding) + " by " + finding.party());
            finding.consequences().forEach(consequence -> shown.add("  " + describe(consequence)));
        }
        return shown;
    }

    /** Asserts the message of each finding, followed by those of its consequences. */
    public Judged assertSays(String... messages) {
        return assertLines(
                outcome.findings().stream()
                        .flatMap(Finding::andConsequences)
                        .map(Finding::message)
                        .toList(),
                messages);
    }

    public Judged assertCalls(String... calls) {
        return assertLines(callList(), calls);
    }

    private Judged assertLines(List<String> shown, String... expected) {
        assertThat(shown).containsExactly(expected);
        return this;
    }

    private static String describe(Finding finding) {
        return finding.ownSeverity() + " " + finding.rule() + " on " + finding.place() + " at "
                + seconds(finding.tick()) + " x" + finding.count();
    }

    /** An entry that sums up scattered runs also says how much of its time they took. */
    private static String describe(Account account) {
        return account.entries().stream()
                .map(entry -> entry.state() + (entry.isScattered() ? " for " + seconds(entry.ticks()) + " of " : " ")
                        + seconds(entry.time().fromTick()) + "-"
                        + seconds(entry.time().toTick()))
                .collect(Collectors.joining(", "));
    }

    @Override
    public String toString() {
        return verdict() + "\n" + String.join("\n", findings()) + "\n" + messages() + "\n" + callList();
    }
}
