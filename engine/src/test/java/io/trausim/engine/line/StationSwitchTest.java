package io.trausim.engine.line;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.e1.Timeslots;
import io.trausim.e1.line.Station;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StationSwitchTest {
    private static final int MASK = 1 << 1;

    private final StationSwitch line = new StationSwitch(MASK);

    /** Sends one value, and keeps what it receives. */
    private static class Constant implements Station {
        final List<Integer> received = new ArrayList<>();
        int octet;

        Constant(int octet) {
            this.octet = octet;
        }

        @Override
        public void transmit(Timeslots block, int ticks) {
            block.setTicks(ticks);
            Arrays.fill(block.octets(1), (byte) octet);
        }

        @Override
        public void receive(Timeslots block) {
            received.addAll(octetsOf(block));
        }
    }

    private static final class EndsItsCalls extends Constant implements ReleasingStation {
        EndsItsCalls() {
            super(7);
        }

        @Override
        public void stopSending() {
            octet = 8;
        }
    }

    private static List<Integer> octetsOf(Timeslots block) {
        return IntStream.range(0, block.ticks())
                .mapToObj(tick -> block.octets(1)[tick] & 0xFF)
                .toList();
    }

    private List<Integer> send(int ticks) throws IOException {
        Timeslots block = new Timeslots(MASK);
        line.transmit(block, ticks);
        return octetsOf(block);
    }

    private void receive(int... octets) throws IOException {
        Timeslots block = new Timeslots(MASK);
        block.setTicks(octets.length);
        for (int tick = 0; tick < octets.length; tick++) {
            block.octets(1)[tick] = (byte) octets[tick];
        }
        line.receive(block);
    }

    @Test
    void aStationReceivesExactlyTheTicksThatItSent() throws IOException {
        int idle = Timeslots.IDLE & 0xFF;
        assertThat(send(2)).containsExactly(idle, idle);
        Constant station = new Constant(7);
        line.begin(station, 3);
        assertThat(send(4)).containsExactly(7, 7, 7, idle);
        assertThat(line.tick()).isEqualTo(3);
        receive(10, 11, 12, 13);
        assertThat(line.isComplete(100)).isFalse();
        receive(14, 15);
        assertThat(line.isComplete(100)).isTrue();
        assertThat(station.received).containsExactly(12, 13, 14);
    }

    @Test
    void octetsThatNeverComeAreWaitedForOnlySoLong() throws IOException {
        line.begin(new Constant(7), 3);
        send(3 + 10);
        assertThat(line.isComplete(10)).isFalse();
        send(1);
        assertThat(line.isComplete(10)).isTrue();
    }

    @Test
    void aStationThatEndsItsCallsGoesOnSendingUntilTheNextBegins() throws IOException {
        line.begin(new EndsItsCalls(), 2);
        assertThat(send(4)).containsExactly(7, 7, 8, 8);
        line.begin(new Constant(9), 5);
        assertThat(send(1)).containsExactly(9);
    }
}
