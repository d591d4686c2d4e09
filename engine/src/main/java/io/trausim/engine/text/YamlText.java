package io.trausim.engine.text;

import io.trausim.e1.text.TextLines;
import io.trausim.engine.io.UsageException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Reads a YAML document into {@link Node}s, with its aliases and merge keys resolved. */
public final class YamlText {
    /** Aliases can make a small file stand for a vast one. */
    private static final int MOST_NODES = 1_000_000;

    private final String name;
    private final Path folder;
    private int nodeCount;

    private YamlText(String name, Path folder) {
        this.name = name;
        this.folder = folder;
    }

    /** Reads a scenario file's content, in any of the encodings that editors write. */
    public static Node read(byte[] content, String name, Path folder) {
        try {
            return new YamlText(name, folder).document(decode(content));
        } catch (MarkedYAMLException e) {
            throw new UsageException(
                    name + ", line " + (e.getProblemMark().getLine() + 1) + " is not valid YAML: " + e.getProblem(), e);
        } catch (YAMLException e) {
            throw new UsageException(name + " is not a YAML text file", e);
        } catch (IOException e) {
            throw UsageException.cannot("read", name, e);
        }
    }

    private static String decode(byte[] content) throws IOException {
        byte[] unicode = TextLines.isInLegacyCodePage(content)
                ? new String(content, Charset.forName("windows-1252")).getBytes(StandardCharsets.UTF_8)
                : content;
        TextLines lines = new TextLines(new ByteArrayInputStream(unicode));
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

    private Node document(String text) {
        LoaderOptions options = new LoaderOptions();
        options.setMaxAliasesForCollections(MOST_NODES);
        Composer composer = new Composer(new ParserImpl(new StreamReader(text), options), new Resolver(), options);
        if (!composer.checkNode()) {
            throw new UsageException(name + " is empty; a scenario has keys such as 'codec: amr'");
        }
        org.yaml.snakeyaml.nodes.Node first = composer.getNode();
        Node root = convert(first, place(first, ""), "", 0);
        if (composer.checkNode()) {
            org.yaml.snakeyaml.nodes.Node second = composer.getNode();
            if (!isNull(second)) {
                throw place(second, "").mistake("a second document starts here; keep one scenario in a file");
            }
        }
        return root;
    }

    private Value place(org.yaml.snakeyaml.nodes.Node yaml, String key) {
        return new Value("", name + ", line " + (yaml.getStartMark().getLine() + 1) + Node.shown(key), folder);
    }

    private static boolean isNull(org.yaml.snakeyaml.nodes.Node yaml) {
        return yaml instanceof ScalarNode scalar
                && (scalar.getTag().equals(Tag.NULL) || scalar.getValue().isEmpty());
    }

    private Node convert(org.yaml.snakeyaml.nodes.Node yaml, Value where, String key, int depth) {
        if (depth > Node.DEEPEST) {
            throw where.mistake("this is nested too deeply, or is not finished");
        }
        if (++nodeCount > MOST_NODES) {
            throw where.mistake("the aliases make this file too large");
        }
        if (yaml instanceof SequenceNode list) {
            return new Node(
                    where,
                    Node.Kind.LIST,
                    list.getValue().stream()
                            .map(item -> convert(item, place(item, key), key, depth + 1))
                            .toList(),
                    Map.of());
        }
        if (yaml instanceof MappingNode map) {
            return new Node(where, Node.Kind.MAP, List.of(), entries(map, depth));
        }
        return isNull(yaml)
                ? new Node(where, Node.Kind.NULL, List.of(), Map.of())
                : new Node(where.with(((ScalarNode) yaml).getValue()), Node.Kind.SCALAR, List.of(), Map.of());
    }

    /** A map's own keys outrank those that are merged into it, and an earlier merge outranks a later one. */
    private Map<String, Node> entries(MappingNode map, int depth) {
        Map<String, Node> entries = new LinkedHashMap<>();
        List<Node> merged = new ArrayList<>();
        for (NodeTuple entry : map.getValue()) {
            if (!(entry.getKeyNode() instanceof ScalarNode key)) {
                throw place(entry.getKeyNode(), "").mistake("a key must be a single word");
            }
            Value where = place(key, key.getValue());
            Node value = convert(entry.getValueNode(), where, key.getValue(), depth + 1);
            if (key.getTag().equals(Tag.MERGE)) {
                merged.addAll(value.list());
            } else {
                Node.requireNew(entries, key.getValue(), where);
                entries.put(key.getValue(), value);
            }
        }
        for (Node source : merged) {
            if (source.kind() != Node.Kind.MAP) {
                throw source.value().mistake("only keys can be merged");
            }
            source.entries().forEach((key, value) -> {
                if (entries.keySet().stream().noneMatch(own -> Choices.same(key, own))) {
                    entries.put(key, value);
                }
            });
        }
        return entries;
    }
}
