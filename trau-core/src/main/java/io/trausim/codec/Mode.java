package io.trausim.codec;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A codec mode. FR, EFR and HR have one each. Within a codec, the natural order is by bit rate. */
public enum Mode {
    AMR_4_75(Codec.AMR, "4.75", 0, 42, 53, 0),
    AMR_5_15(Codec.AMR, "5.15", 1, 49, 54, 0),
    AMR_5_90(Codec.AMR, "5.90", 2, 55, 63, 0),
    AMR_6_70(Codec.AMR, "6.70", 3, 58, 76, 0),
    AMR_7_40(Codec.AMR, "7.40", 4, 61, 87, 0),
    AMR_7_95(Codec.AMR, "7.95", 5, 75, 84, 0),
    AMR_10_2(Codec.AMR, "10.2", 6, 65, 99, 40),
    AMR_12_2(Codec.AMR, "12.2", 7, 81, 103, 60),
    WB_6_60(Codec.AMR_WB, "6.60", 0, 54, 78, 0),
    WB_8_85(Codec.AMR_WB, "8.85", 1, 64, 113, 0),
    WB_12_65(Codec.AMR_WB, "12.65", 2, 72, 181, 0),
    WB_14_25(Codec.AMR_WB, "14.25", -1, 72, 213, 0),
    WB_15_85(Codec.AMR_WB, "15.85", 3, 72, 245, 0),
    WB_18_25(Codec.AMR_WB, "18.25", -1, 72, 293, 0),
    WB_19_85(Codec.AMR_WB, "19.85", -1, 72, 325, 0),
    WB_23_05(Codec.AMR_WB, "23.05", -1, 72, 389, 0),
    WB_23_85(Codec.AMR_WB, "23.85", 4, 72, 405, 0),
    FR(Codec.FR, "fr", 0, 50, 132, 78),
    EFR(Codec.EFR, "efr", 0, 81, 103, 60),
    HR(Codec.HR, "hr", 0, 22, 73, 17);

    private static final Map<Codec, List<Mode>> BY_CODEC = new EnumMap<>(Codec.class);
    private static final @Nullable Mode[][] BY_TRAU_CODE = new Mode[Codec.values().length][8];

    static {
        for (Mode mode : values()) {
            List<Mode> modes = new ArrayList<>(BY_CODEC.getOrDefault(mode.codec, List.of()));
            modes.add(mode);
            BY_CODEC.put(mode.codec, List.copyOf(modes));
            if (mode.trauCode >= 0) {
                BY_TRAU_CODE[mode.codec.ordinal()][mode.trauCode] = mode;
            }
        }
    }

    private final Codec codec;
    private final String label;
    private final int trauCode;
    private final int classABits;
    private final int classBBits;
    private final int bitCount;

    Mode(Codec codec, String label, int trauCode, int classABits, int classBBits, int classCBits) {
        this.codec = codec;
        this.label = label;
        this.trauCode = trauCode;
        this.classABits = classABits;
        this.classBBits = classBBits;
        this.bitCount = classABits + classBBits + classCBits;
    }

    static List<Mode> of(Codec codec) {
        return requireNonNull(BY_CODEC.get(codec));
    }

    /** The mode that a three-bit CMI or CMR names, or null if the code is undefined. */
    public static @Nullable Mode ofTrauCode(Codec codec, int code) {
        return BY_TRAU_CODE[codec.ordinal()][code];
    }

    /** The codec that has this mode. */
    public Codec codec() {
        return codec;
    }

    /** Its CMI and CMR code in TRAU frames, or -1 if they cannot carry it. */
    public int trauCode() {
        return trauCode;
    }

    /** Its frame type in files, RTP, IF1 and IF2. */
    public int frameTypeIndex() {
        return ordinal() - codec.modes().get(0).ordinal();
    }

    /** The speech bits in a frame. */
    public int bitCount() {
        return bitCount;
    }

    /** How many bits are in the most sensitive class. */
    public int classABits() {
        return classABits;
    }

    /** How many bits are in the second class. */
    public int classBBits() {
        return classBBits;
    }

    /** Whether TRAU frames carry this mode at a sub-channel rate. */
    public boolean fits(int rateKbps) {
        return switch (rateKbps) {
            case 8 -> this == HR || (codec == Codec.AMR && bitCount <= AMR_7_40.bitCount);
            case 16 -> bitCount <= FR.bitCount;
            case 32 -> codec == Codec.AMR_WB && trauCode >= 0;
            default -> false;
        };
    }

    /** This mode, or the nearest below it that TRAU frames carry at a rate. */
    public Mode lowerToFit(int rateKbps) {
        int index = frameTypeIndex();
        while (index > 0 && !codec.modes().get(index).fits(rateKbps)) {
            index--;
        }
        return codec.modes().get(index);
    }

    @Override
    public String toString() {
        return label;
    }
}
