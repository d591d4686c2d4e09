package io.trausim.engine.io;

import static java.util.Objects.requireNonNull;

import io.trausim.e1.archive.Archives;
import io.trausim.e1.capture.CaptureStreams;
import io.trausim.e1.text.TextLines;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * The files of one command. An output never overwrites an input or another output, and an existing file is replaced
 * only once the command has succeeded: until {@link #commit}, an output is a hidden file in the same folder.
 */
public final class UserFiles implements AutoCloseable {
    /** No command reads more than two files at once; a looped replay opens its file again and again. */
    private static final int MOST_OPEN_INPUTS = 4;

    private Consumer<String> notices = sentence -> {};
    private final InputStream stdin;
    private final OutputStream stdout;
    private final Set<Path> claimed = new HashSet<>();
    private final List<Output> outputs = new ArrayList<>();
    private final List<InputStream> inputs = new ArrayList<>();

    /** Creates a set in which the name "-" stands for one of these streams. */
    public UserFiles(InputStream stdin, OutputStream stdout) {
        this.stdin = stdin;
        this.stdout = stdout;
    }

    /** Creates a set for a program that has no standard streams to offer. */
    public UserFiles() {
        this(InputStream.nullInputStream(), OutputStream.nullOutputStream());
    }

    /** Returns a set that is committed and closed by itself, and that refuses to overwrite the files of this one. */
    public UserFiles sibling() {
        UserFiles sibling = new UserFiles(stdin, stdout);
        sibling.claimed.addAll(claimed);
        return sibling;
    }

    /** A file's last suffix in lower case, without the dot and without .gz. */
    public static String suffix(Path path) {
        String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
        if (name.endsWith(".gz")) {
            name = name.substring(0, name.length() - ".gz".length());
        }
        return name.lastIndexOf('.') < 0 ? "" : name.substring(name.lastIndexOf('.') + 1);
    }

    /** Whether a path is something other than a plain file, such as a pipe. */
    public static boolean isDevice(Path path) {
        return Files.exists(path) && !Files.isRegularFile(path);
    }

    /** Whether a path is stdin, a pipe or a device, none of which can be read twice. */
    public static boolean isStream(Path path) {
        return isStandard(path) || isDevice(path);
    }

    /** Whether a path is "-", which stands for stdin or stdout. */
    public static boolean isStandard(Path path) {
        return path.toString().equals("-");
    }

    /** Opens a file, or stdin for "-". */
    public InputStream read(Path path) {
        if (isStandard(path)) {
            return stdin;
        }
        try {
            if (Files.isDirectory(path)) {
                throw new IOException("it is a folder");
            }
            for (Output output : outputs) {
                refuseIfSame(output.place, path);
            }
            // Unlike a channel's stream, this one also reads pipes and devices.
            path.getFileSystem().provider().checkAccess(path, AccessMode.READ);
            InputStream in = new FileInputStream(path.toFile());
            claimed.add(path);
            inputs.add(in);
            if (inputs.size() > MOST_OPEN_INPUTS) {
                inputs.remove(0).close();
            }
            return in;
        } catch (IOException e) {
            throw UsageException.cannot("read", path, e);
        }
    }

    /**
     * Opens a file or stdin, and unpacks it if it is compressed or an archive. A path that goes on after an archive's
     * name, as in "traces.zip/uplink.bin", names a member.
     */
    public Unpacked readUnpacked(Path path) {
        Path archive = archiveAround(path);
        Path file = archive == null ? path : archive;
        String member =
                archive == null ? "" : archive.relativize(path).toString().replace(File.separatorChar, '/');
        try {
            List<String> warnings = new ArrayList<>();
            Archives archives = new Archives(CaptureStreams::mayBeCapture, warnings::add);
            BufferedInputStream content = archives.open(read(file), member);
            if (!archives.member().equals(member) && !isStream(file)) {
                // A second capture shows only at the end of the first, and must be known before anything is printed.
                content.transferTo(OutputStream.nullOutputStream());
                warnings.clear();
                content = new Archives(CaptureStreams::mayBeCapture, warnings::add).open(read(file), archives.member());
            }
            return new Unpacked(content, file + (archives.member().isEmpty() ? "" : "/" + archives.member()), warnings);
        } catch (IOException e) {
            throw UsageException.cannot("read", file, e);
        }
    }

    /** The plain file that a path goes on beyond, or null if it goes beyond none. */
    private static @Nullable Path archiveAround(Path path) {
        Path existing = path;
        while (existing != null && !Files.exists(existing)) {
            existing = existing.getParent();
        }
        if (existing == null || existing.equals(path) || !Files.isRegularFile(existing)) {
            return null;
        }
        return existing;
    }

    /** Sets who hears what has been assumed about a file. */
    public void setNotices(Consumer<String> listener) {
        notices = listener;
    }

    /** Reads a whole file that a person has written, of at most some MiB. */
    public byte[] readText(Path path, int limitMib) {
        byte[] text = readAll(path, limitMib);
        if (TextLines.isInLegacyCodePage(text)) {
            notices.accept(path + " is not in UTF-8, and is read in the code page Windows-1252; save it as UTF-8 if its"
                    + " letters come out wrong");
        }
        return text;
    }

    /** Reads a whole file that may be no longer than some MiB. */
    public byte[] readAll(Path path, int limitMib) {
        try {
            return readAll(read(path), limitMib);
        } catch (IOException e) {
            throw UsageException.cannot("read", path, e);
        }
    }

    public static byte[] readAll(InputStream in, int limitMib) throws IOException {
        byte[] content = in.readNBytes((limitMib << 20) + 1);
        if (content.length > limitMib << 20) {
            throw new IOException("it is larger than " + limitMib + " MiB, the limit for this kind of file");
        }
        return content;
    }

    /** Starts to write a file, or stdout for "-". */
    public OutputStream write(Path path) {
        if (isStandard(path)) {
            return stdout;
        }
        try {
            if (Files.isDirectory(path)) {
                throw new IOException("it is a folder");
            }
            boolean exists = Files.exists(path);
            if (exists && !Files.isWritable(path)) {
                throw new AccessDeniedException(path.toString());
            }
            Output output = isDevice(path) ? new Output(path, path, path) : temporaryOutput(path);
            claimed.add(output.place);
            outputs.add(output);
            return output.buffered;
        } catch (IOException e) {
            throw UsageException.cannot("write", path, e);
        }
    }

    private Output temporaryOutput(Path path) throws IOException {
        Path place = realPath(path);
        for (Path other : claimed) {
            refuseIfSame(place, other);
        }
        String hiddenName =
                "." + place.getFileName() + "." + ProcessHandle.current().pid() + ".part";
        return new Output(path, place, place.resolveSibling(hiddenName));
    }

    private static Path realPath(Path path) throws IOException {
        Path absolute = path.toAbsolutePath();
        return Files.exists(path)
                ? path.toRealPath()
                : requireNonNull(absolute.getParent()).toRealPath().resolve(absolute.getFileName());
    }

    private static void refuseIfSame(Path output, Path other) throws IOException {
        boolean bothExist = Files.isRegularFile(output) && Files.exists(other);
        if (output.equals(other) || (bothExist && Files.isSameFile(output, other))) {
            throw new UsageException(
                    other + " is named twice, and writing it would destroy its other use; choose another output file");
        }
    }

    /** Puts the outputs in their places. They may go on being written, as recordings are. */
    public void commit() throws IOException {
        flush();
        for (Output output : outputs) {
            output.moveIntoPlace();
        }
    }

    /** Hands everything written so far to the operating system. */
    public void flush() throws IOException {
        for (Output output : outputs) {
            output.buffered.flush();
        }
    }

    /** Closes everything, and removes the outputs that were not committed. */
    @Override
    public void close() throws IOException {
        for (Output output : outputs) {
            output.close();
        }
        for (InputStream in : inputs) {
            in.close();
        }
    }

    /** A file that the user calls {@code name}. It is written at {@code current}, and belongs at {@code place}. */
    private static final class Output extends FilterOutputStream {
        final OutputStream buffered;
        final @Nullable GZIPOutputStream gzip;
        final Path name;
        final Path place;
        Path current;

        Output(Path name, Path place, Path current) throws IOException {
            super(Files.newOutputStream(current));
            this.name = name;
            this.place = place;
            this.current = current;
            gzip = name.toString().endsWith(".gz") ? new GZIPOutputStream(this, 1 << 16, true) : null;
            buffered = new BufferedOutputStream(gzip == null ? this : gzip, 1 << 16);
            if (!current.equals(place)) {
                current.toFile().deleteOnExit();
            }
        }

        @Override
        public void write(byte[] octets, int offset, int length) {
            try {
                out.write(octets, offset, length);
            } catch (IOException e) {
                throw UsageException.cannot("write", name, e);
            }
        }

        void moveIntoPlace() throws IOException {
            if (!current.equals(place)) {
                current = Files.move(current, place, StandardCopyOption.ATOMIC_MOVE);
            }
        }

        @Override
        public void close() throws IOException {
            if (gzip != null && current.equals(place)) {
                gzip.finish();
            }
            out.close();
            if (!current.equals(place)) {
                Files.deleteIfExists(current);
            }
        }
    }
}
