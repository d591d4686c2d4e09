package io.trausim.e1.line;

import io.trausim.e1.Timeslots;
import java.util.ArrayList;
import java.util.List;

/** A line of timeslot 1 on which octets arrive when a test says so, and the station on it. Both only count. */
final class ManualLine extends Line implements Station {
    boolean keepsLateOctets;
    long writersLatenessNanos;

    long dueNanos;
    long givenTicks;
    long sentTicks;
    long skippedTicks;
    long receivedZeros;
    long receivedOnes;

    /** Each block that the line or the station has been handed, such as "send 160". */
    final List<String> blocks = new ArrayList<>();

    private int arrivingTicks;

    ManualLine() {
        super(2, notice -> {});
    }

    /** Lets zeros arrive with the next poll. */
    void arrive(int ticks) {
        arrivingTicks += ticks;
        givenTicks += ticks;
    }

    /** The octets that the station has received or will receive, less those that have arrived. */
    long gainedTicks() {
        return receivedZeros + received.size() - givenTicks;
    }

    @Override
    public void poll(long nowNanos) {
        received.addFill(arrivingTicks, (byte) 0);
        arrivingTicks = 0;
    }

    @Override
    public void send(Timeslots block) {
        sentTicks += block.ticks();
        blocks.add("send " + block.ticks());
    }

    @Override
    void skip(Timeslots block) {
        skippedTicks += block.ticks();
        blocks.add("skip " + block.ticks());
    }

    @Override
    boolean keepsLateOctets() {
        return keepsLateOctets;
    }

    @Override
    void setDue(long nanos) {
        dueNanos = nanos;
    }

    @Override
    long takeWritersLatenessNanos() {
        long nanos = writersLatenessNanos;
        writersLatenessNanos = 0;
        return nanos;
    }

    @Override
    public void close() {}

    @Override
    public void transmit(Timeslots block, int ticks) {
        block.setTicks(ticks);
    }

    @Override
    public void receive(Timeslots block) {
        blocks.add("receive " + block.ticks());
        for (int i = 0; i < block.ticks(); i++) {
            if (block.octets(1)[i] == -1) {
                receivedOnes++;
            } else {
                receivedZeros++;
            }
        }
    }
}
