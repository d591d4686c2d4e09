package io.trausim.cli.frames;

import static java.util.Objects.requireNonNull;

import io.trausim.align.TimeAlignment;
import io.trausim.e1.Ticks;
import io.trausim.frame.CrcStatus;
import io.trausim.frame.FrameFields;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A frame as one line for people to read. */
public final class FrameLine {
    private static final Set<String> ELSEWHERE = Set.of(
            "channel",
            "direction",
            "bit",
            "time",
            "type",
            "rate",
            "crc",
            "crcSyndromes",
            "class",
            "mode",
            "payload",
            "data",
            "hex",
            "syncErrors",
            "undefined");

    private FrameLine() {}

    /** Writes the line from the frame's {@link FrameJson} object, so that the two cannot disagree. */
    public static String of(Map<String, @Nullable Object> json, FrameFields fields) {
        StringBuilder line = new StringBuilder();
        String time =
                ((BigDecimal) requireNonNull(json.get("time"))).setScale(6).toPlainString();
        line.append(" ".repeat(Math.max(0, 11 - time.length()))).append(time).append("  ");
        pad(line, json.get("channel"), 6);
        pad(line, json.get("direction") == null ? "?" : json.get("direction"), 9);
        pad(line, json.get("type") + "/" + json.get("rate") + "k", 8);
        if (fields.type().codec() != null) {
            Object mode = json.containsKey("mode") ? " " + Objects.requireNonNullElse(json.get("mode"), "?") : "";
            pad(
                    line,
                    fields.speech().frameClass().toString() + mode,
                    fields.type().isAdaptive() ? 17 : 12);
        }
        for (Map.Entry<String, @Nullable Object> field : json.entrySet()) {
            if (field.getValue() != null && !ELSEWHERE.contains(field.getKey())) {
                line.append(' ').append(field.getKey()).append('=').append(field.getValue());
            }
        }
        if (TimeAlignment.ticks(fields) != 0) {
            line.append(TimeAlignment.ticks(fields) > 0 ? "  [delay " : "  [advance ")
                    .append(Ticks.span(Math.abs(TimeAlignment.ticks(fields))))
                    .append(']');
        }
        line.append(TimeAlignment.invertsPhase(fields) ? "  [invert phase]" : "");
        line.append(fields.crc() == CrcStatus.BAD ? "  BAD CRC" : "");
        line.append(fields.syncErrors() > 0 ? "  BAD SYNC" : "");
        line.append(fields.undefinedCode() == null ? "" : "  UNDEFINED " + fields.undefinedCode());
        return line.toString();
    }

    private static void pad(StringBuilder line, @Nullable Object value, int width) {
        String text = String.valueOf(value);
        line.append(text).append(" ".repeat(Math.max(1, width - text.length())));
    }
}
