package io.trausim.speech.file;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;

/** Opens a WAV file. The JDK reads only RIFF, so RF64 and the big-endian RIFX are taken apart here. */
final class WavVariants {
    private static final int FIRST_CHUNK = 12;
    private static final int CHUNK_HEADER_OCTETS = 8;
    private static final int FORMAT_OCTETS = 16;
    private static final int SUBFORMAT_OFFSET = 24;
    private static final int PCM = 1;
    private static final int FLOAT = 3;
    private static final int A_LAW = 6;
    private static final int MU_LAW = 7;
    private static final int EXTENSIBLE = 0xFFFE;

    private WavVariants() {}

    static AudioInputStream open(byte[] content) throws IOException, UnsupportedAudioFileException {
        String magic = text(content, 0);
        if (!magic.equals("RIFX") && !magic.equals("RF64")) {
            return AudioSystem.getAudioInputStream(new ByteArrayInputStream(content));
        }
        ByteBuffer file =
                ByteBuffer.wrap(content).order(magic.equals("RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        AudioFormat format = null;
        long longSize = Long.MAX_VALUE;
        for (int at = FIRST_CHUNK; at + CHUNK_HEADER_OCTETS <= content.length; ) {
            int body = at + CHUNK_HEADER_OCTETS;
            int size = (int) Math.min(Integer.toUnsignedLong(file.getInt(at + 4)), content.length - body);
            String name = text(content, at);
            if (name.equals("ds64") && size >= 2 * Long.BYTES && file.getLong(body + Long.BYTES) > 0) {
                // RF64 states the size of its samples here.
                longSize = file.getLong(body + Long.BYTES);
            } else if (name.equals("fmt ") && size >= FORMAT_OCTETS) {
                format = format(file.slice(body, size).order(file.order()));
            } else if (name.equals("data") && format != null) {
                int length = (int) Math.min(size, longSize);
                return new AudioInputStream(
                        new ByteArrayInputStream(content, body, length), format, length / format.getFrameSize());
            }
            at = body + size + size % 2;
        }
        throw new UnsupportedAudioFileException();
    }

    private static String text(byte[] content, int at) {
        return new String(content, at, Math.min(4, content.length - at), StandardCharsets.ISO_8859_1);
    }

    private static AudioFormat format(ByteBuffer chunk) throws UnsupportedAudioFileException {
        int tag = chunk.getShort(0) & 0xFFFF;
        if (tag == EXTENSIBLE && chunk.limit() >= SUBFORMAT_OFFSET + 2) {
            tag = chunk.getShort(SUBFORMAT_OFFSET);
        }
        int channels = chunk.getShort(2);
        int rateHz = chunk.getInt(4);
        int bits = chunk.getShort(14);
        AudioFormat.Encoding encoding =
                switch (tag) {
                    case PCM -> bits == Byte.SIZE ? AudioFormat.Encoding.PCM_UNSIGNED : AudioFormat.Encoding.PCM_SIGNED;
                    case FLOAT -> AudioFormat.Encoding.PCM_FLOAT;
                    case A_LAW -> AudioFormat.Encoding.ALAW;
                    case MU_LAW -> AudioFormat.Encoding.ULAW;
                    default -> throw new UnsupportedAudioFileException();
                };
        if (channels < 1 || bits < Byte.SIZE) {
            throw new UnsupportedAudioFileException();
        }
        return new AudioFormat(
                encoding,
                (float) rateHz,
                bits,
                channels,
                channels * ((bits + 7) / 8),
                (float) rateHz,
                chunk.order().equals(ByteOrder.BIG_ENDIAN));
    }
}
