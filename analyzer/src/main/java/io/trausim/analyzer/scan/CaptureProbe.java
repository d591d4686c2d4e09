package io.trausim.analyzer.scan;

import static java.util.Objects.requireNonNull;

import io.trausim.align.TimeAlignment;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.signalling.LapdFrame;
import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.CaptureReader;
import io.trausim.e1.capture.CaptureSink;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.CrcStatus;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.frame.Rate;
import io.trausim.link.FrameListener;
import io.trausim.link.ReceivedFrame;
import io.trausim.tfo.TfoMessage;
import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A first look at a capture, to settle what its format does not say: the bit order, and the direction of each track.
 * Reversed FR frames still have their sync pattern, so what counts is CRCs, known types, spare bits, and starting on
 * the first bit of a pair. A link's good FCS and a TFO message come out in one order only.
 */
public final class CaptureProbe implements CaptureSink {
    private static final int ENOUGH_FRAMES = 100;
    /**
     * It reads at least this much, as one direction may show later than the other and a link at rest takes a second.
     */
    private static final int SHORTEST_TICKS = 3 * Ticks.PER_SECOND / 2;

    private static final int PROOF_OF_ORDER = 1000;

    /** How long a track whose bits suit either direction is watched for what its sender does. */
    private static final int MOST_FRAMES = 500;

    /** The capture as read in one bit order. */
    private static final class Reading implements FrameScanner.Listeners {
        final FrameScanner scanner = new FrameScanner(this);
        final Map<String, DirectionSigns> signsByTrack = new HashMap<>();
        long score;
        boolean timed = true;
        boolean hasFrames;
        boolean hasProof;

        @Override
        public FrameListener open(Track track, SubChannel channel) {
            DirectionSigns signs = signs(track);
            AlignmentSigns alignment = new AlignmentSigns(signs);
            return received -> {
                FrameFields fields = received.fields();
                hasFrames = true;
                hasProof |= fields.type() != FrameType.EXTENDED_DATA && !fields.isDamaged();
                if (timed) {
                    alignment.accept(received.startTick(), fields);
                }
                if (!fields.isDamaged()) {
                    score += scoreOf(channel, received);
                    signs.add(fields);
                    signs.remember(received.startTick(), received.frame());
                }
            };
        }

        /** How much a sound frame speaks for this bit order. */
        private static int scoreOf(SubChannel channel, ReceivedFrame received) {
            FrameFields fields = received.fields();
            // Reversed, TFO is a flawless call on sub-channel 0, so it must win a tie.
            int points = FrameScanner.isTfo(channel) ? 2 : 1;
            if (fields.crc() == CrcStatus.OK) {
                points += 4;
            }
            if (fields.spareZeros() == 0) {
                points += 2;
            }
            boolean startsOnFirstBitOfPair = fields.rate() == Rate.KBPS_8 || received.startBit() % 2 == 0;
            if (startsOnFirstBitOfPair) {
                points++;
            }
            return points;
        }

        @Override
        public void onLapdFrame(LapdFrame frame) {
            if (frame.fcsOk()) {
                score += PROOF_OF_ORDER;
                hasProof = true;
            }
        }

        @Override
        public void onTfoMessage(Place timeslot, long tick, TfoMessage message) {
            score += PROOF_OF_ORDER;
            hasProof = true;
        }

        void finish() {
            scanner.finish();
            if (scanner.stretches().stream().anyMatch(stretch -> stretch.data() != null)) {
                score += PROOF_OF_ORDER;
                hasProof = true;
            }
        }

        DirectionSigns signs(Track track) {
            return signsByTrack.computeIfAbsent(track.name(), name -> new DirectionSigns());
        }
    }

    /** Sees on one channel whether the frames move as their time alignment codes say. */
    private static final class AlignmentSigns {
        private final DirectionSigns signs;
        private long lastTick;
        private int lastCodeTicks;

        AlignmentSigns(DirectionSigns signs) {
            this.signs = signs;
        }

        void accept(long tick, FrameFields fields) {
            long shiftTicks = tick - lastTick - Frame.TICKS;
            if (lastCodeTicks != 0 && (shiftTicks == 0 || shiftTicks == lastCodeTicks)) {
                signs.addAlignment(shiftTicks != 0);
            }
            lastTick = tick;
            lastCodeTicks = fields.isDamaged() ? 0 : TimeAlignment.ticks(fields);
        }
    }

