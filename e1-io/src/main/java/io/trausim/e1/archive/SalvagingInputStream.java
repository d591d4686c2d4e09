package io.trausim.e1.archive;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.MemoryLimitException;

/**
 * Gives everything that can be unpacked, and only then tells that the file is cut short or damaged. A decompressor may
 * hold native memory, so it is closed as soon as it has ended. The packed stream stays open until this one is closed.
 */
final class SalvagingInputStream extends InputStream {
    /** Starts the unpacking, which may fail on the header already. */
    interface Unpacker {
        InputStream open(InputStream packed) throws IOException;
    }

    private final Wrapping wrapping;
    private final InputStream packed;
    private final Unpacker unpacker;
    private final Consumer<String> onDamage;
    private @Nullable InputStream unpacked;

    SalvagingInputStream(Wrapping wrapping, InputStream packed, Unpacker unpacker, Consumer<String> onDamage) {
        this.wrapping = wrapping;
        this.packed = packed;
        this.unpacker = unpacker;
        this.onDamage = onDamage;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] octets, int offset, int count) throws IOException {
        if (count == 0) {
            return 0;
        }
        int read = readUpToDamage(octets, offset, count);
        if (read < 0) {
            closeDecompressor();
        }
        return read;
    }

    private int readUpToDamage(byte[] octets, int offset, int count) throws IOException {
        try {
            if (unpacked == null) {
                unpacked = unpacker.open(new KeptOpen(packed));
            }
            return unpacked.read(octets, offset, count);
        } catch (InterruptedIOException | Archives.Refusal e) {
            throw e;
        } catch (MemoryLimitException e) {
            throw new Archives.Refusal("its xz dictionary is larger than that of xz -9; unpack it first", e);
        } catch (LinkageError e) {
            throw new Archives.Refusal(
                    "the library for " + wrapping + " cannot be loaded here; unpack the file first", e);
        } catch (IOException | RuntimeException e) {
            onDamage.accept(describe(wrapping, e));
            return -1;
        }
    }

    private void closeDecompressor() throws IOException {
        InputStream decompressor = unpacked;
        unpacked = InputStream.nullInputStream();
        if (decompressor != null) {
            decompressor.close();
        }
    }

    @Override
    public void close() throws IOException {
        try (packed) {
            closeDecompressor();
        }
    }

    static String describe(Wrapping wrapping, Exception damage) {
        boolean cut = damage instanceof EOFException
                || String.valueOf(damage.getMessage()).matches("(?is).*(truncated|unexpected end).*");
        return "the " + wrapping + " data is " + (cut ? "cut short" : "damaged") + "; what came before has been read";
    }

    /** Keeps a decompressor from closing the stream that it reads, which may have more members of an archive. */
    private static final class KeptOpen extends FilterInputStream {
        KeptOpen(InputStream in) {
            super(in);
        }

        @Override
        public void close() {}
    }
}
