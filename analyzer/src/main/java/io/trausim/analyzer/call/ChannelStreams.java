package io.trausim.analyzer.call;

import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.analyzer.stream.FrameStreamSpan;
import io.trausim.e1.Interval;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The two directions of one sub-channel, as far as they have had frames. A stream whose direction is not known counts
 * as the downlink.
 */
public record ChannelStreams(
        int line,
        SubChannel channel,
        @Nullable FrameStream uplink,
        @Nullable FrameStream downlink) {
    /** Pairs the streams of each sub-channel. Two that claim the same direction stay apart. */
    public static List<ChannelStreams> of(List<FrameStream> frameStreams) {
        List<ChannelStreams> channels = new ArrayList<>();
        Map<Place, Integer> unpaired = new HashMap<>();
        for (FrameStream stream : frameStreams) {
            Place start = startOf(stream.track().line(), stream.channel());
            Integer index = unpaired.remove(start);
            ChannelStreams partner = index == null ? null : channels.get(index);
            if (index != null && partner != null && partner.in(directionOf(stream)) == null) {
                channels.set(index, partner.with(stream));
            } else {
                unpaired.put(start, channels.size());
                channels.add(new ChannelStreams(stream.track().line(), stream.channel(), null, null).with(stream));
            }
        }
        return channels;
    }

    /** The place by which a channel is known, which at 32 kbit/s is its channel a. */
    public static Place startOf(int line, SubChannel channel) {
        return new Place(
                line, new SubChannel(channel.timeslot(), channel.firstBit(), channel.isOneBit() ? 8 : 16), null);
    }

    public static Direction directionOf(FrameStream stream) {
        return stream.isUplink() ? Direction.UPLINK : Direction.DOWNLINK;
    }

    private ChannelStreams with(FrameStream stream) {
        if (stream.isUplink()) {
            return new ChannelStreams(line, stream.channel(), stream, downlink);
        }
        return new ChannelStreams(line, channel, uplink, stream);
    }

    public @Nullable FrameStream in(Direction direction) {
        return direction == Direction.UPLINK ? uplink : downlink;
    }

    /** The spans of a direction that overlap a time. */
    public List<FrameStreamSpan> spans(Direction direction, Interval time) {
        FrameStream stream = in(direction);
        return stream == null ? List.of() : stream.spansDuring(time);
    }

    /** Whether these are the streams of a channel. A channel of 32 kbit/s counts as its channel a. */
    boolean isAt(int otherLine, SubChannel other) {
        return startOf(line, channel).equals(startOf(otherLine, other));
    }
}
