package io.trausim.engine.capture;

import io.trausim.analyzer.scan.FrameCutter;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.CaptureReader;
import io.trausim.e1.capture.CaptureSink;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Frame;
import io.trausim.frame.Rate;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads frames that lie in a file as the bare bits of their channel, or in a piece of a timeslot too short to judge.
 */
final class ChannelBitsReader implements CaptureReader {
    private static final int SUB_CHANNELS = 4;

    private final InputStream in;
    private final RawLayout layout;
    private final Track track = Track.unnamed();
    private final List<FrameCutter> cutters = new ArrayList<>();
    private final byte[] block = new byte[1024];
    private @Nullable CaptureSink target;

    ChannelBitsReader(InputStream in, RawLayout layout) {
        this.in = in;
        this.layout = layout;
        Rate rate = layout.shape() == RawLayout.Shape.BITS_8K ? Rate.KBPS_8 : Rate.KBPS_16;
        for (int sub = 0; sub < (isTimeslot() ? SUB_CHANNELS : 1); sub++) {
            SubChannel channel = new SubChannel(1, 2 * sub, rate.kbps());
            cutters.add(new FrameCutter(rate, (period, octets) -> {
                if (target != null) {
                    target.onFrame(track, channel, period * Frame.TICKS, octets, octets.length);
                }
            }));
        }
    }

    private boolean isTimeslot() {
        return layout.shape() == RawLayout.Shape.SHORT_TIMESLOT;
    }

    /** Reads the whole file only to count its sound and doubtful octets. */
    void count() throws IOException {
        boolean more = true;
        while (more) {
            more = cutNext();
        }
    }

    @Override
    public boolean pump(CaptureSink sink) throws IOException {
        target = sink;
        return cutNext();
    }

    private boolean cutNext() throws IOException {
        int count = in.readNBytes(block, 0, block.length);
        if (count == 0) {
            for (FrameCutter cutter : cutters) {
                cutter.finish();
            }
            return false;
        }
        if (layout.lsbFirst()) {
            Timeslots.reverseBits(block, 0, count);
        }
        for (int i = 0; i < count; i++) {
            feed(block[i]);
        }
        return true;
    }

    private void feed(byte octet) throws IOException {
        if (isTimeslot()) {
            for (int sub = 0; sub < SUB_CHANNELS; sub++) {
                cutters.get(sub).feed(octet >> (6 - 2 * sub), 2);
            }
        } else {
            cutters.get(0).feed(octet, 8);
        }
    }

    /** The octets in frames whose sync pattern was whole. */
    long soundOctets() {
        return frameOctets()
                * cutters.stream().mapToLong(FrameCutter::soundFrames).sum();
    }

    /** All other octets that are not idle. */
    long doubtfulOctets() {
        return foreignOctets()
                + frameOctets()
                        * cutters.stream().mapToLong(FrameCutter::damagedFrames).sum();
    }

    private int frameOctets() {
        return (layout.shape() == RawLayout.Shape.BITS_8K ? Frame.BITS_8K : Frame.BITS_16K) / 8;
    }

    private long foreignOctets() {
        return cutters.stream().mapToLong(FrameCutter::foreignBits).sum() / 8;
    }

    @Override
    public String description() {
        return isTimeslot() ? "a few frames of a timeslot" : "frames back to back";
    }

    @Override
    public List<String> warnings() {
        return foreignOctets() == 0 || isTimeslot()
                ? List.of()
                : List.of(foreignOctets() + " octets beside the frames had no sync pattern, and were left out");
    }
}
