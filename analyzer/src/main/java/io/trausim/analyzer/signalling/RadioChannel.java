package io.trausim.analyzer.signalling;

import io.trausim.e1.i460.SubChannel;

/**
 * A radio channel, as RSL knows it.
 *
 * @param line from 0
 * @param link where its TRX is signalled
 * @param number the Channel Number: five bits for the kind and the sub-channel, and three for the radio timeslot
 */
public record RadioChannel(int line, SubChannel link, int tei, int number) {
    private static final int FULL_RATE = 1;
    private static final int FIRST_HALF = 2;
    private static final int SECOND_HALF = 3;

    public int radioTimeslot() {
        return number & 7;
    }

    public boolean isOfSameTrx(RadioChannel other) {
        return line == other.line && link.equals(other.link) && tei == other.tei;
    }

    /** Whether a frame is on the link of its TRX. */
    boolean isSignalledBy(LapdFrame frame) {
        return line == frame.line() && link.equals(frame.channel()) && tei == frame.tei();
    }

    /** Whether it is a traffic channel, and so can have a voice path. */
    boolean isTraffic() {
        return number >>> 3 >= FULL_RATE && number >>> 3 <= SECOND_HALF;
    }

    /** Its share of the 16 kbit/s sub-channel that belongs to its radio timeslot. */
    public SubChannel within(SubChannel whole) {
        int kind = number >>> 3;
        return kind == FULL_RATE ? whole : new SubChannel(whole.timeslot(), whole.firstBit() + kind - FIRST_HALF, 8);
    }

    static String describe(int number) {
        String kind =
                switch (number >>> 3) {
                    case FULL_RATE -> "TCH/F";
                    case FIRST_HALF -> "TCH/H 0";
                    case SECOND_HALF -> "TCH/H 1";
                    default -> "control channel";
                };
        return "TN " + (number & 7) + " " + kind;
    }

    @Override
    public String toString() {
        return "TEI " + tei + " " + describe(number);
    }
}
