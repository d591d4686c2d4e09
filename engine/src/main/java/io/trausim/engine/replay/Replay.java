package io.trausim.engine.replay;

import io.trausim.analyzer.Analyzer;
import io.trausim.analyzer.Judgement;
import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.line.LineResult;
import io.trausim.analyzer.result.FrameStreamResult;
import io.trausim.analyzer.result.Hints;
import io.trausim.analyzer.result.Outcome;
import io.trausim.codec.Codec;
import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.OctetSink;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import io.trausim.e1.line.LineSpec;
import io.trausim.e1.line.Station;
import io.trausim.engine.capture.CaptureSet;
import io.trausim.engine.capture.Recordings;
import io.trausim.engine.capture.Selection;
import io.trausim.engine.fault.SeededFaults;
import io.trausim.engine.host.Progress;
import io.trausim.engine.host.RunContext;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.line.Backlog;
import io.trausim.engine.line.DeferredWork;
import io.trausim.engine.line.Device;
import io.trausim.engine.line.FarEnd;
import io.trausim.engine.line.LiveLines;
import io.trausim.engine.line.MemoryLine;
import io.trausim.engine.line.Tap;
import io.trausim.engine.run.EndStation;
import io.trausim.engine.scenario.ExpectationWatch;
import io.trausim.engine.scenario.Expectations;
import io.trausim.engine.scenario.Purpose;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.setting.Role;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import io.trausim.frame.Direction;
import io.trausim.frame.FrameType;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Plays a trace and judges the answer. What is wrong in the trace itself is shown, but does not fail the run. */
public final class Replay implements Station, Progress {
    private final Trace trace;
    private final Settings options;
    private final UserFiles files;
    private final Expectations expectations;
    private final ExpectationWatch expected;
    private final SeededFaults faults = new SeededFaults();
    private final Analyzer analyzer;
    private final Recordings recordings;
    private final Track[] tracks = {Track.of(0, true), Track.of(0, false)};
    private final long endTick;
    private final Backlog backlog = new Backlog();
    private final Tap tap;
    private final @Nullable ReadAhead readAhead;
    private final int mask;
    private long tick;

    /** Carries out a plan, and judges the answer. */
    public static Outcome run(ReplayPlan plan, FarEnd farEnd, RunContext context) throws IOException {
        LineSpec line = farEnd instanceof FarEnd.OnLine onLine ? onLine.line() : null;
        Settings options = plan.settings;
        if (plan.speed != 1 && (line == null || !line.internalClock())) {
            throw new UsageException("--speed needs a line with clock=internal");
        }
        boolean forSimulator = Stream.of(Setting.UPLINK_OUT, Setting.DOWNLINK_OUT, Setting.FAULT)
                .anyMatch(options::has);
        if (forSimulator && !(farEnd instanceof FarEnd.Simulator)) {
            throw new UsageException("speech files and --fault belong to our simulator, so they need --into");
        }
        Call call = plan.callNumber == null
                ? null
                : Selection.ofCall(plan.callNumber, plan.capture, context).call();
        Trace trace = new Trace(
                () -> CaptureSet.open(plan.capture, context.files()),
                plan.direction,
                call,
                plan.moves,
                plan.loops,
                context);
        Replay replay = new Replay(
                trace, line == null ? 0 : line.mask(), options, plan.expected.expectations(), context.files());
        if (line != null) {
            return replay.toLine(line, plan.speed, context);
        }
        return farEnd instanceof FarEnd.InMemory inMemory
                ? replay.toDevice(inMemory.device(), context)
                : replay.intoSimulator(context);
    }

    /** Prepares to play on the timeslots of a real line's mask. The mask is 0 in memory, where the trace's are used. */
    private Replay(Trace trace, int lineMask, Settings options, Expectations expectations, UserFiles files)
            throws IOException {
        this.expectations = expectations;
        this.trace = trace;
        this.options = options;
        this.files = files;
        mask = lineMask == 0 ? trace.mask() : lineMask;
        if ((trace.mask() & ~mask) != 0) {
            throw new UsageException("the trace has frames in timeslots " + Timeslots.describe(trace.mask())
                    + " but the line carries " + Timeslots.describe(mask) + "; choose with --move FROM=TO");
        }
        analyzer = new Analyzer(options.limitsOfUnknownLine(0));
        if (options.get(Setting.REPORT_AUDIO)) {
            analyzer.details().keepSpeech();
        }
        expected = new ExpectationWatch(expectations);
        OctetSink occurrenceSink = expected.watch(List.copyOf(trace.channels().keySet()));
        long startMicros = lineMask == 0 ? 0 : 1000 * System.currentTimeMillis();
        recordings = new Recordings(options, trace.mask(), any -> startMicros, files);
        endTick = options.durationTicks(trace.lengthTicks());
        tap = new Tap(
                mask,
                (direction, block) -> {
                    analyzer.onOctets(tracks[direction.ordinal()], block);
                    recordings.onOctets(tracks[direction.ordinal()], block);
                    occurrenceSink.onOctets(tracks[direction.ordinal()], block);
                },
                lineMask == 0 ? DeferredWork.AT_ONCE : backlog);
        readAhead = lineMask == 0 ? null : new ReadAhead(trace, mask, backlog);
    }

