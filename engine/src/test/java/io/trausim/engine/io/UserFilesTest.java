package io.trausim.engine.io;

import static io.trausim.engine.Runs.refusal;
import static io.trausim.engine.Runs.sample;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UserFilesTest {
    @TempDir
    Path folder;

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }

    @Test
    void anOutputReplacesItsFileOnlyWhenItIsCommitted() throws IOException {
        Path file = Files.writeString(folder.resolve("a.txt"), "old");
        try (UserFiles files = new UserFiles()) {
            OutputStream out = files.write(file);
            out.write(ascii("new"));
            files.flush();
            assertThat(file).hasContent("old");

            files.commit();
            assertThat(file).hasContent("new");

            out.write(ascii(" and more"));
            files.commit();
        }
        assertThat(file).hasContent("new and more");
        assertThat(folder.toFile().list()).containsExactly("a.txt");
    }

    @Test
    void anOutputThatIsNotCommittedLeavesNoTrace() throws IOException {
        Path file = Files.writeString(folder.resolve("a.txt"), "old");
        try (UserFiles files = new UserFiles()) {
            files.write(file).write(ascii("new"));
            files.write(folder.resolve("b.gz")).write(ascii("new"));
        }
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("a.txt");
    }

    @Test
    void aFileCannotBeBothWrittenAndUsedOtherwiseUnderAnyName() throws IOException {
        Path input = Files.writeString(folder.resolve("in"), "text");
        Path link = Files.createLink(folder.resolve("link"), input);
        Path output = folder.resolve("out");
        String why = " is named twice, and writing it would destroy its other use; choose another output file";
        try (UserFiles files = new UserFiles()) {
            files.read(input);
            files.read(input);
            files.write(output);

            assertThat(refusal(folder, () -> files.write(link))).isEqualTo("in" + why);
            assertThat(refusal(folder, () -> files.sibling().write(input))).isEqualTo("in" + why);
            assertThat(refusal(() -> files.write(output))).endsWith("out" + why);
            assertThat(refusal(() -> files.read(output.getParent().toRealPath().resolve("out"))))
                    .endsWith("out" + why);
        }
    }

    @Test
    void whatCannotBeOpenedIsSaidInPlainWords() throws IOException {
        Path inner = Files.createDirectory(folder.resolve("inner"));
        try (UserFiles files = new UserFiles()) {
            assertThat(refusal(folder, () -> files.read(inner))).isEqualTo("cannot read inner: it is a folder");
            assertThat(refusal(folder, () -> files.write(inner))).isEqualTo("cannot write inner: it is a folder");
            assertThat(refusal(folder, () -> files.readUnpacked(folder.resolve("none"))))
                    .isEqualTo("cannot read none: no such file or folder");
        }
        assertThat(UsageException.reason(new AccessDeniedException("a"))).isEqualTo("permission denied");
        assertThat(UsageException.reason(new IOException("Broken pipe"))).isEqualTo("broken pipe");
        assertThat(UsageException.reason(new IOException("TLS failed"))).isEqualTo("TLS failed");
        assertThat(UsageException.reason(new IOException())).isEqualTo("IOException");
    }

    @Test
    void aWholeFileMayBeAsLargeAsTheLimitButNoLarger() throws IOException {
        Path fits = Files.write(folder.resolve("fits"), new byte[1 << 20]);
        Path large = Files.write(folder.resolve("large"), new byte[(1 << 20) + 1]);
        try (UserFiles files = new UserFiles()) {
            assertThat(files.readAll(fits, 1)).hasSize(1 << 20);
            assertThat(refusal(folder, () -> files.readAll(large, 1)))
                    .isEqualTo("cannot read large: it is larger than 1 MiB, the limit for this kind of file");
        }
    }

    @Test
    void aHyphenStandsForTheStandardStreams() throws IOException {
        ByteArrayOutputStream stdout = new ByteArrayOutputStream();
        try (UserFiles files = new UserFiles(new ByteArrayInputStream(ascii("text")), stdout)) {
            files.read(Path.of("-")).transferTo(files.write(Path.of("-")));
        }
        assertThat(stdout.toByteArray()).isEqualTo(ascii("text"));
    }

    @Test
    void aGzFileIsCompressedAndUnpackedAndKnownByItsInnerSuffix() throws IOException {
        Path file = folder.resolve("a.BIN.gz");
        try (UserFiles files = new UserFiles()) {
            files.write(file).write(ascii("text"));
            files.commit();
        }
        try (UserFiles files = new UserFiles()) {
            Unpacked unpacked = files.readUnpacked(file);

            assertThat(Files.readAllBytes(file)).startsWith(0x1F, 0x8B);
            assertThat(unpacked.content()).hasContent("text");
            assertThat(List.of(unpacked.suffix(), UserFiles.suffix(file))).containsOnly("bin");
        }
    }

    private Path zip(String... members) throws IOException {
        Path file = folder.resolve("traces.zip");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (String member : members) {
                zip.putNextEntry(new ZipEntry(member));
                zip.write(Files.readAllBytes(sample(member)));
            }
        }
        return file;
    }

    @Test
    void theOnlyCaptureInAnArchiveIsTaken() throws IOException {
        try (UserFiles files = new UserFiles()) {
            Unpacked unpacked = files.readUnpacked(zip("amr-uplink.bin"));

            assertThat(unpacked.name()).endsWith("traces.zip/amr-uplink.bin");
            assertThat(unpacked.content()).hasBinaryContent(Files.readAllBytes(sample("amr-uplink.bin")));
        }
    }

    @Test
    void oneOfSeveralCapturesInAnArchiveMustBeNamed() throws IOException {
        Path zip = zip("amr-uplink.bin", "amr-downlink.bin");
        try (UserFiles files = new UserFiles()) {
            assertThat(refusal(folder, () -> files.readUnpacked(zip)))
                    .isEqualTo("cannot read traces.zip: it holds 2 captures (amr-uplink.bin, amr-downlink.bin); name"
                            + " one by putting /amr-uplink.bin after the archive's name");
            assertThat(files.readUnpacked(zip.resolve("amr-downlink.bin")).content())
                    .hasBinaryContent(Files.readAllBytes(sample("amr-downlink.bin")));
        }
    }
}
