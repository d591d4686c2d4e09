package io.trausim.analyzer.scan;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.content.BitFault;
import io.trausim.analyzer.content.Stretch;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.signalling.LapdFrame;
import io.trausim.analyzer.signalling.Link;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.CaptureSink;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.I460;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.link.FrameListener;
import io.trausim.tfo.TfoMessage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds what each timeslot of a capture or a line carries. The frames of each busy sub-channel go to a listener of its
 * own, but only once they have proved to be TRAU frames, which can hold them back for up to
 * {@link #LONGEST_DELAY_TICKS}.
 */
public final class FrameScanner implements CaptureSink {
    /**
     * The sum of the doubt about a call's first frames, the wait for a channel b, and the search for a damaged frame.
     */
    public static final int LONGEST_DELAY_TICKS = AdmissionQueue.LONGEST_DOUBT_TICKS + 20 * Frame.TICKS;

    /** Hears what is found. */
    public interface Listeners {
        /** Supplies the listener for a sub-channel when its first frame is found. TFO frames have a whole timeslot. */
        FrameListener open(Track track, SubChannel channel);

        default void onLapdFrame(LapdFrame frame) {}

        default void onTfoMessage(Place timeslot, long tick, TfoMessage message) {}
    }

    private record TrackScanners(
            Track track,
            @Nullable TimeslotScanner[] timeslots,
            @Nullable TimeslotBatches[] batches) {}

    private final Listeners listeners;
    private final @Nullable List<SubChannel> known;
    private final int searchedMask;
    private final List<TrackScanners> tracks = new ArrayList<>();
    private final Map<Integer, AdmissionQueue> admissionsByTimeslot = new HashMap<>();
    private final Map<Place, Link> linksOfSingleFrames = new LinkedHashMap<>();
    private final Map<Integer, Integer> timeslotsByLine = new TreeMap<>();
    private final List<Stretch> stretches = new ArrayList<>();
    private final long[][] lanes = I460.newLanes();
    private @Nullable Batches batches;

    /** Creates a scanner that finds out what is where. */
    public FrameScanner(Listeners listeners) {
        this(listeners, null);
    }

    /** Creates a scanner that, unless they are null, looks only at channels that are known to be meant for calls. */
    public FrameScanner(Listeners listeners, @Nullable List<SubChannel> known) {
        this.listeners = listeners;
        this.known = known;
        searchedMask = known == null
                ? Timeslots.ALL
                : known.stream().mapToInt(channel -> 1 << channel.timeslot()).reduce(0, (a, b) -> a | b);
    }

    /**
     * Leaves the work on the octets to other threads. It must be called before the first octet. Listeners are then
     * opened and called by those, each by one at a time, and only LAPD frames still come on the caller's thread.
     *
     * @param workers each runs its tasks on one thread; with none, the caller does the work, in the same batches
     */
    public Batches shareAmong(List<Executor> workers) {
        batches = new Batches(workers, listeners);
        return batches;
    }

    /** Builds now what the known channels of a track would otherwise get with their first frames. */
    public void prepare(Track track) {
        for (SubChannel channel : Objects.requireNonNullElse(known, List.<SubChannel>of())) {
            scanner(find(track), channel.timeslot()).open(channel);
        }
    }

    /** The direction that a track says it has, if any. */
    public static @Nullable Direction directionOf(Track track) {
        return switch (track.origin()) {
            case BTS -> Direction.UPLINK;
            case TRAU -> Direction.DOWNLINK;
            case UNKNOWN -> null;
        };
    }

    /** Whether frames on this channel are those of TFO, within audio, and so no call on Abis. */
    public static boolean isTfo(SubChannel channel) {
        return channel.rateKbps() == 64;
    }

    @Override
    public void onOctets(Track track, Timeslots block) {
        TrackScanners scanned = find(track);
        for (int rest = block.mask() & searchedMask; rest != 0; rest &= rest - 1) {
            int timeslot = Timeslots.first(rest);
            TimeslotScanner scanner = scanner(scanned, timeslot);
            if (batches == null) {
                I460.demultiplex(block.octets(timeslot), block.ticks(), lanes);
                scanner.feed(block.octets(timeslot), lanes, block.ticks());
            } else {
                batches.add(requireNonNull(scanned.batches[timeslot]), scanner, block.octets(timeslot), block.ticks());
            }
        }
    }

    @Override
    public void onFrame(Track track, SubChannel channel, long tick, byte[] octets, int octetCount) {
        catchUp();
        scanner(find(track), channel.timeslot()).feedFrame(channel, tick, octets, octetCount);
    }

    /** A file of single frames may hold both directions in one track. */
    @Override
    public void onLapdFrame(Track track, SubChannel channel, long tick, byte[] octets) {
        Direction direction =
                track.origin() == Track.Origin.UNKNOWN ? LapdFrame.provenDirection(octets) : directionOf(track);
        Link link = linksOfSingleFrames.computeIfAbsent(
                new Place(track.line(), channel, direction), place -> new Link(track.line(), channel, direction));
        LapdFrame frame = link.accept(track.startTick() + tick, octets, true);
        if (batches == null) {
            listeners.onLapdFrame(frame);
        } else {
            batches.add(frame);
        }
    }

    /** Completes the work that it has shared out. */
    public void catchUp() {
        if (batches != null) {
            batches.catchUp();
        }
    }

    /** Ends the input, and delivers the frames that were waiting for more. */
    @Override
    public void finish() {
        catchUp();
        scanners().forEach(TimeslotScanner::endSearch);
        scanners().forEach(scanner -> stretches.addAll(scanner.finish()));
    }

    /** The signalling links found so far. */
    public List<Link> links() {
        return Stream.concat(
                        scanners().flatMap(scanner -> scanner.links().stream()), linksOfSingleFrames.values().stream())
                .toList();
    }

    /** The signalling links found so far in one track. */
    public List<Link> links(Track track) {
        return scanners(find(track))
                .flatMap(scanner -> scanner.links().stream())
                .toList();
    }

    /** What was neither idle, TRAU frames nor a link. It is known once the input has ended. */
    public List<Stretch> stretches() {
        return stretches;
    }

    /** The stuck and inverted bits that have been found. */
    public List<BitFault> bitFaults() {
        return scanners().flatMap(scanner -> scanner.bitFaults().stream()).toList();
    }

    /** The timeslots that have been searched, as a mask for each line. */
    public Map<Integer, Integer> timeslotsByLine() {
        return timeslotsByLine;
    }

    private Stream<TimeslotScanner> scanners() {
        return tracks.stream().flatMap(FrameScanner::scanners);
    }

    private static Stream<TimeslotScanner> scanners(TrackScanners scanned) {
        return Stream.of(scanned.timeslots).filter(Objects::nonNull);
    }

    @SuppressWarnings("ReferenceEquality") // Two files give tracks that are equal but not the same.
    private TrackScanners find(Track track) {
        for (int i = 0; i < tracks.size(); i++) {
            if (tracks.get(i).track == track) {
                return tracks.get(i);
            }
        }
        tracks.add(
                new TrackScanners(track, new TimeslotScanner[Timeslots.COUNT], new TimeslotBatches[Timeslots.COUNT]));
        return tracks.get(tracks.size() - 1);
    }

    private TimeslotScanner scanner(TrackScanners scanned, int timeslot) {
        TimeslotScanner scanner = scanned.timeslots[timeslot];
        if (scanner == null) {
            int line = scanned.track.line();
            int key = line * Timeslots.COUNT + timeslot;
            AdmissionQueue admissions = admissionsByTimeslot.computeIfAbsent(key, any -> new AdmissionQueue());
            TimeslotBatches ofTimeslot = batches == null ? null : batches.ofTimeslot(key);
            TimeslotView view = new TimeslotView(scanned.track, timeslot, admissions, ofTimeslot);
            scanner = new TimeslotScanner(view, known, ofTimeslot == null ? listeners : ofTimeslot);
            scanned.batches[timeslot] = ofTimeslot;
            scanned.timeslots[timeslot] = scanner;
            timeslotsByLine.merge(line, 1 << timeslot, (a, b) -> a | b);
        }
        return scanner;
    }
}
