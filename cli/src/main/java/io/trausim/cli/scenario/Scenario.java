package io.trausim.cli.scenario;

import io.trausim.cli.io.Value;
import io.trausim.codec.Codec;
import io.trausim.e1.Ticks;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import java.util.ArrayList;
import java.util.List;

/**
 * A run, as described by a file and by flags.
 *
 * @param channelEntries for each entry of the file's channels, its own options
 * @param cues the timeline, in order
 */
public record Scenario(
        About about,
        RunOptions fileOptions,
        List<RunOptions> channelEntries,
        RunOptions flags,
        List<Cue> cues,
        Expectations expectations) {
    private static final int LONGEST_DELAY_TICKS = Ticks.PER_SECOND / 2;

    /** A run from flags alone. */
    public static Scenario of(RunOptions flags) {
        return new Scenario(About.NOTHING, new RunOptions(), List.of(), flags, List.of(), new Expectations());
    }

    /** A loopback from flags alone. Unless they say what kind of call it is to be, it is one worth watching. */
    public static Scenario ofLoopback(RunOptions flags) {
        if (flags.keys().stream().anyMatch(Key::shapesTheCall)) {
            return of(flags);
        }
        List<Cue> cues = List.of(fade(3, 5, "radio fades to 5 dB"), fade(6, 30, "radio recovers"));
        return new Scenario(
                About.NOTHING,
                new RunOptions().put(Key.DTX, Value.of("true", "")),
                List.of(),
                flags,
                cues,
                new Expectations());
    }

    private static Cue fade(int second, double cirDb, String text) {
        return new Cue(
                (long) second * Ticks.PER_SECOND,
                List.of(),
                null,
                text,
                Value.of("", ""),
                new Cue.OnRadio(link -> link.quality().rampTo(cirDb, 75)));
    }

    /** This scenario with flags laid over its file. */
    public Scenario with(RunOptions newFlags) {
        return new Scenario(about, fileOptions, channelEntries, flags.overriddenBy(newFlags), cues, expectations);
    }

    /** This scenario with other channels, each with its own options. */
    public Scenario withChannels(List<RunOptions> entries) {
        return new Scenario(about, fileOptions, entries, flags, cues, expectations);
    }

    /** Whether its file lists channels. */
    public boolean hasChannelEntries() {
        return !channelEntries.isEmpty();
    }

    /** The options of the whole run. */
    public RunOptions options() {
        return fileOptions.overriddenBy(flags);
    }

    /** The calls. "all" means the timeslots in the mask. */
    public List<ChannelPlan> channels(int allMask) {
        List<ChannelPlan> plans = new ArrayList<>();
        for (RunOptions entry :
                channelEntries.isEmpty() || flags.has(Key.CHANNELS) ? List.of(new RunOptions()) : channelEntries) {
            RunOptions options = fileOptions.overriddenBy(entry).overriddenBy(flags);
            plans.addAll(ChannelPlan.expand(options, allMask));
            options.get(Key.CHANNELS, "").parse(text -> {
                SubChannel.checkApart(plans.stream().map(ChannelPlan::channel).toList());
                return plans;
            });
        }
        cues.forEach(cue -> refuseIfIdle(cue, plans));
        return plans;
    }

    /** Refuses an event that can have no effect, unless a flag has made it so. */
    private void refuseIfIdle(Cue cue, List<ChannelPlan> plans) {
        List<Codec> codecs = plans.stream()
                .filter(plan -> cue.concerns(plan.channel()))
                .map(ChannelPlan::codec)
                .toList();
        if (codecs.isEmpty()) {
            throw cue.source().mistake("this event names a channel that has no call");
        }
        if (!flags.has(Key.DURATION)
                && fileOptions.has(Key.DURATION)
                && cue.tick() >= fileOptions.get(Key.DURATION).ticks()) {
            throw cue.source().mistake("this event comes after the run's end; raise 'duration'");
        }
        boolean codecMayChange = flags.has(Key.CODEC)
                || cues.stream().anyMatch(other -> other.text().startsWith("codec"));
        if (!codecMayChange
                && cue.action() instanceof Cue.OnCall onCall
                && onCall.codec() != null
                && !codecs.contains(onCall.codec())) {
            throw cue.source().mistake("this is a mode of " + onCall.codec() + ", which no call uses");
        }
    }

    public long seed() {
        return options().get(Key.SEED, "1").whole(Long.MIN_VALUE, Long.MAX_VALUE);
    }

    static int delayTicks(Value delay) {
        return (int) delay.ticks(0, LONGEST_DELAY_TICKS);
    }

    static double driftPpm(Value drift) {
        return drift.number("ppm", -10_000, 10_000);
    }

    public double driftPpm() {
        return driftPpm(options().get(Key.DRIFT, "0"));
    }

    /**
     * The delay with which a direction starts. A line can drop only frames in flight, so those to be dropped are added.
     */
    public int initialDelayTicks(Direction direction) {
        double runTicks = (double) options().get(Key.DURATION, "10s").ticks();
        double dropped = Math.max(0, driftPpm()) * runTicks / 1e6;
        for (Cue cue : cues) {
            if (cue.action() instanceof Cue.OnLine onLine && cue.directions().contains(direction)) {
                dropped +=
                        onLine.droppedTicks() + Math.max(0, onLine.driftPpm() * (runTicks - (double) cue.tick()) / 1e6);
            }
        }
        return delayTicks(options().get(Key.DELAY, "0")) + (int) Math.min(Math.ceil(dropped), LONGEST_DELAY_TICKS);
    }

    /** The longest delay that either direction is given at any time. */
    public int longestDelayTicks() {
        int longest = Math.max(initialDelayTicks(Direction.UPLINK), initialDelayTicks(Direction.DOWNLINK));
        for (Cue cue : cues) {
            longest = cue.action() instanceof Cue.OnLine onLine ? Math.max(longest, onLine.delayTicks()) : longest;
        }
        return longest;
    }
}
