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
    private final List<Canvas> canvases = new ArrayList<>();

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
        Canvas canvas = canvas(track);
        canvas.block.setMask(canvas.block.mask() | 1 << channel.timeslot());
        long tick = startBit / width;
        if (tick < canvas.sentTicks || tick - canvas.sentTicks > LONGEST_GAP_TICKS) {
            throw new IOException("the frame at " + Ticks.clock(tick)
                    + " is out of order, or more than an hour after the one before");
        }
        while (canvas.sentTicks + Timeslots.MAX_TICKS <= tick - WINDOW_TICKS) {
            send(Timeslots.MAX_TICKS);
        }
        int frameBits = width * Timeslots.MAX_TICKS;
        for (int lane = 0; lane * frameBits < 8 * octetCount; lane++) {
            int firstBit = channel.firstBit() + 2 * lane;
            long endBit = canvas.endBits[8 * channel.timeslot() + firstBit];
            for (long bit = endBit; endBit > 0 && bit < startBit && startBit - endBit < frameBits; bit++) {
                canvas.put(channel.timeslot(), firstBit, width, bit, 1);
            }
            for (int i = lane * frameBits; i < (lane + 1) * frameBits; i++) {
                canvas.put(channel.timeslot(), firstBit, width, startBit + i % frameBits, octets[i / 8] >> (7 - i % 8));
            }
            canvas.endBits[8 * channel.timeslot() + firstBit] = startBit + frameBits;
        }
        canvas.endTick = Math.max(canvas.endTick, (startBit + frameBits + width - 1) / width);
    }

    /** Sends the next ticks of all tracks together, so that they stay in step. */
    private void send(int ticks) throws IOException {
        for (Canvas canvas : canvases) {
            int from = (int) (canvas.sentTicks % RING_TICKS);
            for (int rest = canvas.block.mask(); rest != 0; rest &= rest - 1) {
                byte[] ring = canvas.rings[Timeslots.first(rest)];
                System.arraycopy(ring, from, canvas.block.octets(Timeslots.first(rest)), 0, ticks);
                Arrays.fill(ring, from, from + ticks, Timeslots.IDLE);
            }
            canvas.block.setTicks(ticks);
            canvas.sentTicks += ticks;
            target.onOctets(canvas.track, canvas.block);
        }
    }

    @Override
    public void finish() throws IOException {
        long left = canvases.stream()
                .mapToLong(canvas -> canvas.endTick - canvas.sentTicks)
                .max()
                .orElse(0);
        for (; left > 0; left -= Timeslots.MAX_TICKS) {
            send((int) Math.min(left, Timeslots.MAX_TICKS));
        }
        target.finish();
    }

    @SuppressWarnings("ReferenceEquality")
    private Canvas canvas(Track track) throws IOException {
        for (Canvas canvas : canvases) {
            if (canvas.track == track) {
                return canvas;
            }
        }
        Canvas canvas = new Canvas(track);
        canvas.block.setTicks(Timeslots.MAX_TICKS);
        for (;
                !canvases.isEmpty() && canvas.sentTicks < canvases.get(0).sentTicks;
                canvas.sentTicks += Timeslots.MAX_TICKS) {
            target.onOctets(track, canvas.block);
        }
        canvases.add(canvas);
        return canvas;
    }

    private static final class Canvas {
        final Track track;
        final byte[][] rings = new byte[Timeslots.COUNT][RING_TICKS];
        final long[] endBits = new long[8 * Timeslots.COUNT];
        final Timeslots block = new Timeslots(0);
        long sentTicks;
        long endTick;

        Canvas(Track track) {
            this.track = track;
            for (byte[] ring : rings) {
                Arrays.fill(ring, Timeslots.IDLE);
            }
        }

        void put(int timeslot, int firstBit, int width, long bit, int value) {
            int index = (int) (bit / width % RING_TICKS);
            int mask = 0x80 >>> (firstBit + (int) (bit % width));
            rings[timeslot][index] =
                    (byte) ((value & 1) == 1 ? rings[timeslot][index] | mask : rings[timeslot][index] & ~mask);
        }
    }
}
