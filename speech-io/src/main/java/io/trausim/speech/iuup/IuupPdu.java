package io.trausim.speech.iuup;

import io.trausim.speech.rtp.MalformedPacketException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * A PDU of the support mode. The header CRC covers the first two octets, and the payload CRC what follows the fourth.
 *
 * <pre>
 * data     type 0 or 1 (4) number (4) | FQC (2) RFCI (6)          | CRC-6, CRC-10 (type 1: CRC-6, spare)
 * control  type 14 (4) ack (2) number (2) | version (4) procedure (4) | CRC-6, CRC-10
 * </pre>
 *
 * @param payloadSound whether the payload CRC is right, or there is none
 */
public record IuupPdu(int first, int second, byte[] payload, boolean payloadSound) {
    public static final int GOOD = 0;
    public static final int BAD = 1;
    public static final int BAD_RADIO = 2;

    public static final int REQUEST = 0;
    public static final int ACK = 1;
    public static final int NACK = 2;

    public static final int INITIALISATION = 0;
    public static final int RATE_CONTROL = 1;
    public static final int TIME_ALIGNMENT = 2;
    public static final int ERROR_EVENT = 3;

    /** The longest payload that is taken. */
    public static final int MAX_PAYLOAD_OCTETS = 1024;

    private static final int CONTROL = 14;

    public static IuupPdu data(int frameNumber, int fqc, int rfci, byte[] payload) {
        return new IuupPdu(frameNumber & 15, fqc << 6 | rfci, payload, true);
    }

    public static IuupPdu control(int ack, int frameNumber, int version, int procedure, byte[] payload) {
        return new IuupPdu(CONTROL << 4 | ack << 2 | (frameNumber & 3), (version - 1) << 4 | procedure, payload, true);
    }

    public static IuupPdu parse(byte[] in, int offset, int length) throws MalformedPacketException {
        int type = length == 0 ? 0 : (in[offset] & 0xFF) >>> 4;
        int headerOctets = type == 1 ? 3 : 4;
        if (length < headerOctets || length - headerOctets > MAX_PAYLOAD_OCTETS) {
            throw new MalformedPacketException(
                    "an IuUP PDU of " + length + " octets is too " + (length < headerOctets ? "short" : "long"));
        }
        if ((type > 1 && type != CONTROL) || crc(in, offset, 2, 6, 0x2F) != (in[offset + 2] & 0xFF) >>> 2) {
            throw new MalformedPacketException("the packet is not IuUP, or its header CRC is wrong");
        }
        byte[] payload = Arrays.copyOfRange(in, offset + headerOctets, offset + length);
        IuupPdu pdu = new IuupPdu(in[offset] & 0xFF, in[offset + 1] & 0xFF, payload, true);
        return pdu.hasPayloadCrc() && pdu.payloadCrc() != ((in[offset + 2] & 3) << 8 | (in[offset + 3] & 0xFF))
                ? new IuupPdu(pdu.first, pdu.second, payload, false)
                : pdu;
    }

    /** A CRC from a zero register, MSB first. The polynomial is given without its top term. */
    static int crc(byte[] octets, int offset, int count, int width, int polynomial) {
        int crc = 0;
        for (int bit = 0; bit < 8 * count; bit++) {
            int feedback = (crc >>> (width - 1) ^ octets[offset + bit / 8] >> (7 - bit % 8)) & 1;
            crc = (crc << 1 ^ feedback * polynomial) & ((1 << width) - 1);
        }
        return crc;
    }

    private boolean hasPayloadCrc() {
        return isControl() ? ack() == REQUEST : first >>> 4 == 0;
    }

    private int payloadCrc() {
        return hasPayloadCrc() ? crc(payload, 0, payload.length, 10, 0x233) : 0;
    }

    /** Writes a PDU of type 0 or 14, and returns its length. */
    public int write(byte[] out, int offset) {
        ByteBuffer fields =
                ByteBuffer.wrap(out).position(offset).put((byte) first).put((byte) second);
        fields.putShort((short) (crc(out, offset, 2, 6, 0x2F) << 10 | payloadCrc()))
                .put(payload);
        return 4 + payload.length;
    }

    public boolean isControl() {
        return first >>> 4 == CONTROL;
    }

    public int frameNumber() {
        return first & (isControl() ? 3 : 15);
    }

    public int ack() {
        return first >>> 2 & 3;
    }

    public int procedure() {
        return second & 15;
    }

    public int fqc() {
        return second >>> 6;
    }

    public int rfci() {
        return second & 63;
    }
}
