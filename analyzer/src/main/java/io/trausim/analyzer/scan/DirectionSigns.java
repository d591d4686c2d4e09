package io.trausim.analyzer.scan;

import static java.util.Objects.requireNonNull;

import io.trausim.frame.Direction;
import io.trausim.frame.FrameFields;
import org.jspecify.annotations.Nullable;

/** What the frames and the links of one track say about its direction. */
public final class DirectionSigns {
    /** Signs of the uplink are positive ones, so a small share of them outweighs their absence. */
    private static final double UPLINK_SHARE = 0.02;

    private long soundFrames;
    private long uplinkLike;
    private final long[] typeCodes = new long[2];
    private @Nullable Direction ofLinks;

    void add(FrameFields fields) {
        soundFrames++;
        uplinkLike += fields.direction() == Direction.UPLINK ? 1 : 0;
        typeCodes[fields.direction().ordinal()] += fields.isDirectionKnown() ? 1 : 0;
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
        return uplinkShare() > UPLINK_SHARE ? Direction.UPLINK : Direction.DOWNLINK;
    }

    /** Its direction, given that another track has the opposite one; null if they do not differ. */
    public @Nullable Direction beside(DirectionSigns partner) {
        Direction theirs = soundFrames == 0 ? partner.likely() : partner.proven();
        if (proven() != null || theirs != null) {
            return proven() != null ? proven() : requireNonNull(theirs).opposite();
        }
        if (partner.soundFrames == 0) {
            return likely();
        }
        if (uplinkShare() == partner.uplinkShare()) {
            return null;
        }
        return uplinkShare() > partner.uplinkShare() ? Direction.UPLINK : Direction.DOWNLINK;
    }

    private double uplinkShare() {
        return (double) uplinkLike / (double) soundFrames;
    }
}
