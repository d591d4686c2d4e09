package io.trausim.analyzer.scan;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.signalling.LapdFrame;
import io.trausim.analyzer.signalling.Link;
import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.Track;
import io.trausim.e1.hdlc.HdlcDeframer;
import io.trausim.e1.i460.SubChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a signalling link in some bits of a timeslot. Noise has a good FCS now and then, so one frame proves a link
 * only if it has a LAPD header and follows a rest; otherwise it takes two or three in a row.
 */
final class LinkScanner implements HdlcDeframer.Listener {
    private static final int CONVINCING = 3;
    /** Bad frames wait until the link shows that it is still there. More than this many in a row end it. */
    private static final int MOST_WAITING = 64;

    private static final int RESTING_FLAGS = 4;
    /** More ones than any TRAU frame has in a row. */
    private static final int RESTING_ONES = 400;
    /** Flags alone count as a link once they have lasted this long. A link that shows nothing for as long is gone. */
    private static final int PROOF_TICKS = Ticks.PER_SECOND;

    private record Waiting(long tick, byte[] octets, boolean fcsOk) {}

    private final Track track;
    private final SubChannel channel;
    private final int bitsPerTick;
    private final FrameScanner.Listeners listeners;
    private final HdlcDeframer deframer = new HdlcDeframer(this);
    private final List<Waiting> waiting = new ArrayList<>(0);
    private @Nullable Link link;
    private boolean up;
    private int points;
    private long nowTick;
    private long aliveTick;
    private long ticksInFlags;

    LinkScanner(Track track, SubChannel channel, FrameScanner.Listeners listeners) {
        this.track = track;
        this.channel = channel;
        this.listeners = listeners;
        bitsPerTick = channel.rateKbps() / 8;
    }

    SubChannel channel() {
        return channel;
    }

    /** The link, if there ever was one here. */
    @Nullable
    Link link() {
        return link;
    }

    boolean isUp() {
        return up;
    }

    /** The last time at which it had a good frame or was at rest. */
    long aliveTick() {
        return aliveTick;
    }

    void feed(long[] words, int ticks) {
        nowTick += ticks;
        deframer.feed(words, ticks * bitsPerTick);
        supervise(ticks);
    }

    /** Passes over ticks in which the bits stay as they were. */
    void skipSteady(int ticks) {
        nowTick += ticks;
        deframer.skip((long) ticks * bitsPerTick);
        supervise(ticks);
    }

    /** Passes over ticks in which a call or another link has some of the bits. */
    void skipTaken(long ticks) {
        nowTick += ticks;
        deframer.skip(ticks * bitsPerTick);
        drop();
    }

    /** Ends the link, and forgets the bad frames that were really something else. */
    void drop() {
        if (up) {
            requireNonNull(link).noteDown(track.startTick() + aliveTick);
        }
        up = false;
        points = 0;
        waiting.clear();
    }

    private void supervise(int ticks) {
        if (!up) {
            return;
        }
        boolean inFlags = deframer.flagsInRow() >= RESTING_FLAGS;
        if (inFlags) {
            ticksInFlags += ticks;
        }
        // Ones are the rest of some links, but an outage of one that has been seen to rest in flags.
        boolean restsInOnes = deframer.onesInRow() >= RESTING_ONES && ticksInFlags < PROOF_TICKS;
        if (inFlags || restsInOnes) {
            aliveTick = nowTick;
            deliver();
        } else if (nowTick - aliveTick > PROOF_TICKS) {
            drop();
        }
    }

    /** Whether there are flags and nothing else. */
    boolean isResting() {
        return deframer.flagsInRow() >= (long) bitsPerTick * Timeslots.MAX_TICKS / 8;
    }

    /** Takes the flags of a link that has not sent a frame yet as proof enough. */
    void raise() {
        up = true;
        aliveTick = nowTick;
        if (link == null) {
            link = new Link(track.line(), channel, FrameScanner.directionOf(track));
        }
        link.noteUp(track.startTick() + nowTick);
    }

    @Override
    public boolean wantsBrokenFrame(boolean afterFill) {
        return keepsBadFrame(afterFill);
    }

    /** Before there is a link, a bad frame ends the proof, and may start the next only if it follows a rest. */
    private boolean keepsBadFrame(boolean afterFill) {
        if (!up) {
            drop();
        }
        return up || afterFill;
    }

    @Override
    public void onFrame(byte[] octets, int count, boolean fcsOk, long startBit, boolean afterFill) {
        if (!fcsOk && !keepsBadFrame(afterFill)) {
            return;
        }
        if (waiting.size() == MOST_WAITING) {
            drop();
        }
        Waiting frame = new Waiting(startBit / bitsPerTick, Arrays.copyOf(octets, count), fcsOk);
        waiting.add(frame);
        if (fcsOk) {
            points += pointsFor(frame.octets, afterFill);
            if (up || points >= CONVINCING) {
                points = 0;
                raise();
                deliver();
            }
        }
    }

    /** A good FCS earns a point, a LAPD header of Abis another, and a rest before the frame a third. */
    private static int pointsFor(byte[] octets, boolean afterFill) {
        int earned = 1;
        if (LapdFrame.isAbis(octets)) {
            earned++;
        }
        if (afterFill) {
            earned++;
        }
        return earned;
    }

    private void deliver() {
        for (int i = 0; i < waiting.size(); i++) {
            Waiting frame = waiting.get(i);
            listeners.onLapdFrame(
                    requireNonNull(link).accept(track.startTick() + frame.tick, frame.octets, frame.fcsOk));
        }
        waiting.clear();
    }

    /** Ends the input. One bad frame at the very end is the link's own. */
    void finish() {
        if (up && waiting.size() == 1) {
            deliver();
        }
    }
}
