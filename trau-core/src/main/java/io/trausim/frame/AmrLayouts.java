package io.trausim.frame;

import io.trausim.codec.Codec;
import io.trausim.codec.Mode;

/** The D-bits of AMR frames at 16 kbit/s, as TS 48.060 5.5.1.2.2 lists them. */
final class AmrLayouts {
    /** For each mode, the s-bits that CRC1 to CRC4 cover. They are the same at 8 kbit/s. */
    static final String[][] COVERED = {
        {"s1..s16 s18 s19 s21..s29 s45..s48", "s49 s50", "s62 s63 s79..s82", "s83 s84"},
        {"s1..s16 s19..s29 s42..s46", "s47 s48 s61..s65", "s66 s67 s80..s84", "s85 s86 s99..s103"},
        {"s1..s17 s27..s34 s48..s51", "s52..s54 s69..s72", "s73..s80 s94..s97", "s98..s100 s115..s118"},
        {"s1..s17 s20 s24 s27..s34 s49..s53", "s56..s59 s74..s78", "s81..s88 s103..s107", "s110..s113 s128..s132"},
        {
            "s1..s20 s22..s24 s27..s32 s52 s53 s55..s57",
            "s59..s61 s81 s82 s84..s86",
            "s88..s93 s113 s114 s116..s118",
            "s120..s122 s142 s143 s145 s146"
        },
        {
            "s1..s35 s53 s54 s57 s60",
            "s62..s65 s85 s86 s89..s92",
            "s94..s101 s119 s120 s123..s126",
            "s128..s131 s151 s152 s155..s158"
        },
        {
            "D1..D20 s1..s25 s27..s34 s66 s67 s69 s70",
            "s73..s76 s109 s110 s112 s113",
            "s116..s123 s155 s156 s158 s159",
            "s162..s165 s198 s199 s201 s202 D234..D253"
        },
        {
            "s1..s29 s39..s50 s87..s89",
            "s92..s100 s137..s139",
            "s142..s153 s190..s192",
            "s195..s199 s201..s203 s240..s242"
        }
    };

    /** No_Speech frames with comfort noise bits. */
    static final Layout SID = noSpeech("D58..D92");
    /** No_Data, Sid_First and Onset. */
    static final Layout EMPTY = noSpeech("");

    static final Layout UNKNOWN_MODE = Layout.raw(FrameFormat.AMR);

    private static final Layout[] NARROWBAND = {
        speech(Mode.AMR_4_75, "D45..D92 D96..D108 D112..D132 D136..D148", 93, 109, 133, 149),
        speech(Mode.AMR_5_15, "D47..D92 D96..D114 D118..D136 D140..D158", 93, 115, 137, 159),
        speech(Mode.AMR_5_90, "D42..D92 D96..D116 D120..D144 D148..D168", 93, 117, 145, 169),
        speech(Mode.AMR_6_70, "D38..D92 D96..D120 D124..D152 D156..D180", 93, 121, 153, 181),
        speech(Mode.AMR_7_40, "D35..D92 D96..D124 D128..D159 D163..D191", 93, 125, 160, 192),
        speech(Mode.AMR_7_95, "D32..D92 D96..D127 D131..D164 D168..D199", 93, 128, 165, 200),
        speech(Mode.AMR_10_2, "D21..D92 D96..D138 D142..D187 D191..D233", 93, 139, 188, 254),
        speech(Mode.AMR_12_2, "D1..D91 D95..D144 D148..D200 D204..D253", 92, 145, 201, 254)
    };

    private AmrLayouts() {}

    static Layout of(Mode mode) {
        return mode.codec() == Codec.AMR ? NARROWBAND[mode.trauCode()] : WidebandLayouts.main(mode);
    }

    /** A CRC table entry for the three D-bits from {@code firstBit}. */
    static String crc(int firstBit, String covered) {
        return "D" + firstBit + "..D" + (firstBit + 2) + ": " + covered;
    }

    private static Layout speech(Mode mode, String speechBits, int... crcStarts) {
        String[] table = new String[crcStarts.length];
        for (int i = 0; i < table.length; i++) {
            table[i] = crc(crcStarts[i], (i == 0 ? "C1..C25 " : "") + COVERED[mode.trauCode()][i]);
        }
        return Layout.of(FrameFormat.AMR, speechBits, table);
    }

    private static Layout noSpeech(String payloadBits) {
        return new Layout(
                FrameFormat.AMR, FrameFormat.AMR.offsets(payloadBits), "D32..D43", crc(93, "C1..C25 D32..D92"));
    }
}
