package io.trausim.analyzer;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.call.CallPlan;
import io.trausim.analyzer.call.ChannelCalls;
import io.trausim.analyzer.call.EndingCheck;
import io.trausim.analyzer.call.SignallingCheck;
import io.trausim.analyzer.check.Circuit;
import io.trausim.analyzer.check.FrameStreamChecks;
import io.trausim.analyzer.check.Limits;
import io.trausim.analyzer.content.Stretch;
import io.trausim.analyzer.detail.Details;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.result.FrameStreamResult;
import io.trausim.analyzer.result.Inventory;
import io.trausim.analyzer.scan.Batches;
import io.trausim.analyzer.scan.FrameScanner;
import io.trausim.analyzer.signalling.LapdFrame;
import io.trausim.analyzer.signalling.Link;
import io.trausim.analyzer.signalling.Signalling;
import io.trausim.analyzer.stream.BreachListener;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.analyzer.stream.LineLosses;
import io.trausim.e1.LineCounters;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.CaptureSink;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import io.trausim.link.FrameListener;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Watches lines: finds what each timeslot carries, then the calls among the TRAU frames, and checks the rules on those.
 * It sends nothing and trusts no end.
 */
public final class Analyzer implements CaptureSink {
    /** A capture of single frames does not show where they were on the line. */
    private static final Set<Rule> TIMING_RULES =
            Set.of(Rule.ORDER_IGNORED, Rule.ORDER_WRONG, Rule.ORDER_ECHO, Rule.HOLD_OFF, Rule.TIMING_JUMP);

    private static final Comparator<Place> BY_POSITION = Comparator.comparingInt(Place::line)
            .thenComparing(place -> requireNonNull(place.channel()))
            .thenComparing(Place::direction, Comparator.nullsLast(Comparator.naturalOrder()));

    /** A line remembers only so many losses, so a batch ends early if it has had more than these. */
    private static final int MOST_LOSSES_IN_BATCH = 128;

    private final Limits limits;
    private final CallPlan plan;
    private final FrameScanner scanner;
    private final Signalling signalling = new Signalling();
    private final List<FrameStreamChecks> frameStreams = new ArrayList<>();
    private final Map<Integer, Circuit> circuits = new HashMap<>();
    private final Map<Integer, ChannelCalls> channelCalls = new HashMap<>();
    private final Watched watched = new Watched();
    private final Details details = new Details();
    private Function<Track, @Nullable LineCounters> lineOfTrack = track -> null;
    private final IdentityHashMap<Track, Optional<LineLosses>> lossesByTrack = new IdentityHashMap<>();
    private final List<LineLosses> copiedLosses = new ArrayList<>();
    private @Nullable Batches batches;
    private @Nullable BreachListener breachListener;
    private List<Call> calls = List.of();
    private List<Finding> findingsOutsideCalls = List.of();
    private List<String> doubts = List.of();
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

    /** Tells it where to learn of each track's lost packets, alarms and gaps, so that it blames no device for them. */
    public void setLines(Function<Track, @Nullable LineCounters> countersOfTrack) {
        lineOfTrack = countersOfTrack;
    }

    /**
     * Has it share its work among threads, with the same result for any number of them. It then runs up to some minutes
     * of line behind its input, so this is for files. It is to be called before the first octet.
     */
    public void shareAmong(List<Executor> workers) {
        // Which calls get the room for speech depends on the order in which all of them are judged.
        batches = scanner.shareAmong(details.keepsSpeech() ? List.of() : workers, this::learnOfLosses);
    }

    private void learnOfLosses() {
        if (copiedLosses.stream().anyMatch(losses -> losses.unknownCount() > 0)) {
            awaitBatches();
            copiedLosses.forEach(LineLosses::takeCopy);
        }
    }

    private void awaitBatches() {
        if (batches != null) {
            batches.await();
        }
    }

    /** The reading thread asks first, as only it may ask the capture. */
    private synchronized @Nullable LineLosses lossesOf(Track track) {
        return lossesByTrack
                .computeIfAbsent(track, any -> {
                    Optional<LineLosses> losses =
                            Optional.ofNullable(lineOfTrack.apply(track)).map(LineLosses::new);
                    if (batches != null && losses.isPresent()) {
                        losses.get().takeCopy();
                        copiedLosses.add(losses.get());
                    }
                    return losses;
                })
                .orElse(null);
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
        return details.takeNewFindings().stream()
                .filter(finding -> applies(finding.rule()))
                .toList();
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
        FrameStream frameStream = new FrameStream(track, channel, lossesOf(track), details, breachListener);
        ChannelCalls ofChannel = channelCalls.computeIfAbsent(
                key(track.line(), channel), key -> new ChannelCalls(limits.longestTicks()));
        FrameStreamChecks checks = new FrameStreamChecks(frameStream, circuit(frameStream), ofChannel, plan, !untimed);
        frameStreams.add(checks);
        return checks;
    }

