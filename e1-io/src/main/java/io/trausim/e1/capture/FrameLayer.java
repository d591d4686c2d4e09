package io.trausim.e1.capture;

import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.SubChannel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Lays single frames into their sub-channels, so that a capture of frames can go where octets are wanted. A gap of less
 * than a frame is filled with ones, as time alignment does, and a longer one with the idle pattern. Frames must come
 * roughly in the order of time.
 */
public final class FrameLayer implements CaptureSink {
    /** How far back a frame may still be laid. */
    private static final int WINDOW_TICKS = 4 * Timeslots.MAX_TICKS;

    private static final int RING_TICKS = 8 * Timeslots.MAX_TICKS;
    /** The longest time between two frames: an hour. */
    private static final long LONGEST_GAP_TICKS = 3600L * Ticks.PER_SECOND;

    private final OctetSink target;
    private final List<TrackRings> tracks = new ArrayList<>();

    public FrameLayer(OctetSink target) {
        this.target = target;
    }

    @Override
    public void onOctets(Track track, Timeslots block) throws IOException {
        target.onOctets(track, block);
    }

    @Override
    public void onFrame(Track track, SubChannel channel, long tick, byte[] octets, int octetCount) throws IOException {
        lay(track, channel, tick * Math.min(2, channel.rateKbps() / 8), octets, octetCount);
    }

    /** Lays a frame from a bit of its sub-channel. 80 octets go to that sub-channel and the next. */
    public void lay(Track track, SubChannel channel, long startBit, byte[] octets, int octetCount) throws IOException {
        int width = Math.min(2, channel.rateKbps() / 8);
        TrackRings laid = ringsOf(track);
        laid.block.setMask(laid.block.mask() | 1 << channel.timeslot());
        long tick = startBit / width;
        if (tick < laid.sentTicks || tick - laid.sentTicks > LONGEST_GAP_TICKS) {
            throw new IOException("the frame at " + Ticks.clock(tick)
                    + " is out of order, or more than an hour after the one before");
        }
        while (laid.sentTicks + Timeslots.MAX_TICKS <= tick - WINDOW_TICKS) {
            send(Timeslots.MAX_TICKS);
        }
        int frameBits = width * Timeslots.MAX_TICKS;
        for (int lane = 0; lane * frameBits < 8 * octetCount; lane++) {
            int firstBit = channel.firstBit() + 2 * lane;
            long endBit = laid.lastFrameEndBits[8 * channel.timeslot() + firstBit];
            boolean followsClosely = endBit > 0 && startBit - endBit < frameBits;
            for (long bit = endBit; followsClosely && bit < startBit; bit++) {
                laid.put(channel.timeslot(), firstBit, width, bit, 1);
            }
            for (int i = lane * frameBits; i < (lane + 1) * frameBits; i++) {
                laid.put(channel.timeslot(), firstBit, width, startBit + i % frameBits, octets[i / 8] >> (7 - i % 8));
            }
            laid.lastFrameEndBits[8 * channel.timeslot() + firstBit] = startBit + frameBits;
        }
        laid.endTick = Math.max(laid.endTick, (startBit + frameBits + width - 1) / width);
    }

    /** Sends the next ticks of all tracks together, so that they stay in step. */
    private void send(int ticks) throws IOException {
        for (TrackRings laid : tracks) {
            int from = (int) (laid.sentTicks % RING_TICKS);
            for (int rest = laid.block.mask(); rest != 0; rest &= rest - 1) {
                byte[] ring = laid.rings[Timeslots.first(rest)];
                System.arraycopy(ring, from, laid.block.octets(Timeslots.first(rest)), 0, ticks);
                Arrays.fill(ring, from, from + ticks, Timeslots.IDLE);
            }
            laid.block.setTicks(ticks);
            laid.sentTicks += ticks;
            target.onOctets(laid.track, laid.block);
        }
    }

    @Override
    public void finish() throws IOException {
        long left = tracks.stream()
                .mapToLong(laid -> laid.endTick - laid.sentTicks)
                .max()
                .orElse(0);
        for (; left > 0; left -= Timeslots.MAX_TICKS) {
            send((int) Math.min(left, Timeslots.MAX_TICKS));
        }
        target.finish();
    }

    @SuppressWarnings("ReferenceEquality")
    private TrackRings ringsOf(Track track) throws IOException {
        for (TrackRings laid : tracks) {
            if (laid.track == track) {
                return laid;
            }
        }
        TrackRings laid = new TrackRings(track);
        laid.block.setTicks(Timeslots.MAX_TICKS);
        // A track that starts late gets empty blocks until it is in step with the others.
        while (!tracks.isEmpty() && laid.sentTicks < tracks.get(0).sentTicks) {
            target.onOctets(track, laid.block);
            laid.sentTicks += Timeslots.MAX_TICKS;
        }
        tracks.add(laid);
        return laid;
    }

    /** The octets of one track that have not been passed on yet, in a ring for each timeslot. */
    private static final class TrackRings {
        final Track track;
        final byte[][] rings = new byte[Timeslots.COUNT][RING_TICKS];
        final long[] lastFrameEndBits = new long[8 * Timeslots.COUNT];
        final Timeslots block = new Timeslots(0);
        long sentTicks;
        long endTick;

        TrackRings(Track track) {
            this.track = track;
            for (byte[] ring : rings) {
                Arrays.fill(ring, Timeslots.IDLE);
            }
        }

        void put(int timeslot, int firstBit, int width, long bit, int value) {
            int index = (int) (bit / width % RING_TICKS);
            int mask = 0x80 >>> (firstBit + (int) (bit % width));
            if ((value & 1) == 1) {
                rings[timeslot][index] |= (byte) mask;
            } else {
                rings[timeslot][index] &= (byte) ~mask;
            }
        }
    }
}
