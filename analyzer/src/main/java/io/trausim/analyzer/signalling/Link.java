package io.trausim.analyzer.signalling;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.FindingLog;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import java.util.ArrayDeque;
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

    private final int line;
    private final SubChannel channel;
    private final Map<Integer, Deque<LapdFrame>> latestByAddress = new HashMap<>();
    private final FindingLog findings = new FindingLog();
    private final Set<Integer> teis = new TreeSet<>();
    private @Nullable Direction direction;
    private long frames;
    private long fcsErrors;
    private long repeats;

    /** Creates a link whose direction is stated, or with null is left to its C/R bits. */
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
            findings.add(Rule.LINK_FCS, tick, () -> "a frame of the signalling link has a bad FCS");
            return frame;
        }
        frames++;
        if (frame.hasAddress() && frame.sapi() == LapdFrame.SAPI_RSL) {
            teis.add(frame.tei());
        }
        if (isRepeat(frame)) {
            repeats++;
            return frame.asRepeat();
        }
        return frame;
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
        if (latest.size() == REPEAT_WINDOW_FRAMES) {
            latest.removeFirst();
        }
        latest.addLast(frame);
        return false;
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

    public List<Finding> findings() {
        return findings.at(place(), Finding.NO_CALL);
    }
}
