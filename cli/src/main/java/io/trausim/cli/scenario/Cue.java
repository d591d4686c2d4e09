package io.trausim.cli.scenario;

import io.trausim.bts.radio.AirLink;
import io.trausim.cli.io.Value;
import io.trausim.codec.Codec;
import io.trausim.e1.fault.FaultyLine;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An event of a run's timeline.
 *
 * @param channels the calls that it concerns; all if empty
 * @param direction the direction that it concerns; both if null
 * @param text how the timeline shows it
 * @param source where it was written
 */
public record Cue(
        long tick, List<SubChannel> channels, @Nullable Direction direction, String text, Value source, Action action) {
    /** What happens. */
    public sealed interface Action {}

    /** Something done to each call. It may name a codec, and then means nothing to calls of another. */
    public record OnCall(
            Consumer<CallControl> effect, @Nullable Codec codec) implements Action {}

    /** Something done to each direction of the radio of each call. */
    public record OnRadio(Consumer<AirLink> effect) implements Action {}

    /** Something done to the frames that each call sends in each direction. */
    public record OnFrames(Consumer<FrameScript> effect) implements Action {}

    /**
     * Something done to each direction of the line.
     *
     * @param droppedTicks the frames that it takes out of the line at once
     * @param driftPpm the rate at which it goes on taking them out
     * @param delayTicks the delay that it sets, or 0
     */
    public record OnLine(Consumer<FaultyLine> effect, int droppedTicks, double driftPpm, int delayTicks)
            implements Action {
        OnLine(Consumer<FaultyLine> effect) {
            this(effect, 0, 0, 0);
        }
    }

    public boolean concerns(SubChannel channel) {
        return channels.isEmpty() || channels.stream().anyMatch(channel::overlaps);
    }

    public List<Direction> directions() {
        return direction == null ? List.of(Direction.values()) : List.of(direction);
    }
}
