package io.trausim.speech.file;

import io.trausim.codec.FillFrames;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.Payloads;
import io.trausim.codec.SidField;
import io.trausim.codec.SpeechFrame;
import io.trausim.speech.payload.AmrFrameType;
import io.trausim.speech.rtp.ExtendedPayloads;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Files of RTP payloads: .gsm, with FR frames end to end, and .hex, with one payload a line (TW-TS-005). */
final class PayloadFiles {
    private PayloadFiles() {}

    static SpeechReader gsmReader(InputStream in) {
        Payloads payloads = new Payloads();
        byte[] octets = new byte[Payloads.octetCount(Mode.FR, FrameClass.SPEECH_GOOD)];
        return frame -> {
            if (in.readNBytes(octets, 0, 1) == 0) {
                return false;
            }
            SpeechFormat.readFully(in, octets, 1, octets.length - 1);
            if (!Payloads.hasSignature(Mode.FR, octets[0])) {
                throw new IOException(
                        "a frame does not start with the signature of GSM 06.10, so this is not a .gsm file");
            }
            SidField.reclassify(payloads.read(Mode.FR, FrameClass.SPEECH_GOOD, octets, 0, frame));
            return true;
        };
    }

    /** The format cannot mark a frame as bad or missing, so silence takes its place and time is kept. */
    static SpeechWriter gsmWriter(OutputStream out) {
        Payloads payloads = new Payloads();
        byte[] octets = new byte[Payloads.MAX_OCTETS];
        SpeechFrame silence = FillFrames.fill(Mode.FR, new SpeechFrame());
        return frame -> out.write(
                octets,
                0,
                payloads.write(
                        frame.frameClass().isBad() || frame.frameClass().isEmpty() ? silence : frame, octets, 0));
    }

    /**
     * FR, EFR and HR have the extra octet of {@link ExtendedPayloads}. AMR has its table of contents, for no data too.
     */
    static SpeechWriter extendedHexWriter(OutputStream out) {
        Payloads payloads = new Payloads();
        return frame -> {
            boolean hasBits = ExtendedPayloads.hasPayload(frame);
            writeLine(header(frame) + (hasBits ? payloads.toHex(frame) : ""), out);
        };
    }

    private static String header(SpeechFrame frame) {
        return frame.mode().codec().isAdaptive()
                ? "f0" + HexFormat.of().toHexDigits(AmrFrameType.header(frame))
                : HexFormat.of().toHexDigits(ExtendedPayloads.header(frame));
    }

    private static void writeLine(String line, OutputStream out) throws IOException {
        out.write((line + "\n").getBytes(StandardCharsets.US_ASCII));
    }

    /** AMR and AMR-WB are octet-aligned, with CMR and table of contents. NULL stands for a bad or missing frame. */
    static SpeechWriter hexWriter(OutputStream out) {
        Payloads payloads = new Payloads();
        return frame -> {
            String line = frame.frameClass().isBad() || frame.frameClass().isEmpty() ? "NULL" : payloads.toHex(frame);
            if (frame.mode().codec().isAdaptive() && !frame.frameClass().isEmpty()) {
                line = header(frame) + payloads.toHex(frame);
            }
            writeLine(line, out);
        };
    }
}
