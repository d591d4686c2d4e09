package io.trausim.e1.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trausim.e1.capture.CaptureStreams;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchivesTest {
    private static final byte[] CAPTURE = HexFormat.of().parseHex("0000a8c5");
    private static final byte[] OTHER_CAPTURE = HexFormat.of().parseHex("0000b9d6");
    private static final byte[] WORDS = "Two captures.\n".getBytes(StandardCharsets.UTF_8);

    private final List<String> warnings = new ArrayList<>();
    private final Archives archives = new Archives(CaptureStreams::mayBeCapture, warnings::add);

    private byte[] read(byte[] file, String member) throws IOException {
        return archives.open(new ByteArrayInputStream(file), member).readAllBytes();
    }

    private static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(file)) {
            out.write(content);
        }
        return file.toByteArray();
    }

    /** Packs members, each given as its name and then its octets. */
    private static byte[] zip(Object... members) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(file)) {
            out.setLevel(0);
            for (int i = 0; i < members.length; i += 2) {
                out.putNextEntry(new ZipEntry((String) members[i]));
                out.write((byte[]) members[i + 1]);
            }
        }
        return file.toByteArray();
    }

    private static byte[] tar(String name, byte[] content) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (TarArchiveOutputStream out = new TarArchiveOutputStream(file)) {
            TarArchiveEntry entry = new TarArchiveEntry(name);
            entry.setSize(content.length);
            out.putArchiveEntry(entry);
            out.write(content);
            out.closeArchiveEntry();
        }
        return file.toByteArray();
    }

    /** The files are what gzip, xz, bzip2 and zstd make of the capture. */
    @ParameterizedTest
    @CsvSource({
        "gzip, 1f8b0800000000000003636058711400c2df94ac04000000",
        "xz, fd377a585a000000ff12d941020021010c0000008f98419c0100030000a8c5000001140467a6450906729e7a"
                + "010000000000595a",
        "bzip2, 425a68313141592653595ad3749a0000004014400000400200200021981984cc2ee48a70a120b5a6e934",
        "zstd, 28b52ffd04582100000000a8c5d8332ace"
    })
    void compressedPartsAreOneStreamAndOneThatIsCutShortGivesWhatCameBefore(String format, String hex)
            throws IOException {
        assertThat(read(HexFormat.of().parseHex(hex + hex), "")).containsExactly(0, 0, 0xA8, 0xC5, 0, 0, 0xA8, 0xC5);
        assertThat(archives.member()).isEmpty();
        assertThat(warnings).isEmpty();
        read(HexFormat.of().parseHex(hex.substring(0, hex.length() - 2)), "");
        assertThat(warnings).containsExactly("the " + format + " data is cut short; what came before has been read");
    }

    @Test
    void aWrongChecksumIsToldAfterTheContent() throws IOException {
        byte[] file = gzip(CAPTURE);
        file[file.length - 8] ^= 1;
        assertThat(read(file, "")).isEqualTo(CAPTURE);
        assertThat(warnings).containsExactly("the gzip data is damaged; what came before has been read");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "1f8b08", "1f8b0820", "425a683900"})
    void aFileThatOnlyStartsLikeAPackedOneIsGivenAsItIs(String hex) throws IOException {
        assertThat(HexFormat.of().formatHex(read(HexFormat.of().parseHex(hex), "")))
                .isEqualTo(hex);
    }

    @Test
    void aFileMayBePackedFourTimesOver() throws IOException {
        byte[] fourTimes = gzip(tar("./calls.zip", zip("up.bin.gz", gzip(CAPTURE))));
        assertThat(read(fourTimes, "")).isEqualTo(CAPTURE);
        assertThat(archives.member()).isEqualTo("calls.zip/up.bin.gz");
        assertThatThrownBy(() -> read(gzip(fourTimes), ""))
                .hasMessage("it is packed more than 4 times over; unpack it first");
    }

    @Test
    void foldersWordsEmptyAndHiddenFilesAreNoCaptures() throws IOException {
        byte[] none = new byte[0];
        byte[] file = zip(
                "a/", none, "README", WORDS, "e", none, "__MACOSX/x", CAPTURE, "a\\up.bin", CAPTURE, "a/.x", CAPTURE);
        assertThat(read(file, "")).isEqualTo(CAPTURE);
        assertThat(archives.member()).isEqualTo("a/up.bin");
        assertThat(warnings).isEmpty();
    }

    @Test
    void aSecondCaptureIsRefusedWithTheWayToNameOne() throws IOException {
        byte[] file = tar("calls.zip", zip("up.bin", CAPTURE, "down.bin", OTHER_CAPTURE));
        assertThatThrownBy(() -> read(file, ""))
                .hasMessage("it holds 2 captures (up.bin, down.bin); name one by putting /calls.zip/up.bin after the"
                        + " archive's name");
    }

    @Test
    void aMemberCanBeNamedThroughAnArchiveWithin() throws IOException {
        byte[] file = tar("calls.zip", zip("up.bin", CAPTURE, "down.bin", OTHER_CAPTURE));
        assertThat(read(file, "calls.zip/down.bin")).isEqualTo(OTHER_CAPTURE);
        assertThat(archives.member()).isEqualTo("calls.zip/down.bin");
    }

    @ParameterizedTest
    @CsvSource({
        "0, ''",
        "12, '; it has a, b, c, d, e, f, g, h, i, j, k, l'",
        "13, '; it has a, b, c, d, e, f, g, h, i, j, k, l and 1 more'"
    })
    void aMissingMemberIsRefusedNamingUpTo12Others(int members, String others) throws IOException {
        byte[] file = zip(IntStream.range(0, members)
                .boxed()
                .flatMap(i -> Stream.of(Character.toString('a' + i), CAPTURE))
                .toArray());
        assertThatThrownBy(() -> read(file, "up.bin")).hasMessage("the archive has no member up.bin" + others);
    }

    @Test
    void whatIsNoArchiveOfCapturesIsRefused() {
        assertThatThrownBy(() -> read(gzip(CAPTURE), "up.bin"))
                .hasMessage("it is no archive, so it has no member up.bin");
        assertThatThrownBy(() -> read(zip("README", WORDS), "")).hasMessage("the archive holds no capture");
        assertThatThrownBy(() -> read(zip("[Content_Types].xml", WORDS), ""))
                .hasMessage("it is an office document, not a capture; if it holds frames in hex, copy them into a text"
                        + " file or save it as CSV");
    }

    @Test
    void anEncryptedMemberIsRefused() throws IOException {
        byte[] file = zip("up.bin", CAPTURE);
        file[6] |= 1;
        assertThatThrownBy(() -> read(file, ""))
                .hasMessage("a member is encrypted, or packed in a way that is not known here; unpack it first");
    }

    @Test
    void aMemberWithAWrongCrcIsGivenWithAWarning() throws IOException {
        String damaged = HexFormat.of().formatHex(zip("up.bin", CAPTURE)).replace("0000a8c5", "0000b9d6");
        assertThat(read(HexFormat.of().parseHex(damaged), "up.bin")).isEqualTo(OTHER_CAPTURE);
        assertThat(warnings).containsExactly("the zip data is damaged: up.bin has a wrong CRC");
    }

    @Test
    void aTarThatEndsWithinAMemberGivesWhatCameBefore() throws IOException {
        assertThat(read(Arrays.copyOf(tar("up.bin", CAPTURE), 515), "")).containsExactly(0, 0, 0xA8);
        assertThat(warnings).containsExactly("the tar data is cut short; what came before has been read");
    }

    @Test
    void theSourceStaysOpenUntilTheContentIsClosed() throws IOException {
        AtomicBoolean closed = new AtomicBoolean();
        InputStream source = new ByteArrayInputStream(gzip(tar("up.bin.gz", gzip(CAPTURE)))) {
            @Override
            public void close() {
                closed.set(true);
            }
        };
        try (InputStream content = archives.open(source, "")) {
            assertThat(content.readAllBytes()).isEqualTo(CAPTURE);
            assertThat(closed).isFalse();
        }
        assertThat(closed).isTrue();
    }
}
