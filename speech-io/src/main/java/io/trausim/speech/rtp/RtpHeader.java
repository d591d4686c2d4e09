package io.trausim.speech.rtp;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The header of an RTP packet, with where its payload lies. */
public record RtpHeader(
        boolean marker, int payloadType, int sequence, int timestamp, int ssrc, int payloadOffset, int payloadLength) {
    public static final int OCTETS = 12;

    /** Whether a datagram is RTCP, which may share the port (RFC 5761). */
    public static boolean isRtcp(byte[] datagram, int length) {
        return length >= 2 && (datagram[1] & 0xE0) == 0xC0;
    }

    /** Parses a datagram, or returns null if it is not RTP. */
    public static @Nullable RtpHeader parse(byte[] datagram, int length) {
        if (length < OCTETS || (datagram[0] & 0xC0) != 0x80 || isRtcp(datagram, length)) {
            return null;
        }
        ByteBuffer fields = ByteBuffer.wrap(datagram);
        int offset = OCTETS + 4 * (datagram[0] & 15);
        if ((datagram[0] & 0x10) != 0) {
            offset += offset + 4 > length ? length : 4 + 4 * (fields.getShort(offset + 2) & 0xFFFF);
        }
        int end = length - ((datagram[0] & 0x20) != 0 ? datagram[length - 1] & 0xFF : 0);
        return offset > end
                ? null
                : new RtpHeader(
                        datagram[1] < 0,
                        datagram[1] & 0x7F,
                        fields.getShort(2) & 0xFFFF,
                        fields.getInt(4),
                        fields.getInt(8),
                        offset,
                        end - offset);
    }

    /** Writes a header of twelve octets. */
    public static void write(boolean marker, int payloadType, int sequence, int timestamp, int ssrc, byte[] datagram) {
        ByteBuffer.wrap(datagram)
                .put((byte) 0x80)
                .put((byte) (marker ? 0x80 | payloadType : payloadType))
                .putShort((short) sequence)
                .putInt(timestamp)
                .putInt(ssrc);
    }
}