    private final Reading asIs = new Reading();
    private final @Nullable Reading reversed;
    private final boolean knownReversed;
    private final Map<String, Track> tracks = new LinkedHashMap<>();
    private long ticksSeen;
    private long nextCheckTicks = SHORTEST_TICKS;

    /** Creates a probe that tries both bit orders, or else only the one that is known. */
    public CaptureProbe(boolean triesBothOrders, boolean knownReversed) {
        this.knownReversed = knownReversed;
        reversed = triesBothOrders ? new Reading() : null;
    }

    @Override
    public void onOctets(Track track, Timeslots block) {
        tracks.putIfAbsent(track.name(), track);
        ticksSeen += block.ticks();
        if (knownReversed) {
            block.reverseBits();
        }
        asIs.scanner.onOctets(track, block);
        if (reversed != null) {
            block.reverseBits();
            reversed.scanner.onOctets(track, block);
        }
    }

    @Override
    public void onFrame(Track track, SubChannel channel, long tick, byte[] octets, int octetCount) {
        tracks.putIfAbsent(track.name(), track);
        ticksSeen += Frame.TICKS;
        asIs.timed = false;
        asIs.scanner.onFrame(track, channel, tick, octets, octetCount);
    }

    @Override
    public void finish() {
        asIs.finish();
        if (reversed != null) {
            reversed.finish();
        }
    }

    /** Reads a capture until it has seen enough, and ends the probe. */
    public void read(CaptureReader reader) throws IOException {
        boolean more = true;
        while (more && !hasSeenEnough()) {
            more = reader.pump(this);
        }
        finish();
    }

    /** Whether every track so far has shown enough, or needs to show nothing. */
    public boolean hasSeenEnough() {
        if (ticksSeen < nextCheckTicks) {
            return false;
        }
        nextCheckTicks = ticksSeen + SHORTEST_TICKS / 3;
        return tracks.values().stream().allMatch(this::hasShownEnough);
    }

    /** A link can be silent for long, but is worth waiting for while nothing else has proved the direction. */
    private boolean hasShownEnough(Track track) {
        DirectionSigns signs = signs(track);
        if ((reversed == null && track.origin() != Track.Origin.UNKNOWN) || signs.ofLinks() != null) {
            return true;
        }
        return signs.soundFrames() >= (signs.isUndecided() ? MOST_FRAMES : ENOUGH_FRAMES)
                && (signs.proven() != null || best().scanner.links(track).isEmpty());
    }

    /** Whether it has found any frame, link or TFO. */
    public boolean hasFoundAnything() {
        return best().hasFrames || hasFoundProof();
    }

    /**
     * Whether it has found more than E-TRAU frames. Those have only 17 sync bits, and other frames with all their bits
     * inverted look like them.
     */
    public boolean hasFoundProof() {
        return best().hasProof;
    }

    /** Whether it makes more sense with the bits of each octet reversed. */
    public boolean isReversed() {
        return reversed != null && reversed.score > asIs.score;
    }

    /** Whether both orders are equally good, as they are for channels of 8 kbit/s. */
    public boolean isOrderOpen() {
        return reversed != null && reversed.score == asIs.score;
    }

    private Reading best() {
        return isReversed() ? requireNonNull(reversed) : asIs;
    }

    /** What a track has shown of its direction. */
    public DirectionSigns signs(Track track) {
        DirectionSigns signs = best().signs(track);
        List<Direction> ofLinks = best().scanner.links(tracks.getOrDefault(track.name(), track)).stream()
                .map(link -> link.place().direction())
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        signs.setOfLinks(ofLinks.size() == 1 ? ofLinks.get(0) : null);
        return signs;
    }

    /** The tracks that have been seen. */
    public Collection<Track> tracks() {
        return tracks.values();
    }

    /** The other direction of a track's line, if the capture has it. */
    public Optional<Track> partner(Track track) {
        return tracks.values().stream()
                .filter(other -> other.line() == track.line() && !other.name().equals(track.name()))
                .findFirst();
    }
}
