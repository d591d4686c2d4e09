package io.trausim.analyzer.scan;

import static java.util.Objects.requireNonNull;

import io.trausim.align.TimeAlignment;
import io.trausim.codec.FrameClass;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.frame.Rate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the frames and the links of one track say about its direction. */
public final class DirectionSigns {
    /**
     * A downlink shows only by lacking the uplink's control bits, so this small share of frames with them makes an
     * uplink.
     */
    private static final double UPLINK_SHARE = 0.02;

    /** A downlink whose spare bits are wrong now and then does not reach this share. */
    private static final double EVIDENT_UPLINK_SHARE = 0.25;

    private static final Comparator<DirectionSigns> BY_UPLINK_LIKENESS = Comparator.comparing(
                    (DirectionSigns signs) -> signs.uplinkShare() > UPLINK_SHARE)
            .thenComparingInt(signs -> Long.signum(signs.ordersGiven - signs.movesAnnounced))
            .thenComparingDouble(DirectionSigns::uplinkShare)
            .thenComparingLong(signs -> signs.radioClasses);

    private static final int MOST_REMEMBERED_FRAMES = 500;
    private static final int FEWEST_ECHOED_FRAMES = 20;

    private final Map<Integer, Long> ticksByFrame = new HashMap<>();
    private long soundFrames;
    private long uplinkLike;
    private final long[] typeCodes = new long[2];
    private @Nullable Direction ofLinks;
    private long adaptiveFrames;
    private long radioClasses;
    private long ordersGiven;
    private long movesAnnounced;

    /** Notes a sound frame, so that it can be recognised in another track. */
    void remember(long tick, Frame frame) {
        if (ticksByFrame.size() < MOST_REMEMBERED_FRAMES) {
            ticksByFrame.putIfAbsent(Arrays.hashCode(Arrays.copyOf(frame.words(), frame.bitCount() / Long.SIZE)), tick);
        }
    }

    /** How much later than in another track the frames came that both have. */
    private List<Long> delaysBehind(DirectionSigns other) {
        return ticksByFrame.entrySet().stream()
                .filter(entry -> other.ticksByFrame.containsKey(entry.getKey()))
                .map(entry -> entry.getValue() - requireNonNull(other.ticksByFrame.get(entry.getKey())))
                .toList();
    }

    /** Whether most of its frames are in another track too, bit for bit, as on a line that is looped back. */
    public boolean hasFramesOf(DirectionSigns other) {
        int shared = delaysBehind(other).size();
        return shared >= FEWEST_ECHOED_FRAMES && 2 * shared > Math.min(ticksByFrame.size(), other.ticksByFrame.size());
    }

    /** Whether the frames that it shares with another track came later here. */
    public boolean isLaterThan(DirectionSigns other) {
        return delaysBehind(other).stream().mapToLong(Long::longValue).sum() > 0;
    }

    void add(FrameFields fields) {
        soundFrames++;
        // At 8 kbit/s, the speech frames of AMR and data frames have the same bits in both directions.
        boolean neutral =
                TimeAlignment.lacksRoom(fields) || (fields.rate() == Rate.KBPS_8 && fields.type() == FrameType.DATA);
        if (fields.direction() == Direction.UPLINK && !neutral) {
            uplinkLike++;
        }
        if (fields.type().isAdaptive()) {
            FrameClass frameClass = fields.speech().frameClass();
            adaptiveFrames++;
            if (frameClass.isBad() || frameClass == FrameClass.ONSET || frameClass == FrameClass.SPEECH_DEGRADED) {
                radioClasses++;
            }
        }
        if (fields.isDirectionKnown()) {
            typeCodes[fields.direction().ordinal()]++;
        }
    }

    /**
     * Takes a frame that held a time alignment code: an uplink orders a move with it, and a downlink announces its own.
     */
    void addAlignment(boolean moved) {
        if (moved) {
            movesAnnounced++;
        } else {
            ordersGiven++;
        }
    }

    /** Whether its control bits would suit either direction, as those of AMR do once DTXd and TFOE are both set. */
    private boolean suitsEitherDirection() {
        return proven() == null && adaptiveFrames * 2 > soundFrames && uplinkShare() <= UPLINK_SHARE;
    }

    /** The direction by what its sender does, or null. Only a radio marks frames as bad, but TFO passes those on. */
    private @Nullable Direction byBehaviour() {
        if (ordersGiven != movesAnnounced) {
            return ordersGiven > movesAnnounced ? Direction.UPLINK : Direction.DOWNLINK;
        }
        return radioClasses > 0 ? Direction.UPLINK : null;
    }

    /** Whether it behaves as an uplink although its control bits are those of a downlink. */
    public boolean isUplinkInDisguise() {
        return suitsEitherDirection() && byBehaviour() == Direction.UPLINK;
    }

    /** Whether more of it might yet show which direction it is. */
    boolean isUndecided() {
        return suitsEitherDirection() && byBehaviour() == null;
    }

    /** The direction that it has beyond reasonable doubt, or null. */
    public @Nullable Direction evident() {
        if (proven() != null || soundFrames == 0) {
            return proven();
        }
        if (ordersGiven != movesAnnounced && Math.min(ordersGiven, movesAnnounced) == 0) {
            boolean bitsContradict = ordersGiven == 0 && uplinkShare() > UPLINK_SHARE;
            return bitsContradict ? null : byBehaviour();
        }
        return uplinkShare() > EVIDENT_UPLINK_SHARE ? Direction.UPLINK : null;
    }

    void setOfLinks(@Nullable Direction direction) {
        ofLinks = direction;
    }

    long soundFrames() {
        return soundFrames;
    }

    /** The direction by the C/R bits of a signalling link, or null. */
    public @Nullable Direction ofLinks() {
        return ofLinks;
    }

    /** The direction that a link or the type codes of most frames prove, or null. */
    public @Nullable Direction proven() {
        long uplink = typeCodes[Direction.UPLINK.ordinal()];
        long downlink = typeCodes[Direction.DOWNLINK.ordinal()];
        // A bit error can turn the code of a type that has none for its direction into one that has.
        if (ofLinks != null || Math.abs(uplink - downlink) * 10 <= soundFrames) {
            return ofLinks;
        }
        return uplink > downlink ? Direction.UPLINK : Direction.DOWNLINK;
    }

    /** The direction that it seems to have on its own, or null if it has shown nothing. */
    public @Nullable Direction likely() {
        if (proven() != null || soundFrames == 0) {
            return proven();
        }
        return uplinkShare() > UPLINK_SHARE || isUplinkInDisguise() ? Direction.UPLINK : Direction.DOWNLINK;
    }

    /** Its direction, given that another track has the opposite one; null if they do not differ. */
    public @Nullable Direction beside(DirectionSigns partner) {
        Direction theirs = soundFrames == 0 ? partner.likely() : partner.proven();
        if (proven() != null) {
            return proven();
        }
        if (theirs != null) {
            return theirs.opposite();
        }
        if (partner.soundFrames == 0) {
            return likely();
        }
        int order = BY_UPLINK_LIKENESS.compare(this, partner);
        if (order == 0) {
            return null;
        }
        return order > 0 ? Direction.UPLINK : Direction.DOWNLINK;
    }

    private double uplinkShare() {
        return (double) uplinkLike / (double) soundFrames;
    }
}
