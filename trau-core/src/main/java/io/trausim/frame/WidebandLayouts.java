package io.trausim.frame;

import io.trausim.codec.Mode;
import java.util.Arrays;

/**
 * The D-bits of AMR-WB frames (TS 48.060 5.5.1.3.2, as its change request has them). 15.85 and 23.85 are split over
 * channels a and b, in the order of the s-bits given beside each.
 */
final class WidebandLayouts {
    private static final FrameFormat FORMAT = FrameFormat.AMR;

    static final String COUNTER = "D1..D5";
    static final String COUNTER_B_15_85 = "D2 D4 D7 D9 D11";

    private static final Layout[] MAIN = {
        Layout.of(FORMAT, "D30..D92 D96..D164", "D93..D95: C1..C25 s1..s63"),
        Layout.of(FORMAT, "D12..D92 D96..D191", "D93..D95: C1..C25 s1..s81"),
        Layout.of(FORMAT, "D1..D100 D104..D256", "D101..D103: C1..C25 s1..s100"),
        part(
                Mode.WB_15_85,
                "s1..s87 s117..s169 s183..s237 s252..s304",
                "D6..D92 D96..D256",
                COUNTER,
                "D93..D95: C1..C25 D6..D92"),
        part(
                Mode.WB_23_85,
                "s1..s78 s157..s209 s263..s317 s372..s424",
                "D15..D92 D96..D256",
                COUNTER,
                "D93..D95: C1..C25 D15..D92")
    };

    static final Layout B_15_85 = part(
            Mode.WB_15_85,
            "s88..s116 s170..s182 s238..s251 s305..s317",
            thinned("D19..D86") + " D88" + thinned("D116..D146 D169..D202 D225..D255"),
            COUNTER_B_15_85,
            "D90 D92 D94: s88..s116");
    static final Layout B_23_85 = part(
            Mode.WB_23_85,
            "s79..s156 s210..s262 s318..s371 s425..s477",
            "D15..D92 D96..D148 D150..D256",
            COUNTER,
            "D93..D95: D15..D92");
    /** Channel b beside any other frame: its D-bits are unused. */
    static final Layout B_UNUSED = Layout.of(FORMAT, "");

    private WidebandLayouts() {}

    static Layout main(Mode mode) {
        return MAIN[mode.trauCode()];
    }

    private static Layout part(Mode mode, String speechBits, String dataBits, String counter, String crc) {
        int[] places = FORMAT.offsets(dataBits);
        int[] offsets = new int[mode.bitCount()];
        Arrays.fill(offsets, -1);
        int count = 0;
        for (BitRange range : BitRange.parse(speechBits)) {
            for (int number = range.first(); number <= range.last(); number++) {
                offsets[number - 1] = places[count++];
            }
        }
        if (count != places.length) {
            throw new IllegalStateException(mode + " has " + count + " s-bits for " + places.length + " D-bits");
        }
        return new Layout(FORMAT, offsets, counter, crc);
    }

    /** Those of some D-bits that stand in columns 3, 5 and 7 of the frame's octets. */
    private static String thinned(String dataBits) {
        StringBuilder names = new StringBuilder();
        for (int offset : FORMAT.offsets(dataBits)) {
            if (offset % 2 == 0 && offset % 8 != 0) {
                names.append(' ').append(FORMAT.nameOf(offset));
            }
        }
        return names.toString();
    }
}
