package io.trausim.e1.archive;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Gets at the one capture in a file that may be compressed, packed in an archive, or both, up to four times over. It
 * reads the file once and holds none of it.
 */
public final class Archives {
    /** A reason not to read an archive at all. Mere damage in an archive is a warning instead. */
    static final class Refusal extends IOException {
        private static final long serialVersionUID = 1;

        Refusal(String message) {
            super(message);
        }

        Refusal(String message, Throwable cause) {
            super(message, cause);
        }
    }

    private static final int MOST_LAYERS = 4;
    private static final int MOST_NAMED = 12;
    private static final int HEAD_OCTETS = 4096;

    private final Predicate<byte[]> mayBeCapture;
    private final Consumer<String> warnings;
    private final List<String> openedMembers = new ArrayList<>();

    /**
     * Creates a reader for one file. {@code mayBeCapture} tells by its first octets whether a member is of interest.
     */
    public Archives(Predicate<byte[]> mayBeCapture, Consumer<String> warnings) {
        this.mayBeCapture = mayBeCapture;
        this.warnings = warnings;
    }

    /**
     * Returns the content. If an archive has a second capture after the first, that is refused at the first one's end.
     *
     * @param member the path of the member to take, which may lead through archives within; empty for the only one
     */
    public BufferedInputStream open(InputStream source, String member) throws IOException {
        BufferedInputStream in = new BufferedInputStream(source, 1 << 16);
        String wanted = member;
        for (int layers = 0; ; layers++) {
            Wrapping wrapping = Wrapping.of(peek(in, Wrapping.HEAD_OCTETS));
            if (wrapping == null && wanted.isEmpty()) {
                return in;
            }
            if (wrapping == null) {
                throw new Refusal("it is no archive, so it has no member " + wanted);
            }
            if (layers == MOST_LAYERS) {
                throw new Refusal("it is packed more than " + MOST_LAYERS + " times over; unpack it first");
            }
            if (!wrapping.hasMembers()) {
                in = new BufferedInputStream(
                        new SalvagingInputStream(wrapping, in, wrapping::decompress, warnings), 1 << 16);
            } else if (wanted.isEmpty()) {
                in = openOnlyCapture(new ArchiveMembers(wrapping, in, warnings));
            } else {
                in = openNamedMember(new ArchiveMembers(wrapping, in, warnings), wanted);
                String opened = openedMembers.get(openedMembers.size() - 1);
                wanted = wanted.substring(Math.min(wanted.length(), opened.length() + 1));
            }
        }
    }

    /** The path of the member that has been opened, or empty if the file is no archive. */
    public String member() {
        return String.join("/", openedMembers);
    }

    private static byte[] peek(BufferedInputStream in, int count) throws IOException {
        in.mark(count);
        byte[] head = in.readNBytes(count);
        in.reset();
        return head;
    }

    private BufferedInputStream openNamedMember(ArchiveMembers members, String wanted) throws IOException {
        List<String> names = new ArrayList<>();
        for (String name = members.next(); name != null; name = members.next()) {
            if (wanted.equals(name) || wanted.startsWith(name + "/")) {
                openedMembers.add(name);
                // Moving on to the next member checks this one's CRC.
                return withCheckAtEnd(members.content(), () -> members.next());
            }
            names.add(name);
        }
        throw new Refusal("the archive has no member " + wanted + (names.isEmpty() ? "" : "; it has " + list(names)));
    }

    private BufferedInputStream openOnlyCapture(ArchiveMembers members) throws IOException {
        String outer = openedMembers.isEmpty() ? "" : member() + "/";
        List<String> names = new ArrayList<>();
        BufferedInputStream first = nextCapture(members, names);
        if (first == null) {
            throw new Refusal("the archive holds no capture");
        }
        openedMembers.add(names.get(0));
        return withCheckAtEnd(first, () -> {
            boolean more = true;
            while (more) {
                more = nextCapture(members, names) != null;
            }
            if (names.size() > 1) {
                throw new Refusal("it holds " + names.size() + " captures (" + list(names) + "); name one by putting /"
                        + outer + names.get(0) + " after the archive's name");
            }
        });
    }

    /** Moves to the next member that may be a capture, and adds its name to a list. */
    private @Nullable BufferedInputStream nextCapture(ArchiveMembers members, List<String> names) throws IOException {
        for (String name = members.next(); name != null; name = members.next()) {
            // macOS and Windows add files of their own.
            if (!name.matches("(?is)(.*/)?(__MACOSX/.*|\\..*|thumbs\\.db|desktop\\.ini)")) {
                BufferedInputStream content = new BufferedInputStream(members.content(), HEAD_OCTETS);
                byte[] head = peek(content, HEAD_OCTETS);
                if (head.length > 0 && (Wrapping.of(head) != null || mayBeCapture.test(head))) {
                    names.add(name);
                    return content;
                }
            }
        }
        return null;
    }

    private static String list(List<String> names) {
        return String.join(", ", names.subList(0, Math.min(names.size(), MOST_NAMED)))
                + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
    }

    private interface Check {
        void run() throws IOException;
    }

    /** Returns a stream of a member's content that runs a check once, when the content ends. */
    private static BufferedInputStream withCheckAtEnd(InputStream content, Check atEnd) {
        InputStream checked = new FilterInputStream(content) {
            private boolean ended;

            @Override
            public int read(byte[] octets, int offset, int count) throws IOException {
                if (ended) {
                    return -1;
                }
                int read = in.read(octets, offset, count);
                if (read < 0) {
                    ended = true;
                    atEnd.run();
                }
                return read;
            }
        };
        return new BufferedInputStream(checked, 1 << 16);
    }
}
