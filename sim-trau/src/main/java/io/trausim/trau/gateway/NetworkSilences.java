package io.trausim.trau.gateway;

import io.trausim.frame.Frame;
import io.trausim.internal.Internal;
import java.util.ArrayList;
import java.util.List;

/** The times in which the network of one connection had nothing usable for the downlink. */
@Internal
public final class NetworkSilences {
    /** A pause has a SID twice a second, so a silence of up to a second may be a pause with a lost SID. */
    static final int LONGEST_PAUSE_FRAMES = 50;

    /** The far end of a call may take a second or two to be connected. */
    public static final int LONGEST_USUAL_FRAMES = 100;

    /** Later silences than these are left out of the list, to keep it small. */
    static final int MOST_SILENCES = 1000;

    /** A stretch of the downlink. */
    public record Silence(long fromTick, long toTick) {}

    private final List<Silence> ended = new ArrayList<>();
    private long periods;
    private int silentFrames;
    private long fromTick;
    private long toTick;
    private int unexpectedFrames;
    private int longestUnexpectedFrames;

    /** Takes the downlink's period that starts at a tick. On hold, the network is not expected to send. */
    void addPeriod(long tick, boolean hadContent, boolean wasExpected) {
        periods++;
        if (hadContent || !wasExpected) {
            unexpectedFrames = 0;
        } else {
            unexpectedFrames++;
            longestUnexpectedFrames = Math.max(longestUnexpectedFrames, unexpectedFrames);
        }
        if (hadContent) {
            if (silentFrames > LONGEST_PAUSE_FRAMES && ended.size() < MOST_SILENCES) {
                ended.add(new Silence(fromTick, toTick));
            }
            silentFrames = 0;
            return;
        }
        if (silentFrames == 0) {
            fromTick = tick;
        }
        silentFrames++;
        toTick = tick + Frame.TICKS;
    }

    /** The silences that were longer than a pause, with the one that may still be going on. */
    public List<Silence> all() {
        List<Silence> all = new ArrayList<>(ended);
        if (silentFrames > LONGEST_PAUSE_FRAMES) {
            all.add(new Silence(fromTick, toTick));
        }
        return all;
    }

    /** The longest silence while the network was expected to send. */
    public int longestUnexpectedFrames() {
        return longestUnexpectedFrames;
    }

    /** Whether the silences took over 2 s and nine tenths of the time, so that the mobile has heard next to nothing. */
    public boolean fillCall() {
        long silentPeriods = all().stream()
                .mapToLong(each -> (each.toTick - each.fromTick) / Frame.TICKS)
                .sum();
        return silentPeriods > LONGEST_USUAL_FRAMES && 10 * silentPeriods > 9 * periods;
    }
}
