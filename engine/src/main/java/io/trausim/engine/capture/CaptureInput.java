package io.trausim.engine.capture;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.line.LineResult;
import io.trausim.analyzer.scan.DirectionSigns;
import io.trausim.analyzer.scan.FrameScanner;
import io.trausim.analyzer.signalling.LapdFrame;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.CaptureFormat;
import io.trausim.e1.capture.CaptureSink;
import io.trausim.e1.capture.Track;
import io.trausim.e1.capture.TrackBuffer;
import io.trausim.e1.i460.SubChannel;
import io.trausim.engine.host.Notices;
import io.trausim.engine.host.Progress;
import io.trausim.engine.io.Unpacked;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.io.UserFiles;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import java.io.IOException;
import java.nio.file.Path;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A capture that a user has named, read in the right bit order and with the directions of its tracks settled. */
public final class CaptureInput implements Progress {
    /** A track with its direction, and how far it has been read. */
    private static final class DirectedTrack {
        final Track track;
        long endTick;

        DirectedTrack(Track track) {
            this.track = track;
            endTick = track.startTick();
        }
    }

    private final Path path;
    private final @Nullable Direction stated;
    private OpenedCapture opened;
    private final Unpacked file;
    private final IdentityHashMap<Track, DirectedTrack> tracks = new IdentityHashMap<>();

    private final CorrectingSink correctingSink = new CorrectingSink();
    private @Nullable Direction assumed;
    private @Nullable String hintOnGuess;
    private long startTick;
    private long tick;

    /** Opens a capture. {@code stated} is its direction if it has one track, and otherwise the direction to keep. */
    public CaptureInput(Path path, Unpacked file, Capture capture, @Nullable Direction stated) {
        this.path = path;
        this.stated = stated;
        this.file = file;
        try {
            opened = OpenedCapture.of(file.content(), capture, stated == null);
        } catch (IOException e) {
            throw UsageException.cannot("read", path, e);
        }
    }

    static CaptureInput open(Path path, UserFiles files, Capture capture, @Nullable Direction stated) {
        return new CaptureInput(path, files.readUnpacked(path), capture, stated);
    }

    /**
     * A dead direction of an E1 has no frames to show its format by, so it takes that of the other direction's file.
     */
    void takeFormatIfDead(CaptureInput partner, Capture capture) {
        if (capture.format == null && partner.opened.format == CaptureFormat.E1 && opened.isFeatureless()) {
            try {
                opened = opened.readAs(CaptureFormat.E1, capture);
            } catch (IOException e) {
                throw UsageException.cannot("read", path, e);
            }
        }
    }

    OptionalLong startMicros() {
        return opened.startMicros;
    }

    boolean hasOnlySignalling() {
        return opened.hasOnlySignalling;
    }

    boolean hasSeveralTracks() {
        return opened.hasSeveralTracks();
    }

    /** What the capture's only track has shown of its direction, or null if there are several tracks. */
    @Nullable
    DirectionSigns signs() {
        return opened.firstLook.tracks().size() == 1
                ? opened.firstLook.signs(opened.firstLook.tracks().iterator().next())
                : null;
    }

    /** The direction of its only track, if the format says it or the frames leave no doubt. */
    @Nullable
    Direction evidentDirection() {
        Track track = opened.firstLook.tracks().iterator().next();
        return track.origin() == Track.Origin.UNKNOWN
                ? opened.firstLook.signs(track).evident()
                : FrameScanner.directionOf(track);
    }

    /** Gives its only track a direction: one that another capture has shown, or else a guess. */
    void assume(Direction direction, boolean guessed) {
        assumed = direction;
        hintOnGuess = guessed
                ? "nothing tells the two directions apart, so " + path + " is taken for the " + direction
                        + "; --direction overrides that"
                : null;
    }

    /** What has been guessed or left out. */
    List<String> hints() {
        return Stream.concat(
                        Stream.ofNullable(hintOnGuess),
                        opened.reader.remarks().stream().map(remark -> path + ": " + remark))
                .toList();
    }

    /** Moves the whole capture to a later time. */
    void startAt(long laterTicks) {
        startTick = laterTicks;
        tick = laterTicks;
    }

    long startTick() {
        return startTick;
    }

    Path path() {
        return path;
    }

    @SuppressWarnings("ReferenceEquality") // Two files can have tracks that are equal.
    Optional<LineResult> lineOf(Track passedOn) {
        return opened.reader.tracks().stream()
                .filter(buffer -> tracks.get(buffer.track()) != null && tracks.get(buffer.track()).track == passedOn)
                .map(this::lineOf)
                .findFirst();
    }

    private LineResult lineOf(TrackBuffer buffer) {
        Track track = requireNonNull(tracks.get(buffer.track())).track;
        Place place = new Place(track.line(), null, FrameScanner.directionOf(track));
        return new LineResult(place, track.name(), buffer.counters()).startingAt(startTick);
    }

    @Nullable
    Direction assumed() {
        return assumed;
    }

    /** Passes the next piece to a sink, and returns false at the end. */
    boolean pump(CaptureSink sink) {
        correctingSink.target = sink;
        try {
            return opened.reader.pump(correctingSink);
        } catch (IOException e) {
            String kind = opened.format == CaptureFormat.HEX ? opened.otherKind() : null;
            throw UsageException.cannot("use", path, kind == null ? e : new IOException(kind, e));
        }
    }

    /** The end of what has been read. */
    @Override
    public long tick() {
        return tick;
    }

