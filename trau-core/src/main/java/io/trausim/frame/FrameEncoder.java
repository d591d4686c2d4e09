package io.trausim.frame;

import io.trausim.codec.Codec;
import io.trausim.codec.Mode;

/** Builds frames from their fields: correct by default, faulty on request. */
public final class FrameEncoder {
    private FrameEncoder() {}

    /**
     * Builds a frame, and returns it. Fields that are not set get their usual values, and spare bits are ones.
     *
     * @throws IllegalArgumentException if a value does not fit its field, or the mode does not fit the type and rate
     */
    public static Frame encode(FrameFields fields, Frame frame) {
        Codec codec = fields.type().codec();
        Mode mode = fields.speech().mode();
        boolean isTooWide = fields.speech().frameClass().isSpeech() && !mode.fits(fields.rateKbps());
        if (codec != null && (mode.codec() != codec || isTooWide)) {
            throw new IllegalArgumentException(
                    fields.type() + " frames at " + fields.rateKbps() + " kbit/s cannot carry mode " + mode);
        }
        if (fields.rate() != Rate.KBPS_8) {
            encode16k(fields, frame);
        } else if (fields.type() == FrameType.AMR) {
            HalfRateAmrFrames.encode(fields, frame);
        } else {
            HalfRateFrames.encode(fields, frame);
        }
        seal(fields, frame);
        return frame;
    }

    /** Computes the CRCs of an encoded frame again, after single bits have been changed. */
    public static void seal(FrameFields fields, Frame frame) {
        fields.layout().writeCrcs(frame, fields.crcSyndromes());
    }

    private static void encode16k(FrameFields fields, Frame frame) {
        switch (fields.type()) {
            case AMR, AMR_WB -> AmrFrames.encode(fields, frame);
            case FR, EFR, HR, IDLE -> FullRateFrames.encode(fields, frame);
            default -> DataFrames.encode(fields, frame);
        }
        int code = fields.has(Control.CODE)
                ? fields.get(Control.CODE)
                : fields.type().code(fields.direction());
        if (code > FrameDecoder.TYPE_CODE.max() || FrameType.ofCode(code) != fields.type()) {
            throw new IllegalArgumentException(code + " is not a code of type " + fields.type());
        }
        FrameDecoder.TYPE_CODE.set(frame, code);
    }
}
