package io.trausim.cli.scenario;

import io.trausim.bts.radio.RadioQuality;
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
 */
public record Cue(
        long tick, List<SubChannel> channels, @Nullable Direction direction, String text, Action action) {
    /** What happens. */
    public sealed interface Action {}

    /** Something done to each call. */
    public record OnCall(Consumer<CallControl> effect) implements Action {}

    /** Something done to each direction of the radio of each call. */
    public record OnRadio(Consumer<RadioQuality> effect) implements Action {}

    public boolean concerns(SubChannel channel) {
        return channels.isEmpty() || channels.stream().anyMatch(channel::overlaps);
    }

    public List<Direction> directions() {
        return direction == null ? List.of(Direction.values()) : List.of(direction);
    }
}
