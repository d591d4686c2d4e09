package io.trausim.engine.replay;

import io.trausim.e1.i460.SubChannel;
import io.trausim.engine.capture.Capture;
import io.trausim.engine.io.Internal;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.setting.Settings;
import io.trausim.frame.Direction;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What to play of a capture, and how. It is immutable. */
public final class ReplayPlan {
    final Capture capture;

    // These are set only while a copy is being made.
    @Nullable
    Direction direction;

    @Nullable
    Integer callNumber;

    Moves moves = new Moves(List.of(), List.of());
    Settings settings = Settings.NONE;
    Scenario expected = Scenario.USUAL;
    boolean loops;
    double speed = 1;

    private ReplayPlan(Capture capture) {
        this.capture = capture;
        direction = capture.direction();
    }

    /** Plays all the calls of a capture's first line once. If the capture has both directions, it plays the uplink. */
    public static ReplayPlan of(Capture capture) {
        if (capture.paths().stream().anyMatch(UserFiles::isStream)) {
            throw new UsageException("replay reads a capture twice, so it needs a plain file");
        }
        return new ReplayPlan(capture);
    }

    private ReplayPlan changed(Consumer<ReplayPlan> change) {
        ReplayPlan copy = new ReplayPlan(capture);
        copy.direction = direction;
        copy.callNumber = callNumber;
        copy.moves = moves;
        copy.settings = settings;
        copy.expected = expected;
        copy.loops = loops;
        copy.speed = speed;
        change.accept(copy);
        return copy;
    }

    /** Plays this direction, so that the far end is the one that receives it. */
    public ReplayPlan playing(Direction played) {
        return changed(copy -> copy.direction = played);
    }

    /** Plays one call alone, by the number that an analysis gives it. */
    public ReplayPlan onlyCall(int number) {
        return changed(copy -> copy.callNumber = number);
    }

    /** Plays a channel in another place. Once there is a move, only the channels that are moved are played. */
    public ReplayPlan moving(SubChannel from, SubChannel to) {
        return changed(copy -> copy.moves = moves.and(from, to));
    }

    /** Takes the duration, the recordings, the judge's limits and our simulator's settings from these. */
    public ReplayPlan with(Settings other) {
        return changed(copy -> copy.settings = other);
    }

    /** Also judges the answer by a scenario's expectations. */
    public ReplayPlan expecting(Scenario scenario) {
        return changed(copy -> copy.expected = scenario);
    }

    /** Starts again at the end, until the duration is over or the replay is stopped. */
    public ReplayPlan looping() {
        return changed(copy -> copy.loops = true);
    }

    /** Plays faster or slower, which needs a line with its own clock. */
    public ReplayPlan atSpeed(double factor) {
        if (!(factor > 0)) {
            throw new UsageException("the speed must be above 0");
        }
        return changed(copy -> copy.speed = factor);
    }

    @Internal
    public Settings settings() {
        return settings;
    }
}
