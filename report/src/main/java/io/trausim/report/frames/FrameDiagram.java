package io.trausim.report.frames;

import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameFormat;
import io.trausim.link.ReceivedFrame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** Draws a frame, 16 bits a row, with its fields set apart and named. */
final class FrameDiagram {
    private static final int ROW_BITS = 16;
    private static final int BITS_COLUMN_WIDTH = 26;

    private FrameDiagram() {}

    static List<String> of(ReceivedFrame received) {
        FrameFields fields = received.fields();
        List<String> rows = new ArrayList<>(draw(received.frame(), fields.format(), FrameRoles.of(fields)));
        Frame extension = received.extension();
        if (extension != null) {
            String[] roles = new String[Frame.BITS_16K];
            Arrays.fill(roles, "");
            Arrays.stream(fields.crcOffsets(1)).forEach(offset -> roles[offset - Frame.BITS_16K] = "CRC2");
            rows.add("      channel b");
            rows.addAll(draw(extension, FrameFormat.AMR, roles));
        }
        return rows;
    }

    private static List<String> draw(Frame frame, FrameFormat format, String[] roles) {
        List<String> rows = new ArrayList<>();
        for (int row = 0; row < frame.bitCount(); row += ROW_BITS) {
            StringJoiner bits = new StringJoiner(" ");
            StringJoiner names = new StringJoiner(" | ");
            for (int start = row, end = row; start < row + ROW_BITS; start = end) {
                StringBuilder run = new StringBuilder();
                for (;
                        end < row + ROW_BITS
                                && roles[end].equals(roles[start])
                                && letter(format, end).equals(letter(format, start));
                        end++) {
                    run.append(frame.bit(end));
                }
                bits.add(run);
                String range = format.nameOf(start) + (end - start > 1 ? "-" + format.nameOf(end - 1) : "");
                names.add(letter(format, start).equals("sync") ? "sync" : (range + " " + roles[start]).trim());
            }
            rows.add(" ".repeat(9 - ("" + row).length()) + row + "  " + bits
                    + " ".repeat(Math.max(1, BITS_COLUMN_WIDTH - bits.length())) + names);
        }
        return rows;
    }

    private static String letter(FrameFormat format, int offset) {
        return format.nameOf(offset).replaceAll("\\d", "");
    }
}
