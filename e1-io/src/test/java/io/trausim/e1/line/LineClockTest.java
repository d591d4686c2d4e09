package io.trausim.e1.line;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.e1.LineEvent;
import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LineClockTest {
    private static final int LEAD_TICKS = 480;

    /** A far end whose octets count up, and that has sent as many as {@code due} says for each of our ticks. */
    private static final class FarEnd extends Line implements Station {
        private final Timeslots block = new Timeslots(2);
        private final LongUnaryOperator due;
        long delivered;
        long sent;
        long position;
        long breaks;
        int last = -1;

        FarEnd(LongUnaryOperator due) {
            super(2, notice -> {});
            this.due = due;
        }

        @Override
        public void poll(long nowNanos) {
            for (block.setTicks(1); delivered < due.applyAsLong(nowNanos / Ticks.NANOS); delivered++) {
                block.octets(1)[0] = (byte) (delivered % 160);
                received.add(block);
            }
        }

        @Override
        public void send(Timeslots octets) {
            sent += octets.ticks();
        }

        @Override
        public void close() {}

        @Override
        void skip(Timeslots octets) {
            sent += octets.ticks();
        }

        @Override
        public void transmit(Timeslots octets, int ticks) {
            octets.setTicks(ticks);
        }

        @Override
        public void receive(Timeslots octets) {
            for (int i = 0; i < octets.ticks(); i++) {
                int value = octets.octets(1)[i] & 0xFF;
                int phase = Math.floorMod(value - position++, 160);
                breaks += value != 0xFF && last >= 0 && phase != last ? 1 : 0;
                last = value == 0xFF ? last : phase;
            }
        }

        FarEnd run(String options, double seconds) throws IOException {
            LineClock clock = new LineClock(this, LineSpec.parse("pipe:unused?lead=60&" + options), 1);
            for (long nanos = 0; nanos <= seconds * 1e9; nanos += 1_000_000) {
                clock.step(nanos, this, Long.MAX_VALUE);
            }
            return this;
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {100, -100})
    void clocks100PpmApartSlipOnceEvery1250Ms(int ppm) throws IOException {
        LongUnaryOperator due = tick -> tick + tick * ppm / 1_000_000;
        long earlier = new FarEnd(due).run("clock=internal", 500).counters().count(LineEvent.SLIP);
        FarEnd end = new FarEnd(due).run("clock=internal", 625);
        assertThat(end.counters().happened()).containsOnlyKeys(LineEvent.SLIP);
        assertThat(end.counters().count(LineEvent.SLIP) - earlier).isBetween(99L, 101L);
        assertThat(end.breaks).isEqualTo(end.counters().count(LineEvent.SLIP));
        assertThat(end.sent).as("no cumulative drift").isEqualTo(625 * 8000 + LEAD_TICKS);
    }

    @Test
    void aFirstReceive200MsLateAndShortWritesLeaveTheLineContinuous() throws IOException {
        FarEnd end = new FarEnd(tick -> Math.max(0, (tick - 1600) / 160 * 160 - 4)).run("clock=internal", 10);
        assertThat(end.counters().happened()).isEmpty();
        assertThat(List.of(end.sent, end.breaks)).containsExactly(80_000L + LEAD_TICKS, 0L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"clock=internal", "clock=line"})
    void aStallWithinThePatienceCostsNothingAndALongerOneIsCountedAndTimed(String clock) throws IOException {
        // What piles up at the far end comes as a burst, which is no fault in itself.
        assertThat(new FarEnd(tick -> tick > 40_000 && tick < 43_000 ? 40_000 : tick)
                        .run(clock, 10)
                        .counters()
                        .happened()
                        .keySet())
                .isSubsetOf(LineEvent.BURST);
        FarEnd end = new FarEnd(tick -> tick > 40_000 && tick < 56_000 ? 40_000 : tick).run(clock, 15);
        assertThat(end.counters().happened()).isEqualTo(Map.of(LineEvent.UNDERRUN, 1L));
        assertThat(end.counters().firstTick(LineEvent.UNDERRUN)).isBetween(40_000L, 40_400L);
        assertThat(end.breaks).as("the phase of frames is kept").isZero();
        assertThat(end.sent).isEqualTo(120_000 + LEAD_TICKS);
    }

    @Test
    void theLinesClockSendsTheLeadAndOneOctetForEachReceivedAndWaitsForTheFirst() throws IOException {
        assertThat(new FarEnd(tick -> 0).run("clock=line", 3).sent).isZero();
        assertThat(new FarEnd(tick -> Math.min(tick, 1234)).run("clock=line", 3).sent)
                .isEqualTo(1234 + LEAD_TICKS);
    }

    @ParameterizedTest
    @CsvSource({"2, there is no serial port", "16, is busy", "35, is busy", "13, usually dialout"})
    void aPortThatWillNotOpenIsExplained(int errno, String part) {
        assertThat(SerialTransport.explain("COM3", errno)).contains("COM3", part);
    }
}
