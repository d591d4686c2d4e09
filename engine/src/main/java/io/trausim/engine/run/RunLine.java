package io.trausim.engine.run;

import io.trausim.analyzer.Analyzer;
import io.trausim.analyzer.call.CallPlan;
import io.trausim.analyzer.check.Limits;
import io.trausim.analyzer.finding.Event;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.line.LineResult;
import io.trausim.analyzer.result.FrameStreamResult;
import io.trausim.e1.Interval;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.OctetSink;
import io.trausim.e1.capture.Track;
import io.trausim.e1.fault.FaultyLine;
import io.trausim.e1.i460.Multiplexer;
import io.trausim.e1.i460.SubChannel;
import io.trausim.engine.scenario.Action;
import io.trausim.engine.scenario.ChannelPlan;
import io.trausim.engine.scenario.Expectations;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.scenario.ScenarioEvent;
import io.trausim.engine.setting.Role;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.speech.source.TestBits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What every run has for one E1: the calls, the line's faults, the timeline, and the analyzer that watches. */
public final class RunLine {
    /** What the calls of a run line share. */
    record Context(
            Role role,
            int line,
            long seed,
            int longestDelayTicks,
            List<ChannelPlan> plans,
            RunParts parts,
            SpeechFaults speechFaults,
            ToIntFunction<Direction> delayTicks) {
        /** Beyond the line's delay, a frame that has not arrived after this many frame periods is lost. */
        private static final int LONGEST_TRANSIT_FRAMES = 35;

        int longestTransitFrames() {
            return LONGEST_TRANSIT_FRAMES + longestDelayTicks / Frame.TICKS;
        }

        SpeechFiles speechFiles() {
            return parts.speechFiles();
        }

        /** A seed for one direction of one channel, the same in every process. */
        long key(SubChannel channel, Direction direction) {
            return TestBits.key(seed, channel.timeslot(), channel.firstBit(), direction);
        }

        /** The channel's name if other calls write to the same file name, or else null. */
        @Nullable
        String nameIfShared(ChannelPlan plan, Setting<Path> output) {
            Path name = plan.options().get(output);
            long users = plans.stream()
                    .filter(other -> other.options().has(output)
                            && other.options().get(output).equals(name))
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

    final List<SimulatedCall> calls = new ArrayList<>();
    final Analyzer analyzer;
    final Limits limits;
    final RunParts parts;
    final List<Event> eventsCarriedOut = new ArrayList<>();

    /** For each call of a TRAU that follows the BTS's rate, that call together with those that stand by. */
    private final Map<SimulatedCall, CallAtAnyRate> callsAtAnyRate = new LinkedHashMap<>();

    private final Track[] tracks;
    private final FaultyLine[] faults = new FaultyLine[2];
    private final List<OctetSink> watchers = new ArrayList<>();
    private final Deque<ScenarioEvent> events;
    private final Expectations expectations;
    private final SpeechFaults speechFaults;
    private long watchedTicks;

    /**
     * Builds the run line for a line that carries the timeslots in {@code allMask}. The calls' ends are left to attach.
     */
    RunLine(Scenario scenario, Role role, int line, int allMask, RunParts parts) throws IOException {
        this(scenario, role, line, allMask, parts, false, 0);
    }

    /**
     * Builds a run line that sends some ticks ahead, and whose TRAUs may be left to find out the rate of their calls.
     */
    RunLine(Scenario scenario, Role role, int line, int allMask, RunParts parts, boolean followsRates, int leadTicks)
            throws IOException {
        this.line = line;
        this.parts = parts;
        Settings options = scenario.settings();
        List<ChannelPlan> plans = scenario.channels(allMask);
        this.role = role;
        expectations = scenario.expectations();
        usedMask =
                plans.stream().mapToInt(plan -> 1 << plan.channel().timeslot()).reduce(0, (a, b) -> a | b);
        mask = role == Role.BOTH ? usedMask : allMask;
        if ((usedMask & ~allMask) != 0) {
            throw options.mistake(
                    Setting.CHANNELS,
                    "the line carries timeslots " + Timeslots.describe(allMask) + ", not "
                            + Timeslots.describe(usedMask & ~allMask) + "; add them with its timeslots= option");
        }

        for (Direction direction : Direction.values()) {
            faults[direction.ordinal()] = new FaultyLine(
                    mask,
                    scenario.initialDelayTicks(direction),
                    TestBits.mix(scenario.settings().get(Setting.SEED)) - 2L * line - direction.ordinal());
            faults(direction).setBitErrorRatio(options.get(Setting.BER));
            faults(direction).setDriftPpm(options.get(Setting.DRIFT));
        }
        List<SubChannel> channels = plans.stream().map(ChannelPlan::channel).toList();
        int delayTicks = scenario.longestDelayTicks();
        // What our own TRAU is set to do must not move the limit that it is judged by.
        Settings demands = role == Role.BTS ? options : options.without(Setting.HOLD_OFF);
        limits = role == Role.BOTH
                ? demands.limitsOfKnownLine(2L * delayTicks)
                : demands.limitsOfUnknownLine(2L * delayTicks).withOwnTrauLead(role == Role.TRAU ? leadTicks : 0);
        Function<ChannelPlan, List<ChannelPlan>> otherPlans =
                plan -> followsRates ? CallAtAnyRate.standbyPlans(plan, plans) : List.of();
        List<SubChannel> searched = Stream.concat(
                        plans.stream(), plans.stream().map(otherPlans).flatMap(List::stream))
                .map(ChannelPlan::channel)
                .toList();
        CallPlan.Orders orders = role == Role.TRAU ? null : new ScenarioOrders(delayTicks);
        Set<Direction> simulated =
                Stream.of(Direction.values()).filter(role::sends).collect(Collectors.toSet());
        analyzer = new Analyzer(limits, new CallPlan(searched, role == Role.BOTH, orders, simulated));
        analyzer.addFaults(line, faults(Direction.UPLINK), faults(Direction.DOWNLINK));
        if (line > 0) {
            analyzer.details().keepFewFrames();
        } else if (options.get(Setting.REPORT_AUDIO)) {
            analyzer.details().keepSpeech();
        }
        speechFaults = new SpeechFaults(analyzer);
        Context context = new Context(
                role,
                line,
                scenario.settings().get(Setting.SEED),
                delayTicks,
                plans,
                parts,
                speechFaults,
                direction -> faults[direction.ordinal()].delayTicks());
        for (ChannelPlan plan : plans) {
            addCall(context, plan, otherPlans.apply(plan));
        }

        watchers.add(parts.expectations().watch(channels));
        tracks = new Track[] {Track.of(line, true), Track.of(line, false)};
        events = new ArrayDeque<>(scenario.events());
    }

    /** What the scenario has told our BTS, as the analyzer sees it behind a line of at most some delay. */
    private final class ScenarioOrders implements CallPlan.Orders {
        private final int delayTicks;

        ScenarioOrders(int delayTicks) {
            this.delayTicks = delayTicks;
        }

        private Stream<CallOrders> ordersOn(SubChannel channel) {
            return calls.stream()
                    .filter(call -> call.plan().channel().overlaps(channel))
                    .map(SimulatedCall::orders);
        }

        @Override
        public boolean explainStop(SubChannel channel, long stopTick) {
            return ordersOn(channel).anyMatch(orders -> orders.explainsStop(stopTick, delayTicks));
        }

        @Override
        public List<Interval> callsOn(SubChannel channel) {
            return ordersOn(channel).flatMap(orders -> orders.calls().stream()).toList();
        }
    }

    private void addCall(Context context, ChannelPlan plan, List<ChannelPlan> otherPlans) throws IOException {
        SimulatedCall call = new SimulatedCall(context, plan);
        calls.add(call);
        List<SimulatedCall> standbys = new ArrayList<>();
        for (ChannelPlan other : otherPlans) {
            standbys.add(new SimulatedCall(context, other));
        }
        if (!standbys.isEmpty()) {
            callsAtAnyRate.put(call, new CallAtAnyRate(call, standbys));
        }
    }

    /** Builds our end of each call, and joins it to a real line. */
    void attachOneEnd(Multiplexer side) {
        for (SimulatedCall call : calls) {
            CallAtAnyRate atAnyRate = callsAtAnyRate.get(call);
            if (atAnyRate == null) {
                call.attach(side, call.buildOneEnd());
            } else {
                atAnyRate.attachTo(side);
            }
        }
    }

    /** The planned calls, and those that stand by at other rates. */
    private List<SimulatedCall> allCalls() {
        return callsOr(atAnyRate -> atAnyRate.calls);
    }

    /** The calls, each at the rates at which it took place. */
    List<SimulatedCall> callsToJudge() {
        return callsOr(
                atAnyRate -> atAnyRate.callsSeen(channel -> analyzer.frameStream(line, channel, Direction.UPLINK)));
    }

    /** The planned calls, with some of its calls in place of each that may have any rate. */
    private List<SimulatedCall> callsOr(Function<CallAtAnyRate, List<SimulatedCall>> choice) {
        List<SimulatedCall> chosen = new ArrayList<>();
        for (SimulatedCall call : calls) {
            CallAtAnyRate atAnyRate = callsAtAnyRate.get(call);
            chosen.addAll(atAnyRate == null ? List.of(call) : choice.apply(atAnyRate));
        }
        return chosen;
    }

    /** Ends all calls in order. */
    void hangUp() {
        allCalls().forEach(SimulatedCall::hangUp);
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
        analyzer.onOctets(tracks[direction.ordinal()], block);
        for (int i = 0; i < watchers.size(); i++) {
            watchers.get(i).onOctets(tracks[direction.ordinal()], block);
        }
        if (direction == Direction.DOWNLINK) {
            watchedTicks += block.ticks();
            speechFaults.advance(watchedTicks);
        }
    }

    /** Carries out the events that are due, and returns the ticks until the next. */
    long runEvents(long tick) {

        while (!events.isEmpty() && events.getFirst().tick() <= tick) {
            ScenarioEvent event = events.removeFirst();
            eventsCarriedOut.add(new Event(event.tick(), null, Event.Kind.OTHER, event.toString()));
            if (event.action() instanceof Action.OnLine onLine) {
                event.directions().forEach(direction -> onLine.effect().accept(faults(direction)));
            }
            for (SimulatedCall call : calls) {
                if (event.concerns(call.plan().channel())) {
                    call.apply(event);
                }
            }
        }
        return events.isEmpty() ? Long.MAX_VALUE : events.getFirst().tick() - tick;
    }

    /** The findings since it was last asked, without those that the scenario provokes on purpose. */
    List<Finding> takeNewFindings() {
        List<Finding> findings = analyzer.takeNewFindings();
        return findings.isEmpty()
                ? findings
                : findings.stream()
                        .filter(finding -> !expectations.excuses(finding))
                        .toList();
    }

    /** The streams found so far. */
    List<FrameStreamResult> frameStreams() {
        return analyzer.results();
    }

    /** Tells the analyzer of the real line that the far end's frames come on. */
    void setLine(LineResult reports) {
        analyzer.addLiveLine(reports, role.receives());
    }

    /** Allocates now what the analyzer will need, so that no collection has to move it while the line is open. */
    void prepare() {
        Stream.of(tracks).forEach(analyzer::prepare);
    }

    boolean hasEventsLeft() {
        return !events.isEmpty();
    }

    /** Ends the watch. */
    void finish() {
        analyzer.finish();
        allCalls().forEach(SimulatedCall::finish);
        speechFaults.advance(Long.MAX_VALUE);
    }
}
