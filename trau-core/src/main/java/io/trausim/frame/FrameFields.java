package io.trausim.frame;

import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The meaning of a frame: what {@link FrameDecoder} finds in it and {@link FrameEncoder} builds it from. Instances are
 * mutable and meant to be reused.
 */
public final class FrameFields {
    private static final int CONTROL_COUNT = Control.values().length;

    @Nullable
    Layout layout;

    @Nullable
    ControlTable controlTable;

    @Nullable
    Layout extensionLayout;

    /** The controls by their ordinals, and a bit for each that the frame has. */
    final int[] values = new int[CONTROL_COUNT];

    int present;
    boolean extensionMissing;
    int syncErrors;
    int spareZeros;

    @Nullable
    String undefinedCode;

    private final SpeechFrame speech = new SpeechFrame();
    private final long[] data = new long[Frame.WORDS];

    private FrameType type = FrameType.UNKNOWN;
    private int rateKbps = 16;
    private Direction direction = Direction.UPLINK;
    private boolean directionKnown;
    private boolean raw;
    private @Nullable Mode cmi;
    private @Nullable Mode cmr;
    private int crcSyndromes;

    /** Creates fields of no known type. */
    public FrameFields() {}

    /** Starts a new frame with no field set. The speech is left for the caller to fill in. */
    public FrameFields reset(FrameType newType, int newRateKbps, Direction newDirection) {
        type = newType;
        rateKbps = newRateKbps;
        direction = newDirection;
        directionKnown = true;
        raw = false;
        present = 0;
        cmi = null;
        cmr = null;
        crcSyndromes = 0;
        syncErrors = 0;
        spareZeros = 0;
        undefinedCode = null;
        layout = null;
        controlTable = null;
        extensionLayout = null;
        extensionMissing = false;
        return this;
    }

    /** What the frame carries. */
    public FrameType type() {
        return type;
    }

    /** 8, 16 or 32. */
    public Rate rate() {
        return Rate.of(rateKbps());
    }

    public int rateKbps() {
        return rateKbps;
    }

    void widen() {
        rateKbps = 32;
    }

    /** The direction by whose rules the control bits are read: the likelier one, unless {@link #isDirectionKnown}. */
    public Direction direction() {
        return direction;
    }

    /** Whether the type code or the caller has settled the direction. */
    public boolean isDirectionKnown() {
        return directionKnown;
    }

    /** Starts a frame whose direction is {@code known}, or failing that probably {@code likely}. */
    void reset(FrameType newType, int newRateKbps, @Nullable Direction known, Direction likely) {
        reset(newType, newRateKbps, known == null ? likely : known);
        directionKnown = known != null;
    }

    /** Whether a field has been set or found. */
    public boolean has(Control control) {
        return (present & (1 << control.ordinal())) != 0;
    }

    /** A field's value, or -1 if the frame lacks it. */
    public int get(Control control) {
        return has(control) ? values[control.ordinal()] : -1;
    }

    /** Sets a field. The encoder passes over fields that the frame's type lacks. */
    public FrameFields set(Control control, int value) {
        if (value < 0) {
            throw new IllegalArgumentException(control + " is " + value + " but cannot be negative");
        }
        present |= 1 << control.ordinal();
        values[control.ordinal()] = value;
        return this;
    }

    /** Whether its UFE reports an error. That is 0, except in E-TRAU frames. */
    public boolean reportsUplinkError() {
        return get(Control.UFE) == ufeOfError();
    }

    /** Sets UFE in the sense of the frame's type. */
    public FrameFields setUplinkError(boolean error) {
        return set(Control.UFE, error ? ufeOfError() : 1 - ufeOfError());
    }

    private int ufeOfError() {
        return type == FrameType.EXTENDED_DATA ? 1 : 0;
    }

    /** The Codec Mode Indication, if this frame carries one. The encoder takes it from the speech. */
    public @Nullable Mode cmi() {
        return cmi;
    }

    void setCmi(@Nullable Mode mode) {
        cmi = mode;
    }

    /** The Codec Mode Request, if this frame carries one. */
    public @Nullable Mode cmr() {
        return cmr;
    }

