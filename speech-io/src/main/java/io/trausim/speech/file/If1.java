package io.trausim.speech.file;

import io.trausim.codec.Codec;
import io.trausim.codec.Payloads;
import io.trausim.speech.payload.AmrFrameType;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Objects;

/**
 * Interface format 1 of TS 26.101 and TS 26.201, each frame padded to whole octets. A frame without bits has only the
 * first octet.
 *
 * <pre>
 * AMR     type (4) FQI mode (3) | request (3) spare (5) | CRC | d-bits
 * AMR-WB  type (4) FQI spare (3) | mode (4) request (4) | CRC | d-bits
 * </pre>
 */
final class If1 {
    /** D^8 + D^6 + D^5 + D^4 + 1. */
    private static final int POLYNOMIAL = 0x171;

    private If1() {}

    static int crc(byte[] octets, int offset, int bitCount) {
        int crc = 0;
        for (int bit = 0; bit < bitCount; bit++) {
            crc = (crc << 1) ^ (((octets[offset + bit / 8] >> (7 - bit % 8)) & 1) << 8);
            crc ^= (crc >>> 8) * POLYNOMIAL;
        }
        return crc;
    }

    /** A frame whose CRC is wrong is marked as bad. */
    static SpeechReader reader(Codec codec, InputStream in) {
        Payloads payloads = new Payloads();
        byte[] rest = new byte[2];
        byte[] octets = new byte[Payloads.MAX_OCTETS];
        return frame -> {
            int first = in.read();
            if (first < 0) {
                return false;
            }
            int type = first >>> 4;
            int bitCount = SpeechFormat.requireType(codec, type);
            SpeechFormat.readFully(in, rest, 0, bitCount == 0 ? 0 : 2);
            SpeechFormat.readFully(in, octets, 0, (bitCount + 7) / 8);
            boolean sound = crc(octets, 0, AmrFrameType.classABits(codec, type)) == (rest[1] & 0xFF);
            AmrFrameType.read(codec, type, (first & 8) != 0 && sound, payloads, octets, frame);
            int request = codec == Codec.AMR ? (rest[0] & 0xFF) >>> 5 : rest[0] & 15;
            frame.setRequest(
                    bitCount > 0 && request < codec.modes().size()
                            ? codec.modes().get(request)
                            : null);
            return true;
        };
    }

    /** A frame that has no mode request asks for its own mode. */
    static SpeechWriter writer(Codec codec, OutputStream out) {
        Payloads payloads = new Payloads();
        byte[] octets = new byte[3 + Payloads.MAX_OCTETS];
        return frame -> {
            int type = AmrFrameType.of(frame);
            int count = payloads.write(frame, octets, 3);
            int mode = frame.mode().frameTypeIndex();
            int request =
                    Objects.requireNonNullElse(frame.request(), frame.mode()).frameTypeIndex();
            int qualityBit = AmrFrameType.isGood(frame) ? 8 : 0;
            int modeBits = codec == Codec.AMR && count > 0 ? mode : 0;
            octets[0] = (byte) (type << 4 | qualityBit | modeBits);
            octets[1] = (byte) (codec == Codec.AMR ? request << 5 : mode << 4 | request);
            octets[2] = (byte) crc(octets, 3, AmrFrameType.classABits(codec, type));
            out.write(octets, 0, count == 0 ? 1 : 3 + count);
        };
    }
}
