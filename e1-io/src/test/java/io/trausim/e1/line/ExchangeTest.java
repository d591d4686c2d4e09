package io.trausim.e1.line;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.e1.Lateness;
import io.trausim.e1.LineCounters;
import io.trausim.e1.LineEvent;
import io.trausim.e1.Ticks;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExchangeTest {
    private final ManualLine line = new ManualLine();
    private final LineCounters counters = line.counters();
    private final Exchange exchange = new Exchange(line, LineSpec.parse("pipe:unused?lead=60"));
    private final Lateness lateness = new Lateness(480);

    private boolean poll(int arrivingTicks, long nowTick) throws IOException {
        line.arrive(arrivingTicks);
        return exchange.poll(nowTick * Ticks.NANOS, nowTick);
    }

    @Test
    void onlyTheFirstOctetsAndThoseAfterAnUnderrunEndASilence() throws IOException {
        assertThat(List.of(poll(0, 1), poll(1, 2), poll(1, 3), poll(0, 4))).containsExactly(false, true, false, false);
        assertThat(exchange.lastHeardTick).isEqualTo(3);
        exchange.beginUnderrun();
        assertThat(poll(0, 5)).isFalse();
        assertThat(counters.isActive(LineEvent.UNDERRUN)).isTrue();
        assertThat(poll(1, 6)).isTrue();
        assertThat(counters.isActive(LineEvent.UNDERRUN)).isFalse();
        assertThat(counters.happened()).isEqualTo(Map.of(LineEvent.UNDERRUN, 1L));
    }

    @ParameterizedTest
    @CsvSource({"480000, 0", "480001, 1"})
    void atMostAMinuteWaitsOfAFarEndThatSendsTooFast(int arrivingTicks, long droppedTicks) throws IOException {
        poll(arrivingTicks, 1);
        assertThat(exchange.queue.size()).isEqualTo(480_000);
        assertThat(counters.count(LineEvent.OVERRUN)).isEqualTo(droppedTicks * Integer.bitCount(exchange.spec.mask()));
    }

    @Test
    void aFarEndThatHasNeverBeenHeardHasNoUnderrun() {
        exchange.beginUnderrun();
        assertThat(counters.happened()).isEmpty();
    }

    @Test
    void theFarEndIsFirstHeardAfterTheOnesThatStoodInForIt() throws IOException {
        exchange.receiveOnes(line, 100);
        exchange.queue.addFill(20, (byte) -1);
        poll(8, 0);
        poll(8, 8);
        assertThat(counters.firstHeardTick()).isEqualTo(120);
        assertThat(List.of(line.receivedOnes, counters.receivedTicks(), exchange.arrivedTicks()))
                .containsExactly(100L, 100L, 136L);
    }

    @ParameterizedTest
    @CsvSource({"0, 0, ''", "1, 1, send 1", "160, 160, send 160", "161, 160, send 160"})
    void aStepSendsAtMost20Ms(long dueTick, int ticks, String blocks) throws IOException {
        assertThat(exchange.sendUpTo(line, dueTick)).isEqualTo(ticks);
        assertThat(String.join(" and ", line.blocks)).isEqualTo(blocks);
    }

    @ParameterizedTest
    @CsvSource({
        "1, 100, 100, skip 1 and send 99",
        "100, 100, 100, skip 100",
        "101, 100, 100, skip 100",
        "160, 400, 320, skip 160 and send 160",
        "161, 400, 160, skip 160"
    })
    void staleOctetsAreSkippedAndFreshOnesFollowOnlyAfterTheLastOfThem(
            long staleUntilTick, long dueTick, int ticks, String blocks) throws IOException {
        exchange.staleUntilTick = staleUntilTick;
        assertThat(exchange.sendUpTo(line, dueTick)).isEqualTo(ticks);
        assertThat(String.join(" and ", line.blocks)).isEqualTo(blocks);
        assertThat(exchange.sentTicks).isEqualTo(ticks);
    }

    @ParameterizedTest
    @CsvSource({"480, 0, 0, 0", "481, 0, 1, 101", "500, 5, 1, 115", "500, -1, 1, 0"})
    void aWriterLaterThanTheLeadIsLateAndWhatTheFarEndMissedGoesStale(
            long writerLateTicks, int spareTicks, long lateCount, long staleUntilTick) throws IOException {
        exchange.sendUpTo(line, 100);
        line.writersLatenessNanos = writerLateTicks * Ticks.NANOS;
        exchange.noteLateness(0, lateness, spareTicks);
        assertThat(List.of(counters.count(LineEvent.LATE), exchange.staleUntilTick, lateness.worstTicks()))
                .containsExactly(lateCount, staleUntilTick, writerLateTicks);
    }

    @Test
    void aLateWriterAddsNothingWhileWeAreLateAlready() {
        counters.set(LineEvent.LATE, true);
        line.writersLatenessNanos = 500L * Ticks.NANOS;
        exchange.noteLateness(0, lateness, 0);
        assertThat(List.of(counters.count(LineEvent.LATE), exchange.staleUntilTick))
                .containsExactly(1L, 0L);
    }

    @Test
    void octetsWereDueAsLongBeforeThePollAsWeAreLate() throws IOException {
        poll(0, 1000);
        exchange.noteLateness(30, lateness, 0);
        assertThat(line.dueNanos).isEqualTo(121_250_000);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 200, ''",
        "200, 0, ''",
        "1, 200, receive 1",
        "200, 1, receive 1",
        "200, 161, receive 160 and receive 1",
        "161, 200, receive 160 and receive 1"
    })
    void theStationReceivesWhatHasArrivedButNoMoreThanItHasSent(int arrivedTicks, long sentTicks, String blocks)
            throws IOException {
        poll(arrivedTicks, 0);
        exchange.sentTicks = sentTicks;
        exchange.receiveUpToSent(line);
        assertThat(String.join(" and ", line.blocks)).isEqualTo(blocks);
        assertThat(counters.receivedTicks()).isEqualTo(Math.min(arrivedTicks, sentTicks));
    }
}
