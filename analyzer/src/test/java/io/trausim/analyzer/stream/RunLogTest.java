package io.trausim.analyzer.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import io.trausim.e1.Interval;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunLogTest {
    private final RunLog<FlawedRun> log = new RunLog<>(run -> 2);

    private void add(Flaw flaw, int firstFrame, int frames) {
        log.add(new FlawedRun(flaw, new Interval(firstFrame * 160L, (firstFrame + frames) * 160L)));
    }

    private List<String> runs() {
        return log.runs().stream()
                .map(run -> "%s %d to %d, %d flawed"
                        .formatted(
                                run.flaw(),
                                run.time().fromTick() / 160,
                                run.time().toTick() / 160,
                                run.flawedTicks() / 160))
                .toList();
    }

    @Test
    void runsOfOneKindAreJoinedUnlessAWholeFrameLiesBetweenThem() {
        add(Flaw.DAMAGE, 0, 2);
        add(Flaw.DAMAGE, 2, 1);
        add(Flaw.NO_DATA, 3, 1);
        add(Flaw.DAMAGE, 4, 1);
        assertThat(runs())
                .containsExactly("DAMAGE 0 to 3, 3 flawed", "DAMAGE 4 to 5, 1 flawed", "NO_DATA 3 to 4, 1 flawed");
    }

    @Test
    void beyondTheFirstRunsOnlyTheLatestAndThoseOfHalfASecondKeepTheirTimes() {
        add(Flaw.DAMAGE, 0, 1);
        add(Flaw.DAMAGE, 10, 1);
        add(Flaw.DAMAGE, 20, 24);
        add(Flaw.DAMAGE, 50, 25);
        add(Flaw.DAMAGE, 80, 2);
        add(Flaw.DAMAGE, 90, 1);
        assertThat(runs())
                .containsExactly(
                        "DAMAGE 0 to 1, 1 flawed",
                        "DAMAGE 10 to 11, 1 flawed",
                        "DAMAGE 50 to 75, 25 flawed",
                        "DAMAGE 90 to 91, 1 flawed",
                        "DAMAGE 20 to 82, 26 flawed");
    }

    @ParameterizedTest
    @CsvSource({"0, 1000, 160, 3", "160, 481, 160, 3", "161, 481, 320, 2", "160, 480, 160, 2", "161, 320, , "})
    void aBreachIsCutToTheFramesThatStartWithinATime(long fromTick, long toTick, Long firstTick, Long count) {
        Breach three = new Breach(Rule.CRC, Severity.ERROR, new Interval(160, 640), 3, "wrong", null);
        Breach expected = count == null
                ? null
                : new Breach(
                        Rule.CRC,
                        Severity.ERROR,
                        new Interval(firstTick, firstTick + 160 * count),
                        count,
                        "wrong",
                        null);
        assertThat(three.startingWithin(new Interval(fromTick, toTick))).isEqualTo(expected);
    }
}