    @Override
    public void onOctets(Track track, Timeslots block) {
        if (watched.add(track, block)) {
            lossesOf(track);
        }
        scanner.onOctets(track, block);
        for (int i = 0; batches != null && i < copiedLosses.size(); i++) {
            if (copiedLosses.get(i).unknownCount() > MOST_LOSSES_IN_BATCH) {
                batches.start();
            }
        }
    }

    @Override
    public void onLapdFrame(Track track, SubChannel channel, long tick, byte[] octets) {
        scanner.onLapdFrame(track, channel, tick, octets);
    }

    @Override
    public void onFrame(Track track, SubChannel channel, long tick, byte[] octets, int octetCount) {
        scanner.catchUp();
        learnOfLosses();
        untimed = true;
        scanner.onFrame(track, channel, tick, octets, octetCount);
    }

    /** Ends the watch. */
    @Override
    public void finish() {
        scanner.catchUp();
        learnOfLosses();
        frameStreams.forEach(FrameStreamChecks::prepareToFinish);
        scanner.finish();
        frameStreams.removeIf(checks -> checks.frameStream().firstTick() == FrameStream.NEVER);
        long endTick = watched.endTick();
        frameStreams.forEach(checks -> checks.finish(endTick));
        calls = Call.numbered(channelCalls.values().stream()
                .flatMap(each -> each.calls().stream())
                .toList());

        findingsOutsideCalls = SignallingCheck.run(calls, signalling.finish(), scanner.timeslotsByLine(), endTick);
        EndingCheck endings = new EndingCheck(limits.responseTicks(), plan, watched, scanner.stretches());
        calls.forEach(endings::check);
        doubts = endings.hasHalfSeenCall() ? List.of("one direction is missing for most of a call") : List.of();
    }

    /** The reasons for which what it has seen cannot be a pass. They are known once the watch has ended. */
    public List<String> doubts() {
        return doubts;
    }

    /** What the lines carried. It is known once the watch has ended. */
    public Inventory inventory() {
        return new Inventory(
                calls,
                scanner.links().stream()
                        .sorted(Comparator.comparing(Link::place, BY_POSITION))
                        .toList(),
                scanner.stretches().stream()
                        .sorted(Comparator.comparing(Stretch::place, BY_POSITION))
                        .toList(),
                scanner.timeslotsByLine());
    }

    /** The streams found so far, by line, channel and direction. */
    public List<FrameStream> frameStreams() {
        awaitBatches();
        List<FrameStream> sorted = new ArrayList<>();
        frameStreams.stream()
                .map(FrameStreamChecks::frameStream)
                .filter(frameStream -> frameStream.firstTick() != FrameStream.NEVER)
                .forEach(sorted::add);
        sorted.sort(Comparator.comparingInt((FrameStream frameStream) ->
                2 * key(frameStream.track().line(), frameStream.channel()) + (frameStream.isUplink() ? 0 : 1)));
        return sorted;
    }

    /** The streams found so far, each with its circuit. */
    public List<FrameStreamResult> results() {
        return frameStreams().stream()
                .map(frameStream -> new FrameStreamResult(frameStream, circuit(frameStream), null, null, 0, Map.of()))
                .toList();
    }

    /** The stream at a place, or null if no frame has been found there. */
    public @Nullable FrameStream frameStream(int line, SubChannel channel, Direction direction) {
        for (FrameStreamChecks checks : frameStreams) {
            FrameStream frameStream = checks.frameStream();
            if (key(frameStream.track().line(), frameStream.channel()) == key(line, channel)
                    && frameStream.direction() == direction
                    && frameStream.firstTick() != FrameStream.NEVER) {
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

    /** What is wrong on all streams, calls and links, the earliest first. */
    public List<Finding> findings() {
        List<Finding> findings = new ArrayList<>(findingsOutsideCalls);
        frameStreams().forEach(frameStream -> findings.addAll(frameStream.findings()));
        calls.forEach(call -> findings.addAll(call.findingsOfWhole()));
        scanner.links().forEach(link -> findings.addAll(link.findings()));
        findings.removeIf(finding -> !applies(finding.rule()));
        findings.sort(Comparator.comparingLong(Finding::tick));
        return findings;
    }

    /** Whether a rule can be judged from this kind of capture. */
    public boolean applies(Rule rule) {
        return !untimed || !TIMING_RULES.contains(rule);
    }

    /** Numbers the places that frames can start in. A 32 kbit/s channel is known by its channel a. */
    private static int key(int line, SubChannel channel) {
        return ((line * Timeslots.COUNT + channel.timeslot()) * 8 + channel.firstBit()) * 2
                + (channel.isOneBit() ? 1 : 0);
    }
}
