package io.trausim.analyzer.signalling;

import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.time.Search;
import io.trausim.e1.Episodes;
import io.trausim.e1.Interval;
import io.trausim.e1.Ticks;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One direction of a signalling link: its counts, and the sequence numbers by which a repeated frame is known. */
public final class Link {
    /** LAPD on Abis has a window of 1 or 2; this leaves room for equipment with a larger one. */
    private static final int REPEAT_WINDOW_FRAMES = 16;

    /** The times of this many bad frames are kept: the first ones and the latest. */
    private static final int MOST_FCS_ERROR_TICKS = 1000;

    private static final int SEQUENCE_MODULUS = 128;

    private final int line;
    private final SubChannel channel;
    private final Map<Integer, Deque<LapdFrame>> latestByAddress = new HashMap<>();
    private final List<Long> fcsErrorTicks = new ArrayList<>(0);
    private final Episodes outages = new Episodes();
    private final Episodes sequenceGaps = new Episodes();
    private final Map<Integer, Integer> restartsByAddress = new HashMap<>();
    private final Set<Integer> teis = new TreeSet<>();
    private @Nullable Direction direction;
    private long frames;
    private long fcsErrors;
    private long repeats;
    private long messages;
    private long framesOfOtherDirection;
    private long firstMessageTick = Ticks.FAR_FUTURE;

    /** Creates a link. If its direction is null, the C/R bits of its frames will show it. */
    public Link(int line, SubChannel channel, @Nullable Direction direction) {
        this.line = line;
        this.channel = channel;
        this.direction = direction;
    }

    /** Counts the link's next frame, and returns it with all that the link knows about it. */
    public LapdFrame accept(long tick, byte[] octets, boolean fcsOk) {
        if (direction == null && fcsOk) {
            direction = LapdFrame.provenDirection(octets);
        }
        LapdFrame frame = new LapdFrame(line, channel, direction, tick, octets, fcsOk, false);
        if (!fcsOk) {
            fcsErrors++;
            if (fcsErrorTicks.size() == MOST_FCS_ERROR_TICKS) {
                fcsErrorTicks.remove(MOST_FCS_ERROR_TICKS - 1);
            }
            fcsErrorTicks.add(tick);
            return frame;
        }
        frames++;
        countByKind(frame, octets);
        if (frame.hasAddress() && frame.sapi() == LapdFrame.SAPI_RSL) {
            teis.add(frame.tei());
        }
        if (isRepeat(frame)) {
            repeats++;
            return frame.asRepeat();
        }
        return frame;
    }

    private void countByKind(LapdFrame frame, byte[] octets) {
        Direction proven = LapdFrame.provenDirection(octets);
        if (proven != null && proven != direction) {
            framesOfOtherDirection++;
        } else if (frame.kind() == LapdFrame.Kind.I) {
            firstMessageTick = Math.min(firstMessageTick, frame.tick());
            messages++;
        } else if (frame.kind() == LapdFrame.Kind.SABME && latestByAddress.containsKey(address(frame))) {
            restartsByAddress.merge(address(frame), 1, Integer::sum);
        }
    }

    /** How many I frames the link has had. */
    public long messages() {
        return messages;
    }

    public long firstMessageTick() {
        return firstMessageTick;
    }

    /** How often its least stable address was set up anew after it had had messages. */
    public int restarts() {
        return restartsByAddress.values().stream()
                .mapToInt(Integer::intValue)
                .max()
                .orElse(0);
    }

    /** Whether it has frames, and they are not those of the other direction come back through a loop. */
    public boolean hasOwnFrames() {
        return frames > 0 && (messages > 0 || framesOfOtherDirection == 0);
    }

    private boolean isRepeat(LapdFrame frame) {
        LapdFrame.Kind kind = frame.kind();
        if (kind == LapdFrame.Kind.SABME || kind == LapdFrame.Kind.UA) {
            latestByAddress.remove(address(frame));
        }
        if (kind != LapdFrame.Kind.I) {
            return false;
        }
        Deque<LapdFrame> latest = latestByAddress.computeIfAbsent(address(frame), address -> new ArrayDeque<>());
        for (LapdFrame earlier : latest) {
            if (earlier.sendNumber() == frame.sendNumber()
                    && Arrays.equals(earlier.information(), frame.information())) {
                return true;
            }
        }
        if (!latest.isEmpty()) {
            noteGap(latest.getLast(), frame);
        }
        if (latest.size() == REPEAT_WINDOW_FRAMES) {
            latest.removeFirst();
        }
        latest.addLast(frame);
        return false;
    }

    private void noteGap(LapdFrame before, LapdFrame frame) {
        if (frame.sendNumber() != (before.sendNumber() + 1) % SEQUENCE_MODULUS) {
            sequenceGaps.add(before.tick(), frame.tick());
        }
    }

    /** Says that it has had neither frames nor its usual fill since a tick. */
    public void noteDown(long tick) {
        outages.begin(tick);
    }

    public void noteUp(long tick) {
        outages.end(tick);
    }

    /** The times in which it was down. */
    public List<Interval> outages() {
        return outages.overlapping(Interval.ALWAYS);
    }

    /** Whether it had a bad frame within a time, or went down. */
    public boolean wasHitWithin(Interval time) {
        int first = Search.firstWhere(fcsErrorTicks, tick -> tick >= time.fromTick());
        return (first < fcsErrorTicks.size() && time.contains(fcsErrorTicks.get(first)))
                || outages.overlapping(time).stream().anyMatch(outage -> time.contains(outage.fromTick()));
    }

    /** Whether we may have missed one of its messages within a time, by an outage or by a gap in their numbers. */
    public boolean mayHaveHiddenMessages(Interval time) {
        return !outages.overlapping(time).isEmpty()
                || !sequenceGaps.overlapping(time).isEmpty();
    }

    private static int address(LapdFrame frame) {
        return frame.sapi() << 8 | frame.tei();
    }

    public Place place() {
        return new Place(line, channel, direction);
    }

    public SubChannel channel() {
        return channel;
    }

    /** The frames with a good FCS, repeats among them. */
    public long frames() {
        return frames;
    }

    public long fcsErrors() {
        return fcsErrors;
    }

    public long repeats() {
        return repeats;
    }

    /** The TEIs that have carried RSL, each of which is a TRX. */
    public Set<Integer> teis() {
        return teis;
    }

    /** When its first bad frames came, and its latest. */
    public List<Long> fcsErrorTicks() {
        return fcsErrorTicks;
    }
}
