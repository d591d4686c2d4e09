package io.trausim.analyzer.scan;

import io.trausim.align.TimeAlignment;
import io.trausim.bits.Bits;
import io.trausim.frame.CrcStatus;
import io.trausim.frame.Direction;
import io.trausim.frame.Extensions;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameDecoder;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameFormat;
import io.trausim.frame.FrameType;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Weighs whether what looks like frames on a sub-channel really is. Signalling, audio and files all hit the sync
 * pattern now and then, but not time after time, 20 ms apart, with one defined type. Each frame earns points for its
 * type, and more the less of it could be chance.
 */
final class FrameEvidence {
    /** Four frames with a good CRC, six of FR, or twelve of data. */
    private static final int CONVINCING = 12;

    private static final int WITH_GOOD_CRC = 3;
    private static final int FLAWLESS_SPEECH = 2;
    private static final int OF_KNOWN_TYPE = 1;
    /** These two together let a single frame between stretches of the idle pattern count. */
    private static final int AFTER_IDLE = 5;

    private static final int BEFORE_IDLE = 6;
    /** Frames that return soon after a call has lost sync need to show little. */
    private static final int AFTER_LOSS = CONVINCING - FLAWLESS_SPEECH;

    /** A frame without TAE may announce its shift short by 375 us. */
    private static final int SLACK_TICKS = 3;

    private static final int HEADER_BITS = 16;
    private static final long ODD_BITS = 0x5555_5555_5555_5555L;
    private static final int FEWEST_ODD_ONES = 24;
    private static final int[] DATA_LEADING_ONES = FrameFormat.DATA.offsets("X1..X18");

    private final FrameDecoder decoder;
    private final FrameFields fields = new FrameFields();
    private final int[] points = new int[FrameType.values().length];
    private Prelude prelude = Prelude.OTHER;
    private int frames;
    private int soundFrames;
    private boolean hasSoundSpeech;
    private long lastTick;
    private int announcedTicks;

    FrameEvidence(@Nullable Direction direction) {
        decoder = new FrameDecoder(direction);
    }

    /** What the sub-channel carried just before the first frame. */
    enum Prelude {
        IDLE(AFTER_IDLE),
        CALL(AFTER_LOSS),
        OTHER(0),
        /** The sub-channels beside it are busy with nothing known, so that even the idle pattern may be chance. */
        CLUTTER(0);

        private final int points;

        Prelude(int points) {
            this.points = points;
        }
    }

    void restart(Prelude before, long firstTick) {
        Arrays.fill(points, 0);
        prelude = before;
        frames = 0;
        soundFrames = 0;
        hasSoundSpeech = false;
        lastTick = firstTick - Frame.TICKS;
        announcedTicks = 0;
    }

    /** Whether a frame starts where one is due, with any number of frames missing in between. */
    boolean isDue(long tick) {
        int shift = Math.floorMod(tick - lastTick + SLACK_TICKS, Frame.TICKS);
        return shift <= 2 * SLACK_TICKS || Math.floorMod(shift - announcedTicks, Frame.TICKS) <= 2 * SLACK_TICKS;
    }

    /** Weighs a frame, and returns whether it earned anything. */
    boolean add(Frame frame, long tick) {
        decoder.decode(frame, fields);
        int earned = worth(frame);
        // Idle speech stands in for FR frames.
        int type = (fields.type() == FrameType.IDLE ? FrameType.FR : fields.type()).ordinal();
        boolean due = isDue(tick);
        for (int i = 0; i < points.length; i++) {
            points[i] = i == type && due ? points[i] + earned : Math.max(0, points[i] - 1);
        }
        points[type] = Math.max(points[type], earned);
        frames++;
        soundFrames += earned > 0 && !fields.isDamaged() ? 1 : 0;
        hasSoundSpeech |= earned >= FLAWLESS_SPEECH;
        lastTick = tick;
        announcedTicks = TimeAlignment.ticks(fields);
        return earned > 0;
    }

    private int worth(Frame frame) {
        if (Extensions.isExtension(frame)) {
            return WITH_GOOD_CRC;
        }
        FrameType type = fields.type();
        if (type == FrameType.UNKNOWN
                || (fields.format() == FrameFormat.DATA && lacksLeadingOnes(frame))
                || (type == FrameType.EXTENDED_DATA && hasSecondHeader(frame))) {
            return 0;
        }
        if ((fields.isDamaged() || fields.spareZeros() > 0 || type.codec() == null) && lacksOddBits(frame)) {
            return 0;
        }
        if (fields.isDamaged() || (type.codec() == null && type != FrameType.IDLE)) {
            return OF_KNOWN_TYPE;
        }
        return (fields.crc() == CrcStatus.OK ? WITH_GOOD_CRC : FLAWLESS_SPEECH) - (fields.spareZeros() > 0 ? 1 : 0);
    }

    /**
     * Any 16 zeros before the idle pattern have the sync bits of a frame, and so have those before the top bits of
     * text. In both, every other bit stays 0.
     */
    private static boolean lacksOddBits(Frame frame) {
        int ones = 0;
        for (long word : frame.words()) {
            ones += Long.bitCount(word & ODD_BITS);
        }
        return frame.bitCount() == Frame.BITS_16K && ones < FEWEST_ODD_ONES;
    }

    /** In a data frame, the octets between those with a sync bit start with a one too. Two may have bit errors. */
    private static boolean lacksLeadingOnes(Frame frame) {
        return IntStream.of(DATA_LEADING_ONES)
                        .filter(offset -> frame.bit(offset) == 0)
                        .count()
                > 2;
    }

    /** Extended data has no sync ones along the frame. Its coding keeps long runs of zeros out instead. */
    private static boolean hasSecondHeader(Frame frame) {
        for (int offset = HEADER_BITS; offset + HEADER_BITS <= frame.bitCount(); offset++) {
            if (Bits.get(frame.words(), offset, HEADER_BITS) == 0) {
                return true;
            }
        }
        return false;
    }

    /** Whether the frames so far are convincing, given whether the idle pattern or the capture's end follows them. */
    boolean convinces(boolean idleFollows) {
        int best = 0;
        for (int each : points) {
            best = Math.max(best, each);
        }
        int bonus = prelude.points + (idleFollows && prelude != Prelude.CLUTTER ? BEFORE_IDLE : 0);
        return best > 0 && best + bonus >= CONVINCING;
    }

    /** Whether more frames were sound than a three-bit CRC lets through by chance. */
    boolean isOftenSound() {
        return soundFrames > 1 && 3 * soundFrames >= frames;
    }

    /** Whether there is more than a steady tone could fake. */
    boolean hasSoundSpeech() {
        return hasSoundSpeech;
    }
}
