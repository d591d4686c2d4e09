package io.trausim.e1.packet;

/**
 * The header of SAToP (RFC 4553) and CESoPSN (RFC 5086). Over UDP, an RTP header may come before it.
 *
 * <pre>
 * 0 0 0 0 L R M M | FRG LEN(6) | sequence (16)
 * </pre>
 */
public final class ControlWord {
    public static final int OCTETS = 4;

    static final int RTP_OCTETS = 12;
    /** The sender's E1 input has failed. */
    static final int L_BIT = 0x08;
    /** The sender is losing our packets. */
    static final int R_BIT = 0x04;

    static final int M_BITS = 0x03;
    static final int M_REMOTE_ALARM = 0b10;
    static final int M_SIGNALLING = 0b11;
    /** LEN counts the RTP header too. It is given only for packets shorter than this, which may have been padded. */
    static final int PADDED_OCTETS = 64;

    private ControlWord() {}

    /** Where a datagram's control word is, or -1 if it has none. */
    public static int offset(byte[] datagram, int length) {
        int offset = length > 0 && (datagram[0] & 0xFF) == 0x80 ? RTP_OCTETS : 0;
        if (length < offset + OCTETS) {
            return -1;
        }
        boolean startsWithZeros = (datagram[offset] & 0xF0) == 0;
        boolean isFragment = (datagram[offset + 1] & 0xC0) != 0;
        return startsWithZeros && !isFragment ? offset : -1;
    }

    public static int sequence(byte[] datagram, int offset) {
        return (datagram[offset + 2] & 0xFF) << 8 | (datagram[offset + 3] & 0xFF);
    }

    /** The octets after the control word, without padding. */
    public static int payloadOctets(byte[] datagram, int offset, int length) {
        int stated = datagram[offset + 1] & 0x3F;
        // Some senders leave the RTP header out of LEN.
        boolean mayBePadded = stated >= offset + OCTETS && stated + offset != length;
        int end = mayBePadded ? Math.min(stated, length) : length;
        return end - offset - OCTETS;
    }
}
