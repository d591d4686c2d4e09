package io.trausim.speech.file;

import static java.util.Objects.requireNonNull;

import io.trausim.codec.Codec;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import io.trausim.speech.payload.AmrFrameType;
import io.trausim.speech.payload.EfrAsAmr;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A kind of speech file. */
public enum SpeechFormat {
    AMR,
    AWB,
    GSM,
    IF1,
    IF2,
    /** RTP payloads as text. */
    HEX,
    WAV,
    ALAW,
    ULAW,
    /** As {@link #HEX}, but written with the headers of TW-TS-001 and -002, which keep BFI and TAF. */
    TWTS001;

    /** The format that a suffix names, by its own name or another in common use, or null. */
    public static @Nullable SpeechFormat ofSuffix(String suffix) {
        String name =
                switch (suffix.toLowerCase(Locale.ROOT)) {
                    case "al", "pcma", "a-law" -> "alaw";
                    case "ul", "pcmu", "mulaw", "mu-law" -> "ulaw";
                    case "tw-ts-001", "tw-ts-002", "twts002" -> "twts001";
                    default -> suffix;
                };
        return Stream.of(values())
                .filter(format -> format.name().equalsIgnoreCase(name))
                .findFirst()
                .orElse(null);
    }

    /** The format that a file's first octets prove, or null if they prove none. */
    public static @Nullable SpeechFormat detect(byte[] head) {
        String text = new String(head, 0, Math.min(head.length, 12), StandardCharsets.ISO_8859_1);
        if (text.startsWith("#!AMR")) {
            return text.startsWith("#!AMR-WB") ? AWB : AMR;
        }
        return text.matches("(?s)(RIFF|RIFX|RF64)....WAVE") ? WAV : null;
    }

    /** Whether the start of a text has RTP payloads, one a line. */
    public static boolean isPayloadText(byte[] head) {
        return PayloadLines.matches(head);
    }

    private boolean isText() {
        return this == HEX || this == TWTS001;
    }

    /** Whether it holds samples, which a codec library turns into frames and back. */
    public boolean isAudio() {
        return this == WAV || this == ALAW || this == ULAW;
    }

    /** Whether it can take the speech of a codec. The AMR formats take EFR as mode 12.2. */
    public boolean holds(Codec codec) {
        return switch (this) {
            case AMR -> codec == Codec.AMR || codec == Codec.EFR;
            case AWB -> codec == Codec.AMR_WB;
            case GSM -> codec == Codec.FR;
            case IF1, IF2 -> codec.isAdaptive() || codec == Codec.EFR;
            case HEX, TWTS001 -> true;
            default -> codec != Codec.HR;
        };
    }

    /** Whether the codec may change within a file. */
    public boolean mixesCodecs() {
        return isText() || isAudio();
    }

    /** The codec as which a coded file reads best: to its end, and with the fewest bad frames. */
    public Codec codecOf(byte[] content) throws IOException {
        if (isText()) {
            SpeechFrame first = new SpeechFrame();
            reader(content).read(first);
            return first.mode().codec();
        }
        Codec best = null;
        IOException firstFailure = null;
        double lowestBadShare = Double.MAX_VALUE;
        for (Codec codec : Codec.values()) {
            if (!holds(codec) || codec == Codec.EFR) {
                continue;
            }
            try {
                double badShare = badShare(codec, content);
                if (badShare < lowestBadShare) {
                    best = codec;
                    lowestBadShare = badShare;
                }
            } catch (IOException e) {
                if (firstFailure == null) {
                    firstFailure = e;
                }
            }
        }
        if (best == null) {
            throw requireNonNull(firstFailure);
        }
        return best;
    }

    private double badShare(Codec codec, byte[] content) throws IOException {
        SpeechReader reader = reader(codec, new ByteArrayInputStream(content));
        int frames = 1;
        int bad = 0;
        for (SpeechFrame frame = new SpeechFrame(); reader.read(frame); frames++) {
            if (frame.frameClass().isBad()) {
                bad++;
            }
        }
        return (double) bad / frames;
    }

    /** Starts to read a coded file in whatever codec it turns out to have, which in text may change. */
    public SpeechReader reader(byte[] content) throws IOException {
        InputStream in = new ByteArrayInputStream(content);
        return isText() ? new PayloadLines(List.of(Codec.values()), in) : reader(codecOf(content), in);
    }

    /** Starts to read a coded file in a codec that the format {@link #holds}. */
    public SpeechReader reader(Codec codec, InputStream in) throws IOException {
        if (codec == Codec.EFR && !isText()) {
            SpeechReader amr = reader(Codec.AMR, in);
            return frame -> {
                if (!amr.read(frame)) {
                    return false;
                }
                if (frame.frameClass().isSpeech() && frame.mode() != Mode.AMR_12_2) {
                    throw new IOException("it has mode " + frame.mode() + ", but only 12.2 can be sent as EFR");
                }
                EfrAsAmr.toEfr(frame);
                return true;
            };
        }
        return switch (this) {
            case AMR, AWB -> AmrStorage.reader(codec, in);
            case GSM -> PayloadFiles.gsmReader(in);
            case IF1 -> If1.reader(codec, in);
            case IF2 -> If2.reader(codec, in);
            case HEX, TWTS001 -> new PayloadLines(List.of(codec), in);
            default -> throw new IllegalStateException(this + " holds samples, not frames");
        };
    }

    /** Starts to write frames of a codec that the format {@link #holds}. */
    public SpeechWriter writer(Codec codec, OutputStream out) throws IOException {
        if (mixesCodecs() || (codec != Codec.EFR && codec != Codec.AMR)) {
            return ownWriter(codec, out);
        }
        SpeechWriter amr = ownWriter(Codec.AMR, out);
        SpeechFrame scratch = new SpeechFrame();
        // RFC 4867 forbids the SID of EFR in .amr files, and players stop at one.
        return frame -> amr.write(
                this == AMR && frame.mode() == Mode.EFR && frame.frameClass().isSid()
                        ? scratch.reset(Mode.AMR_12_2, FrameClass.NO_DATA)
                        : EfrAsAmr.toAmr(frame, scratch));
    }

    private SpeechWriter ownWriter(Codec codec, OutputStream out) throws IOException {
        return switch (this) {
            case AMR, AWB -> AmrStorage.writer(codec, out);
            case GSM -> PayloadFiles.gsmWriter(out);
            case IF1 -> If1.writer(codec, out);
            case IF2 -> If2.writer(codec, out);
            case HEX -> PayloadFiles.hexWriter(out);
            case TWTS001 -> PayloadFiles.extendedHexWriter(out);
            default -> new DecodingWriter(codec, AudioFiles.writer(this, 50 * codec.samplesPerFrame(), out));
        };
    }

    static void readFully(InputStream in, byte[] octets, int offset, int count) throws IOException {
        if (in.readNBytes(octets, offset, count) < count) {
            throw new EOFException("it ends in the middle of a frame");
        }
    }

    /** The payload bits of a frame type that a file names. */
    static int requireType(Codec codec, int type) throws IOException {
        int bitCount = AmrFrameType.bitCount(codec, type);
        if (bitCount < 0) {
            throw new IOException("it holds frame type " + type + ", which " + codec + " does not have");
        }
        return bitCount;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
