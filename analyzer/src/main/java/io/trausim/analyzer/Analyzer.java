package io.trausim.analyzer;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.call.CallPlan;
import io.trausim.analyzer.call.ChannelStreams;
import io.trausim.analyzer.call.GatewayConnection;
import io.trausim.analyzer.call.Observations;
import io.trausim.analyzer.check.Circuit;
import io.trausim.analyzer.check.FrameStreamChecks;
import io.trausim.analyzer.check.Limits;
import io.trausim.analyzer.content.Stretch;
import io.trausim.analyzer.detail.Details;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.RuleKinds;
import io.trausim.analyzer.line.Coverage;
import io.trausim.analyzer.line.LineHistory;
import io.trausim.analyzer.line.LineResult;
import io.trausim.analyzer.line.SharedDamage;
import io.trausim.analyzer.result.Findings;
import io.trausim.analyzer.result.FrameStreamResult;
import io.trausim.analyzer.result.Inventory;
import io.trausim.analyzer.result.JudgedLines;
import io.trausim.analyzer.scan.Batches;
import io.trausim.analyzer.scan.FrameScanner;
import io.trausim.analyzer.signalling.Activation;
import io.trausim.analyzer.signalling.LapdFrame;
import io.trausim.analyzer.signalling.Link;
import io.trausim.analyzer.signalling.Signalling;
import io.trausim.analyzer.stream.BreachListener;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.CaptureSink;
import io.trausim.e1.capture.Track;
import io.trausim.e1.fault.FaultyLine;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.link.FrameListener;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Watches lines: finds what each timeslot carries, then the calls among the TRAU frames, and checks the rules on those.
 * It sends nothing and trusts no end.
 */
public final class Analyzer implements CaptureSink {
    private static final Comparator<Place> BY_POSITION = Comparator.comparingInt(Place::line)
            .thenComparing(place -> requireNonNull(place.channel()))
            .thenComparing(Place::direction, Comparator.nullsLast(Comparator.naturalOrder()));

    private final Limits limits;
    private final CallPlan plan;
    private final FrameScanner scanner;
    private final Signalling signalling = new Signalling();
    private final List<FrameStreamChecks> frameStreams = new ArrayList<>();
    private final Map<Integer, Circuit> circuits = new HashMap<>();
    private final Coverage coverage = new Coverage();
    private final Map<Integer, LineHistory> histories = new TreeMap<>();
    private final Details details = new Details();
    private Function<Track, @Nullable LineResult> reportsOfTrack = track -> null;
    private @Nullable Batches batches;
    private @Nullable BreachListener breachListener;
    private List<Activation> activations = List.of();
    private @Nullable GatewayConnection connection;
    private @Nullable JudgedLines judged;
    private boolean untimed;

    /** Creates an analyzer that finds out what is where. */
    public Analyzer(Limits limits) {
        this(limits, CallPlan.UNKNOWN);
    }

    /** Creates an analyzer for a run, which knows what is meant to happen. */
    public Analyzer(Limits limits, CallPlan plan) {
        this.limits = limits;
        this.plan = plan;
        scanner = new FrameScanner(new Dispatcher(), plan.channels());
    }

    /** Tells it where to learn of each track's lost packets, alarms and gaps in a capture. */
    public void setCapturedLines(Function<Track, @Nullable LineResult> reports) {
        reportsOfTrack = reports;
    }

    /** Tells it what a live line reports about the octets that arrive in a direction, or with null in either. */
    public void addLiveLine(LineResult reports, @Nullable Direction arriving) {
        history(reports.place().line()).addReports(reports, arriving, false);
    }

    /** Says that it watches a single call of a live line, beside other analyzers that watch the other calls. */
    public void watchOneCallOf(LineResult reports, SharedDamage sharedDamage) {
        addLiveLine(reports, Direction.UPLINK);
        history(reports.place().line()).limitToOneCall(sharedDamage);
        breachListener = (place, rule, tick, message) -> sharedDamage.onBreach(place, rule, tick);
    }

