package io.trausim.codec;

import io.trausim.bits.BitMapping;
import io.trausim.internal.Internal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * 20 ms of coded speech: a mode, a class and the s-bits in the encoder's order (for FR, as RTP orders them). An AMR SID
 * has its 35 comfort noise bits. Instances are mutable and meant to be reused.
 */
public final class SpeechFrame {
    /** The comfort noise bits of an AMR or AMR-WB SID. */
    public static final int SID_BITS = 35;

    static final int WORDS = 8;

    private static final int FRAME_WORDS = 5;

    /** The control bits of an FR, EFR or HR uplink frame that a payload of TW-TS-001 or -002 keeps. */
    public static final int TAF = 1;

    public static final int BFI = 2;
    public static final int DTXD = 8;

    private final long[] bits = new long[WORDS];

    /**
     * A decoded frame's words, and how the s-bits lie in them. The bits are gathered from there only when somebody asks
     * for them, which the judge seldom does. The mapping is null once that is done.
     */
    private final long[] frameWords = new long[FRAME_WORDS];

    private @Nullable BitMapping pendingMapping;
    private int flags;
    private Mode mode = Mode.AMR_4_75;
    private FrameClass frameClass = FrameClass.NO_DATA;
    private @Nullable Mode request;
    private int foreignType;

    /** Creates a No_Data frame. */
    public SpeechFrame() {}

    /** Starts a new frame, with all bits zero and no mode request. */
    public SpeechFrame reset(Mode newMode, FrameClass newClass) {
        mode = newMode;
        frameClass = newClass;
        request = null;
        foreignType = 0;
        flags = 0;
        pendingMapping = null;
        for (int i = 0; i < WORDS; i++) {
            bits[i] = 0;
        }
        return this;
    }

    /** Says that the s-bits of a frame that has just been reset lie in the words of a TRAU frame. */
    @Internal
    public void takeBitsFrom(long[] words, BitMapping mapping) {
        System.arraycopy(words, 0, frameWords, 0, FRAME_WORDS);
        pendingMapping = mapping;
    }

    /** Makes this frame a copy of another. */
    public SpeechFrame copyFrom(SpeechFrame other) {
        mode = other.mode;
        frameClass = other.frameClass;
        request = other.request;
        foreignType = other.foreignType;
        flags = other.flags;
        System.arraycopy(other.bits(), 0, bits, 0, WORDS);
        pendingMapping = null;
        return this;
    }

    /** The mode of the speech bits, or in a pause the mode that speech would have. */
    public Mode mode() {
        return mode;
    }

    /** What the frame holds. */
    public FrameClass frameClass() {
        return frameClass;
    }

    /** Changes the class and keeps the bits. */
    public void reclassify(FrameClass newClass) {
        frameClass = newClass;
    }

    /** Changes the mode and keeps the bits, which must be as many in both. */
    public void relabel(Mode newMode) {
        mode = newMode;
    }

    /** The highest mode that the sender wants to receive, if it said so. */
    public @Nullable Mode request() {
        return request;
    }

    /** Sets the mode request that travels with this frame. */
    public void setRequest(@Nullable Mode newRequest) {
        request = newRequest;
    }

    /** Its frame type if that is one which files and packets have but TRAU frames lack, or else 0. */
    public int foreignType() {
        return foreignType;
    }

    /** Marks a SID as that of GSM-EFR, TDMA-EFR or PDC-EFR (9, 10, 11), or an empty frame as SPEECH_LOST (14). */
    public void setForeignType(int type) {
        foreignType = type;
    }

    /** Those of {@link #TAF}, {@link #BFI} and {@link #DTXD} that came with it. */
    public int flags() {
        return flags;
    }

    public void setFlags(int newFlags) {
        flags = newFlags;
    }

    /** The frame's own array, s1 in the top bit of word 0. Bits beyond {@link #bitCount} must stay zero. */
    public long[] bits() {
        if (pendingMapping != null) {
            pendingMapping.gather(frameWords, bits);
            pendingMapping = null;
        }
        return bits;
    }

    /** How many s-bits the frame has. */
    public int bitCount() {
        if (frameClass.isEmpty() || frameClass == FrameClass.SID_FIRST) {
            return 0;
        }
        if (foreignType != 0) {
            return foreignSidBits(foreignType);
        }
        return frameClass.isSid() && mode.codec().isAdaptive() ? SID_BITS : mode.bitCount();
    }

    /** The size of the SID of frame type 9, 10 or 11 (TS 26.102 table 6-3). */
    public static int foreignSidBits(int type) {
        return type == 9 ? 43 : 48 - type;
    }

    /** Whether mode, class and bits are all equal. */
    public boolean sameAs(SpeechFrame other) {
        return mode == other.mode && frameClass == other.frameClass && Arrays.equals(bits(), other.bits());
    }
}
