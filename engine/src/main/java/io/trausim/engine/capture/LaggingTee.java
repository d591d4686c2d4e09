package io.trausim.engine.capture;

import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.CaptureSink;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.LongSupplier;

/** Passes a capture to one sink at once, and to a second sink once the capture's own time has gone on by a lag. */
public final class LaggingTee implements CaptureSink {
    private interface Delivery {
        void to(CaptureSink sink) throws IOException;
    }

    private record Held(long tick, Delivery delivery) {}

    private final CaptureSink leader;
    private final CaptureSink follower;
    private final long lagTicks;
    private final LongSupplier clock;
    private final Deque<Held> held = new ArrayDeque<>();

    /** Creates a tee that goes by the ticks of a clock. */
    public LaggingTee(CaptureSink leader, CaptureSink follower, long lagTicks, LongSupplier clock) {
        this.leader = leader;
        this.follower = follower;
        this.lagTicks = lagTicks;
        this.clock = clock;
    }

    private void pass(Delivery delivery) throws IOException {
        long tick = clock.getAsLong();
        delivery.to(leader);
        held.addLast(new Held(tick, delivery));
        releaseUntil(tick - lagTicks);
    }

    private void releaseUntil(long tick) throws IOException {
        while (!held.isEmpty() && held.getFirst().tick <= tick) {
            held.removeFirst().delivery.to(follower);
        }
    }

    @Override
    public void onOctets(Track track, Timeslots block) throws IOException {
        Timeslots copy = new Timeslots(block.mask());
        copy.setTicks(block.ticks());
        for (int rest = block.mask(); rest != 0; rest &= rest - 1) {
            System.arraycopy(
                    block.octets(Timeslots.first(rest)), 0, copy.octets(Timeslots.first(rest)), 0, block.ticks());
        }
        pass(sink -> sink.onOctets(track, copy));
    }

    @Override
    public void onFrame(Track track, SubChannel channel, long tick, byte[] octets, int octetCount) throws IOException {
        byte[] copy = octets.clone();
        pass(sink -> sink.onFrame(track, channel, tick, copy, octetCount));
    }

    @Override
    public void onLapdFrame(Track track, SubChannel channel, long tick, byte[] octets) throws IOException {
        byte[] copy = octets.clone();
        pass(sink -> sink.onLapdFrame(track, channel, tick, copy));
    }

    @Override
    public void finish() throws IOException {
        leader.finish();
        releaseUntil(Long.MAX_VALUE);
        follower.finish();
    }
}
