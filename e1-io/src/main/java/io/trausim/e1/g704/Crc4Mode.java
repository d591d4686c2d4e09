package io.trausim.e1.g704;

/** Whether a line uses the CRC-4 multiframe. */
public enum Crc4Mode {
    ON,
    OFF,
    /** Send it, which does no harm, and check it if the far end sends it too. */
    AUTO
}
