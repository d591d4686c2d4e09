package io.trausim.analyzer.scan;

import io.trausim.frame.Extensions;
import io.trausim.frame.Frame;
import io.trausim.frame.Rate;
import io.trausim.frame.SyncPattern;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Cuts the frames out of the bare bits of one channel by their sync pattern. They may lie back to back, with idle bits
 * between them, or among other octets, as in a dump of packets. So their places say nothing of their timing.
 */
public final class FrameCutter {
    /** Takes each frame, with its number among the 20 ms periods. */
    public interface Output {
        void onFrame(long period, byte[] octets) throws IOException;
    }

    private static final List<SyncPattern> FINDABLE_16K = List.of(SyncPattern.STANDARD_16K);
    private static final List<SyncPattern> FINDABLE_8K =
            List.of(SyncPattern.STANDARD_8K, SyncPattern.AMR_8K_LOW, SyncPattern.AMR_8K_6_70);
    /** An advance shortens a frame by 250 us. */
    private static final int ADVANCE_BITS_PER_FRAME = 80;
    /** Up to this many frames' worth between two sound ones are frames too, however damaged. */
    private static final int MOST_DAMAGED_FRAMES = 50;

    private static final int MOST_WRONG_SYNC_BITS = 3;

    private final int frameBits;
    private final int zeroBits;
    private final List<SyncPattern> findable;
    private final Output output;
    private final Frame frame = new Frame();
    /** One bit in each element, from the end of the last frame on, or as much of that as is still of use. */
    private final byte[] bits;

    private int size;
    private int end;
    private int searched;
    private boolean followsFrame = true;
    private long passedBits;
    private long period;
    private long soundFrames;
    private long frames;
    private long foreignBits;

    /** Creates a cutter for frames of 8 or 16 kbit/s. */
    public FrameCutter(Rate rate, Output output) {
        this.output = output;
        frameBits = rate.frameBits();
        zeroBits = 8 * rate.bitsPerTick();
        findable = rate == Rate.KBPS_8 ? FINDABLE_8K : FINDABLE_16K;
        bits = new byte[2 * (MOST_DAMAGED_FRAMES + 2) * frameBits];
    }

    /** The frames whose sync pattern was whole. */
    public long soundFrames() {
        return soundFrames;
    }

    /** The frames that have only their place to show for it. */
    public long damagedFrames() {
        return frames - soundFrames;
    }

    /** The bits between frames that were neither ones nor the idle pattern. */
    public long foreignBits() {
        return foreignBits;
    }

    /** Takes the {@code count} lowest bits of a number, the highest of them first. */
    public void feed(int value, int count) throws IOException {
        if (size + count > bits.length) {
            makeRoom();
        }
        for (int shift = count - 1; shift >= 0; shift--) {
            bits[size++] = (byte) (value >> shift & 1);
        }
        for (; searched + frameBits <= size; searched++) {
            if (startsFrame(searched)) {
                int start = searched;
                passTo(start, false);
                emit(start);
                soundFrames++;
                searched = end - frameBits / ADVANCE_BITS_PER_FRAME - 1;
            }
        }
    }

    public void finish() throws IOException {
        passTo(size, true);
    }

    private boolean startsFrame(int at) {
        // The six sync bits of 7.40 are enough only directly behind another frame.
        boolean directlyBehindFrame = at == end && followsFrame && soundFrames > 0;
        if (directlyBehindFrame && frameBits == Frame.BITS_8K && SyncPattern.AMR_8K_7_40.errors(load(at)) == 0) {
            return true;
        }
        int zeros = 0;
        while (zeros <= zeroBits && bits[at + zeros] == 0) {
            zeros++;
        }
        if (zeros != zeroBits) {
            return false;
        }
        load(at);
        return findable.stream().anyMatch(pattern -> pattern.errors(frame) == 0);
    }

    private Frame load(int at) {
        return frame.load(octets(at), frameBits / 8);
    }

    private byte[] octets(int at) {
        byte[] octets = new byte[frameBits / 8];
        for (int i = 0; i < frameBits; i++) {
            octets[i / 8] |= (byte) (bits[at + i] << (7 - i % 8));
        }
        return octets;
    }

    private void emit(int at) throws IOException {
        boolean extension = Extensions.isExtension(load(at));
        output.onFrame(extension ? Math.max(0, period - 1) : period++, octets(at));
        frames++;
        end = at + frameBits;
        followsFrame = true;
    }

    /** Accounts for what lies between the last frame and a place: damaged frames, time that passed, or other data. */
    private void passTo(int place, boolean last) throws IOException {
        boolean holdsOnlyFrames = (place - end) % frameBits == 0 && !isFill(end, place);
        // A whole input without one sound frame is no row of damaged ones.
        boolean isWholeInput = last && soundFrames == 0;
        boolean areDamagedFrames = holdsOnlyFrames && !isWholeInput;
        while (followsFrame && end + frameBits <= place) {
            if (!areDamagedFrames && !isNearlyFrame(end)) {
                break;
            }
            emit(end);
        }
        skipTo(place);
        if (period > 0) {
            period += passedBits / frameBits;
        }
        passedBits = 0;
    }

    private boolean isNearlyFrame(int at) {
        load(at);
        return findable.stream().anyMatch(pattern -> pattern.errors(frame) <= MOST_WRONG_SYNC_BITS);
    }

    private void skipTo(int place) {
        int count = Math.max(0, place - end);
        if (isFill(end, place)) {
            passedBits += count;
        } else {
            foreignBits += count;
        }
        end = Math.max(end, place);
    }

    /** Ones and the idle pattern never have two zeros in a row. */
    private boolean isFill(int from, int to) {
        return IntStream.range(from, to - 1).allMatch(at -> bits[at] + bits[at + 1] > 0);
    }

    private void makeRoom() {
        if (end < bits.length / 2) {
            skipTo(bits.length / 2);
            followsFrame = false;
        }
        int gone = Math.min(end, searched);
        System.arraycopy(bits, gone, bits, 0, size - gone);
        size -= gone;
        end -= gone;
        searched -= gone;
    }
}