    @Override
    public void transmit(Timeslots block, int ticks) throws IOException {
        if (readAhead == null) {
            trace.next(block, ticks);
        } else {
            readAhead.next(block, ticks);
        }
        tick += ticks;
        tap.add(trace.direction(), block);
    }

    @Override
    public void receive(Timeslots block) throws IOException {
        tap.add(trace.direction().opposite(), block);
    }

    private Outcome toDevice(Device device, RunContext context) throws IOException {
        MemoryLine line = new MemoryLine(device, mask);
        while (tick < endTick && context.update(this)) {
            line.step(this, endTick - tick);
        }
        return outcome("Replay to a device in memory", List.of(), null);
    }

    private Outcome toLine(LineSpec spec, double speed, RunContext context) throws IOException {
        try (LiveLines open = new LiveLines(context.notices(), List.of(spec), speed, backlog)) {
            files.commit();
            analyzer.addLiveLine(open.results().get(0), trace.direction().opposite());
            open.run(List.of(this), endTick, () -> context.update(this));
            LineResult line = open.results().get(0).snapshot();
            open.halt();
            tick = open.tick();
            return outcome("Replay to " + spec.text(), List.of(line), open.silence(0));
        }
    }

    /** Plays to our own simulator of the other end, in simulated time. */
    private Outcome intoSimulator(RunContext context) throws IOException {
        Role role = trace.direction() == Direction.UPLINK ? Role.TRAU : Role.BTS;
        Scenario scenario = Scenario.USUAL.with(options.without(Setting.HOLD_OFF));
        for (Map.Entry<SubChannel, FrameType> entry : trace.channels().entrySet()) {
            Codec codec = Objects.requireNonNullElse(
                    entry.getValue().codec(), entry.getKey().isOneBit() ? Codec.HR : Codec.FR);
            scenario = scenario.withChannel(entry.getKey(), Settings.NONE.with(Setting.CODEC, codec));
        }
        EndStation end = EndStation.alone(scenario, role, mask, files, faults);
        Timeslots played = new Timeslots(mask);
        Timeslots answer = new Timeslots(mask);
        while (tick < endTick && context.update(this)) {
            transmit(played, (int) Math.min(Timeslots.MAX_TICKS, endTick - tick));
            end.receive(played);
            end.transmit(answer, played.ticks());
            receive(answer);
        }
        end.finishSpeech();
        return outcome("Replay into our " + role, List.of(), null);
    }

    private Outcome outcome(String title, List<LineResult> lines, @Nullable String silence) throws IOException {
        tap.flush();
        analyzer.finish();
        recordings.finish();
        Direction answering = trace.direction().opposite();
        expected.finish(tick);
        Judgement judgement = new Judgement(List.of(analyzer), lines)
                .excuse(finding -> finding.place().direction() == trace.direction() || expectations.excuses(finding));
        faults.findings().forEach(judgement::add);
        if (silence == null) {
            addUnanswered(judgement, answering);
        } else {
            judgement.ignore(finding -> finding.rule() == Rule.NO_FRAMES);
            judgement.add(Finding.of(Rule.LINE_SILENT, new Place(0, null, null), 0, 1, silence));
        }
        if (!lines.isEmpty()) {
            Hints.onRoundTrip(frameStreams(), judgement.findings()).forEach(judgement::hint);
        }
        return judgement.conclude(
                title + ", " + Ticks.span(tick),
                tick,
                frameStreams(),
                List.of(),
                findings -> expected.check(Purpose.RESULT, frameStreams(), findings, answering),
                endTick != Long.MAX_VALUE && tick < endTick);
    }

    /** A replay is meant to be answered, even if it is too short for the analyzer to expect that. */
    private void addUnanswered(Judgement judgement, Direction answering) {
        Set<Place> withFindings = judgement.findings().stream()
                .flatMap(Finding::andConsequences)
                .map(Finding::place)
                .collect(Collectors.toSet());
        for (SubChannel channel : trace.channels().keySet()) {
            Place place = new Place(0, channel, answering);
            if (analyzer.frameStream(0, channel, answering) == null && !withFindings.contains(place)) {
                judgement.add(Finding.of(Rule.NO_FRAMES, place, 0, 1, "the far end did not answer with any frame"));
            }
        }
    }

    @Override
    public long tick() {
        return tick;
    }

    @Override
    public List<FrameStreamResult> frameStreams() {
        return analyzer.results();
    }

    @Override
    public List<Finding> takeNewFindings() {
        return analyzer.takeNewFindings();
    }
}
