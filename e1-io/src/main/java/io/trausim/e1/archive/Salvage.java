package io.trausim.e1.archive;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.MemoryLimitException;

/** Gives everything that can be unpacked, and only then tells that the file is cut short or damaged. */
final class Salvage extends InputStream {
    /** Starts the unpacking, which may fail on the header already. */
    interface Opener {
        InputStream open() throws IOException;
    }

    private final Wrapping wrapping;
    private final Opener opener;
    private final Consumer<String> onDamage;
    private @Nullable InputStream in;

    Salvage(Wrapping wrapping, Opener opener, Consumer<String> onDamage) {
        this.wrapping = wrapping;
        this.opener = opener;
        this.onDamage = onDamage;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] octets, int offset, int count) throws IOException {
        try {
            if (in == null) {
                in = opener.open();
            }
            return in.read(octets, offset, count);
        } catch (InterruptedIOException | Archives.Refusal e) {
            throw e;
        } catch (MemoryLimitException e) {
            throw new Archives.Refusal("its xz dictionary is larger than that of xz -9; unpack it first", e);
        } catch (LinkageError e) {
            throw new Archives.Refusal(
                    "the library for " + wrapping + " cannot be loaded here; unpack the file first", e);
        } catch (IOException | RuntimeException e) {
            in = InputStream.nullInputStream();
            onDamage.accept(describe(wrapping, e));
            return -1;
        }
    }

    static String describe(Wrapping wrapping, Exception damage) {
        boolean cut = damage instanceof EOFException
                || String.valueOf(damage.getMessage()).matches("(?is).*(truncated|unexpected end).*");
        return "the " + wrapping + " data is " + (cut ? "cut short" : "damaged") + "; what came before has been read";
    }
}
