package io.trausim.data;

import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/** A frame of the Radio Link Protocol (TS 24.022), of 30 or 72 octets, with the header of versions 0 and 1. */
public final class RlpFrame {
    private static final int FCS_OCTETS = 3;
    private static final int REFLECTED_POLYNOMIAL = 0xAD85DD;
    private static final int FCS_ONES = 0xFF_FFFF;

    /** The values of N(S) that mark the frames without data. */
    private static final int UNNUMBERED = 63;

    private static final int SUPERVISORY = 62;
    private static final List<String> SUPERVISORY_NAMES = List.of("RR", "RNR", "REJ", "SREJ");
    private static final Map<Integer, String> UNNUMBERED_NAMES = Map.of(
            0x07, "SABM", 0x0C, "UA", 0x08, "DISC", 0x03, "DM", 0x0F, "NULL", 0x00, "UI", 0x17, "XID", 0x1C, "TEST",
            0x11, "REMAP");

    private final byte[] octets;
    private final boolean fcsOk;

    RlpFrame(byte[] octets) {
        this.octets = octets;
        int end = octets.length - FCS_OCTETS;
        fcsOk = fcs(octets, end) == littleEndian(end, FCS_OCTETS);
    }

    /** Parses the 60 or 144 hex digits of a frame. */
    public static RlpFrame ofHex(String hex) {
        if (hex.length() != 60 && hex.length() != 144) {
            throw new IllegalArgumentException("an RLP frame has 60 or 144 hex digits, not " + hex.length());
        }
        return new RlpFrame(HexFormat.of().parseHex(hex));
    }

    static int fcs(byte[] octets, int count) {
        int crc = FCS_ONES;
        for (int i = 0; i < count; i++) {
            crc ^= octets[i] & 0xFF;
            for (int bit = 0; bit < 8; bit++) {
                crc = crc >>> 1 ^ (-(crc & 1) & REFLECTED_POLYNOMIAL);
            }
        }
        return crc ^ FCS_ONES;
    }

    private int littleEndian(int offset, int count) {
        int value = 0;
        for (int i = count - 1; i >= 0; i--) {
            value = value << 8 | (octets[offset + i] & 0xFF);
        }
        return value;
    }

    /** From bit 0 up: C/R, two bits of S, six of N(S), P/F, six of N(R). */
    private int header(int firstBit, int count) {
        return littleEndian(0, 2) >>> firstBit & ((1 << count) - 1);
    }

    public boolean isFcsOk() {
        return fcsOk;
    }

    /** "U", "S" or "I+S". */
    public String kind() {
        return switch (header(3, 6)) {
            case UNNUMBERED -> "U";
            case SUPERVISORY -> "S";
            default -> "I+S";
        };
    }

    /** Its command or response, such as SABM or RR. */
    public String name() {
        return header(3, 6) == UNNUMBERED
                ? UNNUMBERED_NAMES.getOrDefault(header(10, 5), "undefined")
                : SUPERVISORY_NAMES.get(header(1, 2));
    }

    /** All of it, with the FCS. */
    public String toHex() {
        return HexFormat.of().formatHex(octets);
    }
}
