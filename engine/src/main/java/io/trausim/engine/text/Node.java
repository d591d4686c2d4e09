package io.trausim.engine.text;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

    /** How deeply a document may be nested. */
    public static final int DEEPEST = 8;

    private static final int MOST_KEYS = 400;
    private static final int LONGEST_SHOWN_KEY = 40;

    /** Refuses a key that a map has already, whatever its case. */
    public static void requireNew(Map<String, Node> entries, String key, Value where) {
        if (entries.keySet().stream().anyMatch(other -> Choices.same(key, other)) || entries.size() > MOST_KEYS) {
            throw where.mistake("this key is given twice, or is one of too many; remove it");
        }
    }

    /** What a key adds to the description of a place. */
    public static String shown(String key) {
        return key.isEmpty()
                ? ""
                : ", " + (key.length() > LONGEST_SHOWN_KEY ? key.substring(0, LONGEST_SHOWN_KEY) + "..." : key);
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
        entries.forEach((name, node) -> {
            String key = node.value.with(name).choice("key", known);
            requireNew(keyed, key, node.value);
            keyed.put(key, node);
        });
        return keyed;
    }
}
