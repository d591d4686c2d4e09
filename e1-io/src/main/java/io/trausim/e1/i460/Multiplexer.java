package io.trausim.e1.i460;

import io.trausim.e1.Timeslots;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Connects the users of sub-channels to the timeslots of a line. Unused sub-channels carry the idle pattern. */
public final class Multiplexer {
    /**
     * Takes or gives the bits of some ticks. A lane is the bits of one sub-channel, packed into words; a channel of 32
     * kbit/s has two lanes.
     */
    public interface LaneHandler {
        void handle(long[][] lanes, int ticks);
    }

    private record User(SubChannel channel, LaneHandler receiver, LaneHandler transmitter, long[][] in, long[][] out) {}

    private static final long IDLE_WORD = 0x5555_5555_5555_5555L;

    private final User[][] users = new User[Timeslots.COUNT][0];
    private final long[][] received = I460.newLanes();
    private final long[][] toSend = I460.newLanes();
    private int mask;

    /** Adds a user. Its channel must not overlap another's. */
    public void attach(SubChannel channel, LaneHandler receiver, LaneHandler transmitter) {
        List<User> all = new ArrayList<>(List.of(users[channel.timeslot()]));
        all.add(new User(channel, receiver, transmitter, view(channel, received), view(channel, toSend)));
        SubChannel.checkApart(all.stream().map(User::channel).toList());
        users[channel.timeslot()] = all.toArray(new User[0]);
        mask |= 1 << channel.timeslot();
    }

    private static long[][] view(SubChannel channel, long[][] lanes) {
        if (channel.isOneBit()) {
            return I460.newLanes();
        }
        return Arrays.copyOfRange(lanes, channel.sub(), channel.sub() + channel.rateKbps() / 16);
    }

    /** Hands a block's bits to the users. */
    public void receive(Timeslots block) {
        for (int rest = mask; rest != 0; rest &= rest - 1) {
            int timeslot = Timeslots.first(rest);
            I460.demultiplex(block.octets(timeslot), block.ticks(), received);
            for (User user : users[timeslot]) {
                SubChannel channel = user.channel;
                if (channel.isOneBit()) {
                    I460.extractHalf(received[channel.sub()], channel.firstBit() & 1, block.ticks(), user.in[0]);
                }
                user.receiver.handle(user.in, block.ticks());
            }
        }
    }

    /** Fills all timeslots of a block with the next {@code ticks} octets. */
    public void transmit(Timeslots block, int ticks) {
        block.setTicks(ticks);
        for (int rest = block.mask(); rest != 0; rest &= rest - 1) {
            int timeslot = Timeslots.first(rest);
            for (long[] lane : toSend) {
                Arrays.fill(lane, IDLE_WORD);
            }
            for (User user : users[timeslot]) {
                SubChannel channel = user.channel;
                user.transmitter.handle(user.out, ticks);
                if (channel.isOneBit()) {
                    I460.insertHalf(user.out[0], channel.firstBit() & 1, ticks, toSend[channel.sub()]);
                }
            }
            I460.multiplex(toSend, ticks, block.octets(timeslot));
        }
    }
}
