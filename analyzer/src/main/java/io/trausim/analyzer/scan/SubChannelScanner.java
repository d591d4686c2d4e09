package io.trausim.analyzer.scan;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.content.ContentWatch;
import io.trausim.e1.Ticks;
import io.trausim.e1.i460.I460;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Frame;
import io.trausim.frame.Rate;
import io.trausim.link.FrameReceiver;
import io.trausim.sync.FrameSync;
import io.trausim.sync.SyncListener;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Looks for TRAU frames in one 16 kbit/s sub-channel and, where it has none, in its two halves at 8 kbit/s. */
final class SubChannelScanner {
    /**
     * Constant bits are searched for this long, which is enough to lose sync and to report what has replaced the
     * frames.
     */
    private static final int SETTLING_TICKS = 12 * Frame.TICKS;
    /** How long frames that were let through still account for their bits, so that damage is not named as content. */
    private static final int ACCOUNTED_TICKS = 2 * ContentWatch.LOOK_TICKS;

    /** The search at one rate. Without a gate, the caller has said that a call is there. */
    private record Search(
            SubChannel channel,
            LazyListener listener,
            FrameSync sync,
            FrameReceiver receiver,
            @Nullable CallGate gate) {
        boolean hasCall() {
            return gate == null || gate.isOpen();
        }
    }

    private final Search whole;
    private final Search[] halves = new Search[2];
    private final List<CallGate> gates = new ArrayList<>();
    private final boolean searchesWhole;
    private final boolean searchesHalves;
    private final long[] steadyWord = new long[1];
    private final long[] half = new long[3];
    private long steadyTicks;
    private long linkUntilTick = Ticks.FAR_PAST;
    private final int octetMask;

    /**
     * While a call at 16 kbit/s goes on, the halves have nothing to do but count its ticks. They are left to rest, and
     * are told the sum when it ends.
     */
    private boolean halvesRest;

    private long restedTicks;
    private long restedUntilTick;

    /**
     * Creates a scanner. {@code knownRates} are those at which a call is known to be there, if any. Where the rate is
     * open, calls have to prove themselves.
     */
    SubChannelScanner(TimeslotView timeslot, int sub, Set<Rate> knownRates, FrameScanner.Listeners listeners) {
        boolean mayHaveEitherRate = knownRates.contains(Rate.KBPS_8) && knownRates.size() > 1;
        boolean gated = knownRates.isEmpty() || mayHaveEitherRate;
        searchesWhole = !knownRates.equals(Set.of(Rate.KBPS_8));
        searchesHalves = gated || knownRates.contains(Rate.KBPS_8);
        whole = search(new SubChannel(timeslot.number(), 2 * sub, 16), timeslot, gated, listeners);
        octetMask = whole.channel.octetMask();
        for (int i = 0; i < halves.length; i++) {
            halves[i] = search(new SubChannel(timeslot.number(), 2 * sub + i, 8), timeslot, gated, listeners);
            halves[i].sync.searchMode740();
        }
    }

    private Search search(SubChannel channel, TimeslotView timeslot, boolean gated, FrameScanner.Listeners listeners) {
        LazyListener listener = new LazyListener(listeners, timeslot.track(), channel);
        FrameReceiver receiver =
                new FrameReceiver(channel.rateKbps(), FrameScanner.directionOf(timeslot.track()), listener);

        SyncListener target = timeslot.wayTo(receiver, channel);
        CallGate gate = gated ? new CallGate(channel, timeslot, target) : null;
        if (gate != null) {
            gates.add(gate);
        }
        return new Search(
                channel, listener, new FrameSync(channel.rateKbps(), gate == null ? target : gate), receiver, gate);
    }

    boolean needsProof() {
        return !gates.isEmpty();
    }

    /** Opens the listener of a sub-channel or a half now, and not with its first frame. */
    void open(SubChannel channel) {
        (channel.isOneBit() ? halves[channel.firstBit() & 1] : whole).listener.open();
    }

    /** The decoder of a sub-channel or a half. */
    FrameReceiver receiver(SubChannel channel) {
        return channel.isOneBit() ? halves[channel.firstBit() & 1].receiver : whole.receiver;
    }

    FrameReceiver receiver() {
        return whole.receiver;
    }

    /** Takes the bits of the ticks before {@code endTick}. */
    void feed(long[] lane, int ticks, long endTick) {
        if (!whole.sync.isInSync() && passesOver(lane, ticks)) {
            return;
        }
        if (linkUntilTick >= endTick && !isInSyncAtAnyRate()) {
            // The gates would refuse whatever began in a signalling link's bits, so these need no search.
            whole.sync.skip(2L * ticks);
            halves[0].sync.skip(ticks);
            halves[1].sync.skip(ticks);
            return;
        }
        searchWhole(lane, ticks);
        if (halvesRest && whole.hasCall()) {
            restedTicks += ticks;
            restedUntilTick = endTick;
            return;
        }
        searchHalves(lane, ticks);
        if (whole.gate != null && whole.gate.hasFullPattern()) {
            yieldHalvesUntil(endTick);
            halvesRest = whole.hasCall() && !halves[0].sync.isInSync() && !halves[1].sync.isInSync();
        } else if (whole.gate != null && (halves[0].hasCall() || halves[1].hasCall())) {
            // Two calls at 8 kbit/s that are in step can look like extended data.
            whole.gate.yieldUntil(endTick);
        }
    }

