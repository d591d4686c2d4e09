package io.trausim.report.frames;

import io.trausim.frame.Control;
import io.trausim.frame.FrameFields;
import java.util.Arrays;

/** Says what each bit of a frame is for. */
public final class FrameRoles {
    private FrameRoles() {}

    /** The role of each bit of a decoded frame, such as "tac" or "speech"; empty for sync and spare bits. */
    public static String[] of(FrameFields fields) {
        String[] roles = new String[fields.format().pattern().frameBits()];
        Arrays.fill(roles, "");
        for (String entry : codedFields(fields).split(",", -1)) {
            String[] sides = entry.split("=", -1);
            Arrays.stream(fields.format().offsets(sides[1])).forEach(offset -> roles[offset] = sides[0]);
        }
        String payload = payloadRole(fields);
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

    private static String payloadRole(FrameFields fields) {
        if (fields.isRaw()) {
            return "data";
        }
        return fields.speech().frameClass().isSid() ? "SID" : "speech";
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
            case EXTENDED_DATA -> "m1=M1";
            default -> "type=C1..C5";
        };
    }
}
