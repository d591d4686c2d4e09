package io.trausim.speech.file;

import io.trausim.codec.Codec;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** A kind of speech file. */
public enum SpeechFormat {
    AMR("amr", Codec.AMR),
    AWB("awb", Codec.AMR_WB),
    GSM("gsm", Codec.FR),
    HEX("hex", null);

    private final String suffix;
    private final @Nullable Codec codec;

    SpeechFormat(String suffix, @Nullable Codec codec) {
        this.suffix = suffix;
        this.codec = codec;
    }

    /** The format that a file's first octets prove, or null if they prove none. */
    public static @Nullable SpeechFormat detect(byte[] head) {
        String text = new String(head, 0, Math.min(head.length, 12), StandardCharsets.ISO_8859_1);
        if (text.startsWith("#!AMR")) {
            return text.startsWith("#!AMR-WB") ? AWB : AMR;
        }
        return null;
    }

    /** The one codec that it holds, or null if it can hold several. */
    public @Nullable Codec codec() {
        return codec;
    }

    /** Whether it can store the frames of a codec as they are. */
    public boolean holds(Codec wanted) {
        return codec == null || codec == wanted;
    }

    /** Whether the codec may change within a file. */
    public boolean mixesCodecs() {
        return this == HEX;
    }

    /** Starts to read frames of a codec that the format {@link #holds}. */
    public SpeechReader reader(Codec wanted, InputStream in) throws IOException {
        return switch (this) {
            case AMR, AWB -> AmrStorage.reader(wanted, in);
            case GSM -> PayloadFiles.gsmReader(in);
            case HEX -> throw new IOException("payload hex can only be written");
        };
    }

    /** Starts to write frames of a codec that the format {@link #holds}. */
    public SpeechWriter writer(Codec wanted, OutputStream out) throws IOException {
        return switch (this) {
            case AMR, AWB -> AmrStorage.writer(wanted, out);
            case GSM -> PayloadFiles.gsmWriter(out);
            case HEX -> PayloadFiles.hexWriter(out);
        };
    }

    static void readFully(InputStream in, byte[] octets, int offset, int count) throws IOException {
        if (in.readNBytes(octets, offset, count) < count) {
            throw new EOFException("it ends in the middle of a frame");
        }
    }

    @Override
    public String toString() {
        return suffix;
    }
}
