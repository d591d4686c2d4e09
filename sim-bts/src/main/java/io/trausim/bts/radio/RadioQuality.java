package io.trausim.bts.radio;

import io.trausim.codec.Mode;

/** The C/I of one direction over time. */
public final class RadioQuality {
    /** A C/I at which no mode loses frames. */
    public static final double CLEAR_DB = 30;

    private double cirDb = CLEAR_DB;
    private double targetDb = CLEAR_DB;
    private long rampFrames;

    /** The C/I below which a mode should give way to a lower one. These are the model's figures, not a standard's. */
    public static double lowestCirDb(Mode mode, int rateKbps) {
        if (rateKbps == 8) {
            return switch (mode) {
                case AMR_4_75 -> 6;
                case AMR_5_15 -> 7;
                case AMR_5_90 -> 8;
                case AMR_7_40 -> 16;
                default -> 12;
            };
        }
        return switch (mode) {
            case AMR_4_75 -> 4;
            case AMR_5_15, WB_6_60 -> 5;
            case AMR_5_90, WB_8_85 -> 6.5;
            case AMR_6_70 -> 8.5;
            case AMR_7_40 -> 10.5;
            case AMR_7_95, WB_12_65, FR, EFR, HR -> 12.5;
            case AMR_10_2, WB_15_85 -> 15.5;
            default -> 18.5;
        };
    }

    /** Moves the C/I to a new value, evenly over some frames. */
    public void rampTo(double newCirDb, long frames) {
        targetDb = newCirDb;
        rampFrames = frames;
        cirDb = frames == 0 ? newCirDb : cirDb;
    }

    double cirDb() {
        return cirDb;
    }

    void advance() {
        if (rampFrames > 0) {
            cirDb += (targetDb - cirDb) / (double) rampFrames--;
        }
    }
}
