package io.trausim.report.frames;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.time.TimeOrder;
import io.trausim.report.out.JsonOut;
import io.trausim.report.out.TextOut;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Prints lines or JSON objects in the order of their times, though the scanner finds them a little out of order. */
final class OrderedOutput {
    private record Entry(Map<String, @Nullable Object> json, String text) {}

    private final TextOut out;
    private final @Nullable JsonOut jsonOut;
    private final TimeOrder<Entry> held;

    OrderedOutput(TextOut out, boolean json, long spanTicks) throws IOException {
        this.out = out;
        jsonOut = json ? new JsonOut(out.stream()) : null;
        held = new TimeOrder<>(spanTicks, this::print);
    }

    /** The start of a line: the time, the channel and the direction. */
    static StringBuilder startLine(Map<String, @Nullable Object> json) {
        String time =
                ((BigDecimal) requireNonNull(json.get("time"))).setScale(6).toPlainString();
        StringBuilder line = new StringBuilder(" ".repeat(Math.max(0, 11 - time.length())))
                .append(time)
                .append("  ");
        pad(line, json.get("channel"), 6);
        pad(line, json.get("direction") == null ? "unknown" : json.get("direction"), 9);
        return line;
    }

    static void pad(StringBuilder line, @Nullable Object value, int width) {
        String text = String.valueOf(value);
        line.append(text).append(" ".repeat(Math.max(1, width - text.length())));
    }

    void add(long tick, Map<String, @Nullable Object> json, Supplier<String> text) {
        held.add(tick, jsonOut == null ? new Entry(Map.of(), text.get()) : new Entry(json, ""));
    }

    void advance(long tick) {
        held.advance(tick);
    }

    void flush() {
        held.flush();
    }

    private void print(Entry entry) {
        try {
            if (jsonOut == null) {
                out.println(entry.text);
            } else {
                jsonOut.println(entry.json);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
