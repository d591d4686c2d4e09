package io.trausim.frame;

/** The way that a frame travels. */
public enum Direction {
    /** From the BTS to the TRAU. */
    UPLINK,
    /** From the TRAU to the BTS. */
    DOWNLINK;

    /** The other direction. */
    public Direction opposite() {
        return this == UPLINK ? DOWNLINK : UPLINK;
    }

    @Override
    public String toString() {
        return this == UPLINK ? "uplink" : "downlink";
    }
}
