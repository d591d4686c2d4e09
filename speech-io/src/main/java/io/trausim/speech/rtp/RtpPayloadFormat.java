package io.trausim.speech.rtp;

import io.trausim.codec.Codec;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.Payloads;
import io.trausim.codec.SidField;
import io.trausim.codec.SpeechFrame;
import io.trausim.codec.SpeechSink;
import io.trausim.speech.payload.AmrFrameType;
import io.trausim.speech.payload.OctetBits;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The RTP payload of a codec, with any number of frames. An instance serves one thread.
 *
 * <pre>
 * AMR, octet-aligned        CMR (4) 0000 | F type (4) Q 00 for each frame | each frame's d-bits, padded
 * AMR, bandwidth-efficient  the same fields with no zeros and no padding between them
 * HR, RFC 5993              F type (3) 0000 for each frame | 14 octets each;  TS 101 318 has the 14 octets alone
 * </pre>
 *
 * <p>It also reads the {@link ExtendedPayloads} of FR, EFR and HR.
 */
public final class RtpPayloadFormat {
    /** The most frames in a packet. */
    public static final int MAX_FRAMES = 24;

    private static final int NO_REQUEST = 15;
    private static final int HR_OCTETS = 14;

    private final Codec codec;
    private final boolean aligned;
    private final Payloads payloads = new Payloads();
    private final byte[] octets = new byte[Payloads.MAX_OCTETS];
    private final SpeechFrame frame = new SpeechFrame();
    private boolean packingProven;

    /**
     * Creates a format. {@code aligned} means octet-aligned for AMR, and for HR that of RFC 5993; either HR form is
     * read.
     */
    public RtpPayloadFormat(Codec codec, boolean aligned) {
        this.codec = codec;
        this.aligned = aligned;
    }

    public Codec codec() {
        return codec;
    }

    /** Writes frames as one payload, with the request of the last, and returns its length. */
    public int write(List<SpeechFrame> frames, byte[] out, int offset) {
        if (codec.isAdaptive()) {
            return writeAmr(frames, out, offset);
        }
        int end = offset;
        for (int i = 0; codec == Codec.HR && aligned && i < frames.size(); i++) {
            FrameClass frameClass = frames.get(i).frameClass();
            out[end++] = (byte) ((i + 1 < frames.size() ? 0x80 : 0) | hrType(frameClass) << 4);
        }
        for (SpeechFrame each : frames) {
            end += payloads.write(each, out, end);
        }
        return end - offset;
    }

    private static int hrType(FrameClass frameClass) {
        if (frameClass.isEmpty()) {
            return ExtendedPayloads.HR_NO_DATA;
        }
        return frameClass.isSid() ? ExtendedPayloads.HR_SID : ExtendedPayloads.HR_SPEECH;
    }

    private int writeAmr(List<SpeechFrame> frames, byte[] out, int offset) {
        Mode request = frames.get(frames.size() - 1).request();
        int bit = 8 * offset;
        OctetBits.put(out, bit, 4, request == null ? NO_REQUEST : request.frameTypeIndex());
        bit = pad(bit + 4);
        for (int i = 0; i < frames.size(); i++) {
            OctetBits.put(out, bit, 6, (i + 1 < frames.size() ? 0x20 : 0) | AmrFrameType.header(frames.get(i)) >> 2);
            bit = pad(bit + 6);
        }
        for (SpeechFrame each : frames) {
            int bitCount = AmrFrameType.bitCount(codec, AmrFrameType.of(each));
            payloads.write(each, octets, 0);
            OctetBits.copy(octets, 0, out, bit, bitCount);
            bit = pad(bit + bitCount);
        }
        return (bit + 7) / 8 - offset;
    }

    private int pad(int bit) {
        return aligned ? (bit + 7) & -8 : bit;
    }

    /** Checks a whole payload, then gives its frames to a sink and returns how many there were. */
    public int read(byte[] in, int offset, int length, SpeechSink sink) throws MalformedPacketException {
        if (!codec.isAdaptive()) {
            return codec == Codec.HR && length % HR_OCTETS != 0
                    ? readHrTable(in, offset, length, sink)
                    : readPlain(in, offset, length, sink);
        }
        checkAmr(in, offset, length);
        int request = OctetBits.get(in, 8 * offset, 4);
        int count = entryCount(in, offset, length);
        int bit = entryBit(offset, count);
        for (int i = 0; i < count; i++) {
            int entry = OctetBits.get(in, entryBit(offset, i), 6);
            int bitCount = AmrFrameType.bitCount(codec, entry >> 1 & 15);
            OctetBits.copy(in, bit, octets, 0, bitCount);
            bit = pad(bit + bitCount);
            AmrFrameType.read(codec, entry >> 1 & 15, (entry & 1) != 0, payloads, octets, frame);
            frame.setRequest(request < codec.modes().size() ? codec.modes().get(request) : null);
            sink.accept(frame);
        }
        return count;
    }

