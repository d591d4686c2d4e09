package io.trausim.conform;

import io.trausim.codec.Codec;
import io.trausim.data.DataRate;
import io.trausim.engine.io.Internal;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.scenario.ScenarioDescription;
import io.trausim.engine.scenario.ScenarioFile;
import io.trausim.engine.setting.Role;
import io.trausim.engine.setting.Service;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/** One case of a suite: a scenario for our end, with what the device must show. */
public final class TestCase {
    /** The settings that belong to the device or to the whole suite, and that a case therefore cannot have. */
    private static final List<Setting<?>> SUITE_KEYS = List.of(
            Setting.FAULT,
            Setting.RECORD,
            Setting.RECORD_UPLINK,
            Setting.RECORD_DOWNLINK,
            Setting.UPLINK_OUT,
            Setting.DOWNLINK_OUT,
            Setting.REPORT,
            Setting.JUNIT,
            Setting.METRICS,
            Setting.NETWORK);

    private final String name;
    private final Scenario scenario;
    private final byte[] source;

    private TestCase(String name, Scenario scenario, byte[] source) {
        this.name = name;
        this.scenario = scenario;
        this.source = source;
    }

    /** The cases that come with trausim for a TRAU or a BTS, in their order. */
    static List<TestCase> builtIn(Role device) throws IOException {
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
        String folder = "io/trausim/conform/cases/" + device.name().toLowerCase(Locale.ROOT);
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

    /** The case in a file, or those in a folder by the order of their names. */
    public static List<TestCase> load(Path path) throws IOException {
        try (UserFiles files = new UserFiles()) {
            return load(path, files);
        }
    }

    /** As {@link #load(Path)}. No output among the files can then replace them. */
    @Internal
    public static List<TestCase> load(Path path, UserFiles files) {
        try {
            return filesAt(path).stream()
                    .map(file -> parse(file, files.readText(file, ScenarioFile.MAX_MIB)))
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
        for (Setting<?> key : SUITE_KEYS) {
            if (scenario.settings().has(key)) {
                throw scenario.settings().mistake(key, "a case cannot have this key; remove it");
            }
        }
    }

    public String name() {
        return name;
    }

    public String description() {
        return about().description();
    }

    /** Where the standard asks for it. */
    public String clause() {
        return about().clause();
    }

    /** Whether its rule is only recalled, so that breaking it is a warning. */
    public boolean isRecalled() {
        return about().recalled();
    }

    Scenario scenario() {
        return scenario;
    }

    /** The file's content, to be saved beside a failure. */
    byte[] source() {
        return source;
    }

    @Override
    public String toString() {
        return name;
    }

    ScenarioDescription about() {
        return scenario.about();
    }

    /** Whether it can run in a codec of speech. */
    public boolean suits(Codec codec) {
        return !isData() && (codecs().isEmpty() || codecs().contains(codec));
    }

    /** Whether it needs a data call. */
    public boolean isData() {
        return scenario.settings().isData();
    }

    /** Whether it can run in a call that the device has made by itself. */
    boolean suits(Service call) {
        Settings own = scenario.settings();
        DataRate rate = call.dataRate();
        if (rate == null) {
            return suits(call.codec());
        }
        return isData()
                && (!own.has(Setting.DATA_RATE)
                        || own.get(Setting.DATA_RATE).format(false).isLike(rate.format(false)));
    }

    /** The codecs that it lists, or else the one that it sets; none if any will do. */
    List<Codec> codecs() {
        if (about().codecs().isEmpty() && scenario.settings().has(Setting.CODEC)) {
            return List.of(scenario.settings().get(Setting.CODEC));
        }
        return about().codecs();
    }
}
