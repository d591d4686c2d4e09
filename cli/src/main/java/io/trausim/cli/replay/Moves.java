package io.trausim.cli.replay;

import io.trausim.cli.io.Value;
import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.SubChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Where the channels of a trace go on the line: each stays in its place unless moves are given, and then only those
 * play.
 */
public final class Moves {
    private final List<SubChannel> from = new ArrayList<>();
    private final List<SubChannel> to = new ArrayList<>();

    /** Parses moves such as "1.1=5.0" and "2=7". */
    public Moves(List<String> moves) {
        for (String text : moves) {
            Value move = Value.of(text, "--move");
            String[] sides = text.split("=", -1);
            if (sides.length != 2) {
                throw move.mistake("write FROM=TO, such as 1.1=5.0 for a channel or 1=5 for a timeslot");
            }
            List<SubChannel> sources = move.with(sides[0]).parse(name -> SubChannel.parseList(name, 16, Timeslots.ALL));
            List<SubChannel> targets = move.with(sides[1]).parse(name -> SubChannel.parseList(name, 16, Timeslots.ALL));
            if (sources.size() != targets.size()
                    || sources.get(0).rateKbps() != targets.get(0).rateKbps()) {
                throw move.mistake(sides[0] + " and " + sides[1] + " differ in size");
            }
            from.addAll(sources);
            to.addAll(targets);
            move.parse(ignored -> {
                SubChannel.checkApart(to);
                return to;
            });
        }
    }

    /** Where a channel of the trace is played. */
    List<SubChannel> targets(SubChannel channel) {
        List<SubChannel> targets = new ArrayList<>(from.isEmpty() ? List.of(channel) : List.of());
        for (int i = 0; i < from.size(); i++) {
            int within = channel.firstBit() - from.get(i).firstBit();
            if (from.get(i).overlaps(channel) && within >= 0) {
                int firstBit = to.get(i).firstBit() + within;
                targets.add(new SubChannel(
                        to.get(i).timeslot(),
                        firstBit,
                        firstBit % (channel.rateKbps() / 8) == 0 ? channel.rateKbps() : 16));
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
