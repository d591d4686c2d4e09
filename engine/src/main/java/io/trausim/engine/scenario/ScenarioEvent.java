package io.trausim.engine.scenario;

import io.trausim.e1.i460.SubChannel;
import io.trausim.engine.io.Internal;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.setting.Times;
import io.trausim.frame.Direction;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Something that happens in a run. {@link Events} makes them, for the run's start, every channel and both directions.
 */
public final class ScenarioEvent {
    private final long tick;
    private final List<SubChannel> channels;
    private final @Nullable Direction direction;
    private final String text;

    /** Where it was written, or null if a program has made it. */
    private final @Nullable String origin;

    private final Action action;

    private ScenarioEvent(
            long tick,
            List<SubChannel> channels,
            @Nullable Direction direction,
            String text,
            @Nullable String origin,
            Action action) {
        this.tick = tick;
        this.channels = channels;
        this.direction = direction;
        this.text = text;
        this.origin = origin;
        this.action = action;
    }

    static ScenarioEvent of(String text, Action action) {
        return new ScenarioEvent(0, List.of(), null, text, null, action);
    }

    public ScenarioEvent at(Duration time) {
        return new ScenarioEvent(Times.ticks(time), channels, direction, text, origin, action);
    }

    /** Limits the event to the calls that have any bit of these channels. */
    public ScenarioEvent on(SubChannel... some) {
        if (action instanceof Action.OnLine && some.length > 0) {
            throw mistake("a line fault hits every channel; remove 'channel'");
        }
        return new ScenarioEvent(tick, List.of(some), direction, text, origin, action);
    }

    public ScenarioEvent in(Direction one) {
        return new ScenarioEvent(tick, channels, one, text, origin, action);
    }

    /** Says how the timeline shows it, and where it was written. */
    ScenarioEvent describedAs(String newText, @Nullable String newOrigin) {
        return new ScenarioEvent(tick, channels, direction, newText, newOrigin, action);
    }

    UsageException mistake(String sentence) {
        return new UsageException(Objects.requireNonNullElse(origin, text) + ": " + sentence);
    }

    boolean isFromProgram() {
        return origin == null;
    }

    @Internal
    public long tick() {
        return tick;
    }

    @Internal
    public Action action() {
        return action;
    }

    @Internal
    public boolean concerns(SubChannel channel) {
        return channels.isEmpty() || channels.stream().anyMatch(channel::overlaps);
    }

    @Internal
    public List<Direction> directions() {
        return direction == null ? List.of(Direction.values()) : List.of(direction);
    }

    /** How the timeline shows it. */
    @Override
    public String toString() {
        return text;
    }
}
