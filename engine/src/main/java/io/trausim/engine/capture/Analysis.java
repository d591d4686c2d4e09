package io.trausim.engine.capture;

import io.trausim.analyzer.Analyzer;
import io.trausim.analyzer.Judgement;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.line.LineResult;
import io.trausim.analyzer.result.FrameStreamResult;
import io.trausim.analyzer.result.Hints;
import io.trausim.analyzer.result.Inventory;
import io.trausim.analyzer.result.Outcome;
import io.trausim.e1.LineEvent;
import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.CaptureSink;
import io.trausim.e1.capture.FrameLayer;
import io.trausim.e1.capture.Track;
import io.trausim.e1.capture.TrackMerger;
import io.trausim.e1.i460.SubChannel;
import io.trausim.e1.line.LineSpec;
import io.trausim.e1.line.Station;
import io.trausim.e1.pcap.PacketCapture;
import io.trausim.e1.pcap.Sniffer;
import io.trausim.engine.host.Progress;
import io.trausim.engine.host.RunContext;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.line.Backlog;
import io.trausim.engine.line.LiveLines;
import io.trausim.engine.line.Tap;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import io.trausim.frame.Direction;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Feeds the analyzer from captures or from a line, until they end, the duration is over or the user stops it. */
public final class Analysis implements Progress {
    /** A file's pieces can be so small that to look at the clock after each would take longer than to read them. */
    private static final int PIECES_PER_UPDATE = 64;

    private final RunContext context;
    private final UserFiles files;
    private final ChannelFilter channels;
    private final Analyzer analyzer;
    private final CaptureSink sink;
    private final long endTick;
    private long piecesRead;
    private boolean skewGiven;
    private LongSupplier clock = () -> 0;
    private Supplier<List<LineResult>> lines = List::of;

    public Analysis(Settings options, ChannelFilter channels, RunContext context) throws IOException {
        this.channels = channels;
        this.context = context;
        files = context.files();
        long startMicros = 1000 * System.currentTimeMillis();
        analyzer = new Analyzer(options.limitsOfUnknownLine(0));
        if (options.get(Setting.REPORT_AUDIO)) {
            analyzer.details().keepSpeech();
        }
        sink = options.has(Setting.RECORD)
                ? new Tee(analyzer, new FrameLayer(new Recordings(options, Timeslots.ALL, line -> startMicros, files)))
                : analyzer;
        endTick = options.durationTicks(Long.MAX_VALUE);
    }

    /** Analyses one capture, or two that start together and hold the two directions. */
    public Outcome of(Capture capture) throws IOException {
        skewGiven = capture.skewTicks != 0;
        try {
            return of(CaptureSet.open(capture, files), capture.paths.stream().anyMatch(UserFiles::isStream));
        } catch (UsageException e) {
            boolean stoppedWhileWaitingForInput = e.getCause() instanceof InterruptedIOException;
            if (!stoppedWhileWaitingForInput) {
                throw e;
            }
            sink.finish();
            return outcome(
                    capture.paths.stream().map(Path::toString).collect(Collectors.joining(" and ")),
                    List.of(),
                    true,
                    null);
        }
    }

    /** A pipe may bring its octets in real time, so it is judged as they come, and not in batches. */
    private Outcome of(CaptureSet captures, boolean piped) throws IOException {
        if (!piped) {
            analyzer.shareAmong(Workers.forCores());
        }
        clock = captures::tick;
        lines = captures::lines;
        analyzer.setCapturedLines(captures::lineOf);
        boolean readToItsEnd = captures.readAll(sink, () -> shouldReadOn(piped));
        boolean stoppedEarly = !readToItsEnd && tick() < endTick;
        if (stoppedEarly) {
            return outcome(captures.description(), captures.findings(), true, captures);
        }
        Inventory inventory = analyzer.inventory();
        if (analyzer.frameStreams().isEmpty() && !inventory.hasSignalling() && !analyzer.hasFoundBitFault()) {
            throw captures.noFrames(inventory.links(), inventory.other());
        }
        Inventory picked = inventory.narrowedTo(channels::picks);
        if (!channels.picksAll() && frameStreams().isEmpty() && picked.calls().isEmpty() && !picked.hasSignalling()) {
            throw new UsageException("--channels: there are no calls, no signalling and no TFO on " + channels
                    + "; leave it out to see the whole line");
        }
        return outcome(captures.description(), captures.findings(), false, captures);
    }

    /** Is asked after each piece of a capture, and reports the progress when that is due. */
    private boolean shouldReadOn(boolean piped) throws IOException {
        if (tick() >= endTick) {
            return false;
        }
        boolean updateIsDue = piped || piecesRead++ % PIECES_PER_UPDATE == 0;
        return !updateIsDue || context.update(this);
    }

