package io.trausim.speech.file;

import io.trausim.codec.Codec;
import io.trausim.codec.Payloads;
import io.trausim.speech.payload.AmrFrameType;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** The .amr and .awb files of RFC 4867 section 5: a magic line, then a header octet and a payload for each frame. */
final class AmrStorage {
    private AmrStorage() {}

    static byte[] magic(Codec codec) {
        return (codec == Codec.AMR ? "#!AMR\n" : "#!AMR-WB\n").getBytes(StandardCharsets.US_ASCII);
    }

    static SpeechReader reader(Codec codec, InputStream file) throws IOException {
        InputStream in = new BufferedInputStream(file);
        if (!Arrays.equals(in.readNBytes(magic(codec).length), magic(codec))) {
            throw new IOException("it does not start with " + new String(magic(codec), StandardCharsets.US_ASCII).trim()
                    + ", as a single-channel " + codec + " file does");
        }
        Payloads payloads = new Payloads();
        byte[] octets = new byte[Payloads.MAX_OCTETS];
        return frame -> {
            skipMagic(codec, in);
            int header = in.read();
            if (header < 0) {
                return false;
            }
            int type = (header >>> 3) & 15;
            SpeechFormat.readFully(in, octets, 0, (SpeechFormat.requireType(codec, type) + 7) / 8);
            AmrFrameType.read(codec, type, (header & 4) != 0, payloads, octets, frame);
            return true;
        };
    }

    /** Files that have been joined end to end have the magic line again. */
    private static void skipMagic(Codec codec, InputStream in) throws IOException {
        byte[] own = magic(codec);
        byte[] other = magic(codec == Codec.AMR ? Codec.AMR_WB : Codec.AMR);
        while (startsWith(in, own)) {
            in.skipNBytes(own.length);
        }
        if (startsWith(in, other)) {
            throw new IOException("it is an AMR file and an AMR-WB file joined together; convert each by itself");
        }
    }

    private static boolean startsWith(InputStream in, byte[] magic) throws IOException {
        in.mark(magic.length);
        boolean found = in.read() == magic[0]
                && Arrays.equals(in.readNBytes(magic.length - 1), Arrays.copyOfRange(magic, 1, magic.length));
        in.reset();
        return found;
    }

    static SpeechWriter writer(Codec codec, OutputStream out) throws IOException {
        out.write(magic(codec));
        Payloads payloads = new Payloads();
        byte[] octets = new byte[1 + Payloads.MAX_OCTETS];
        return frame -> {
            octets[0] = AmrFrameType.header(frame);
            out.write(octets, 0, 1 + payloads.write(frame, octets, 1));
        };
    }
}