    /** Gives the call that it watches its connection. This comes before the watch ends. */
    public void setConnection(GatewayConnection ofCall) {
        connection = ofCall;
    }

    /** Tells it what a scenario does to the two directions of a line. */
    public void addFaults(int line, FaultyLine uplink, FaultyLine downlink) {
        history(line).addScenario(uplink, downlink);
    }

    private synchronized LineHistory history(int line) {
        return histories.computeIfAbsent(line, LineHistory::new);
    }

    /** Takes the counts that a line had when the watch ended, if that is one of its lines. */
    void setFinalCounts(LineResult line) {
        histories.values().forEach(history -> history.setFinalCounts(line));
    }

    /**
     * Shares its work among threads, with the same result for any number of them. It then runs up to some minutes of
     * line behind its input, so this is for files. It is to be called before the first octet.
     */
    public void shareAmong(List<Executor> workers) {
        // Which calls get the room for speech depends on the order in which all of them are judged.
        batches = scanner.shareAmong(details.keepsSpeech() ? List.of() : workers);
    }

    private void awaitBatches() {
        if (batches != null) {
            batches.await();
        }
    }

    /** Starts to watch a track, unless it has done so already. */
    private void open(Track track) {
        if (coverage.has(track)) {
            return;
        }
        Direction direction = FrameScanner.directionOf(track);
        coverage.open(track, direction);
        LineResult reports = reportsOfTrack.apply(track);
        if (reports != null) {
            history(track.line()).addReports(reports, direction, true);
        }
    }

    /** Allocates now what a run's channels will need, so that no collection has to move it while a line is open. */
    public void prepare(Track track) {
        scanner.prepare(track);
    }

    /** What it keeps beside its findings. That is to be set before the first frame. */
    public Details details() {
        return details;
    }

    /** The findings that have been made since it was last asked, as they seem for now. */
    public List<Finding> takeNewFindings() {
        List<Finding> findings = details.takeNewFindings();
        return findings.isEmpty()
                ? List.of()
                : findings.stream().filter(finding -> applies(finding.rule())).toList();
    }

    public void setBreachListener(BreachListener listener) {
        breachListener = listener;
    }

    private final class Dispatcher implements FrameScanner.Listeners {
        @Override
        public FrameListener open(Track track, SubChannel channel) {
            return FrameScanner.isTfo(channel) ? received -> {} : openChecks(track, channel);
        }

        @Override
        public void onLapdFrame(LapdFrame frame) {
            signalling.accept(frame);
        }
    }

    private synchronized FrameStreamChecks openChecks(Track track, SubChannel channel) {
        FrameStream frameStream = new FrameStream(track, channel, history(track.line()), details, breachListener);
        FrameStreamChecks checks = new FrameStreamChecks(frameStream, circuit(frameStream), plan, !untimed);
        frameStreams.add(checks);
        return checks;
    }

    @Override
    public void onOctets(Track track, Timeslots block) {
        open(track);
        coverage.add(track, block.mask(), block.ticks());
        scanner.onOctets(track, block);
    }

    @Override
    public void onLapdFrame(Track track, SubChannel channel, long tick, byte[] octets) {
        open(track);
        coverage.extendTo(track, 0, track.startTick() + tick + 1);
        scanner.onLapdFrame(track, channel, tick, octets);
    }

    @Override
    public void onFrame(Track track, SubChannel channel, long tick, byte[] octets, int octetCount) {
        scanner.catchUp();
        open(track);
        coverage.extendTo(track, 1 << channel.timeslot(), track.startTick() + tick + Frame.TICKS);
        untimed = true;
        scanner.onFrame(track, channel, tick, octets, octetCount);
    }

    /** Ends the watch. */
    @Override
    public void finish() {
        scanner.catchUp();
        frameStreams.forEach(FrameStreamChecks::prepareToFinish);
        scanner.finish();
        frameStreams.removeIf(checks -> !checks.frameStream().times().hasFrames());
        frameStreams.forEach(FrameStreamChecks::finish);
        activations = signalling.finish();
    }

