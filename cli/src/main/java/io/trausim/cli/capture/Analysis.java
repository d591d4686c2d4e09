package io.trausim.cli.capture;

import io.trausim.analyzer.Analyzer;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.report.LegResult;
import io.trausim.analyzer.report.LineResult;
import io.trausim.analyzer.report.Outcome;
import io.trausim.cli.io.Console;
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
import io.trausim.e1.capture.TrackMerger;
import io.trausim.e1.i460.SubChannel;
import io.trausim.e1.line.Address;
import io.trausim.e1.line.LineSpec;
import io.trausim.e1.line.Station;
import io.trausim.e1.pcap.PacketCapture;
import io.trausim.e1.pcap.Sniffer;
import io.trausim.frame.Direction;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Feeds the analyzer from captures or from a line, until they end, the duration is over or the user stops it. */
public final class Analysis implements Progress {
    private final Console console;
    private final UserFiles files;
    private final RunOptions options;
    private final InputFlags flags;
    private final Analyzer analyzer;
    private final CaptureSink sink;
    private final long endTick;
    private LongSupplier clock = () -> 0;
    private Supplier<List<LineResult>> lines = List::of;

    public Analysis(Console console, UserFiles files, RunOptions options, InputFlags flags) throws IOException {
        this.console = console;
        this.files = files;
        this.options = options;
        this.flags = flags;
        analyzer = new Analyzer(options.limits(0), false);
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
        List<CaptureInput> inputs = new ArrayList<>();
        for (Path path : paths) {
            Direction stated = flags.direction();
            inputs.add(CaptureInput.open(
                    path, files, flags, stated == null || inputs.isEmpty() ? stated : stated.opposite()));
        }
        clock = () ->
                Math.max(inputs.get(0).tick(), inputs.get(inputs.size() - 1).tick());
        lines = () -> inputs.stream().flatMap(input -> input.lines().stream()).toList();
        CaptureSink target = inputs.size() > 1 || inputs.get(0).hasSeveralTracks() ? new TrackMerger(sink) : sink;
        try (Watch watch = new Watch(console, files, options, false)) {
            List<CaptureInput> unread = new ArrayList<>(inputs);
            while (!unread.isEmpty() && tick() < endTick && watch.update(this)) {
                int behind = unread.size() > 1
                                && unread.get(1).tick() < unread.get(0).tick()
                        ? 1
                        : 0;
                if (!unread.get(behind).pump(target)) {
                    unread.remove(behind);
                }
            }
        }
        target.finish();
        if (analyzer.legs().isEmpty()) {
            throw inputs.get(0).noFrames();
        }
        List<Finding> findings = new ArrayList<>();
        inputs.forEach(input -> input.warnings()
                .forEach(warning -> findings.add(
                        Finding.of(Rule.CAPTURE_INCOMPLETE, new Place(0, null, null), input.tick(), 1, warning))));
        return outcome(inputs.stream().map(CaptureInput::description).collect(Collectors.joining(" and ")), findings);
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
        return outcome(reader.description(), reader.tracks().isEmpty() ? silence("no pseudowire was seen") : List.of());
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
            files.commit();
            boolean more = true;
            while (more) {
                more = open.step(stations, endTick) && watch.update(this);
            }
            sink.finish();
            String silence = open.silence(0);
            return outcome(spec.text(), silence == null ? List.of() : silence(silence));
        }
    }

    private static List<Finding> silence(String message) {
        return List.of(Finding.of(Rule.LINE_SILENT, new Place(0, null, null), 0, 1, message));
    }

    private Outcome outcome(String source, List<Finding> others) {
        List<Finding> findings = new ArrayList<>(analyzer.findings());
        findings.addAll(others);
        lines().forEach(line -> findings.addAll(line.findings()));
        if (analyzer.legs().isEmpty() && others.isEmpty()) {
            findings.add(Finding.of(
                    Rule.NO_FRAMES,
                    new Place(0, null, null),
                    0,
                    1,
                    "octets arrived, but no sub-channel had TRAU frames"));
        }
        findings.sort(Comparator.comparingLong(Finding::tick));
        long ticks = Math.min(tick(), endTick);
        return new Outcome(
                source + ", " + Ticks.clock(ticks),
                ticks,
                lines(),
                legs(),
                findings,
                List.of(),
                List.of(),
                finding -> false);
    }

    @Override
    public long tick() {
        return clock.getAsLong();
    }

    @Override
    public List<LegResult> legs() {
        return analyzer.results();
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
        public void finish() throws IOException {
            first.finish();
            second.finish();
        }
    }
}
