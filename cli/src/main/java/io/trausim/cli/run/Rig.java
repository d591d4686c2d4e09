package io.trausim.cli.run;

import io.trausim.analyzer.Analyzer;
import io.trausim.analyzer.call.CallPlan;
import io.trausim.analyzer.check.Limits;
import io.trausim.analyzer.finding.Event;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.report.LegResult;
import io.trausim.analyzer.scan.FrameScanner;
import io.trausim.cli.scenario.ChannelPlan;
import io.trausim.cli.scenario.Cue;
import io.trausim.cli.scenario.Key;
import io.trausim.cli.scenario.RunOptions;
import io.trausim.cli.scenario.Scenario;
import io.trausim.e1.LineCounters;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.OctetSink;
import io.trausim.e1.capture.Track;
import io.trausim.e1.fault.FaultyLine;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import io.trausim.speech.source.TestBits;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** What every run has for one E1: the calls, the line's faults, the timeline, and the analyzer that watches. */
public final class Rig {
    /** What the calls of a rig share. */
    record Context(
            Role role,
            int line,
            long seed,
            int longestDelayTicks,
            List<ChannelPlan> plans,
            RunParts parts,
            SpeechFaults speechFaults,
            ToIntFunction<Direction> delayTicks) {
        SpeechFiles speechFiles() {
            return parts.speechFiles();
        }

        /** A seed for one direction of one channel, the same in every process. */
        long key(SubChannel channel, Direction direction) {
            return TestBits.key(seed, channel.timeslot(), channel.firstBit(), direction);
        }

        /** The channel's name if other calls write to the same file name, or else null. */
        @Nullable
        String nameIfShared(ChannelPlan plan, Key output) {
            String name = plan.options().get(output).text();
            long users = plans.stream()
                    .filter(other -> other.options().get(output, "").text().equals(name))
                    .count();
            return users > 1 || line > 0 ? new Place(line, plan.channel(), null).channelName() : null;
        }
    }

    final int line;
    final Role role;
    /** The timeslots that the calls use. */
    final int usedMask;
    /** The timeslots that are exchanged: all that a real line carries. */
    final int mask;

    final List<Call> calls = new ArrayList<>();
    final Analyzer analyzer;
    final Limits limits;
    final RunParts parts;
    final List<Event> cued = new ArrayList<>();

    private final Track[] tracks;
    private final FaultyLine[] faults = new FaultyLine[2];
    private final List<OctetSink> watchers = new ArrayList<>();
    private final Deque<Cue> cues;
    private final SpeechFaults speechFaults;

    /** Builds the rig for a line that carries the timeslots in {@code allMask}. The calls' ends are left to attach. */
    Rig(Scenario scenario, Role role, int line, int allMask, RunParts parts) throws IOException {
        this.line = line;
        this.parts = parts;
        RunOptions options = scenario.options();
        List<ChannelPlan> plans = scenario.channels(allMask);
        this.role = role;
        usedMask =
                plans.stream().mapToInt(plan -> 1 << plan.channel().timeslot()).reduce(0, (a, b) -> a | b);
        mask = role == Role.BOTH ? usedMask : allMask;
        if ((usedMask & ~allMask) != 0) {
            throw options.get(Key.CHANNELS, "")
                    .mistake("the line carries timeslots " + Timeslots.describe(allMask) + ", not "
                            + Timeslots.describe(usedMask & ~allMask) + "; add them with its timeslots= option");
        }

        for (Direction direction : Direction.values()) {
            faults[direction.ordinal()] = new FaultyLine(
                    mask,
                    scenario.initialDelayTicks(direction),
                    TestBits.mix(scenario.seed()) - 2L * line - direction.ordinal());
            faults(direction).setBitErrorRatio(options.get(Key.BER, "0").ratio());
            faults(direction).setDriftPpm(scenario.driftPpm());
        }
        List<SubChannel> channels = plans.stream().map(ChannelPlan::channel).toList();
        int delayTicks = scenario.longestDelayTicks();
        // What our own TRAU is set to do must not move the limit that it is judged by.
        RunOptions demands = role == Role.BTS ? options : options.without(Key.HOLD_OFF);
        limits = role == Role.BOTH
                ? demands.limitsOfKnownLine(2L * delayTicks)
                : demands.limitsOfUnknownLine(2L * delayTicks);
        CallPlan.Releases releases = (channel, stopTick) -> calls.stream()
                .anyMatch(call ->
                        call.plan().channel().overlaps(channel) && call.orders().explainsStop(stopTick, delayTicks));
        analyzer = new Analyzer(limits, new CallPlan(channels, role == Role.BOTH, role == Role.TRAU ? null : releases));
        speechFaults = new SpeechFaults(analyzer);
        Context context = new Context(
                role,
                line,
                scenario.seed(),
                delayTicks,
                plans,
                parts,
                speechFaults,
                direction -> faults[direction.ordinal()].delayTicks());
        for (ChannelPlan plan : plans) {
            calls.add(new Call(context, plan));
        }
        watchers.add(analyzer);
        watchers.add(parts.expectations().watch(channels));
        tracks = new Track[] {Track.of(line, true), Track.of(line, false)};
        cues = new ArrayDeque<>(scenario.cues());
    }

    FaultyLine faults(Direction direction) {
        return faults[direction.ordinal()];
    }

    /** Lets another sink see what the analyzer sees. */
    void addWatcher(OctetSink watcher) {
        watchers.add(watcher);
    }

    /** Shows the analyzer and the recorders the next block of a direction. */
    void watch(Direction direction, Timeslots block) throws IOException {
        for (int i = 0; i < watchers.size(); i++) {
            watchers.get(i).onOctets(tracks[direction.ordinal()], block);
        }
    }

    /** Carries out the cues that are due, and returns the ticks until the next. */
    long runCues(long tick) {
        speechFaults.advance(tick);
        while (!cues.isEmpty() && cues.getFirst().tick() <= tick) {
            Cue cue = cues.removeFirst();
            cued.add(new Event(cue.tick(), "scenario", cue.text()));
            if (cue.action() instanceof Cue.OnLine onLine) {
                cue.directions().forEach(direction -> onLine.effect().accept(faults(direction)));
            }
            for (Call call : calls) {
                if (cue.concerns(call.plan().channel())) {
                    call.apply(cue);
                }
            }
        }
        return cues.isEmpty() ? Long.MAX_VALUE : cues.getFirst().tick() - tick;
    }

    /** The legs found so far. */
    List<LegResult> legs() {
        return analyzer.results();
    }

    /** Tells the analyzer of the real line that the far end's frames come on. */
    void setLine(LineCounters counters) {
        analyzer.setLines(track -> FrameScanner.directionOf(track) == role.receives() ? counters : null);
    }

    boolean hasCuesLeft() {
        return !cues.isEmpty();
    }

    /** Ends the watch. */
    void finish() {
        analyzer.finish();
        speechFaults.advance(Long.MAX_VALUE);
    }
}
