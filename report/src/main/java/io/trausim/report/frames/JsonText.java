package io.trausim.report.frames;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.trausim.engine.text.Node;
import io.trausim.engine.text.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads one JSON value into {@link Node}s. */
final class JsonText {
    private JsonText() {}

    /** Reads the value at the parser's current token. {@code place} says in words where it stands. */
    static Node read(JsonParser parser, String place) throws IOException {
        return read(parser, place, "", 0);
    }

    private static Node read(JsonParser parser, String place, String key, int depth) throws IOException {
        Value where = Value.of("", place + Node.shown(key));
        if (depth > Node.DEEPEST || parser.currentToken() == null) {
            throw where.mistake("this is nested too deeply, or is not finished");
        }
        List<Node> items = new ArrayList<>();
        Map<String, Node> entries = new LinkedHashMap<>();
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(read(parser, place, key, depth + 1));
            }
            return new Node(where, Node.Kind.LIST, items, entries);
        }
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String name = parser.currentName();
                parser.nextToken();
                Node.requireNew(entries, name, Value.of("", place + Node.shown(name)));
                entries.put(name, read(parser, place, name, depth + 1));
            }
            return new Node(where, Node.Kind.MAP, items, entries);
        }
        boolean empty = parser.currentToken() == JsonToken.VALUE_NULL
                || parser.getText().isEmpty();
        return new Node(
                where.with(empty ? "" : parser.getText()), empty ? Node.Kind.NULL : Node.Kind.SCALAR, items, entries);
    }
}
