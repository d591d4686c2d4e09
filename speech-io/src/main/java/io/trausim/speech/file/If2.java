package io.trausim.speech.file;

import io.trausim.codec.Codec;
import io.trausim.codec.Payloads;
import io.trausim.speech.payload.AmrFrameType;
import io.trausim.speech.payload.OctetBits;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;

/**
 * Interface format 2. For AMR it is the frame type and then the d-bits, each octet filled from its LSB; there is no
 * quality bit, so a bad frame becomes NO_DATA. For AMR-WB it is the type, FQI and the d-bits, from the MSB.
 */
final class If2 {
    private If2() {}

    private static int headerBits(Codec codec) {
        return codec == Codec.AMR ? 4 : 5;
    }

    /** Turns the octets of AMR, which are filled from the LSB, into octets that are filled from the MSB, and back. */
    private static void reverseBitsOfAmr(Codec codec, byte[] octets, int count) {
        for (int i = 0; codec == Codec.AMR && i < count; i++) {
            octets[i] = (byte) (Integer.reverse(octets[i]) >>> 24);
        }
    }

    static SpeechReader reader(Codec codec, InputStream in) {
        Payloads payloads = new Payloads();
        byte[] packed = new byte[Payloads.MAX_OCTETS + 2];
        byte[] octets = new byte[Payloads.MAX_OCTETS];
        return frame -> {
            if (in.readNBytes(packed, 0, 1) == 0) {
                return false;
            }
            int type = codec == Codec.AMR ? packed[0] & 15 : (packed[0] & 0xFF) >>> 4;
            boolean good = codec == Codec.AMR || (packed[0] & 8) != 0;
            int bitCount = SpeechFormat.requireType(codec, type);
            int count = (headerBits(codec) + bitCount + 7) / 8;
            SpeechFormat.readFully(in, packed, 1, count - 1);
            reverseBitsOfAmr(codec, packed, count);
            OctetBits.copy(packed, headerBits(codec), octets, 0, bitCount);
            AmrFrameType.read(codec, type, good, payloads, octets, frame);
            return true;
        };
    }

    static SpeechWriter writer(Codec codec, OutputStream out) {
        Payloads payloads = new Payloads();
        byte[] packed = new byte[Payloads.MAX_OCTETS + 2];
        byte[] octets = new byte[Payloads.MAX_OCTETS];
        return frame -> {
            int type = codec == Codec.AMR && frame.frameClass().isBad() ? AmrFrameType.NO_DATA : AmrFrameType.of(frame);
            int bitCount = AmrFrameType.bitCount(codec, type);
            int count = (headerBits(codec) + bitCount + 7) / 8;
            payloads.write(frame, octets, 0);
            Arrays.fill(packed, (byte) 0);
            OctetBits.copy(octets, 0, packed, headerBits(codec), bitCount);
            reverseBitsOfAmr(codec, packed, count);
            int qualityBit = AmrFrameType.isGood(frame) ? 8 : 0;
            packed[0] |= (byte) (codec == Codec.AMR ? type : type << 4 | qualityBit);
            out.write(packed, 0, count);
        };
    }
}
