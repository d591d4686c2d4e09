package io.trausim.analyzer.content;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.finding.Place;
import io.trausim.e1.Interval;
import io.trausim.e1.Timeslots;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A time in which a sub-channel had TRAU frames of which one bit in two, or both, came wrong for good.
 *
 * @param octetMask the faulty bits of its timeslot's octets, the first on the line in 0x80
 */
public record BitFault(Place place, Interval time, Kind kind, int octetMask) {
    /** What is wrong with the bits. */
    public enum Kind {
        STUCK_AT_0("stuck at 0"),
        STUCK_AT_1("stuck at 1"),
        INVERTED("inverted");

        private final String words;

        Kind(String words) {
            this.words = words;
        }
    }

    /** Some faults in words. G.704 numbers the bits of an octet from 1, in the order in which they are sent. */
    public static String describe(List<BitFault> faults) {
        int timeslotMask = 0;
        Map<Kind, Integer> masks = new EnumMap<>(Kind.class);
        for (BitFault fault : faults) {
            timeslotMask |= 1 << requireNonNull(fault.place.channel()).timeslot();
            masks.merge(fault.kind, fault.octetMask, (one, other) -> one | other);
        }
        StringJoiner parts = new StringJoiner(" and ");
        masks.forEach((kind, mask) -> {
            String bits = IntStream.rangeClosed(1, 8)
                    .filter(bit -> (mask << bit & 0x100) != 0)
                    .mapToObj(String::valueOf)
                    .collect(Collectors.joining(", "));
            parts.add(
                    Integer.bitCount(mask) == 1
                            ? "bit " + bits + " is " + kind.words
                            : "bits " + bits + " are " + kind.words);
        });
        return (Integer.bitCount(timeslotMask) == 1 ? "in timeslot " : "in timeslots ")
                + Timeslots.describe(timeslotMask) + ", " + parts;
    }
}