    /**
     * Reserved bits are to be ignored (RFC 4867 4.4). But the lengths of the two packings tie in several modes, and
     * until a payload has fitted ours, reserved bits in one that fits both are the sign of the other.
     */
    private void checkAmr(byte[] in, int offset, int length) throws MalformedPacketException {
        String fault = amrFault(in, offset, length);
        if (fault != null || (!packingProven && hasReservedBits(in, offset, length))) {
            RtpPayloadFormat other = new RtpPayloadFormat(codec, !aligned);
            if (other.amrFault(in, offset, length) == null) {
                throw new MalformedPacketException("the payload is " + other + ", but " + this + " is expected");
            }
        }
        if (fault != null) {
            throw new MalformedPacketException(fault);
        }
        packingProven = true;
    }

    private boolean hasReservedBits(byte[] in, int offset, int length) {
        int reserved = in[offset] & 15;
        for (int i = aligned ? entryCount(in, offset, length) : 0; i > 0; i--) {
            reserved |= in[offset + i] & 3;
        }
        return aligned && reserved != 0;
    }

    private int entryBit(int offset, int index) {
        return 8 * offset + (aligned ? 8 + 8 * index : 4 + 6 * index);
    }

    /** The entries in the table of contents, or 0 if it does not end. */
    private int entryCount(byte[] in, int offset, int length) {
        for (int i = 0; i < MAX_FRAMES && entryBit(offset, i + 1) <= 8 * (offset + length); i++) {
            if (OctetBits.get(in, entryBit(offset, i), 1) == 0) {
                return i + 1;
            }
        }
        return 0;
    }

    private @Nullable String amrFault(byte[] in, int offset, int length) {
        int count = entryCount(in, offset, length);
        if (count == 0) {
            return "the table of contents is cut short or has more than " + MAX_FRAMES + " frames";
        }

        int bit = entryBit(offset, count);
        for (int i = 0; i < count; i++) {
            int type = OctetBits.get(in, entryBit(offset, i) + 1, 4);
            if (AmrFrameType.bitCount(codec, type) < 0) {
                return codec + " has no frame type " + type;
            }
            bit = pad(bit + AmrFrameType.bitCount(codec, type));
        }
        int needed = (bit + 7) / 8 - offset;
        if (needed != length) {
            return "the payload is " + (length < needed ? "truncated" : "too long") + ": it has " + length
                    + " octets, and its table of contents needs " + needed;
        }
        return null;
    }

    private int readPlain(byte[] in, int offset, int length, SpeechSink sink) throws MalformedPacketException {
        Mode mode = codec.modes().get(0);
        if (mode != Mode.HR && ExtendedPayloads.hasHeader(mode, in, offset, length)) {
            sink.accept(ExtendedPayloads.read(mode, in, offset, payloads, frame));
            return 1;
        }
        int size = Payloads.octetCount(mode, FrameClass.SPEECH_GOOD);
        boolean fits = length > 0 && length % size == 0 && length / size <= MAX_FRAMES;
        for (int at = offset; fits && at < offset + length; at += size) {
            fits = Payloads.hasSignature(mode, in[at]);
        }
        if (!fits) {
            throw new MalformedPacketException(
                    "a payload of " + length + " octets is not made of " + codec + " frames");
        }
        for (int at = offset; at < offset + length; at += size) {
            payloads.read(mode, FrameClass.SPEECH_GOOD, in, at, frame);
            // HR has no invalid SID outside the radio: its field is either whole or absent.
            if (mode != Mode.HR || SidField.classify(frame) == SidField.VALID) {
                SidField.reclassify(frame);
            }
            sink.accept(frame);
        }
        return length / size;
    }

    private int readHrTable(byte[] in, int offset, int length, SpeechSink sink) throws MalformedPacketException {
        int count = 0;
        int needed = 0;
        for (boolean more = true; more; count++) {
            if (count >= Math.min(length, MAX_FRAMES) || !ExtendedPayloads.isHrEntry(in[offset + count])) {
                throw new MalformedPacketException("the payload has neither form of HR");
            }
            needed += ExtendedPayloads.hrHasPayload(in[offset + count]) ? 1 + HR_OCTETS : 1;
            more = in[offset + count] < 0;
        }
        if (needed != length) {
            throw new MalformedPacketException(
                    "the payload has " + length + " octets, but its HR table needs " + needed);
        }
        for (int i = 0, at = offset + count; i < count; i++) {
            sink.accept(ExtendedPayloads.readHr(in[offset + i], in, at, payloads, frame));
            if (ExtendedPayloads.hrHasPayload(in[offset + i])) {
                at += HR_OCTETS;
            }
        }
        return count;
    }

    @Override
    public String toString() {
        return codec.isAdaptive() ? (aligned ? "octet-aligned " : "bandwidth-efficient ") + codec : codec.toString();
    }
}
