package io.trausim.e1.i460;

import io.trausim.e1.Timeslots;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Some bits of a timeslot, named TIMESLOT.SUB. Sub-channel 0 is the two bits sent first; its halves at 8 kbit/s are 0a
 * and 0b. At 32 kbit/s sub-channel 0 or 2 is channel a and the one after it channel b. At 64 kbit/s it is the whole
 * timeslot, and is named by its number alone.
 *
 * @param firstBit the first of its bits in each octet, 0 being the one sent first
 */
public record SubChannel(int timeslot, int firstBit, int rateKbps) implements Comparable<SubChannel> {
    public SubChannel {
        if (timeslot < 1 || timeslot >= Timeslots.COUNT) {
            throw new IllegalArgumentException("there is no timeslot " + timeslot + " for calls; use 1 to 31");
        }
        if (firstBit < 0 || firstBit > 7) {
            throw new IllegalArgumentException("a timeslot has sub-channels 0 to 3");
        }
        if (firstBit % (rateKbps / 8) != 0) {
            throw new IllegalArgumentException(
                    rateKbps == 32
                            ? "a 32 kbit/s channel starts at sub-channel 0 or 2"
                            : "a " + rateKbps + " kbit/s channel cannot start at bit " + firstBit + " of its octet");
        }
    }

    /** Parses one name. A name without a half gets the rate given, or at 8 kbit/s means the first half. */
    public static SubChannel parse(String name, int rateKbps) {
        Matcher parts = Pattern.compile("(\\d{1,2})\\.(\\d)([ab]?)").matcher(name.toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            throw new IllegalArgumentException(
                    "'" + name + "' is not a channel; write TIMESLOT.SUB, such as 1.0 or 1.0a");
        }
        String half = parts.group(3);
        int firstBit = 2 * Integer.parseInt(parts.group(2)) + (half.equals("b") ? 1 : 0);
        return new SubChannel(Integer.parseInt(parts.group(1)), firstBit, half.isEmpty() ? rateKbps : 8);
    }

    /** Parses a list of names, whole timeslots, ranges of timeslots and "all", which means those in the mask. */
    public static List<SubChannel> parseList(String list, int rateKbps, int allMask) {
        List<SubChannel> channels = new ArrayList<>();
        for (String item : list.split(",", -1)) {
            String name = item.trim();
            if (name.equalsIgnoreCase("all") || name.matches("[\\d-]+")) {
                int mask = name.equalsIgnoreCase("all") ? allMask : Timeslots.parse(name);
                for (int rest = mask; rest != 0; rest &= rest - 1) {
                    addTimeslot(Timeslots.first(rest), rateKbps, channels);
                }
            } else {
                channels.add(parse(name, rateKbps));
            }
        }
        return channels;
    }

    /** Refuses channels that share a bit, naming the first two that do. */
    public static void checkApart(List<SubChannel> channels) {
        for (int i = 0; i < channels.size(); i++) {
            for (SubChannel other : channels.subList(0, i)) {
                SubChannel channel = channels.get(i);
                if (other.overlaps(channel)) {
                    throw new IllegalArgumentException(
                            "channel " + other + " at " + other.rateKbps + " kbit/s and channel " + channel + " at "
                                    + channel.rateKbps + " kbit/s overlap; move one of them");
                }
            }
        }
    }

    private static void addTimeslot(int timeslot, int rateKbps, List<SubChannel> channels) {
        for (int bit = 0; bit < 8; bit += rateKbps / 8) {
            channels.add(new SubChannel(timeslot, bit, rateKbps));
        }
    }

    /** The 16 kbit/s sub-channel in which it starts, 0 to 3. */
    public int sub() {
        return firstBit / 2;
    }

    /** Whether it is one bit of each octet, as a half-rate call at 8 kbit/s is. */
    public boolean isOneBit() {
        return rateKbps == Byte.SIZE;
    }

    /** Its bits in an octet. */
    public int octetMask() {
        return (0xFF00 >>> (rateKbps / 8) & 0xFF) >>> firstBit;
    }

    public boolean overlaps(SubChannel other) {
        return timeslot == other.timeslot && (octetMask() & other.octetMask()) != 0;
    }

    @Override
    public int compareTo(SubChannel other) {
        return Integer.compare(order(), other.order());
    }

    private int order() {
        return (timeslot * 8 + firstBit) * 64 + rateKbps;
    }

    // The next two methods are written out because the generated ones take tens of milliseconds to link at start-up.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SubChannel channel && order() == channel.order();
    }

    @Override
    public int hashCode() {
        return order();
    }

    @Override
    public String toString() {
        if (rateKbps == 64) {
            return String.valueOf(timeslot);
        }
        return timeslot + "." + sub() + (isOneBit() ? String.valueOf("ab".charAt(firstBit & 1)) : "");
    }
}