    /** Sets the request. Without one the encoder asks for the highest mode that the rate allows. */
    public FrameFields setCmr(@Nullable Mode mode) {
        cmr = mode;
        return this;
    }

    /** The class, mode and bits of a speech frame. Its mode and bits mean nothing if the frame {@link #isRaw}. */
    public SpeechFrame speech() {
        return speech;
    }

    /** Whether the D-bits are in {@link #data}: in frames that are not speech, and in AMR speech of unknown mode. */
    public boolean isRaw() {
        return raw;
    }

    /** Declares the D-bits raw, and returns their cleared array. */
    public long[] makeRaw() {
        raw = true;
        Arrays.fill(data, 0);
        return data;
    }

    /** The D-bits of a raw frame, D1 in the top of word 0. */
    public long[] data() {
        return data;
    }

    /** The names of the frame's bits, once it has been decoded or encoded. */
    public FrameFormat format() {
        return layout().format();
    }

    /** The offsets of the payload bits, in their order; -1 stands for a bit that is in another frame. */
    public int[] payloadOffsets() {
        return layout().payloadOffsets().clone();
    }

    /** The offsets of a decoded control field; none if the frame lacks it or codes it jointly with others. */
    public int[] offsetsOf(Control control) {
        return controlTable == null ? new int[0] : controlTable.offsets(control).clone();
    }

    /** The offsets of the frame's CRC number {@code index + 1}. Those of channel b count on from 320. */
    public int[] crcOffsets(int index) {
        if (extensionLayout != null && index == 1) {
            return Arrays.stream(extensionLayout.crcOffsets(0))
                    .map(offset -> Frame.BITS_16K + offset)
                    .toArray();
        }
        return layout().crcOffsets(index).clone();
    }

    /** How many CRCs the frame has. */
    public int crcCount() {
        return layout().crcCount() + (extensionLayout == null ? 0 : 1);
    }

    /** What the CRCs say. */
    public CrcStatus crc() {
        if (crcSyndromes != 0) {
            return CrcStatus.BAD;
        }
        return crcCount() == 0 ? CrcStatus.UNCHECKED : CrcStatus.OK;
    }

    /** The bits in which CRC number {@code index + 1} differs from the right one. */
    public int crcSyndrome(int index) {
        return (crcSyndromes >>> (3 * index)) & 7;
    }

    /** Makes the encoder invert these bits (0 to 7) of CRC number {@code index + 1}. */
    public FrameFields setCrcSyndrome(int index, int syndrome) {
        int shift = 3 * Objects.checkIndex(index, 5);
        crcSyndromes = (crcSyndromes & ~(7 << shift)) | (Objects.checkIndex(syndrome, 8) << shift);
        return this;
    }

    int crcSyndromes() {
        return crcSyndromes;
    }

    /** How many sync bits were wrong. */
    public int syncErrors() {
        return syncErrors;
    }

    /** How many spare bits were zero. */
    public int spareZeros() {
        return spareZeros;
    }

    /** Names a control field that held an undefined code, if any did. */
    public @Nullable String undefinedCode() {
        return undefinedCode;
    }

    /** Whether the frame of channel b that holds the rest of the speech has not come. */
    public boolean isExtensionMissing() {
        return extensionMissing;
    }

    /** Whether sync, control bits or CRCs show errors, which is what UFE reports. */
    public boolean isDamaged() {
        return syncErrors != 0 || crcSyndromes != 0 || undefinedCode != null || extensionMissing;
    }

    /** Takes the payload and the CRC results from a frame. The speech must have been reset. */
    void readBody(Layout body, Frame frame) {
        layout = body;
        if (raw) {
            body.readPayload(frame, data);
        } else {
            speech.takeBitsFrom(frame.words, body.payload());
        }
        crcSyndromes = body.syndromes(frame);
        spareZeros += body.spareZeros(frame);
    }

    /** Starts a frame in a layout and fills in its payload. */
    void writeBody(Layout body, Frame frame) {
        layout = body;
        body.format().blank(frame);
        body.writePayload(raw ? data : speech.bits(), frame);
    }

    Layout layout() {
        if (layout == null) {
            throw new IllegalStateException("these fields have been neither decoded nor encoded");
        }
        return layout;
    }
}
