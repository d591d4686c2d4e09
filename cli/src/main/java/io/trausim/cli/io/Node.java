package io.trausim.cli.io;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/**
 * A piece of a YAML or JSON document that knows its place. Scalars keep their text, so 1.0 and 5.90 stay as written.
 *
 * @param value a scalar's text, or empty for a list, a map and null
 */
public record Node(Value value, Kind kind, List<Node> items, Map<String, Node> entries) {
    /** What a node is. */
    public enum Kind {
        SCALAR,
        LIST,
        MAP,
        NULL
    }

    private static final int DEEPEST = 8;

    /** Reads the value at the parser's current token. {@code place} turns a line number into words. */
    public static Node read(JsonParser parser, IntFunction<String> place, Path folder) throws IOException {
        return read(
                parser,
                place,
                new Value("", place.apply(parser.currentTokenLocation().getLineNr()), folder),
                "",
                0);
    }

    private static Node read(JsonParser parser, IntFunction<String> place, Value where, String key, int depth)
            throws IOException {
        if (depth > DEEPEST || parser.currentToken() == null) {
            throw where.mistake("this is nested too deeply, or is not finished");
        }
        List<Node> items = new ArrayList<>();
        Map<String, Node> entries = new LinkedHashMap<>();
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(read(parser, place, at(parser, place, where, key), key, depth + 1));
            }
            return new Node(where, Kind.LIST, items, entries);
        }
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String name = parser.currentName();
                Value entry = at(parser, place, where, name);
                parser.nextToken();
                if (entries.keySet().stream().anyMatch(other -> Choices.same(name, other)) || entries.size() > 400) {
                    throw entry.mistake("this key is given twice, or is one of too many; remove it");
                }
                entries.put(name, read(parser, place, entry, name, depth + 1));
            }
            return new Node(where, Kind.MAP, items, entries);
        }
        boolean empty = parser.currentToken() == JsonToken.VALUE_NULL
                || parser.getText().isEmpty();
        return new Node(where.with(empty ? "" : parser.getText()), empty ? Kind.NULL : Kind.SCALAR, items, entries);
    }

    private static Value at(JsonParser parser, IntFunction<String> place, Value parent, String key) {
        String shown = key.length() > 40 ? key.substring(0, 40) + "..." : key;
        return new Value(
                "",
                place.apply(parser.currentTokenLocation().getLineNr()) + (key.isEmpty() ? "" : ", " + shown),
                parent.folder());
    }

    /** The value of a scalar, or of a list of scalars joined with commas. */
    public Value scalar() {
        if (kind == Kind.LIST) {
            return value.with(items.stream().map(item -> item.scalar().text()).collect(Collectors.joining(",")));
        }
        if (kind != Kind.SCALAR) {
            throw value.mistake(kind == Kind.NULL ? "a value is missing" : "a single value is expected here, not keys");
        }
        return value;
    }

    /** The items of a list. A single value stands for a list of one, and nothing for an empty one. */
    public List<Node> list() {
        return kind == Kind.LIST || kind == Kind.NULL ? items : List.of(this);
    }

    /** The entries of a map, under the known keys that they match whatever their case. */
    public Map<String, Node> keyed(Collection<String> known) {
        if (kind != Kind.MAP && kind != Kind.NULL) {
            throw value.mistake("keys are expected here, written as 'key: value'");
        }
        Map<String, Node> keyed = new LinkedHashMap<>();
        entries.forEach((name, node) -> keyed.put(node.value.with(name).choice("key", known), node));
        return keyed;
    }
}
