package io.trausim.cli.scenario;

import io.trausim.cli.io.Value;
import io.trausim.e1.Ticks;
import io.trausim.e1.i460.SubChannel;
import java.util.List;

/** A run, as described by flags and perhaps a file. */
public final class Scenario {
    private final RunOptions options;
    private final List<Cue> cues;

    private Scenario(RunOptions options, List<Cue> cues) {
        this.options = options;
        this.cues = cues;
    }

    /** A loopback from flags alone. Unless they say what kind of call it is to be, it is one worth watching. */
    public static Scenario ofLoopback(RunOptions flags) {
        if (flags.keys().stream().anyMatch(Key::shapesTheCall)) {
            return new Scenario(flags, List.of());
        }
        return new Scenario(
                new RunOptions().put(Key.DTX, Value.of("true", "")).overriddenBy(flags),
                List.of(fade(3, 5, "radio fades to 5 dB"), fade(6, 30, "radio recovers")));
    }

    private static Cue fade(int second, double cirDb, String text) {
        return new Cue(
                (long) second * Ticks.PER_SECOND,
                List.of(),
                null,
                text,
                new Cue.OnRadio(radio -> radio.rampTo(cirDb, 75)));
    }

    public RunOptions options() {
        return options;
    }

    /** The timeline, in order. */
    public List<Cue> cues() {
        return cues;
    }

    /** The calls. "all" means the timeslots in the mask. */
    public List<ChannelPlan> channels(int allMask) {
        List<ChannelPlan> plans = ChannelPlan.expand(options, allMask);
        return options.get(Key.CHANNELS, "").parse(text -> {
            SubChannel.checkApart(plans.stream().map(ChannelPlan::channel).toList());
            return plans;
        });
    }

    public long seed() {
        return options.get(Key.SEED, "1").whole(Long.MIN_VALUE, Long.MAX_VALUE);
    }

    public int delayTicks() {
        return (int) options.get(Key.DELAY, "0").ticks(0, Ticks.PER_SECOND / 2);
    }
}