    @Override
    public String remark() {
        return "read of " + path.getFileName();
    }

    @Override
    public List<LineResult> lines() {
        return opened.reader.tracks().stream()
                .filter(buffer -> tracks.containsKey(buffer.track()))
                .map(this::lineOf)
                .toList();
    }

    /** The file and what it has been taken for. */
    public String description() {
        return file.name() + ": " + opened.reader.description() + opened.remark;
    }

    public List<String> warnings() {
        return Stream.concat(file.warnings().stream().distinct(), opened.reader.warnings().stream())
                .map(warning -> path + ": " + warning)
                .toList();
    }

    /** Tells the user what a command that prints no summary would otherwise leave unsaid. */
    public void reportRemarksTo(Notices notices) {
        if (opened.hasUnusualLayout || !file.name().equals(path.toString())) {
            notices.note(description() + (opened.firstLook.isReversed() ? "; --bit-order overrides that" : ""));
        }
        warnings().forEach(notices::note);
        lines().stream()
                .filter(line -> !line.counters().happened().isEmpty())
                .forEach(line -> notices.note(path + ", " + line.place() + ": " + line.summary()));
        hints().forEach(notices::note);
    }

    /** The refusal for a capture without TRAU frames. {@code otherContent} says what it has instead, or is empty. */
    UsageException noFrames(String otherContent) {
        CaptureFormat format = opened.format;
        String kind = opened.otherKind();
        if (kind != null) {
            return new UsageException("no TRAU frames in " + file.name() + ": " + kind);
        }
        String tried;
        if (format == CaptureFormat.HEX) {
            tried = "no line has 40, 80 or 160 hex digits, and no dump in it has a sync pattern";
        } else if (tick == 0) {
            tried = "it has no timeslots";
        } else {
            tried = "every sub-channel was searched at 16 and 8 kbit/s"
                    + (opened.firstLook.isOrderOpen() ? " in both bit orders" : "");
        }
        String formatsRuledOut =
                format == CaptureFormat.BIN ? " (it is not pcap, .e1cap, hex text or a framed E1)" : "";
        String only = stated != null && hasSeveralTracks() ? " in the " + stated : "";
        String firstWarning = Stream.concat(warnings().stream(), opened.reader.remarks().stream())
                .limit(1)
                .map(each -> "; " + each)
                .collect(Collectors.joining());
        return new UsageException("no TRAU frames" + only + " in " + path + ", read as " + opened.reader.description()
                + formatsRuledOut
                + ": " + tried + otherContent
                + firstWarning);
    }

    /**
     * The direction of a track whose format does not give one. The C/R bits of a signalling link settle it for the
     * whole track.
     */
    private @Nullable Direction directionOf(Track track) {
        Optional<Track> partner = opened.firstLook.partner(track);
        if (partner.isPresent()) {
            return opened.firstLook.signs(track).beside(opened.firstLook.signs(partner.get()));
        }
        if (stated != null) {
            return stated;
        }
        DirectionSigns signs = opened.firstLook.signs(track);
        if (assumed == null && signs.ofLinks() == null && signs.isUplinkInDisguise()) {
            hintOnGuess = path + " has the control bits of a downlink but behaves as an uplink with TFO enabled,"
                    + " and is taken for that; --direction overrides it";
            return Direction.UPLINK;
        }
        return assumed == null ? signs.ofLinks() : assumed;
    }

    /** Gives each track its direction, and each block its bit order. */
    private final class CorrectingSink implements CaptureSink {
        @Nullable
        CaptureSink target;

        private DirectedTrack directed(Track track) {
            DirectedTrack known = tracks.get(track);
            if (known == null) {
                Direction direction = FrameScanner.directionOf(track);
                if (direction == null) {
                    direction = directionOf(track);
                }
                Track.Origin sender = direction == Direction.UPLINK ? Track.Origin.BTS : Track.Origin.TRAU;
                known = new DirectedTrack(track.settled(
                        direction == null ? Track.Origin.UNKNOWN : sender, startTick + track.startTick()));
                tracks.put(track, known);
            }
            return known;
        }

        private boolean isKept(Track track) {
            return stated == null || FrameScanner.directionOf(track) != stated.opposite();
        }

        @Override
        public void onOctets(Track track, Timeslots block) throws IOException {
            DirectedTrack directed = directed(track);
            Track known = directed.track;
            directed.endTick += block.ticks();
            tick = Math.max(tick, directed.endTick);
            if (opened.reversesBits) {
                block.reverseBits();
            }
            if (isKept(known)) {
                requireNonNull(target).onOctets(known, block);
            }
        }

        @Override
        public void onFrame(Track track, SubChannel channel, long frameTick, byte[] octets, int octetCount)
                throws IOException {
            Track known = directed(track).track;
            tick = Math.max(tick, known.startTick() + frameTick + Frame.TICKS);
            if (isKept(known)) {
                requireNonNull(target).onFrame(known, channel, frameTick, octets, octetCount);
            }
        }

        @Override
        public void onLapdFrame(Track track, SubChannel channel, long frameTick, byte[] octets) throws IOException {
            Direction direction = track.origin() == Track.Origin.UNKNOWN
                    ? LapdFrame.provenDirection(octets)
                    : FrameScanner.directionOf(track);
            tick = Math.max(tick, startTick + track.startTick() + frameTick + 1);
            if (stated == null || direction != stated.opposite()) {
                requireNonNull(target).onLapdFrame(track, channel, startTick + frameTick, octets);
            }
        }
    }
}
