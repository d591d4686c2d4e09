package io.trausim.codec;

import io.trausim.bits.Bits;

/** The bits that make an FR, EFR or HR frame a SID: 95 zeros in FR, 95 ones in EFR, 79 ones in HR. */
public final class SidField {
    /** The classes, numbered as C13 and C14 of an uplink frame give them. */
    public static final int SPEECH = 0;
    /** Two to fifteen bits of the field are wrong. */
    public static final int INVALID = 1;
    /** At most one bit of the field is wrong. */
    public static final int VALID = 2;

    private static final long[] FR = frField();
    private static final long[] EFR = ranges(46, 47, 49, 69, 95, 97, 99, 119, 149, 172, 197, 210, 213, 222);
    private static final long[] HR = ranges(34, 112);

    private SidField() {}

    /** Classifies an FR, EFR or HR frame by its bits. The limits are FR's and EFR's; HR is given the same. */
    public static int classify(SpeechFrame frame) {
        long[] field = field(frame.mode());
        long[] bits = frame.bits();
        long expected = frame.mode() == Mode.FR ? 0 : -1;
        int wrong = 0;
        for (int i = 0; i < field.length; i++) {
            wrong += Long.bitCount((bits[i] ^ expected) & field[i]);
        }
        if (wrong <= 1) {
            return VALID;
        }
        return wrong <= 15 ? INVALID : SPEECH;
    }

    /** Gives a frame that has come without flags the class that its bits show. */
    public static void reclassify(SpeechFrame frame) {
        int found = classify(frame);
        if (found != SPEECH) {
            frame.reclassify(found == VALID ? FrameClass.SID_UPDATE : FrameClass.SID_BAD);
        }
    }

    /** Writes the field into an FR, EFR or HR frame. */
    public static void apply(SpeechFrame frame) {
        long[] field = field(frame.mode());
        for (int i = 0; i < field.length; i++) {
            frame.bits()[i] = frame.mode() == Mode.FR ? frame.bits()[i] & ~field[i] : frame.bits()[i] | field[i];
        }
    }

    private static long[] field(Mode mode) {
        return switch (mode) {
            case FR -> FR;
            case EFR -> EFR;
            case HR -> HR;
            default -> throw new IllegalArgumentException(mode.codec() + " has no SID field");
        };
    }

    /** The top two bits of each three-bit pulse, but of the last nine pulses only the top bit. */
    private static long[] frField() {
        long[] field = new long[5];
        for (int pulse = 0; pulse < 52; pulse++) {
            Bits.put(field, 36 + 17 * (pulse / 13 + 1) + 3 * pulse, pulse < 43 ? 2 : 1, -1);
        }
        return field;
    }

    /** Takes pairs of first and last s-bit. */
    private static long[] ranges(int... bounds) {
        long[] field = new long[4];
        for (int i = 0; i < bounds.length; i += 2) {
            Bits.fill(field, bounds[i] - 1, bounds[i + 1] - bounds[i] + 1, -1);
        }
        return field;
    }
}
