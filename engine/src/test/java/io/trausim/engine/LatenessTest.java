package io.trausim.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Party;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Verdict;
import io.trausim.e1.LineEvent;
import io.trausim.e1.Ticks;
import io.trausim.e1.TimeslotQueue;
import io.trausim.e1.Timeslots;
import io.trausim.e1.line.Line;
import io.trausim.e1.line.LineSpec;
import io.trausim.engine.fault.SeededFaults;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.run.EndStation;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.setting.Role;
import io.trausim.engine.setting.Setting;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Our BTS on a line that is late once, against a TRAU in memory that gets ones for what it missed. */
class LatenessTest {
    /** Runs in lockstep, so that the machine's own stalls play no part. */
    private static final class LateLine extends Line {
        private static final int LATE_TICK = 2 * Ticks.PER_SECOND;

        private final EndStation trau;
        private final Timeslots answer = new Timeslots(2);
        private final TimeslotQueue answered = new TimeslotQueue(2);
        private final int missedTicks;
        private final boolean admitsIt;
        private long tick;

        LateLine(Scenario scenario, int missedTicks, boolean admitsIt) throws IOException {
            super(2, notice -> {});
            trau = EndStation.alone(scenario, Role.TRAU, 2, new UserFiles(), new SeededFaults());
            this.missedTicks = missedTicks;
            this.admitsIt = admitsIt;
        }

        @Override
        public void poll(long nowNanos) {
            while (answered.size() > 0) {
                answered.remove(Math.min(answered.size(), Timeslots.MAX_TICKS), answer);
                received.add(answer);
            }
        }

        @Override
        public void send(Timeslots block) throws IOException {
            boolean late = tick >= LATE_TICK && tick < LATE_TICK + missedTicks;
            counters.set(LineEvent.LATE, late && admitsIt);
            if (late) {
                Arrays.fill(block.octets(1), (byte) -1);
            }
            tick += block.ticks();
            trau.receive(block);
            trau.transmit(answer, block.ticks());
            answered.add(answer);
        }

        @Override
        public void close() {}
    }

    private static Result run(Scenario ofTrau, int missedTicks, boolean admitsIt) throws IOException {
        LineSpec line = new LineSpec(
                "test", 2, LineSpec.Clock.LOCKSTEP, 600_000, notices -> new LateLine(ofTrau, missedTicks, admitsIt));
        return new TestBench()
                .run(Scenario.USUAL.with(Setting.DURATION, Duration.ofSeconds(9)), Role.BTS, List.of(line));
    }

    @Test
    void whatFollowsFromOurLatenessIsOursAndWouldOtherwiseFailTheDevice() throws IOException {
        assertThat(run(Scenario.USUAL, 12_000, false).verdict()).isEqualTo(Verdict.FAIL);
        Result result = run(Scenario.USUAL, 12_000, true);
        assertThat(result.verdict()).as("%s", result.findings()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(result.findings()).singleElement().satisfies(finding -> {
            assertThat(finding.party()).isEqualTo(Party.TRAUSIM);
            assertThat(finding.consequences()).isNotEmpty();
        });
    }

    @Test
    void aFaultAtAnotherTimeStillFails() throws IOException {
        Result result = run(Scenario.parse("events: [{at: 7s, bad-crc: 20ms, direction: downlink}]"), 800, true);
        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(result.findings()).extracting(Finding::rule).containsExactly(Rule.TRAUSIM_LATE, Rule.CRC);
    }

    @Test
    void aLineThatIsInAlarmThroughoutFailsNoDevice() throws IOException {
        LineSpec line = new LineSpec("test", 2, LineSpec.Clock.LOCKSTEP, 600_000, notices -> new Line(2, notices) {
            private int owedTicks;

            @Override
            public void poll(long nowNanos) {
                counters.set(LineEvent.LOS, true);
                received.addFill(owedTicks, (byte) -1);
                owedTicks = 0;
            }

            @Override
            public void send(Timeslots block) {
                owedTicks += block.ticks();
            }

            @Override
            public void close() {}
        });
        Result result = new TestBench()
                .run(Scenario.USUAL.with(Setting.DURATION, Duration.ofSeconds(5)), Role.BTS, List.of(line));
        assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(result.findings().get(0).consequences())
                .extracting(Finding::rule)
                .containsExactly(Rule.NO_FRAMES);
    }
}