    private boolean isInSyncAtAnyRate() {
        return whole.sync.isInSync() || halves[0].sync.isInSync() || halves[1].sync.isInSync();
    }

    private void yieldHalvesUntil(long tick) {
        requireNonNull(halves[0].gate).yieldUntil(tick);
        requireNonNull(halves[1].gate).yieldUntil(tick);
    }

    private void searchWhole(long[] lane, int ticks) {
        if (searchesWhole) {
            whole.sync.feed(lane, 2 * ticks);
        }
    }

    private void searchHalves(long[] lane, int ticks) {
        if (halvesRest) {
            halves[0].sync.skip(restedTicks);
            halves[1].sync.skip(restedTicks);
            yieldHalvesUntil(restedUntilTick);
            restedTicks = 0;
            halvesRest = false;
        }
        if (!searchesHalves) {
            return;
        }
        for (int i = 0; i < halves.length; i++) {
            FrameSync sync = halves[i].sync;
            boolean belongsToWhole = searchesWhole && whole.hasCall() && !sync.isInSync();
            if (belongsToWhole) {
                sync.skip(ticks);
            } else {
                I460.extractHalf(lane, i, ticks, half);
                sync.feed(half, ticks);
            }
        }
    }

    /** A sub-channel that has long repeated one pair of bits is not searched until it changes. */
    private boolean passesOver(long[] lane, int ticks) {
        long passedTicks = steadyTicks - SETTLING_TICKS;
        if (staysSteady(lane, ticks)) {
            if (passedTicks >= 0) {
                steadyTicks += ticks;
                return true;
            }
            steadyTicks = Math.min(steadyTicks + ticks, SETTLING_TICKS);
            return false;
        }
        if (passedTicks > 0) {
            // The last of the steady bits may be the zeros that open a frame.
            int lastTicks = (int) Math.min(passedTicks, 32);
            whole.sync.skip(2 * (passedTicks - lastTicks));
            halves[0].sync.skip(passedTicks - lastTicks);
            halves[1].sync.skip(passedTicks - lastTicks);
            searchWhole(steadyWord, lastTicks);
            searchHalves(steadyWord, lastTicks);
        }
        steadyWord[0] = (lane[0] >>> 62) * 0x5555_5555_5555_5555L;
        steadyTicks = 0;
        return false;
    }

    private boolean staysSteady(long[] lane, int ticks) {
        long differences = 0;
        for (int tick = 0; tick < ticks; tick += 32) {
            differences |= (lane[tick >>> 5] ^ steadyWord[0]) >>> (2 * Math.max(0, tick + 32 - ticks));
        }
        return differences == 0;
    }

    /** The bits of an octet that have long been constant, and stay so in the block that is about to be fed. */
    int steadyBits(long[] lane, int ticks) {
        return steadyTicks >= SETTLING_TICKS && staysSteady(lane, ticks) ? octetMask : 0;
    }

    /** The bits of an octet that have a call now. */
    int callBits() {
        return (whole.hasCall() || halves[0].hasCall() || halves[1].hasCall()) ? octetMask : 0;
    }

    /** The bits of an octet that look like the start of a call. */
    int promisingBits() {
        for (int i = 0; i < gates.size(); i++) {
            if (gates.get(i).isPromising()) {
                return octetMask;
            }
        }
        return 0;
    }

    /** The bits of an octet that have had a call lately. */
    int accountedBits(long nowTick) {
        return accountedBits(whole, nowTick) | accountedBits(halves[0], nowTick) | accountedBits(halves[1], nowTick);
    }

    private static int accountedBits(Search search, long nowTick) {
        return search.gate != null && search.gate.hasAdmittedSince(nowTick - ACCOUNTED_TICKS)
                ? search.channel.octetMask()
                : 0;
    }

    /** Says that a signalling link has had some bits of an octet up to a tick. */
    void yieldToLinkUntil(int bits, long tick) {
        if ((bits & octetMask) != 0) {
            linkUntilTick = tick;
        }
        yieldUntil(bits, tick);
    }

    /** Says that something other than a call has had some bits of an octet up to a tick. */
    void yieldUntil(int bits, long tick) {
        if ((bits & octetMask) == 0) {
            return;
        }
        for (int i = 0; i < gates.size(); i++) {
            gates.get(i).yieldUntil(tick);
        }
    }

    void finish() {
        whole.sync.finish();
        halves[0].sync.finish();
        halves[1].sync.finish();
        gates.forEach(CallGate::finish);
    }
}
