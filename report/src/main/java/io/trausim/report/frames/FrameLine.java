package io.trausim.report.frames;

import io.trausim.align.TimeAlignment;
import io.trausim.data.DataFormat;
import io.trausim.e1.Ticks;
import io.trausim.frame.CrcStatus;
import io.trausim.frame.FrameFields;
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
            "findings",
            "undefined",
            "v110",
            "atrau",
            "clearmode",
            "rlp");

    private FrameLine() {}

    /** Writes the line from the frame's {@link FrameJson} object, so that the two cannot disagree. */
    public static String of(Map<String, @Nullable Object> json, FrameFields fields) {
        StringBuilder line = OrderedOutput.startLine(json);
        OrderedOutput.pad(line, json.get("type") + "/" + json.get("rate") + "k", 8);
        if (DataFormat.of(fields) != null) {
            OrderedOutput.pad(line, String.valueOf(DataFormat.of(fields)), 10);
        } else if (fields.type().codec() != null) {
            Object mode = json.containsKey("mode") ? " " + Objects.requireNonNullElse(json.get("mode"), "?") : "";
            OrderedOutput.pad(
                    line,
                    fields.speech().frameClass().toString() + mode,
                    fields.type().isAdaptive() ? 17 : 12);
        }
        for (Map.Entry<String, @Nullable Object> field : json.entrySet()) {
            if (field.getValue() != null && !ELSEWHERE.contains(field.getKey())) {
                line.append(' ').append(field.getKey()).append('=').append(field.getValue());
            }
        }
        if (json.get("rlp") instanceof Map<?, ?> rlp) {
            line.append(
                    "ok".equals(rlp.get("fcs"))
                            ? "  [RLP " + rlp.get("kind") + " " + rlp.get("name") + "]"
                            : "  [RLP, bad FCS]");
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
}
