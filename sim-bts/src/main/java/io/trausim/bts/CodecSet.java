package io.trausim.bts;

import io.trausim.bts.radio.RadioQuality;
import io.trausim.codec.Codec;
import io.trausim.codec.Mode;
import io.trausim.frame.Rate;
import java.util.List;

/**
 * An active codec set (TS 45.009): one to four modes of a codec, lowest first, with the C/I between each two.
 *
 * @param thresholdsDb threshold j lies between modes j and j + 1. The mode steps down when the C/I falls below the
 *     threshold, and up when it rises above the threshold plus the hysteresis
 */
public record CodecSet(List<Mode> modes, List<Double> thresholdsDb, double hysteresisDb) {
    private static final int MOST_MODES = 4;

    public CodecSet {
        if (modes.isEmpty() || modes.size() > MOST_MODES) {
            throw new IllegalArgumentException("an active codec set has 1 to 4 modes, not " + modes.size());
        }
        if (thresholdsDb.size() != modes.size() - 1) {
            throw new IllegalArgumentException(
                    modes.size() + " modes need " + (modes.size() - 1) + " thresholds, not " + thresholdsDb.size());
        }
        if (!thresholdsDb.stream().sorted().toList().equals(thresholdsDb)) {
            throw new IllegalArgumentException("thresholds must rise from the lowest mode to the highest");
        }
    }

    /** The modes that networks commonly use for a codec at a rate. */
    public static List<Mode> usualModes(Codec codec, int rateKbps) {
        List<Mode> modes =
                switch (codec) {
                    case AMR ->
                        Rate.of(rateKbps) == Rate.KBPS_8
                                ? List.of(Mode.AMR_4_75, Mode.AMR_5_90, Mode.AMR_6_70, Mode.AMR_7_40)
                                : List.of(Mode.AMR_4_75, Mode.AMR_5_90, Mode.AMR_7_95, Mode.AMR_12_2);
                    case AMR_WB -> List.of(Mode.WB_6_60, Mode.WB_8_85, Mode.WB_12_65, Mode.WB_23_85);
                    default -> codec.modes();
                };
        return modes.stream().filter(mode -> mode.fits(rateKbps)).toList();
    }

    /** Thresholds at which each mode gives way before it starts to lose frames. */
    public static List<Double> usualThresholdsDb(List<Mode> modes, int rateKbps) {
        return modes.stream()
                .skip(1)
                .map(mode -> RadioQuality.lowestCirDb(mode, rateKbps))
                .toList();
    }

    public Codec codec() {
        return modes.get(0).codec();
    }

    /** A call starts in the lowest mode, or in the second if the set has four (TS 45.009 3.4.3). */
    int initialIndex() {
        return modes.size() == MOST_MODES ? 1 : 0;
    }
}