    /** Watches the pseudowires on a network interface. */
    public Outcome sniff(Sniffing sniffing) throws IOException {
        CaptureSink target = new TrackMerger(sink);
        Sniffer sniffer = new Sniffer(sniffing.networkInterface(), sniffing.filter());
        PacketCapture reader = new PacketCapture(sniffer, sniffing.cesopsnMask());
        lines = () -> reader.tracks().stream()
                .map(buffer -> new LineResult(
                        new Place(buffer.track().line(), null, null),
                        buffer.track().name(),
                        buffer.counters()))
                .toList();
        analyzer.setCapturedLines(track -> lines().stream()
                .filter(line -> line.name().equals(track.name()))
                .findFirst()
                .orElse(null));
        long startNanos = System.nanoTime();
        clock = () -> (System.nanoTime() - startNanos) / Ticks.NANOS;
        try (sniffer) {
            files.commit();
            context.notices().note("listening on " + sniffing.name());
            boolean more = true;
            while (more) {
                more = reader.pump(target) && tick() < endTick && context.update(this);
            }
        }
        reader.pump(target);
        target.finish();
        List<Finding> others = new ArrayList<>();
        if (reader.tracks().isEmpty()) {
            String among = sniffing.filter().isEmpty()
                    ? ""
                    : " among the packets that match the filter '" + sniffing.filter() + "'";
            others.addAll(silence("no pseudowire was seen" + among));
        }
        reader.warnings()
                .forEach(warning ->
                        others.add(Finding.of(Rule.CAPTURE_INCOMPLETE, new Place(0, null, null), tick(), 1, warning)));
        return outcome(reader.description(), others, isShortOfDuration(), null);
    }

    /** Watches what arrives on a line. A line always carries something, so the idle pattern is sent meanwhile. */
    public Outcome listen(LineSpec spec, @Nullable Direction stated) throws IOException {
        Track track = stated == null ? Track.unnamed() : Track.of(0, stated == Direction.UPLINK);
        Backlog backlog = new Backlog();
        // A tap of one direction needs a name for it, which plays no part here.
        Tap tap = new Tap(spec.mask(), (any, block) -> sink.onOctets(track, block), backlog, Direction.UPLINK);
        List<Station> stations = List.of(new Station() {
            @Override
            public void transmit(Timeslots block, int ticks) {
                block.setTicks(ticks);
            }

            @Override
            public void receive(Timeslots block) throws IOException {
                tap.add(Direction.UPLINK, block);
            }
        });
        try (LiveLines open = new LiveLines(context.notices(), List.of(spec), 1, backlog)) {
            clock = open::tick;
            lines = open::results;
            // An analysis only listens, so it does no harm if its idle pattern is late.
            LineResult line = open.results().get(0).ignoring(LineEvent.LATE);
            analyzer.addLiveLine(line, null);
            files.commit();
            open.run(stations, endTick, () -> context.update(this));
            List<LineResult> results = List.of(line.snapshot());
            lines = () -> results;
            open.halt();
            tap.flush();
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

    /** Sums up the analysis. {@code captures} is null if a line was watched. */
    private Outcome outcome(String source, List<Finding> others, boolean stoppedEarly, @Nullable CaptureSet captures) {
        Judgement judgement = new Judgement(List.of(analyzer), lines()).narrowTo(channels::picks);
        others.stream().filter(finding -> channels.picks(finding.place())).forEach(judgement::add);
        Inventory inventory = judgement.inventory();
        boolean foundNothing = frameStreams().isEmpty()
                && inventory.calls().isEmpty()
                && !inventory.hasSignalling()
                && !analyzer.hasFoundBitFault();
        if (foundNothing && others.stream().noneMatch(Finding::isError) && !stoppedEarly) {
            String message = "octets arrived, but no sub-channel had TRAU frames";
            judgement.add(Finding.of(Rule.NO_FRAMES, new Place(0, null, null), 0, 1, message));
        }
        List<Finding> findings = judgement.findings();
        if (captures != null) {
            captures.hints().forEach(judgement::hint);
        }
        if (captures != null && captures.isPair()) {
            Hints.onSkew(frameStreams(), findings, skewGiven).forEach(judgement::hint);
        }
        Hints.onRoundTrip(frameStreams(), findings).forEach(judgement::hint);
        long ticks = Math.min(tick(), endTick);
        return judgement.conclude(
                source + ", " + Ticks.clock(ticks), ticks, frameStreams(), List.of(), any -> List.of(), stoppedEarly);
    }

    @Override
    public long tick() {
        return clock.getAsLong();
    }

    @Override
    public List<FrameStreamResult> frameStreams() {
        return analyzer.results().stream()
                .filter(result -> channels.picks(result.frameStream().place()))
                .toList();
    }

    @Override
    public List<LineResult> lines() {
        return lines.get();
    }

    @Override
    public List<Finding> takeNewFindings() {
        return analyzer.takeNewFindings().stream()
                .filter(finding -> channels.picks(finding.place()))
                .toList();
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
