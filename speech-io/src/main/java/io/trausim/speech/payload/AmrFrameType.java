package io.trausim.speech.payload;

import io.trausim.bits.Bits;
import io.trausim.codec.Codec;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.Payloads;
import io.trausim.codec.SpeechFrame;

/** The frame type and quality bit by which files, RTP, IF1 and IF2 give the class and mode of AMR and AMR-WB frames. */
public final class AmrFrameType {
    public static final int NO_DATA = 15;

    /** The SID of GSM-EFR. Those of TDMA-EFR and PDC-EFR follow it. */
    public static final int EFR_SID = 9;

    private static final int LAST_SID = 11;
    private static final int SPEECH_LOST = 14;

    private AmrFrameType() {}

    public static int of(SpeechFrame frame) {
        if (frame.foreignType() != 0) {
            return frame.foreignType();
        }
        if (frame.frameClass().isEmpty()) {
            return NO_DATA;
        }
        return frame.frameClass().isSid()
                ? sid(frame.mode().codec())
                : frame.mode().frameTypeIndex();
    }

    /** The octet before a frame in a file, which is also its last entry in an octet-aligned table of contents. */
    public static byte header(SpeechFrame frame) {
        return (byte) (of(frame) << 3 | (isGood(frame) ? 4 : 0));
    }

    /** The Q bit, which IF1 calls FQI. */
    public static boolean isGood(SpeechFrame frame) {
        return !frame.frameClass().isBad() && frame.foreignType() != SPEECH_LOST;
    }

    /** The bits of a type that IF1's CRC covers: class A, or the whole of a SID. */
    public static int classABits(Codec codec, int type) {
        return type < sid(codec) ? codec.modes().get(type).classABits() : bitCount(codec, type);
    }

    /** The type of the codec's own SID. */
    public static int sid(Codec codec) {
        return codec.modes().size();
    }

    /** The payload bits of a type, or -1 if the codec does not have it. */
    public static int bitCount(Codec codec, int type) {
        if (type < sid(codec)) {
            return codec.modes().get(type).bitCount();
        }
        if (type == sid(codec)) {
            return Payloads.bitCount(codec.modes().get(0), FrameClass.SID_UPDATE);
        }
        if (codec == Codec.AMR && type <= LAST_SID) {
            return SpeechFrame.foreignSidBits(type);
        }
        return type == NO_DATA || (type == SPEECH_LOST && codec == Codec.AMR_WB) ? 0 : -1;
    }

    /** Reads the payload of a valid type. A frame without a mode of its own keeps that of the frame passed in. */
    public static void read(Codec codec, int type, boolean good, Payloads payloads, byte[] octets, SpeechFrame frame) {
        Mode last = frame.mode().codec() == codec ? frame.mode() : codec.modes().get(0);
        if (type < sid(codec)) {
            payloads.read(
                    codec.modes().get(type), good ? FrameClass.SPEECH_GOOD : FrameClass.SPEECH_BAD, octets, 0, frame);
        } else if (type == sid(codec)) {
            payloads.read(last, good ? FrameClass.SID_UPDATE : FrameClass.SID_BAD, octets, 0, frame);
        } else if (type <= LAST_SID) {
            frame.reset(last, good ? FrameClass.SID_UPDATE : FrameClass.SID_BAD).setForeignType(type);
            Bits.fromOctets(octets, 0, (frame.bitCount() + 7) / 8, frame.bits());
            Bits.truncate(frame.bits(), frame.bitCount());
        } else {
            frame.reset(last, FrameClass.NO_DATA).setForeignType(type == SPEECH_LOST ? type : 0);
        }
    }
}
