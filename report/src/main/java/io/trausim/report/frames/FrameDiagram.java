package io.trausim.report.frames;

import io.trausim.frame.Control;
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
        List<String> rows = new ArrayList<>(draw(received.frame(), fields.format(), roles(fields)));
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

    private static String[] roles(FrameFields fields) {
        String[] roles = new String[fields.format().pattern().frameBits()];
        Arrays.fill(roles, "");
        for (String entry : codedFields(fields).split(",", -1)) {
            String[] sides = entry.split("=", -1);
            Arrays.stream(fields.format().offsets(sides[1])).forEach(offset -> roles[offset] = sides[0]);
        }
        String payload = fields.isRaw() ? "data" : fields.speech().frameClass().isSid() ? "SID" : "speech";
        Arrays.stream(fields.payloadOffsets()).filter(offset -> offset >= 0).forEach(offset -> roles[offset] = payload);
        for (Control control : Control.values()) {
            Arrays.stream(fields.offsetsOf(control)).forEach(offset -> roles[offset] = control.toString());
        }
        for (int crc = 0; crc < fields.crcCount(); crc++) {
            String name = "CRC" + (crc + 1) + (fields.crcSyndrome(crc) == 0 ? "" : " BAD");
            Arrays.stream(fields.crcOffsets(crc))
                    .filter(offset -> offset < roles.length)
                    .forEach(offset -> roles[offset] = name);
        }
        return roles;
    }

    /** The fields that are codes rather than plain numbers. */
    private static String codedFields(FrameFields fields) {
        boolean speech = fields.speech().frameClass().isSpeech();
        String modeField = fields.get(Control.RIF) == 1 ? "cmr" : "cmi";
        return switch (fields.format()) {
            case AMR ->
                "type=C1..C5,class=C21..C22,"
                        + (speech ? modeField + "=C23..C25" : "class=D32..D34,cmi=D35..D37,cmr=D38..D40");
            case AMR_8K_LOW ->
                "class=C4..C5," + (speech ? modeField + "=C1..C3" : "class=D8..D10,cmi=D11..D13,cmr=D14..D16");
            case AMR_8K_6_70, AMR_8K_7_40 -> "class and " + modeField + "=C1..C3";
            case HR_8K -> "type=C1..C4,class=XC1..XC4,parity=C5 XC6";
            case EXTENDED_DATA -> "multiframe=M1..M2";
            default -> "type=C1..C5";
        };
    }
}
