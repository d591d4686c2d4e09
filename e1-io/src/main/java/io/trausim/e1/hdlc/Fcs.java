package io.trausim.e1.hdlc;

/** The frame check sequence of HDLC: x^16 + x^12 + x^5 + 1, reflected, from all ones, and sent inverted. */
final class Fcs {
    static final int OCTETS = 2;

    private static final int POLYNOMIAL = 0x8408;
    private static final int ALL_ONES = 0xFFFF;
    /** Where the register ends after a sound frame and its FCS. */
    private static final int GOOD_REMAINDER = 0xF0B8;

    private static final int[] TABLE = new int[256];

    static {
        for (int octet = 0; octet < TABLE.length; octet++) {
            int register = octet;
            for (int bit = 0; bit < 8; bit++) {
                register = (register >>> 1) ^ ((register & 1) * POLYNOMIAL);
            }
            TABLE[octet] = register;
        }
    }

    private Fcs() {}

    /** Whether some octets end in the FCS of those before. */
    static boolean isGood(byte[] octets, int count) {
        int register = ALL_ONES;
        for (int i = 0; i < count; i++) {
            register = (register >>> 8) ^ TABLE[(register ^ octets[i]) & 0xFF];
        }
        return register == GOOD_REMAINDER;
    }
}
