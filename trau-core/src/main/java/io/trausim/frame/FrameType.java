package io.trausim.frame;

import io.trausim.codec.Codec;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What a frame carries, with its code in C1..C5 at 16 kbit/s. */
public enum FrameType {
    FR("fr", Codec.FR, 0b00010, 0b11100),
    EFR("efr", Codec.EFR, 0b11010, 0b11010),
    HR("hr", Codec.HR, 0b00011, 0b11101),
    AMR("amr", Codec.AMR, 0b00110, 0b00110),
    AMR_WB("amr-wb", Codec.AMR_WB, 0b01010, 0b01010),
    IDLE("idle", null, 0b10000, 0b01110),
    DATA("data", null, 0b01000, 0b10110),
    EXTENDED_DATA("extended-data", null, 0b11111, 0b11111),
    OAM("oam", null, 0b00101, 0b11011),
    CONFIG("config", null, 0b11110, 0b11110),
    UNKNOWN("unknown", null, 0, 0);

    /** The codes of a half-rate channel's data at 16 kbit/s. */
    public static final int HR_DATA_UPLINK = 0b01001;

    public static final int HR_DATA_DOWNLINK = 0b10111;
    /** 14.4 kbit/s data starts with this code in both directions, in the ordinary data layout. */
    public static final int DATA_14_4_SYNC = 0b10100;

    private static final FrameType[] BY_CODE = new FrameType[32];

    static {
        Arrays.fill(BY_CODE, UNKNOWN);
        for (FrameType type : values()) {
            BY_CODE[type.uplinkCode] = type;
            BY_CODE[type.downlinkCode] = type;
        }
        BY_CODE[HR_DATA_UPLINK] = DATA;
        BY_CODE[HR_DATA_DOWNLINK] = DATA;
        BY_CODE[DATA_14_4_SYNC] = DATA;
    }

    private final String label;
    private final @Nullable Codec codec;
    private final int uplinkCode;
    private final int downlinkCode;

    FrameType(String label, @Nullable Codec codec, int uplinkCode, int downlinkCode) {
        this.label = label;
        this.codec = codec;
        this.uplinkCode = uplinkCode;
        this.downlinkCode = downlinkCode;
    }

    /** The type of a codec's speech frames. */
    public static FrameType of(Codec codec) {
        return switch (codec) {
            case FR -> FR;
            case EFR -> EFR;
            case HR -> HR;
            case AMR -> AMR;
            case AMR_WB -> AMR_WB;
        };
    }

    /** The type that C1..C5 stand for at 16 kbit/s, C1 being the highest of the five bits. */
    public static FrameType ofCode(int code) {
        return BY_CODE[code];
    }

    /** The codec, or null if this is not a speech frame. */
    public @Nullable Codec codec() {
        return codec;
    }

    /** Whether this is AMR or AMR-WB. */
    public boolean isAdaptive() {
        return this == AMR || this == AMR_WB;
    }

    int code(Direction direction) {
        return direction == Direction.UPLINK ? uplinkCode : downlinkCode;
    }

    /** The direction that a code of this type proves, if the two have different codes. */
    @Nullable
    Direction directionOf(int code) {
        if (uplinkCode == downlinkCode || code == DATA_14_4_SYNC) {
            return null;
        }
        return code == uplinkCode || code == HR_DATA_UPLINK ? Direction.UPLINK : Direction.DOWNLINK;
    }

    @Override
    public String toString() {
        return label;
    }
}