    /** The calls are judged when they are first asked for, which must be after the watch has ended. */
    private JudgedLines judged() {
        if (judged == null) {
            List<FrameStream> streams = frameStreams();
            Observations seen = new Observations(
                    ChannelStreams.of(streams),
                    activations,
                    scanner.links(),
                    scanner.stretches(),
                    scanner.bitFaults(),
                    coverage,
                    histories,
                    !untimed);
            judged = new JudgedLines(seen, streams, plan.with(connection), limits);
        }
        return judged;
    }

    /** What the lines carried. It is known once the watch has ended. */
    public Inventory inventory() {
        return new Inventory(
                judged().calls(),
                scanner.links().stream()
                        .sorted(Comparator.comparing(Link::place, BY_POSITION))
                        .toList(),
                scanner.stretches().stream()
                        .sorted(Comparator.comparing(Stretch::place, BY_POSITION))
                        .toList(),
                plan.channels() == null ? scanner.timeslotsByLine() : Map.of());
    }

    /** Whether it has found TRAU frames that a stuck or inverted bit has made unreadable. */
    public boolean hasFoundBitFault() {
        return !scanner.bitFaults().isEmpty();
    }

    /** The streams found so far, by line, channel and direction. */
    public List<FrameStream> frameStreams() {
        awaitBatches();
        List<FrameStream> sorted = new ArrayList<>();
        frameStreams.stream()
                .map(FrameStreamChecks::frameStream)
                .filter(stream -> stream.times().hasFrames())
                .forEach(sorted::add);
        sorted.sort(Comparator.comparingInt((FrameStream frameStream) ->
                2 * key(frameStream.track().line(), frameStream.channel()) + (frameStream.isUplink() ? 0 : 1)));
        return sorted;
    }

    /** How many streams have been found so far. The number only grows. */
    public int frameStreamCount() {
        awaitBatches();
        int count = 0;
        for (int i = 0; i < frameStreams.size(); i++) {
            if (frameStreams.get(i).frameStream().times().hasFrames()) {
                count++;
            }
        }
        return count;
    }

    /** The streams found so far, each with its circuit. */
    public List<FrameStreamResult> results() {
        return frameStreams().stream()
                .map(frameStream ->
                        new FrameStreamResult(frameStream, circuit(frameStream), null, null, 0, Map.of(), false))
                .toList();
    }

    /** The stream at a place, or null if no frame has been found there. */
    public @Nullable FrameStream frameStream(int line, SubChannel channel, Direction direction) {
        for (FrameStreamChecks checks : frameStreams) {
            FrameStream frameStream = checks.frameStream();
            if (key(frameStream.track().line(), frameStream.channel()) == key(line, channel)
                    && frameStream.direction() == direction
                    && frameStream.times().hasFrames()) {
                return frameStream;
            }
        }
        return null;
    }

    /** The pair of directions that a stream belongs to. */
    public Circuit circuit(FrameStream frameStream) {
        return circuits.computeIfAbsent(
                key(frameStream.track().line(), frameStream.channel()), key -> new Circuit(limits, plan));
    }

    /** What is wrong on all lines, calls and links, the earliest first. It is known once the watch has ended. */
    public List<Finding> findings() {
        return findings(place -> true, breach -> true, finding -> false).all();
    }

    Findings findings(Predicate<Place> picked, Predicate<Finding> kept, Predicate<Finding> excused) {
        return new Findings(judged(), picked, kept.and(breach -> applies(breach.rule())), excused);
    }

    /** Whether a rule can be judged from this kind of capture. */
    public boolean applies(Rule rule) {
        return !untimed || !RuleKinds.OF_TIMING.contains(rule);
    }

    /** Numbers the places that frames can start in. A 32 kbit/s channel is known by its channel a. */
    private static int key(int line, SubChannel channel) {
        return ((line * Timeslots.COUNT + channel.timeslot()) * 8 + channel.firstBit()) * 2
                + (channel.isOneBit() ? 1 : 0);
    }
}
