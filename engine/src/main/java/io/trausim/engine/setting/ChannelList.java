package io.trausim.engine.setting;

import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.SubChannel;
import io.trausim.engine.io.Internal;
import io.trausim.frame.Rate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The channels of a run. Those that are named without a rate get that of the run. */
public final class ChannelList {
    /** Every channel of every timeslot that the line has. */
    public static final ChannelList ALL = new ChannelList(List.of(new WholeLine()));

    private static final int OCTET_BITS = 8;

    private sealed interface Item {}

    private record WholeLine() implements Item {}

    private record WholeTimeslots(int mask) implements Item {}

    private record One(SubChannel channel, boolean hasOwnRate) implements Item {}

    private final List<Item> items;

    private ChannelList(List<Item> items) {
        this.items = items;
    }

    /** Exactly these channels, each at its own rate. */
    public static ChannelList of(SubChannel first, SubChannel... more) {
        return new ChannelList(Stream.concat(Stream.of(first), Stream.of(more))
                .<Item>map(channel -> new One(channel, true))
                .toList());
    }

    /** Reads a list as the command line takes it, such as "1.0,1.1a,2,5-7". */
    public static ChannelList parse(String list) {
        return new ChannelList(
                Stream.of(list.split(",", -1)).map(name -> item(name.trim())).toList());
    }

    private static Item item(String name) {
        if (name.equalsIgnoreCase("all")) {
            return new WholeLine();
        }
        if (name.matches("[\\d-]+")) {
            return new WholeTimeslots(Timeslots.parse(name));
        }
        SubChannel channel = SubChannel.parse(name, Rate.KBPS_16.kbps());
        return new One(channel, channel.isOneBit());
    }

    /** The first channel of a line that has the timeslots in a mask. */
    @Internal
    public static ChannelList firstOf(int lineMask) {
        return new ChannelList(
                List.of(new One(new SubChannel(Timeslots.first(lineMask), 0, Rate.KBPS_16.kbps()), false)));
    }

    @Internal
    public boolean isOneChannel() {
        return items.size() == 1 && items.get(0) instanceof One;
    }

    /** The channels in a run at some rate, on a line that has the timeslots in a mask. */
    @Internal
    public List<SubChannel> at(Rate rate, int lineMask) {
        List<SubChannel> channels = new ArrayList<>();
        for (Item item : items) {
            if (item instanceof One one) {
                channels.add(
                        one.hasOwnRate
                                ? one.channel
                                : new SubChannel(one.channel.timeslot(), one.channel.firstBit(), rate.kbps()));
                continue;
            }
            for (int rest = item instanceof WholeTimeslots whole ? whole.mask : lineMask; rest != 0; rest &= rest - 1) {
                for (int bit = 0; bit < OCTET_BITS; bit += rate.kbps() / OCTET_BITS) {
                    channels.add(new SubChannel(Timeslots.first(rest), bit, rate.kbps()));
                }
            }
        }
        return channels;
    }
}
