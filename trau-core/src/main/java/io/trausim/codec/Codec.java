package io.trausim.codec;

import java.util.List;

/** A GSM speech codec. */
public enum Codec {
    AMR("amr"),
    AMR_WB("amr-wb"),
    FR("fr"),
    EFR("efr"),
    HR("hr");

    private final String label;

    Codec(String label) {
        this.label = label;
    }

    /** Whether the codec has several modes, and so CMI, CMR and No_Speech frames. */
    public boolean isAdaptive() {
        return this == AMR || this == AMR_WB;
    }

    /** Its modes, lowest first. For AMR and AMR-WB the index is the frame type of TS 26.101 and TS 26.201. */
    public List<Mode> modes() {
        return Mode.of(this);
    }

    /** Whether TRAU frames carry this codec at a sub-channel rate. */
    public boolean fits(int rateKbps) {
        return modes().get(0).fits(rateKbps);
    }

    /** The highest mode that a sub-channel rate can carry. */
    public Mode highestMode(int rateKbps) {
        return modes().get(modes().size() - 1).lowerToFit(rateKbps);
    }

    /** The PCM samples in one 20 ms frame. */
    public int samplesPerFrame() {
        return this == AMR_WB ? 320 : 160;
    }

    @Override
    public String toString() {
        return label;
    }
}
