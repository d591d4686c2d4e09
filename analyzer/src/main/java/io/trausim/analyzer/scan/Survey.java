package io.trausim.analyzer.scan;

import static java.util.Objects.requireNonNull;

import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.CaptureSink;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.CrcStatus;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.link.FrameListener;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A first look at a capture, to settle what its format does not say: the bit order, and the direction of each track.
 * Reversed FR frames still have their sync pattern, so what counts is CRCs, known types, spare bits, and starting on
 * the first bit of a pair.
 */
public final class Survey implements CaptureSink {
    private static final int ENOUGH_FRAMES = 100;

    /** The frames as read in one bit order. */
    private static final class Reading implements FrameScanner.Listeners {
        final FrameScanner scanner = new FrameScanner(this);
        /** For each track by name: its sound frames, and how many of them speak for the uplink. */
        final Map<String, long[]> votes = new HashMap<>();

        long score;

        @Override
        public FrameListener open(Track track, SubChannel channel) {
            long[] vote = votes.computeIfAbsent(track.name(), name -> new long[2]);
            return received -> {
                FrameFields fields = received.fields();
                if (!fields.isDamaged()) {
                    score += 1
                            + (fields.crc() == CrcStatus.OK ? 4 : 0)
                            + (fields.spareZeros() == 0 ? 2 : 0)
                            + (channel.rateKbps() == 8 || received.startBit() % 2 == 0 ? 1 : 0);
                    vote[0]++;
                    vote[1] += fields.direction() == Direction.UPLINK ? 1 : 0;
                }
            };
        }
    }

    private final Reading asIs = new Reading();
    private final @Nullable Reading reversed;
    private final boolean knownReversed;
    private final Map<String, Track> tracks = new LinkedHashMap<>();
    private long ticksSeen;

    /** Creates a survey that tries both bit orders, or else only the one that is known. */
    public Survey(boolean triesBothOrders, boolean knownReversed) {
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
        asIs.scanner.onFrame(track, channel, tick, octets, octetCount);
    }

    /** Whether every track so far has shown enough, or needs to show nothing. */
    public boolean hasSeenEnough() {
        // One direction can be recognised before the other, so a second passes before any answer.
        if (ticksSeen < Ticks.PER_SECOND) {
            return false;
        }
        for (Track track : tracks.values()) {
            if ((reversed != null || track.uplink() == null) && votes(track)[0] < ENOUGH_FRAMES) {
                return false;
            }
        }
        return !tracks.isEmpty();
    }

    /** Whether the frames make more sense with the bits of each octet reversed. */
    public boolean isReversed() {
        return reversed != null && reversed.score > asIs.score;
    }

    /** Whether both orders give frames that are equally good, as channels of 8 kbit/s do. */
    public boolean isOrderOpen() {
        return reversed != null && reversed.score == asIs.score;
    }

    private long[] votes(Track track) {
        return (isReversed() ? requireNonNull(reversed) : asIs).votes.getOrDefault(track.name(), new long[2]);
    }

    private double uplinkShare(Track track) {
        long[] votes = votes(track);
        return votes[0] == 0 ? 0 : (double) votes[1] / (double) votes[0];
    }

    /** The other direction of a track's line, if the capture has it. */
    public Optional<Track> partner(Track track) {
        return tracks.values().stream()
                .filter(other -> other.line() == track.line() && !other.name().equals(track.name()))
                .findFirst();
    }

    /** The direction that a track's frames speak for, or null if they do not. Of a pair, one is the uplink. */
    public @Nullable Direction likelyDirection(Track track) {
        double share = uplinkShare(track);
        Optional<Track> partner = partner(track).filter(other -> votes(other)[0] > 0);
        if (votes(track)[0] == 0) {
            return partner.map(this::likelyDirection).map(Direction::opposite).orElse(null);
        }
        double threshold = partner.map(this::uplinkShare).orElse(0.02);
        if (share == threshold) {
            return null;
        }
        return share > threshold ? Direction.UPLINK : Direction.DOWNLINK;
    }
}
