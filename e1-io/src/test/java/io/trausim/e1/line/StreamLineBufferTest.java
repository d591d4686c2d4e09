package io.trausim.e1.line;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.e1.LineEvent;
import io.trausim.e1.Timeslots;
import io.trausim.e1.g704.Crc4Mode;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The octets that wait in a line over a stream: its backlog at the start, its overruns, and its writer's lateness. */
class StreamLineBufferTest {
    private static final StreamFormat ONE_TIMESLOT = new StreamFormat(2, null, false, 0);
    private static final long SECOND_NANOS = 1_000_000_000L;

    private final ScriptedTransport transport = new ScriptedTransport();
    private StreamLine line;

    private void open(StreamFormat format) throws IOException {
        line = new StreamLine(format, () -> transport, false, notice -> {});
    }

    /** Opens a line, and takes it past the time in which a backlog is dropped. */
    private void openAndHear() throws Exception {
        open(ONE_TIMESLOT);
        transport.giveZeros(1);
        line.poll(0);
        line.poll(SECOND_NANOS);
        line.received().drop(1);
    }

    @AfterEach
    void close() {
        transport.unblockWrites();
        line.close();
    }

    private void send(int ticks) {
        Timeslots block = new Timeslots(2);
        for (int left = ticks; left > 0; left -= Timeslots.MAX_TICKS) {
            block.setTicks(Math.min(left, Timeslots.MAX_TICKS));
            line.send(block);
        }
    }

    private String firstReceived(int timeslot, int ticks) {
        Timeslots block = new Timeslots(line.received().mask());
        line.received().remove(ticks, block);
        return HexFormat.of().formatHex(block.octets(timeslot), 0, ticks);
    }

    @ParameterizedTest
    @CsvSource({"80000, 0, 010203", "80001, 1, 020304", "80002, 2, 030400"})
    void beyondTenSecondsOfUntakenOctetsTheOldestAreAnOverrun(int octets, long overrun, String first) throws Exception {
        openAndHear();
        transport.give(Arrays.copyOf(new byte[] {1, 2, 3, 4}, octets));
        line.poll(2 * SECOND_NANOS);
        line.poll(3 * SECOND_NANOS);
        assertThat(line.counters().count(LineEvent.OVERRUN)).isEqualTo(overrun);
        assertThat(line.received().size()).isEqualTo(80_000);
        assertThat(firstReceived(1, 3)).isEqualTo(first);
    }

    @ParameterizedTest
    @CsvSource({"80000, 0", "80001, 1"})
    void beyondTenSecondsOfOctetsThatTheFarEndDoesNotTakeTheOldestAreAnOverrun(int ticks, long overrun)
            throws Exception {
        openAndHear();
        transport.blocksWrites = true;
        send(1);
        assertThat(transport.nextWrite()).isEqualTo("55");
        send(ticks);
        line.poll(2 * SECOND_NANOS);
        assertThat(line.counters().count(LineEvent.OVERRUN)).isEqualTo(overrun);
    }

    @Test
    void whatIsDroppedBeforeTheFarEndIsHeardIsNoOverrunThenOrLater() throws Exception {
        open(ONE_TIMESLOT);
        transport.giveZeros(80_001);
        line.poll(0);
        line.poll(SECOND_NANOS);
        line.poll(2 * SECOND_NANOS);
        assertThat(line.counters().happened()).isEmpty();
    }

    @Test
    void whatIsDroppedDuringAnUnderrunIsNoOverrun() throws Exception {
        openAndHear();
        line.counters().set(LineEvent.UNDERRUN, true);
        transport.giveZeros(80_001);
        line.poll(2 * SECOND_NANOS);
        assertThat(line.counters().happened()).isEqualTo(Map.of(LineEvent.UNDERRUN, 1L));
    }

    @ParameterizedTest
    @CsvSource({"10000000, 0", "10000001, 8"})
    void theFirstOctetsAreHeldFor10MsInCaseABacklogFollows(long afterNanos, int receivedTicks) throws Exception {
        open(ONE_TIMESLOT);
        line.poll(0);
        transport.giveZeros(8);
        line.poll(SECOND_NANOS);
        line.poll(SECOND_NANOS + afterNanos);
        assertThat(line.received().size()).isEqualTo(receivedTicks);
    }

    @ParameterizedTest
    @CsvSource({"0, 480, 480", "0, 481, 0", "800, 1280, 1280", "800, 1281, 0"})
    void moreThan60MsBeyondTheFarEndsLeadIsABacklogAndIsDropped(int openingTicks, int octets, int receivedTicks)
            throws Exception {
        open(new StreamFormat(2, null, false, openingTicks));
        transport.giveZeros(octets);
        line.poll(0);
        line.poll(SECOND_NANOS);
        assertThat(line.received().size()).isEqualTo(receivedTicks);
    }

    @ParameterizedTest
    @CsvSource({"200000000, 0", "200000001, 8"})
    void aBacklogIsDroppedFor200Ms(long atNanos, int receivedTicks) throws Exception {
        open(ONE_TIMESLOT);
        transport.giveZeros(481);
        line.poll(0);
        line.poll(atNanos);
        transport.giveZeros(8);
        line.poll(SECOND_NANOS);
        assertThat(line.received().size()).isEqualTo(receivedTicks);
    }

    @Test
    void theWriterIsLateWithOctetsThatWokeItButNotWithThoseBehindABlockedWrite() throws Exception {
        open(ONE_TIMESLOT);
        transport.blocksWrites = true;
        line.setDue(System.nanoTime() - 10 * SECOND_NANOS);
        send(1);
        assertThat(transport.nextWrite()).isEqualTo("55");
        assertThat(line.takeWritersLatenessNanos()).isGreaterThanOrEqualTo(10 * SECOND_NANOS);
        line.setDue(System.nanoTime() - 10 * SECOND_NANOS);
        send(2);
        transport.unblockWrites();
        assertThat(transport.nextWrite()).isEqualTo("5555");
        assertThat(line.takeWritersLatenessNanos()).isZero();
    }

    @Test
    void severalTimeslotsAreFramedByTs0AndMayHaveTheirBitsReversed() throws Exception {
        open(new StreamFormat(6, Crc4Mode.OFF, true, 0));
        transport.give(HexFormat.of().parseHex("d98040" + "fbc020" + "d98040" + "fbc020"));
        line.poll(0);
        line.poll(SECOND_NANOS);
        assertThat(firstReceived(2, 4)).isEqualTo("02040204");
        Timeslots block = new Timeslots(6);
        block.setTicks(2);
        line.send(block);
        assertThat(transport.nextWrite()).isEqualTo("d9aaaa" + "fbaaaa");
    }
}
