package io.trausim.analyzer;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.SoundLine.LaidCall;
import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.call.TimeState;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Verdict;
import io.trausim.e1.Interval;
import io.trausim.frame.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Spoils one thing on a sound busy line, and holds the result against what was spoiled. {@code -Dtrausim.spoils=N} sets
 * how many are tried, and {@code -Dtrausim.seed} the first.
 */
class SpoiledLinesTest {
    private static final int SPOILS = Integer.getInteger("trausim.spoils", 300);
    private static final int FIRST_SEED = Integer.getInteger("trausim.seed", 1);
    private static final int SPOILS_PER_LINE = 10;
    private static final int MOST_FINDINGS = 2;

    static IntStream lineSeeds() {
        return IntStream.range(FIRST_SEED, FIRST_SEED + SPOILS / SPOILS_PER_LINE);
    }

    @ParameterizedTest
    @MethodSource("lineSeeds")
    void whatIsSpoiledIsFoundAndNothingElseIsBlamed(int seed) {
        SoundLine busy = new SoundLine(seed);
        Judged sound = Judged.of(busy.line.analyze());
        assertThat(sound.findings()).as("%s", sound).isEmpty();
        assertThat(sound.verdict()).isEqualTo(Verdict.PASS);

        Random random = new Random(new SplittableRandom(-seed).nextLong());
        SoftAssertions softly = new SoftAssertions();
        for (int i = 0; i < SPOILS_PER_LINE; i++) {
            Spoil spoil = Spoil.draw(random);
            Judged judged = Judged.of(spoil.applyTo(busy, random).analyze());
            softly.assertThat(mistakes(busy, spoil, judged))
                    .as("seed %d, %s:%n%s", seed, spoil, judged)
                    .isEmpty();
        }
        softly.assertAll();
    }

    static List<String> mistakes(SoundLine busy, Spoil spoil, Judged judged) {
        List<String> mistakes = new ArrayList<>();
        if (judged.findings().size() > MOST_FINDINGS) {
            mistakes.add("too many findings");
        }
        for (LaidCall laid : busy.calls) {
            Interval lost = spoil.speechLostBy(laid);
            if (lost.isEmpty()) {
                continue;
            }
            if (judged.verdict() == Verdict.PASS) {
                mistakes.add("a pass although " + laid.channel() + " lost " + lost);
            } else if (faultyTicks(judged, laid, spoil, lost.widenedBy(Frame.TICKS, Frame.TICKS))
                    < Math.max(1, lost.ticks() * 9 / 10 - Spoil.SLACK_TICKS)) {
                mistakes.add("the account of " + laid.channel() + " does not show " + lost);
            }
        }
        Map<Integer, List<Finding>> findings = judged.outcome().findingsByCall();
        for (Call call : judged.calls()) {
            boolean wasHit = (call.channel() == null || spoil.hits(call.channel()))
                    && call.time()
                            .widenedBy(Spoil.SLACK_TICKS, Spoil.SLACK_TICKS)
                            .overlaps(spoil.span());
            if (!wasHit && findings.containsKey(call.number())) {
                mistakes.add("call " + call.number() + " has a finding");
            }
        }
        return mistakes;
    }

    /** How much of a time the accounts on a call's channel show as lost by a fault. */
    private static long faultyTicks(Judged judged, LaidCall laid, Spoil spoil, Interval time) {
        return judged.calls().stream()
                .filter(call -> call.channel() == null || call.channel().overlaps(laid.channel()))
                .flatMap(call -> call.sides().stream())
                .filter(side -> spoil.mayShowIn(side.direction()))
                .flatMap(side -> side.account().entries().stream())
                .filter(entry ->
                        Set.of(TimeState.MUTE, TimeState.BROKEN, TimeState.LINE).contains(entry.state()))
                .mapToLong(entry ->
                        Math.min(entry.ticks(), entry.time().within(time).ticks()))
                .sum();
    }
}
