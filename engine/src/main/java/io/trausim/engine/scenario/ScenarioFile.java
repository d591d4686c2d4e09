package io.trausim.engine.scenario;

import io.trausim.engine.io.UsageException;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import io.trausim.engine.text.Choices;
import io.trausim.engine.text.Node;
import io.trausim.engine.text.Value;
import io.trausim.engine.text.YamlText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Reads a scenario from YAML. */
public final class ScenarioFile {
    /** The largest scenario file. */
    public static final int MAX_MIB = 1;

    private static final int VERSION = 1;
    private static final List<String> OWN_KEYS = Stream.concat(
                    Stream.of("version", "events", "expect", "skip-unless", "skip-unless-sends", "relies-on"),
                    ScenarioDescription.KEYS.stream())
            .toList();

    private ScenarioFile() {}

    public static Scenario read(Path path, UserFiles files) {
        return read(path, files, Settings.NONE);
    }

    /** Reads a file and lays settings over it. A value of the file that they replace need not be valid. */
    public static Scenario read(Path path, UserFiles files, Settings overrides) {
        return parse(
                files.readText(path, MAX_MIB),
                path.toString(),
                Objects.requireNonNullElse(path.getParent(), Path.of("")),
                overrides);
    }

    /** Parses a file's content. File names in it are relative to {@code folder}. */
    public static Scenario parse(byte[] content, String name, Path folder) {
        return parse(content, name, folder, Settings.NONE);
    }

    private static Scenario parse(byte[] content, String name, Path folder, Settings overrides) {
        Map<String, Node> entries =
                withoutAnchorHolders(YamlText.read(content, name, folder)).keyed(withSettings(OWN_KEYS));
        Settings settings = Settings.NONE;
        List<Settings> channels = new ArrayList<>();
        List<ScenarioEvent> events = new ArrayList<>();
        Expectations expectations = new Expectations();
        for (Map.Entry<String, Node> entry : entries.entrySet()) {
            Node node = entry.getValue();
            switch (entry.getKey()) {
                case "version" -> checkVersion(node.scalar());
                case "events" -> node.list().forEach(event -> events.addAll(EventParser.parse(event)));
                case "expect" -> node.list().forEach(block -> expectations.add(block, Purpose.RESULT));
                case "skip-unless" -> node.list().forEach(block -> expectations.add(block, Purpose.SUBJECT));
                case "skip-unless-sends" -> expectations.addSubjectSent(node);
                case "relies-on" -> node.list().forEach(block -> expectations.add(block, Purpose.PREMISE));
                case "channels" -> node.list().forEach(channel -> channels.add(channel(channel, overrides)));
                default -> {
                    if (!ScenarioDescription.KEYS.contains(entry.getKey())) {
                        settings = adding(settings, setting(entry.getKey()), node.scalar(), overrides);
                    }
                }
            }
        }
        return new Scenario(ScenarioDescription.of(name, entries), settings, channels, overrides, events, expectations);
    }

    /** Adds a value of the file. An invalid one is passed over if an override replaces it anyway. */
    private static Settings adding(Settings settings, Setting<?> setting, Value text, Settings overrides) {
        try {
            return settings.parsing(setting, text);
        } catch (UsageException e) {
            if (overrides.has(setting)) {
                return settings;
            }
            throw e;
        }
    }

    /** A key that starts with "x-" is there only to hold anchors. */
    private static Node withoutAnchorHolders(Node root) {
        Map<String, Node> entries = new LinkedHashMap<>(root.entries());
        entries.keySet().removeIf(key -> key.startsWith("x-"));
        return new Node(root.value(), root.kind(), root.items(), entries);
    }

    private static List<String> withSettings(List<String> keys) {
        return Stream.concat(keys.stream(), Setting.ALL.stream().map(Setting::toString))
                .toList();
    }

    private static Setting<?> setting(String key) {
        return Choices.pick("key", key, Setting.ALL);
    }

    private static void checkVersion(Value version) {
        if (version.whole(1, Integer.MAX_VALUE) > VERSION) {
            throw version.mistake("this trausim reads scenarios up to version " + VERSION + "; use a newer one");
        }
    }

    /** An item of "channels": a name, or keys among which "channel" gives the name. */
    private static Settings channel(Node node, Settings overrides) {
        if (node.kind() != Node.Kind.MAP) {
            return adding(Settings.NONE, Setting.CHANNELS, node.scalar(), overrides);
        }
        Settings settings = Settings.NONE;
        for (Map.Entry<String, Node> entry :
                node.keyed(withSettings(List.of("channel"))).entrySet()) {
            Setting<?> setting = entry.getKey().equals("channel") ? Setting.CHANNELS : setting(entry.getKey());
            if (!setting.equals(Setting.CHANNELS) && !setting.isPerChannel()) {
                throw entry.getValue().value().mistake("this holds for the whole run; move it to the top of the file");
            }
            settings = adding(settings, setting, entry.getValue().scalar(), overrides);
        }
        if (!settings.has(Setting.CHANNELS) && !overrides.has(Setting.CHANNELS)) {
            throw node.value().mistake("this entry needs its name, such as 'channel: 1.0'");
        }
        return settings;
    }
}
