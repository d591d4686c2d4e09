package io.trausim.cli.conform;

import io.trausim.cli.io.UsageException;
import io.trausim.cli.io.UserFiles;
import io.trausim.cli.scenario.About;
import io.trausim.cli.scenario.Key;
import io.trausim.cli.scenario.Scenario;
import io.trausim.cli.scenario.ScenarioFile;
import io.trausim.codec.Codec;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * One case of a suite.
 *
 * @param source the file's content, to be saved beside a failure
 */
public record TestCase(String name, Scenario scenario, byte[] source) {
    /** What belongs to the device or to a whole run. */
    private static final List<Key> SUITE_KEYS = List.of(
            Key.FAULT,
            Key.RECORD,
            Key.RECORD_UPLINK,
            Key.RECORD_DOWNLINK,
            Key.UPLINK_OUT,
            Key.DOWNLINK_OUT,
            Key.REPORT,
            Key.JUNIT,
            Key.METRICS,
            Key.NETWORK);

    /** The cases that come with trausim for a "trau" or a "bts", in their order. */
    public static List<TestCase> builtIn(String device) throws IOException {
        Path home;
        try {
            home = Path.of(TestCase.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IOException("the program's own files cannot be found", e);
        }
        String folder = "io/trausim/cli/conform/" + device;
        if (Files.isDirectory(home)) {
            return readBuiltIn(home.resolve(folder));
        }
        try (FileSystem jar = FileSystems.newFileSystem(home)) {
            return readBuiltIn(jar.getPath(folder));
        }
    }

    private static List<TestCase> readBuiltIn(Path folder) throws IOException {
        List<TestCase> cases = new ArrayList<>();
        for (Path file : filesAt(folder)) {
            cases.add(parse(Path.of(String.valueOf(file.getFileName())), Files.readAllBytes(file)));
        }
        return cases;
    }

    /** The case in a file, or those in a folder by the order of their names. No output can then replace them. */
    public static List<TestCase> load(Path path, UserFiles files) {
        try {
            return filesAt(path).stream()
                    .map(file -> parse(file, files.readAll(file, ScenarioFile.MAX_MIB)))
                    .toList();
        } catch (IOException e) {
            throw UsageException.cannot("read", path, e);
        }
    }

    private static List<Path> filesAt(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        try (Stream<Path> all = Files.list(path)) {
            List<Path> files = all.filter(file -> UserFiles.suffix(file).matches("ya?ml"))
                    .sorted()
                    .toList();
            if (files.isEmpty()) {
                throw new IOException("it has no .yaml files");
            }
            return files;
        }
    }

    private static TestCase parse(Path file, byte[] source) {
        Scenario scenario =
                ScenarioFile.parse(source, file.toString(), Objects.requireNonNullElse(file.getParent(), Path.of("")));
        refuseSuiteKeys(scenario, file);
        String name =
                String.valueOf(file.getFileName()).replaceFirst("^\\d+-", "").replaceFirst("\\.[^.]*$", "");
        return new TestCase(name, scenario, source);
    }

    private static void refuseSuiteKeys(Scenario scenario, Path file) {
        if (scenario.hasChannelEntries()) {
            throw new UsageException(file + ": a case runs where the device is; remove 'channels' and use --channel");
        }
        for (Key key : SUITE_KEYS) {
            if (scenario.options().has(key)) {
                throw scenario.options().get(key).mistake("a case cannot have this key; remove it");
            }
        }
    }

    public About about() {
        return scenario.about();
    }

    /** Whether it can run in a codec. */
    public boolean suits(Codec codec) {
        return codecs().isEmpty() || codecs().contains(codec);
    }

    /** The codecs that it lists, or else the one that it sets; none if any will do. */
    List<Codec> codecs() {
        if (about().codecs().isEmpty() && scenario.options().has(Key.CODEC)) {
            return List.of(scenario.options().get(Key.CODEC).choice("codec", List.of(Codec.values())));
        }
        return about().codecs();
    }
}
