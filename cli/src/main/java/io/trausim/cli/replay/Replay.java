package io.trausim.cli.replay;

import io.trausim.analyzer.Analyzer;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.report.Caveats;
import io.trausim.analyzer.report.Hints;
import io.trausim.analyzer.report.LegResult;
import io.trausim.analyzer.report.LineResult;
import io.trausim.analyzer.report.Outcome;
import io.trausim.analyzer.scan.FrameScanner;
import io.trausim.cli.fault.SeededFaults;
import io.trausim.cli.io.Console;
import io.trausim.cli.io.UsageException;
import io.trausim.cli.io.UserFiles;
import io.trausim.cli.io.Value;
import io.trausim.cli.live.LiveLines;
import io.trausim.cli.live.Tap;
import io.trausim.cli.run.EndStation;
import io.trausim.cli.run.Recordings;
import io.trausim.cli.run.Role;
import io.trausim.cli.scenario.ExpectationWatch;
import io.trausim.cli.scenario.Expectations;
import io.trausim.cli.scenario.Key;
import io.trausim.cli.scenario.Purpose;
import io.trausim.cli.scenario.RunOptions;
import io.trausim.cli.scenario.Scenario;
import io.trausim.cli.watch.Progress;
import io.trausim.cli.watch.Watch;
import io.trausim.codec.Codec;
import io.trausim.e1.LineCounters;
import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.OctetSink;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import io.trausim.e1.line.LineSpec;
import io.trausim.e1.line.Station;
import io.trausim.frame.Direction;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Plays a trace and judges the answer. What is wrong in the trace itself is shown, but does not fail the run. */
public final class Replay implements Station, Progress {
    private final Trace trace;
    private final RunOptions options;
    private final UserFiles files;
    private final Expectations expectations;
    private final ExpectationWatch expected;
    private final SeededFaults faults = new SeededFaults();
    private final Analyzer analyzer;
    private final Recordings recordings;
    private final Track[] tracks = {Track.of(0, true), Track.of(0, false)};
    private final long endTick;
    private final Tap tap;
    private final int mask;
    private long tick;

    /** Prepares to play on the timeslots of a mask, or with 0 on those that the trace uses. */
    public Replay(Trace trace, int lineMask, RunOptions options, Expectations expectations, UserFiles files)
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
        expected = new ExpectationWatch(expectations);
        OctetSink factSink = expected.watch(List.copyOf(trace.channels().keySet()));
        recordings =
                new Recordings(options, trace.mask(), lineMask == 0 ? 0 : 1000 * System.currentTimeMillis(), files);
        endTick = options.durationTicks(trace.lengthTicks());
        tap = new Tap(mask, (direction, block) -> {
            analyzer.onOctets(tracks[direction.ordinal()], block);
            recordings.onOctets(tracks[direction.ordinal()], block);
            factSink.onOctets(tracks[direction.ordinal()], block);
        });
    }

    @Override
    public void transmit(Timeslots block, int ticks) throws IOException {
        trace.next(block, ticks);
        tick += ticks;
        tap.add(trace.direction(), block);
    }

    @Override
    public void receive(Timeslots block) throws IOException {
        tap.add(trace.direction().opposite(), block);
    }

    public Outcome toLine(Console console, LineSpec spec, double speed, Watch watch) throws IOException {
        try (LiveLines open = new LiveLines(console, List.of(spec), speed)) {
            files.commit();
            LineCounters counters = open.results().get(0).counters();
            analyzer.setLines(track -> FrameScanner.directionOf(track) == trace.direction() ? null : counters);
            boolean more = true;
            for (List<Station> stations = List.of(this); more; ) {
                more = open.step(stations, endTick) && watch.update(this);
            }
            return outcome("Replay to " + spec.text(), open.results(), open.silence(0));
        }
    }

    /** Plays to our own simulator of the other end, in simulated time. */
    public Outcome intoSimulator(Watch watch) throws IOException {
        Role role = trace.direction() == Direction.UPLINK ? Role.TRAU : Role.BTS;
        List<RunOptions> entries = new ArrayList<>();
        trace.channels().forEach((channel, type) -> {
            Codec codec = Objects.requireNonNullElse(type.codec(), channel.rateKbps() == 8 ? Codec.HR : Codec.FR);
            entries.add(new RunOptions()
                    .put(Key.CHANNELS, Value.of(channel.toString(), "the trace"))
                    .put(Key.RATE, Value.of("" + channel.rateKbps(), "the trace"))
                    .put(Key.CODEC, Value.of(codec.toString(), "the trace")));
        });
        EndStation end = EndStation.alone(
                Scenario.of(options.without(Key.HOLD_OFF)).withChannels(entries), role, mask, files, faults);
        Timeslots played = new Timeslots(mask);
        Timeslots answer = new Timeslots(mask);
        while (tick < endTick && watch.update(this)) {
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
        List<Finding> findings = new ArrayList<>(analyzer.findings());
        expected.finish(tick);
        List<Finding> ofLines = lines.stream()
                .flatMap(line -> line.findings(analyzer.legs()).stream())
                .toList();
        findings.addAll(ofLines);
        findings.addAll(faults.findings());
        if (silence != null) {
            findings.removeIf(finding -> finding.rule() == Rule.NO_FRAMES);
            findings.add(Finding.of(Rule.LINE_SILENT, new Place(0, null, null), 0, 1, silence));
        }
        for (SubChannel channel : silence == null ? trace.channels().keySet() : Set.<SubChannel>of()) {
            Place place = new Place(0, channel, answering);
            if (analyzer.leg(0, channel, answering) == null
                    && findings.stream().noneMatch(finding -> finding.place().equals(place))) {
                findings.add(Finding.of(Rule.NO_FRAMES, place, 0, 1, "the far end did not answer with any frame"));
            }
        }
        findings.sort(Comparator.comparingLong(Finding::tick));
        Predicate<Finding> excused =
                finding -> finding.place().direction() == trace.direction() || expectations.excuses(finding);
        boolean stoppedEarly = endTick != Long.MAX_VALUE && tick < endTick;
        Caveats caveats = new Caveats(
                stoppedEarly,
                Caveats.spoiledBy(ofLines.stream().filter(excused.negate()).toList()),
                lines.isEmpty() ? List.of() : Hints.onRoundTrip(legs(), findings));
        return new Outcome(
                title + ", " + Ticks.span(tick),
                tick,
                lines,
                legs(),
                analyzer.inventory(),
                findings,
                List.of(),
                expected.check(Purpose.RESULT, legs(), findings, answering),
                excused,
                caveats);
    }

    @Override
    public long tick() {
        return tick;
    }

    @Override
    public List<LegResult> legs() {
        return analyzer.results();
    }
}
