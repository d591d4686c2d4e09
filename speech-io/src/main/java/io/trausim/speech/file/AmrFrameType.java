package io.trausim.speech.file;

import io.trausim.codec.Codec;
import io.trausim.codec.Payloads;
import io.trausim.codec.SpeechFrame;

/**
 * Forwards to where this class has moved.
 *
 * @deprecated use {@link io.trausim.speech.payload.AmrFrameType}
 */
@Deprecated
public final class AmrFrameType {
    private AmrFrameType() {}

    public static final int NO_DATA = io.trausim.speech.payload.AmrFrameType.NO_DATA;

    public static final int EFR_SID = io.trausim.speech.payload.AmrFrameType.EFR_SID;

    public static int of(SpeechFrame frame) {
        return io.trausim.speech.payload.AmrFrameType.of(frame);
    }

    public static byte header(SpeechFrame frame) {
        return io.trausim.speech.payload.AmrFrameType.header(frame);
    }

    public static boolean isGood(SpeechFrame frame) {
        return io.trausim.speech.payload.AmrFrameType.isGood(frame);
    }

    public static int classABits(Codec codec, int type) {
        return io.trausim.speech.payload.AmrFrameType.classABits(codec, type);
    }

    public static int sid(Codec codec) {
        return io.trausim.speech.payload.AmrFrameType.sid(codec);
    }

    public static int bitCount(Codec codec, int type) {
        return io.trausim.speech.payload.AmrFrameType.bitCount(codec, type);
    }

    public static void read(Codec codec, int type, boolean good, Payloads payloads, byte[] octets, SpeechFrame frame) {
        io.trausim.speech.payload.AmrFrameType.read(codec, type, good, payloads, octets, frame);
    }
}
