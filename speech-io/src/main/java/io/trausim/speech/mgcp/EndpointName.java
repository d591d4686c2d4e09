package io.trausim.speech.mgcp;

import io.trausim.internal.Internal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One sub-channel of an E1, as osmo-bsc names it: "ds/e1-TRUNK/s-TIMESLOT/suRATE-OFFSET@mgw".
 *
 * @param firstBit its offset in the timeslot's octet, from the first bit on the line
 */
@Internal
public record EndpointName(int trunk, int timeslot, int rateKbps, int firstBit) {
    private static final Pattern NAME = Pattern.compile("(?i)ds/e1-(\\d{1,3})/s-(\\d{1,2})/su(8|16|32|64)-([0-7])@mgw");

    /** The endpoint of a name, or null if that is no sub-channel's. */
    public static @Nullable EndpointName parse(String text) {
        Matcher name = NAME.matcher(text);
        if (!name.matches()) {
            return null;
        }
        EndpointName endpoint = new EndpointName(
                Integer.parseInt(name.group(1)),
                Integer.parseInt(name.group(2)),
                Integer.parseInt(name.group(3)),
                Integer.parseInt(name.group(4)));
        boolean isTrafficTimeslot = endpoint.timeslot >= 1 && endpoint.timeslot <= 31;
        return isTrafficTimeslot && endpoint.firstBit % endpoint.bitCount() == 0 ? endpoint : null;
    }

    private int bitCount() {
        return rateKbps / 8;
    }

    /** Whether it shares a bit with another. */
    public boolean overlaps(EndpointName other) {
        boolean sameTimeslot = trunk == other.trunk && timeslot == other.timeslot;
        return sameTimeslot && firstBit < other.firstBit + other.bitCount() && other.firstBit < firstBit + bitCount();
    }

    @Override
    public String toString() {
        return "ds/e1-" + trunk + "/s-" + timeslot + "/su" + rateKbps + "-" + firstBit + "@mgw";
    }
}
