package io.trausim.frame;

import io.trausim.bits.Bits;
import io.trausim.codec.Codec;

/**
 * The frames of tandem free operation (TS 28.062), which two TRAUs exchange in the lowest bits of the G.711 samples.
 * They are uplink TRAU frames with the type in C1..C4 alone. C5 is EMBED, and while it is set the bits of a message
 * stand in every 16th sample, in place of sync bits.
 */
final class TfoFrames {
    private static final int MESSAGE_GRID_SAMPLES = 16;
    private static final Field C1_C5_8K = FrameFormat.HR_8K.field("C1..C5");
    private static final Field EMBED_8K = FrameFormat.HR_8K.field("C5");
    /** At 8 kbit/s this code is HR. */
    private static final int FR = 0b0001;

    private static final int EFR = 0b1101;
    private static final int FR_AMR = 0b0011;
    private static final int HR_AMR = 0b0100;
    private static final int UMTS_AMR_2 = 0b0110;
    private static final int OHR_AMR = 0b1011;
    private static final int CONFIGURATION = 0b1111;

    private final Frame restored = new Frame();

    /** Decodes a frame, and returns it as it would be without a message in it. */
    Frame decode(Frame frame, ModeMemory memory, FrameFields fields) {
        boolean halfRate = frame.bitCount() == Frame.BITS_8K;
        int code = (halfRate ? C1_C5_8K : FrameDecoder.TYPE_CODE).get(frame);
        int embed = code & 1;
        restored.copyFrom(frame);
        if (embed == 1) {
            restoreSyncBits(halfRate ? SyncPattern.STANDARD_8K : SyncPattern.STANDARD_16K);
        }
        if (halfRate) {
            // EMBED stands where the parity bit was, which for HR speech is 0.
            EMBED_8K.set(restored, 0);
            HalfRateFrames.decode(restored, Direction.UPLINK, fields);
        } else {
            decode16k(code >>> 1, memory, fields);
        }
        fields.set(Control.EMBED, embed);
        return restored;
    }

    private void restoreSyncBits(SyncPattern pattern) {
        int step = MESSAGE_GRID_SAMPLES * pattern.frameBits() / Frame.TICKS;
        for (int offset = step; offset < pattern.frameBits(); offset += step) {
            restored.setBit(offset, (int) Bits.get(pattern.value, offset, 1));
        }
    }

    private void decode16k(int typeCode, ModeMemory memory, FrameFields fields) {
        switch (typeCode) {
            case FR, EFR ->
                FullRateFrames.decode(
                        restored, fields.reset(typeCode == FR ? FrameType.FR : FrameType.EFR, 16, Direction.UPLINK));
            case FR_AMR, HR_AMR, UMTS_AMR_2, OHR_AMR ->
                AmrFrames.decode(restored, Codec.AMR, memory, fields.reset(FrameType.AMR, 16, Direction.UPLINK));
            default ->
                DataFrames.decode(
                        restored,
                        fields.reset(
                                typeCode == CONFIGURATION ? FrameType.CONFIG : FrameType.UNKNOWN,
                                16,
                                Direction.UPLINK));
        }
    }
}
