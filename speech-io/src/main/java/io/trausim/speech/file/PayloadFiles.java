package io.trausim.speech.file;

import io.trausim.codec.Codec;
import io.trausim.codec.FillFrames;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.Payloads;
import io.trausim.codec.SidField;
import io.trausim.codec.SpeechFrame;
import io.trausim.speech.payload.AmrFrameType;
import io.trausim.speech.rtp.RtpPayloadFormat;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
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

    static SpeechReader hexReader(Codec codec, InputStream in) {
        BufferedReader lines = new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8));
        RtpPayloadFormat format = new RtpPayloadFormat(codec, true);
        return frame -> {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                String digits = line.replaceAll("#.*|[\\s\\uFEFF]", "");
                if (digits.equalsIgnoreCase("NULL")) {
                    frame.reset(
                            frame.mode().codec() == codec
                                    ? frame.mode()
                                    : codec.modes().get(0),
                            FrameClass.NO_DATA);
                    return true;
                }
                if (digits.length() % 2 != 0 || !digits.chars().allMatch(HexFormat::isHexDigit)) {
                    throw new IOException("a line is neither whole octets in hex nor NULL");
                }
                byte[] payload = HexFormat.of().parseHex(digits);
                if (payload.length > 0) {
                    if (format.read(payload, 0, payload.length, frame::copyFrom) != 1) {
                        throw new IOException("a line has more than one frame");
                    }
                    return true;
                }
            }
            return false;
        };
    }

    /** AMR and AMR-WB are octet-aligned, with CMR and table of contents. NULL stands for a bad or missing frame. */
    static SpeechWriter hexWriter(OutputStream out) {
        Payloads payloads = new Payloads();
        return frame -> {
            String line = frame.frameClass().isBad() || frame.frameClass().isEmpty() ? "NULL" : payloads.toHex(frame);
            if (frame.mode().codec().isAdaptive() && !frame.frameClass().isEmpty()) {
                line = "f0" + HexFormat.of().toHexDigits(AmrFrameType.header(frame)) + payloads.toHex(frame);
            }
            out.write((line + "\n").getBytes(StandardCharsets.US_ASCII));
        };
    }
}
