package io.trausim.engine.replay;

import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.SubChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Where the channels of a trace go on the line. Without moves each stays in its place. With moves, only the channels
 * that are moved are played.
 */
final class Moves {
    private final List<SubChannel> from;
    private final List<SubChannel> to;

    /** Creates moves from each channel of one list to that in the same place of another. */
    Moves(List<SubChannel> from, List<SubChannel> to) {
        this.from = List.copyOf(from);
        this.to = List.copyOf(to);
    }

    /** These moves and one more. */
    Moves and(SubChannel source, SubChannel target) {
        if (source.rateKbps() != target.rateKbps()) {
            throw new IllegalArgumentException(source + " and " + target + " differ in size");
        }
        List<SubChannel> targets = Stream.concat(to.stream(), Stream.of(target)).toList();
        SubChannel.checkApart(targets);
        return new Moves(Stream.concat(from.stream(), Stream.of(source)).toList(), targets);
    }

    /** Where a channel of the trace is played. */
    List<SubChannel> targets(SubChannel channel) {
        List<SubChannel> targets = new ArrayList<>(from.isEmpty() ? List.of(channel) : List.of());
        for (int i = 0; i < from.size(); i++) {
            int within = channel.firstBit() - from.get(i).firstBit();
            if (from.get(i).overlaps(channel) && within >= 0) {
                int firstBit = to.get(i).firstBit() + within;
                boolean fitsThere = firstBit % (channel.rateKbps() / 8) == 0;
                targets.add(new SubChannel(to.get(i).timeslot(), firstBit, fitsThere ? channel.rateKbps() : 16));
            }
        }
        return targets;
    }

    /** Fills a block for the line from a block of the trace. */
    void apply(Timeslots trace, Timeslots line) {
        int ticks = trace.ticks();
        line.setTicks(ticks);
        for (int rest = line.mask(); rest != 0; rest &= rest - 1) {
            int timeslot = Timeslots.first(rest);
            if (from.isEmpty()) {
                System.arraycopy(trace.octets(timeslot), 0, line.octets(timeslot), 0, ticks);
            } else {
                Arrays.fill(line.octets(timeslot), Timeslots.IDLE);
            }
        }
        for (int i = 0; i < from.size(); i++) {
            byte[] source = trace.octets(from.get(i).timeslot());
            byte[] target = line.octets(to.get(i).timeslot());
            int mask = to.get(i).octetMask();
            for (int tick = 0; tick < ticks; tick++) {
                int moved = (source[tick] & 0xFF)
                        << from.get(i).firstBit()
                        >>> to.get(i).firstBit();
                target[tick] = (byte) ((target[tick] & ~mask) | (moved & mask));
            }
        }
    }
}
