package io.trausim.cli.capture;

import io.trausim.analyzer.Analyzer;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.leg.Leg;
import io.trausim.analyzer.report.Caveats;
import io.trausim.analyzer.report.Hints;
import io.trausim.analyzer.report.Inventory;
import io.trausim.analyzer.report.LegResult;
import io.trausim.analyzer.report.LineResult;
import io.trausim.analyzer.report.Outcome;
import io.trausim.cli.io.Console;
import io.trausim.cli.io.UsageException;
import io.trausim.cli.io.UserFiles;
import io.trausim.cli.io.Value;
import io.trausim.cli.live.LiveLines;
import io.trausim.cli.run.Recordings;
import io.trausim.cli.scenario.Key;
import io.trausim.cli.scenario.RunOptions;
import io.trausim.cli.watch.Progress;
import io.trausim.cli.watch.Watch;
import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.CaptureSink;
import io.trausim.e1.capture.FrameLayer;
import io.trausim.e1.capture.Track;
import io.trausim.e1.capture.TrackBuffer;
import io.trausim.e1.capture.TrackMerger;
import io.trausim.e1.i460.SubChannel;
import io.trausim.e1.line.Address;
import io.trausim.e1.line.LineSpec;
import io.trausim.e1.line.Station;
import io.trausim.e1.pcap.PacketCapture;
import io.trausim.e1.pcap.Sniffer;
import io.trausim.frame.Direction;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Feeds the analyzer from captures or from a line, until they end, the duration is over or the user stops it. */
public final class Analysis implements Progress {
    private final Console console;
    private final UserFiles files;
    private final RunOptions options;
    private final InputFlags flags;
    private final ChannelFilter channels;
    private final Analyzer analyzer;
    private final CaptureSink sink;
    private final long endTick;
    private LongSupplier clock = () -> 0;
    private Supplier<List<LineResult>> lines = List::of;

    public Analysis(Console console, UserFiles files, RunOptions options, InputFlags flags, ChannelFilter channels)
            throws IOException {
        this.channels = channels;
        this.console = console;
        this.files = files;
        this.options = options;
        this.flags = flags;
        analyzer = new Analyzer(options.limitsOfUnknownLine(0));
        sink = options.has(Key.RECORD)
                ? new Tee(
                        analyzer,
                        new FrameLayer(
                                new Recordings(options, Timeslots.ALL, 1000 * System.currentTimeMillis(), files)))
                : analyzer;
        endTick = options.durationTicks(Long.MAX_VALUE);
    }

    /** Analyses one capture, or two that start together and hold the two directions. */
    public Outcome ofCaptures(List<Path> paths) throws IOException {
        try {
            return of(CaptureSet.open(paths, files, flags));
        } catch (UsageException e) {
            if (!(e.getCause() instanceof InterruptedIOException)) {
                throw e;
            }
            sink.finish();
            return outcome(
                    paths.stream().map(Path::toString).collect(Collectors.joining(" and ")), List.of(), true, null);
        }
    }

    private Outcome of(CaptureSet captures) throws IOException {
        clock = captures::tick;
        lines = captures::lines;
        analyzer.setLines(captures::countersOf);
        boolean stoppedEarly;
        try (Watch watch = new Watch(console, files, options, false)) {
            stoppedEarly = !captures.readAll(sink, () -> tick() < endTick && watch.update(this)) && tick() < endTick;
        }
        if (stoppedEarly) {
            return outcome(captures.description(), captures.findings(), true, captures);
        }
        Inventory inventory = analyzer.inventory();
        if (analyzer.legs().isEmpty() && !inventory.hasSignalling()) {
            throw captures.noFrames(inventory.links(), inventory.other());
        }
        if (legs().isEmpty() && !inventory.narrowedTo(channels::picks).hasSignalling()) {
            throw new UsageException("--channels: there are no calls, no signalling and no TFO on " + channels
                    + "; leave it out to see the whole line");
        }
        return outcome(captures.description(), captures.findings(), false, captures);
    }

    public Outcome ofLine(String text) throws IOException {
        return text.toLowerCase(Locale.ROOT).startsWith("sniff:")
                ? sniff(text)
                : listen(LiveLines.parse(List.of(text)).get(0));
    }

    private Outcome sniff(String text) throws IOException {
        CaptureSink target = new TrackMerger(sink);
        List<String> nameAndFilter = Value.of(text, "--line").parse(typed -> {
            Address address = new Address(typed);
            List<String> parts = List.of(address.target("sniff:INTERFACE"), address.text("filter", ""));
            address.refuseUnknown();
            return parts;
        });
        Sniffer sniffer = new Sniffer(nameAndFilter.get(0), nameAndFilter.get(1));
        PacketCapture reader = new PacketCapture(sniffer, flags.cesopsnMask());
        lines = () -> reader.tracks().stream()
                .map(buffer -> new LineResult(
                        new Place(buffer.track().line(), null, null),
                        buffer.track().name(),
                        buffer.counters()))
                .toList();
        analyzer.setLines(track -> reader.tracks().stream()
                .filter(buffer -> buffer.track().name().equals(track.name()))
                .map(TrackBuffer::counters)
                .findFirst()
                .orElse(null));
        long startNanos = System.nanoTime();
        clock = () -> (System.nanoTime() - startNanos) / Ticks.NANOS;
        try (sniffer;
                Watch watch = new Watch(console, files, options, true)) {
            files.commit();
            console.note("listening on " + text);
            boolean more = true;
            while (more) {
                more = reader.pump(target) && tick() < endTick && watch.update(this);
            }
        }
        reader.pump(target);
        target.finish();
        return outcome(
                reader.description(),
                reader.tracks().isEmpty() ? silence("no pseudowire was seen") : List.of(),
                isShortOfDuration(),
                null);
    }

