package io.trausim.e1.archive;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.jspecify.annotations.Nullable;

/** The files in a zip or tar archive, one after another. */
final class ArchiveMembers {
    private static final int MOST_MEMBERS = 10_000;

    private final Wrapping wrapping;
    private final ArchiveInputStream<?> archive;
    private final Consumer<String> warnings;
    private final CRC32 crc = new CRC32();
    private @Nullable ArchiveEntry entry;
    private boolean readToItsEnd;
    private boolean ended;
    private int count;

    ArchiveMembers(Wrapping wrapping, InputStream in, Consumer<String> warnings) {
        this.wrapping = wrapping;
        this.warnings = warnings;
        archive = wrapping == Wrapping.ZIP
                ? new ZipArchiveInputStream(in, "UTF-8", true, true)
                : new TarArchiveInputStream(in, "UTF-8");
    }

    /** Moves to the next file and returns its name, or null after the last. */
    @Nullable
    String next() throws IOException {
        while (advance() && entry != null) {
            if (++count > MOST_MEMBERS) {
                throw new Archives.Refusal("it has more than " + MOST_MEMBERS + " members; unpack the capture first");
            }
            String name = entry.getName().replace('\\', '/').replaceFirst("^(\\.?/)+", "");
            if (name.equals("[Content_Types].xml") || name.equals("mimetype")) {
                throw new Archives.Refusal("it is an office document, not a capture; if it holds frames in hex, copy"
                        + " them into a text file or save it as CSV");
            }
            if (!entry.isDirectory()) {
                return name;
            }
        }
        return null;
    }

    private boolean advance() throws IOException {
        ArchiveEntry before = entry;
        try {
            entry = ended ? null : archive.getNextEntry();
        } catch (InterruptedIOException | Archives.Refusal e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            warnings.accept(SalvagingInputStream.describe(wrapping, e));
            entry = null;
        }
        // A zip that was written as a stream states a member's CRC only after it.
        if (readToItsEnd && before instanceof ZipArchiveEntry zip && hasWrongCrc(zip)) {
            warnings.accept("the zip data is damaged: " + zip.getName() + " has a wrong CRC");
        }
        readToItsEnd = false;
        crc.reset();
        ended = entry == null;
        return !ended;
    }

    private boolean hasWrongCrc(ZipArchiveEntry zip) {
        return zip.getCrc() >= 0 && zip.getCrc() != crc.getValue();
    }

    /** The content of the file that {@link #next} has moved to. */
    InputStream content() throws IOException {
        if (!archive.canReadEntryData(entry)) {
            throw new Archives.Refusal(
                    "a member is encrypted, or packed in a way that is not known here; unpack it first");
        }
        InputStream checked = new CheckedInputStream(archive, crc) {
            @Override
            public int read(byte[] octets, int offset, int length) throws IOException {
                int read = super.read(octets, offset, length);
                readToItsEnd = read < 0;
                return read;
            }
        };
        return new SalvagingInputStream(wrapping, checked, unpacked -> unpacked, damage -> {
            ended = true;
            warnings.accept(damage);
        });
    }
}
