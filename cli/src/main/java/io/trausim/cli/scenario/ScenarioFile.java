package io.trausim.cli.scenario;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import io.trausim.cli.io.Choices;
import io.trausim.cli.io.Node;
import io.trausim.cli.io.UsageException;
import io.trausim.cli.io.UserFiles;
import io.trausim.cli.io.Value;
import io.trausim.e1.text.TextLines;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/** Reads a scenario from YAML. */
public final class ScenarioFile {
    /** The largest scenario file. */
    public static final int MAX_MIB = 1;

    private static final int VERSION = 1;
    private static final List<String> OWN_KEYS = Stream.concat(
                    Stream.of("version", "events", "expect", "skip-unless", "skip-unless-sends", "relies-on"),
                    About.KEYS.stream())
            .toList();

    private ScenarioFile() {}

    public static Scenario read(Path path, UserFiles files) {
        return parse(
                files.readAll(path, MAX_MIB),
                path.toString(),
                Objects.requireNonNullElse(path.getParent(), Path.of("")));
    }

    /** Parses a file's content. File names in it are relative to {@code folder}. */
    public static Scenario parse(byte[] content, String name, Path folder) {
        Map<String, Node> entries = document(content, name, folder)
                .keyed(Stream.concat(OWN_KEYS.stream(), Stream.of(Key.values()).map(Key::toString))
                        .toList());
        RunOptions options = new RunOptions();
        List<RunOptions> channels = new ArrayList<>();
        List<Cue> cues = new ArrayList<>();
        Expectations expectations = new Expectations();
        Map<String, Node> texts = new HashMap<>();
        entries.forEach((key, node) -> {
            switch (key) {
                case "version" -> checkVersion(node.scalar());
                case "events" -> node.list().forEach(event -> cues.addAll(CueParser.parse(event)));
                case "expect" -> node.list().forEach(block -> expectations.add(block, Purpose.RESULT));
                case "skip-unless" -> node.list().forEach(block -> expectations.add(block, Purpose.SUBJECT));
                case "skip-unless-sends" -> expectations.addSubjectSent(node);
                case "relies-on" -> node.list().forEach(block -> expectations.add(block, Purpose.PREMISE));
                case "channels" -> node.list().forEach(channel -> channels.add(channel(channel)));
                default -> {
                    if (OWN_KEYS.contains(key)) {
                        texts.put(key, node);
                    } else {
                        options.put(Choices.pick("key", key, List.of(Key.values())), node.scalar());
                    }
                }
            }
        });
        cues.sort(Comparator.comparingLong(Cue::tick));
        return new Scenario(About.of(name, texts), options, channels, new RunOptions(), cues, expectations);
    }

    private static void checkVersion(Value version) {
        if (version.whole(1, Integer.MAX_VALUE) > VERSION) {
            throw version.mistake("this trausim reads scenarios up to version " + VERSION + "; use a newer one");
        }
    }

    /** An item of "channels": a name, or keys among which "channel" gives the name. */
    private static RunOptions channel(Node node) {
        if (node.kind() != Node.Kind.MAP) {
            return new RunOptions().put(Key.CHANNELS, node.scalar());
        }
        RunOptions options = new RunOptions();
        List<String> keys = Stream.concat(
                        Stream.of("channel"), Stream.of(Key.values()).map(Key::toString))
                .toList();
        node.keyed(keys).forEach((name, value) -> {
            Key key = name.equals("channel") ? Key.CHANNELS : Choices.pick("key", name, List.of(Key.values()));
            if (key != Key.CHANNELS && !key.isPerChannel()) {
                throw value.value().mistake("this holds for the whole run; move it to the top of the file");
            }
            options.put(key, value.scalar());
        });
        if (!options.has(Key.CHANNELS)) {
            throw node.value().mistake("this entry needs its name, such as 'channel: 1.0'");
        }
        return options;
    }

    private static Node document(byte[] content, String name, Path folder) {
        try (JsonParser parser = new YAMLFactory().createParser(text(content))) {
            if (parser.nextToken() == null) {
                throw new UsageException(name + " is empty; a scenario has keys such as 'codec: amr'");
            }
            Node root = Node.read(parser, line -> name + ", line " + line, folder);
            if (parser.nextToken() != null
                    && parser.currentToken() != JsonToken.VALUE_NULL
                    && !parser.getText().isEmpty()) {
                throw new UsageException(
                        name + ", line " + parser.currentTokenLocation().getLineNr()
                                + ": a second document starts here; keep one scenario in a file");
            }
            return root;
        } catch (JsonProcessingException e) {
            String problem = e.getCause() instanceof MarkedYAMLException marked && marked.getProblemMark() != null
                    ? ", line " + (marked.getProblemMark().getLine() + 1) + " is not valid YAML: " + marked.getProblem()
                    : " is not a YAML text file";
            throw new UsageException(name + problem, e);
        } catch (IOException e) {
            throw UsageException.cannot("read", name, e);
        }
    }

    private static String text(byte[] content) throws IOException {
        TextLines lines = new TextLines(new ByteArrayInputStream(content));
        StringBuilder text = new StringBuilder();
        for (String line = lines.next(); line != null; line = lines.next()) {
            if (line.matches(" *\t\\s*[^#\\s].*")) {
                throw new IOException(
                        "line " + lines.number() + " is indented with a tab, which YAML forbids; use spaces");
            }
            text.append(line.replace('\t', ' ').replace('\uFFFD', '?')).append('\n');
        }
        return text.toString();
    }
}
