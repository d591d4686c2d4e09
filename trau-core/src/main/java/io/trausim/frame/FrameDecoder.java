package io.trausim.frame;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * Reads the frames of one sub-channel, in order. Damage is no exception: a bad frame is decoded as far as possible and
 * the fields say what is wrong with it. An instance serves one thread.
 */
public final class FrameDecoder {
    static final Field TYPE_CODE = FrameFormat.FULL_RATE.field("C1..C5");

    private final ModeMemory memory = new ModeMemory();
    private @Nullable TfoFrames tfo;
    private @Nullable Direction direction;
    private SyncPattern pattern8k = SyncPattern.STANDARD_8K;

    /** Creates a decoder for frames that travel in a direction, or null if that is not known. */
    public FrameDecoder(@Nullable Direction direction) {
        this.direction = direction;
    }

    /** Creates a decoder for the TFO frames of an A-interface timeslot. They have {@link Control#EMBED}. */
    public static FrameDecoder ofTfo() {
        FrameDecoder decoder = new FrameDecoder(Direction.UPLINK);
        decoder.tfo = new TfoFrames();
        return decoder;
    }

    /** States the direction for frames whose type code does not. */
    public void setDirection(Direction newDirection) {
        direction = newDirection;
    }

    /** Tells the decoder that frames are missing here, so the mode may have changed unseen. */
    public void skip() {
        memory.doubt();
    }

    /** Decodes a frame into {@code fields}, and returns them. */
    public FrameFields decode(Frame frame, FrameFields fields) {
        Frame withSyncBits = frame;
        if (tfo != null) {
            withSyncBits = tfo.decode(frame, memory, fields);
        } else if (frame.bitCount() == Frame.BITS_16K) {
            decode16k(frame, fields);
        } else {
            decode8k(frame, fields);
        }
        fields.syncErrors = fields.format().pattern().errors(withSyncBits);
        memory.learn(fields);
        return fields;
    }

    private void decode8k(Frame frame, FrameFields fields) {
        pattern8k = SyncPattern.nearest(frame, pattern8k);
        if (pattern8k == SyncPattern.STANDARD_8K) {
            HalfRateFrames.decode(frame, direction, fields);
        } else {
            fields.reset(FrameType.AMR, 8, direction, HalfRateAmrFrames.likelyDirection(frame, pattern8k));
            HalfRateAmrFrames.decode(frame, pattern8k, memory, fields);
        }
    }

    private void decode16k(Frame frame, FrameFields fields) {
        int code = TYPE_CODE.get(frame);
        FrameType type = FrameType.ofCode(code);
        Direction coded = type.directionOf(code);
        Direction known = coded == null ? direction : coded;
        switch (type) {
            case AMR, AMR_WB -> {
                fields.reset(type, 16, known, AmrFrames.likelyDirection(frame));
                AmrFrames.decode(frame, requireNonNull(type.codec()), memory, fields);
            }
            case FR, EFR, HR, IDLE -> {
                fields.reset(type, 16, known, FullRateFrames.likelyDirection(frame));
                FullRateFrames.decode(frame, fields);
            }
            default -> {
                fields.reset(type, 16, known, DataFrames.likelyDirection(type, frame));
                DataFrames.decode(frame, fields);
            }
        }
    }
}
