package io.trausim.analyzer.finding;

import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import org.jspecify.annotations.Nullable;

/**
 * Where something was seen.
 *
 * @param line from 0
 * @param channel null for the whole line
 * @param direction null for both, or if not known
 */
public record Place(
        int line, @Nullable SubChannel channel, @Nullable Direction direction) {
    /** The channel's name, with the line's number in front from the second line on: "1.0", "2:1.0". */
    public String channelName() {
        if (channel == null) {
            return "line " + (line + 1);
        }
        return line == 0 ? channel.toString() : (line + 1) + ":" + channel;
    }

    /** The same channel in the other direction. */
    public Place opposite() {
        return new Place(line, channel, direction == null ? null : direction.opposite());
    }

    @Override
    public String toString() {
        return direction == null ? channelName() : channelName() + " " + direction;
    }
}
