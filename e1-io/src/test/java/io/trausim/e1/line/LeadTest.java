package io.trausim.e1.line;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.e1.Lateness;
import io.trausim.e1.LineEvent;
import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The lead, against a card in simulated time: a loop with its own clock that makes up any shortfall with ones. */
class LeadTest {
    private static final int CHUNK_TICKS = 32;

    private static final class Card extends Line implements Station {
        private final Deque<Integer> buffer = new ArrayDeque<>();
        private final Timeslots block = new Timeslots(2);
        private long clockTicks;
        private long stationTicks;
        private long receivedTicks;
        private boolean fed;
        long shortfall;
        long madeBeforeFirstSendTicks;
        /** How much later than the station sent it the latest octet came back to it. */
        int delayTicks;

        Card() {
            super(2, notice -> {});
        }

        @Override
        boolean keepsLateOctets() {
            return true;
        }

        @Override
        public void poll(long nowNanos) {
            for (; clockTicks + CHUNK_TICKS <= nowNanos / Ticks.NANOS; clockTicks += CHUNK_TICKS) {
                block.setTicks(CHUNK_TICKS);
                for (int i = 0; i < CHUNK_TICKS; i++) {
                    shortfall += fed && buffer.isEmpty() ? 1 : 0;
                    block.octets(1)[i] = (byte) (buffer.isEmpty() ? 0xFF : buffer.removeFirst());
                }
                received.add(block);
            }
        }

        @Override
        public void send(Timeslots octets) {
            if (!fed) {
                madeBeforeFirstSendTicks = stationTicks;
            }
            fed = true;
            for (int i = 0; i < octets.ticks(); i++) {
                buffer.addLast(octets.octets(1)[i] & 0xFF);
            }
        }

        @Override
        public void close() {}

        /** Each octet tells in which 8 ms it was sent. */
        @Override
        public void transmit(Timeslots octets, int ticks) {
            octets.setTicks(ticks);
            for (int i = 0; i < ticks; i++) {
                octets.octets(1)[i] = (byte) (stationTicks++ / 64 % 250);
            }
        }

        @Override
        public void receive(Timeslots octets) {
            for (int i = 0; i < octets.ticks(); i++, receivedTicks++) {
                delayTicks = Math.floorMod(receivedTicks - 64 * (octets.octets(1)[i] & 0xFF), 64 * 250) / 64 * 64;
            }
        }

        /** Runs for 6 s in steps of 1 ms, with one pause at 3 s. */
        Card run(String options, int pauseMillis) throws IOException {
            LineClock clock = new LineClock(this, LineSpec.parse("pipe:unused?" + options), 1);
            for (long millis = 0; millis <= 6000; millis += millis == 3000 ? pauseMillis + 1 : 1) {
                while (clock.step(millis * 1_000_000, this, Long.MAX_VALUE)) {
                    assertThat(clock.sentTicks()).isLessThan(8L * 8000);
                }
            }
            return this;
        }
    }

    @ParameterizedTest
    @CsvSource({"lead=60, 50", "lead=300, 290", "lead=60&clock=internal, 50"})
    void aPauseWithinTheLeadCostsNothingAndIsMeasured(String options, int pauseMillis) throws IOException {
        Card card = new Card().run(options, pauseMillis);
        assertThat(card.counters().happened()).isEmpty();
        assertThat(card.counters().lateness().worstTicks()).isBetween(8L * (pauseMillis - 4), 8L * (pauseMillis + 4));
        assertThat(card.shortfall).isLessThanOrEqualTo(options.contains("internal") ? CHUNK_TICKS : 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 60, 500})
    void theLeadIsNoPartOfTheDelayThatAStationSees(int leadMillis) throws IOException {
        assertThat(new Card().run("lead=" + leadMillis, 0).delayTicks).isLessThanOrEqualTo(64);
    }

    @ParameterizedTest
    @CsvSource({"lead=60, 80", "lead=60, 400", "lead=100, 1500", "lead=60&clock=internal, 400"})
    void aLongerPauseIsOursAndLeavesNoDelay(String options, int pauseMillis) throws IOException {
        Card card = new Card().run(options, pauseMillis);
        assertThat(card.shortfall).isPositive();
        assertThat(card.counters().happened()).isEqualTo(Map.of(LineEvent.LATE, 1L));
        assertThat(card.counters().aftermathAt(3100 * 8)).isEqualTo(LineEvent.LATE);
        assertThat(card.counters().aftermathAt(2500 * 8)).isNull();
        assertThat(Math.abs(card.delayTicks - new Card().run(options, 0).delayTicks))
                .isLessThanOrEqualTo(64);
    }

    @Test
    void nothingIsSentUntilTheWholeLeadHasBeenMade() throws IOException {
        assertThat(new Card().run("lead=250", 0).madeBeforeFirstSendTicks).isEqualTo(2000);
    }

    @ParameterizedTest
    @CsvSource({"1, 80", "2, 30", "2, 95", "2, 110", "3, 90", "3, 130"})
    void aPauseAtTheStartIsOursOnlyIfItIsLongerThanTheLead(int stepsBefore, int pauseMillis) throws IOException {
        Card card = new Card();
        LineClock clock = new LineClock(card, LineSpec.parse("pipe:unused?lead=100"), 1);
        for (int step = 1, millis = 4; millis <= 1000; millis += step++ == stepsBefore ? pauseMillis : 1) {
            clock.step(millis * 1_000_000L, card, Long.MAX_VALUE);
        }
        assertThat(card.shortfall > 0).isEqualTo(pauseMillis > 100);
        assertThat(card.counters().happened()).isEqualTo(card.shortfall > 0 ? Map.of(LineEvent.LATE, 1L) : Map.of());
    }

    @ParameterizedTest
    @ValueSource(strings = {"internal", "line"})
    void anEndThatIsTooSlowFromTheStartIsLateThoughItNeverCatchesUp(String source) throws IOException {
        Card card = new Card();
        LineClock clock = new LineClock(card, LineSpec.parse("pipe:unused?lead=60&clock=" + source), 1);
        for (long millis = 0; millis <= 2000; millis += 25) {
            clock.step(millis * 1_000_000, card, Long.MAX_VALUE);
        }
        assertThat(card.counters().count(LineEvent.LATE)).isPositive();
    }

    @Test
    void aPeersOpeningBurstIsNotOurLatenessThoughOurStepsAreLong() throws IOException {
        Card card = new Card();
        LineClock clock = new LineClock(card, LineSpec.parse("pipe:unused?lead=60"), 1);
        for (long millis = 0; millis <= 700; millis += 35) {
            if (millis == 140) {
                card.received().addFill(60 * Ticks.PER_MILLISECOND, Timeslots.IDLE);
            }
            while (clock.step(millis * 1_000_000, card, Long.MAX_VALUE)) {
                assertThat(clock.sentTicks()).isLessThan(8000);
            }
        }
        assertThat(card.counters().happened()).containsOnlyKeys(LineEvent.BURST);
    }

    @Test
    void theLatenessOfOneInAThousandIsWeighedByTime() {
        Lateness lateness = new Lateness(480);
        lateness.record(8, 9990);
        lateness.record(100, 5);
        lateness.record(9000, 5);
        assertThat(List.of(lateness.percentile999Ticks(), lateness.worstTicks()))
                .containsExactly(8L, 9000L);
        lateness.record(200, 6);
        assertThat(lateness.percentile999Ticks()).isEqualTo(200);
    }
}
