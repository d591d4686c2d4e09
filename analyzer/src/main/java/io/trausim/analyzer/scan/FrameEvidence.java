package io.trausim.analyzer.scan;

import io.trausim.align.TimeAlignment;
import io.trausim.bits.Bits;
import io.trausim.data.DataFormat;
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
    /** The points that prove a call: four frames with a good CRC, six of FR, or twelve of data. */
    private static final int CONVINCING = 12;

    private static final int WITH_GOOD_CRC = 3;
    private static final int FLAWLESS_SPEECH = 2;
    private static final int OF_KNOWN_TYPE = 1;
    /** With these two bonuses, a single frame between stretches of the idle pattern proves a call. */
    private static final int AFTER_IDLE = 5;

    private static final int BEFORE_IDLE = 6;
    /** Frames that return soon after a call has lost sync need to show little. */
    private static final int AFTER_LOSS = CONVINCING - FLAWLESS_SPEECH;

    /** A frame without TAE may announce its shift short by 375 us. */
    private static final int SLACK_TICKS = 3;

    /** The zeros, the one and the type code. */
    private static final int EXTENDED_HEADER_BITS = 22;

    private static final int ROW_BITS = 16;

    private static final int[] DATA_SPARE_BITS = FrameFormat.EXTENDED_DATA.offsets("C8..C13");
    private static final long ODD_BITS = 0x5555_5555_5555_5555L;
    private static final int FEWEST_ODD_ONES = 24;
    private static final int[] DATA_LEADING_ONES = FrameFormat.DATA.offsets("X1..X18");

    private final FrameDecoder decoder;
    private final FrameFields fields = new FrameFields();
    private final int[] points = new int[FrameType.values().length];
    private Prelude prelude = Prelude.OTHER;
    private final Frame previous = new Frame();
    private boolean varies;
    private boolean flawed;

    /** Whether the sync frames of 14.4 kbit/s have shown the place of the E-TRAU frames that follow. */
    private boolean afterSyncFrames;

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
        /**
         * Nothing is known of it, so this counts only for flawless frames, or for a capture that holds nothing else.
         */
        CAPTURE_START(AFTER_IDLE),
        CALL(AFTER_LOSS),
        OTHER(0),
        /** The sub-channels beside it are busy with nothing known, so that even the idle pattern may be chance. */
        CLUTTER(0);

        private final int points;

        Prelude(int points) {
            this.points = points;
        }
    }

    /** What follows the latest frame. */
    enum Sequel {
        IDLE,
        CAPTURE_END,
        OTHER
    }

    void restart(Prelude before, long firstTick) {
        Arrays.fill(points, 0);
        prelude = before;
        varies = false;
        afterSyncFrames = false;
        flawed = false;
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
        boolean syncFrame = DataFormat.of(fields) == DataFormat.SYNC_14400;
        afterSyncFrames |= syncFrame && !fields.isDamaged() && fields.spareZeros() == 0;
        credit(typeToCredit(syncFrame), earned, isDue(tick));
        varies |= frames > 0 && !Arrays.equals(frame.words(), previous.words());
        previous.copyFrom(frame);
        flawed |= earned == 0 || fields.isDamaged() || fields.spareZeros() > 0;
        frames++;
        if (earned > 0 && !fields.isDamaged()) {
            soundFrames++;
        }
        hasSoundSpeech |= earned >= FLAWLESS_SPEECH;
        lastTick = tick;
        announcedTicks = TimeAlignment.ticks(fields);
        return earned > 0;
    }

    /** Idle speech stands in for FR frames, and the sync frames of 14.4 kbit/s for E-TRAU frames. */
    private FrameType typeToCredit(boolean syncFrame) {
        if (syncFrame) {
            return FrameType.EXTENDED_DATA;
        }
        return fields.type() == FrameType.IDLE ? FrameType.FR : fields.type();
    }

    /** A frame that came when it was due adds to its type's points. Every other type loses one. */
    private void credit(FrameType type, int earned, boolean wasDue) {
        for (int i = 0; i < points.length; i++) {
            if (i == type.ordinal() && wasDue) {
                points[i] += earned;
            } else {
                points[i] = Math.max(0, points[i] - 1);
            }
        }
        points[type.ordinal()] = Math.max(points[type.ordinal()], earned);
    }

    private int worth(Frame frame) {
        if (Extensions.isExtension(frame)) {
            return WITH_GOOD_CRC;
        }
        FrameType type = fields.type();
        boolean imitatesData = fields.format() == FrameFormat.DATA && lacksLeadingOnes(frame);
        boolean imitatesExtendedData = isExtendedData() && !isPlausibleExtendedData(frame);
        if (type == FrameType.UNKNOWN || imitatesData || imitatesExtendedData) {
            return 0;
        }
        boolean spareBitsRight = type.codec() == null ? hasDataSpareBits(frame) : fields.spareZeros() == 0;
        if ((fields.isDamaged() || !spareBitsRight) && lacksOddBits(frame)) {
            return 0;
        }
        if (fields.isDamaged() || (type.codec() == null && type != FrameType.IDLE)) {
            return OF_KNOWN_TYPE;
        }
        int worth = fields.crc() == CrcStatus.OK ? WITH_GOOD_CRC : FLAWLESS_SPEECH;
        return fields.spareZeros() > 0 ? worth - 1 : worth;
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

    /**
     * Extended data has no sync ones along the frame, so its spare bits must be ones, and its header must not recur.
     */
    private static boolean isPlausibleExtendedData(Frame frame) {
        long header = Bits.get(frame.words(), 0, EXTENDED_HEADER_BITS);
        for (int offset = EXTENDED_HEADER_BITS; offset + EXTENDED_HEADER_BITS <= frame.bitCount(); offset++) {
            if (Bits.get(frame.words(), offset, EXTENDED_HEADER_BITS) == header) {
                return false;
            }
        }
        return hasDataSpareBits(frame) && !isInvertedFrame(frame);
    }

    /** A speech frame whose last row is all ones has, with all its bits inverted, the header of extended data. */
    private static boolean isInvertedFrame(Frame frame) {
        return Bits.get(frame.words(), ROW_BITS, ROW_BITS) == (1 << ROW_BITS) - 1
                && IntStream.range(2, Frame.BITS_16K / ROW_BITS).allMatch(row -> frame.bit(row * ROW_BITS) == 0);
    }

    private static boolean hasDataSpareBits(Frame frame) {
        return IntStream.of(DATA_SPARE_BITS).allMatch(offset -> frame.bit(offset) == 1);
    }

    /** Whether it has only extended data, whose header any slow wave has. */
    boolean isExtendedData() {
        return fields.type() == FrameType.EXTENDED_DATA && !afterSyncFrames;
    }

    boolean convinces(Sequel sequel) {
        int total = bestPoints();
        if (total > 0 && trustsSurroundings(sequel)) {
            total += prelude.points;
            if (sequel != Sequel.OTHER) {
                total += BEFORE_IDLE;
            }
        }
        return total >= CONVINCING;
    }

    /** Whether what came before and after the frames may count as evidence. */
    private boolean trustsSurroundings(Sequel sequel) {
        if (prelude == Prelude.CAPTURE_START) {
            return !flawed || sequel == Sequel.CAPTURE_END;
        }
        return prelude != Prelude.CLUTTER;
    }

    /** Whether more frames were sound than a three-bit CRC lets through by chance. */
    boolean isOftenSound() {
        return soundFrames > 1 && 3 * soundFrames >= frames;
    }

    /** Whether it is one weak frame over and over, as a steady tone or a table of like records can give. */
    boolean isWeakAndPeriodic() {
        return frames > 1 && !varies && !hasSoundSpeech;
    }

    /** Whether its frames have earned more than one chance frame can. */
    boolean isPromising() {
        return bestPoints() > WITH_GOOD_CRC;
    }

    private int bestPoints() {
        int best = 0;
        for (int each : points) {
            best = Math.max(best, each);
        }
        return best;
    }
}