    /** Watches what arrives on a line. It must send something, and sends the idle pattern. */
    private Outcome listen(LineSpec spec) throws IOException {
        Direction stated = flags.direction();
        Track track = stated == null ? Track.unnamed() : Track.of(0, stated == Direction.UPLINK);
        List<Station> stations = List.of(new Station() {
            @Override
            public void transmit(Timeslots block, int ticks) {
                block.setTicks(ticks);
            }

            @Override
            public void receive(Timeslots block) throws IOException {
                sink.onOctets(track, block);
            }
        });
        try (Watch watch = new Watch(console, files, options, true);
                LiveLines open = new LiveLines(console, List.of(spec), 1)) {
            clock = open::tick;
            lines = open::results;
            analyzer.setLines(any -> open.results().get(0).counters());
            files.commit();
            boolean more = true;
            while (more) {
                more = open.step(stations, endTick) && watch.update(this);
            }
            sink.finish();
            String silence = open.silence(0);
            return outcome(spec.text(), silence == null ? List.of() : silence(silence), isShortOfDuration(), null);
        }
    }

    private static List<Finding> silence(String message) {
        return List.of(Finding.of(Rule.LINE_SILENT, new Place(0, null, null), 0, 1, message));
    }

    /** Without a duration, the user's stop is the planned end of watching a line. */
    private boolean isShortOfDuration() {
        return endTick != Long.MAX_VALUE && tick() < endTick;
    }

    /** Sums up the analysis of some captures, or with null of a line. */
    private Outcome outcome(String source, List<Finding> others, boolean stoppedEarly, @Nullable CaptureSet captures) {
        List<Finding> findings = new ArrayList<>(analyzer.findings());
        findings.addAll(others);
        List<Leg> picked = legs().stream().map(LegResult::leg).toList();
        List<Finding> ofLines =
                lines().stream().flatMap(line -> line.findings(picked).stream()).toList();
        findings.addAll(ofLines);
        Inventory inventory = analyzer.inventory().narrowedTo(channels::picks);
        findings.removeIf(finding -> !channels.picks(finding.place()) && !inventory.mayOwn(finding));
        if (legs().isEmpty() && !inventory.hasSignalling() && others.isEmpty() && !stoppedEarly) {
            findings.add(Finding.of(
                    Rule.NO_FRAMES,
                    new Place(0, null, null),
                    0,
                    1,
                    "octets arrived, but no sub-channel had TRAU frames"));
        }
        findings.sort(Comparator.comparingLong(Finding::tick));
        long ticks = Math.min(tick(), endTick);
        // What a capture has merely missed is said, and the rest is judged. A line that was down hid it from the ends
        // too.
        List<String> doubts = new ArrayList<>(analyzer.doubts());
        doubts.addAll(Caveats.spoiledBy(ofLines.stream()
                .filter(finding ->
                        captures == null || finding.rule() == Rule.LINE_ALARM || finding.rule() == Rule.LINE_SLIP)
                .toList()));
        List<String> hints = new ArrayList<>(captures == null ? List.of() : captures.hints());
        hints.addAll(captures != null && captures.isPair() ? Hints.onSkew(legs(), findings) : List.of());
        hints.addAll(Hints.onRoundTrip(legs(), findings));
        return new Outcome(
                source + ", " + Ticks.clock(ticks),
                ticks,
                lines(),
                legs(),
                inventory,
                findings,
                List.of(),
                List.of(),
                finding -> false,
                new Caveats(stoppedEarly, doubts, hints));
    }

    @Override
    public long tick() {
        return clock.getAsLong();
    }

    @Override
    public List<LegResult> legs() {
        return analyzer.results().stream()
                .filter(result -> channels.picks(result.leg().place()))
                .toList();
    }

    @Override
    public List<LineResult> lines() {
        return lines.get();
    }

    private record Tee(CaptureSink first, CaptureSink second) implements CaptureSink {
        @Override
        public void onOctets(Track track, Timeslots block) throws IOException {
            first.onOctets(track, block);
            second.onOctets(track, block);
        }

        @Override
        public void onFrame(Track track, SubChannel channel, long tick, byte[] octets, int octetCount)
                throws IOException {
            first.onFrame(track, channel, tick, octets, octetCount);
            second.onFrame(track, channel, tick, octets, octetCount);
        }

        @Override
        public void onLapdFrame(Track track, SubChannel channel, long tick, byte[] octets) throws IOException {
            first.onLapdFrame(track, channel, tick, octets);
            second.onLapdFrame(track, channel, tick, octets);
        }

        @Override
        public void finish() throws IOException {
            first.finish();
            second.finish();
        }
    }
}
