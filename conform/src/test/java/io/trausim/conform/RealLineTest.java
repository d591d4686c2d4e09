package io.trausim.conform;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.e1.TimeslotQueue;
import io.trausim.e1.Timeslots;
import io.trausim.e1.line.Line;
import io.trausim.e1.line.LineSpec;
import io.trausim.e1.line.Station;
import io.trausim.engine.fault.SeededFaults;
import io.trausim.engine.host.Environment;
import io.trausim.engine.host.RunContext;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.line.FarEnd;
import io.trausim.engine.line.ReleasingStation;
import io.trausim.engine.run.EndStation;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.setting.Role;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Suites on lines that a thread of their own drives. */
class RealLineTest {
    private static final int TIMESLOT_1 = 1 << 1;
    private static final int PATIENCE_TICKS = 600_000;

    /** A line whose far end answers each block at once. */
    private static final class AnsweringLine extends Line {
        private final Station farEnd;
        private final Timeslots answer = new Timeslots(TIMESLOT_1);
        private final TimeslotQueue answered = new TimeslotQueue(TIMESLOT_1);

        AnsweringLine(Station farEnd) {
            super(TIMESLOT_1, notice -> {});
            this.farEnd = farEnd;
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
            farEnd.receive(block);
            farEnd.transmit(answer, block.ticks());
            answered.add(answer);
        }

        @Override
        public void close() {}
    }

    private static LineSpec lineTo(Station farEnd, LineSpec.Clock clock) {
        return new LineSpec("test", TIMESLOT_1, clock, PATIENCE_TICKS, notices -> new AnsweringLine(farEnd));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            TRAU | tac-500us data-9600 | PASS; PASS
            BTS | corrects-late taf | SKIP the BTS's call is in amr; PASS
            """)
    void casesRunOneAfterAnotherOnALine(Role device, String names, String statuses) throws IOException {
        Station farEnd = EndStation.alone(Scenario.USUAL, device, TIMESLOT_1, new UserFiles(), new SeededFaults());
        SuiteResult result = Suite.of(device)
                .only(each -> List.of(names.split(" ")).contains(each.name()))
                .run(FarEnd.onLine(lineTo(farEnd, LineSpec.Clock.LOCKSTEP)));

        assertThat(result.cases().stream()
                        .map(each -> (each.status() + " " + each.reason()).strip())
                        .collect(Collectors.joining("; ")))
                .isEqualTo(statuses);
    }

    /** Counts the ticks that it is asked to send. Like a simulator, it goes on sending after its time is over. */
    private static final class CountingStation implements ReleasingStation {
        final Semaphore sentTicks = new Semaphore(0);

        @Override
        public void transmit(Timeslots block, int ticks) {
            block.setTicks(ticks);
            sentTicks.release(ticks);
        }

        @Override
        public void receive(Timeslots block) {}

        @Override
        public void stopSending() {}
    }

    @Test
    void aStationThatHasBeenTakenOffIsLeftAloneWhileTheLineGoesOn() throws Exception {
        CountingStation ours = new CountingStation();
        CountingStation farEnd = new CountingStation();
        try (RunContext context = new RunContext(Environment.QUIET);
                RealLine line = new RealLine(lineTo(farEnd, LineSpec.Clock.INTERNAL), null, context)) {
            line.run(ours, 160, () -> false);
            line.takeOff(ours, 320);
            int sentByThen = ours.sentTicks.drainPermits();
            farEnd.sentTicks.drainPermits();
            farEnd.sentTicks.acquire(800);

            assertThat(sentByThen).isGreaterThanOrEqualTo(160 + 320);
            assertThat(ours.sentTicks.availablePermits()).isZero();
        }
    }
}
