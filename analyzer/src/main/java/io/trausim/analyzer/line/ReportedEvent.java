package io.trausim.analyzer.line;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.e1.Interval;
import io.trausim.e1.LineEvent;
import io.trausim.frame.Direction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An event that the line, the capture or trausim's own clock has reported. */
public final class ReportedEvent extends LineCause {
    /** The events that are worth a finding. Each can bring about those that follow it. */
    static final List<LineEvent> BY_RANK = List.of(
            LineEvent.LATE,
            LineEvent.DISCONNECT,
            LineEvent.LOS,
            LineEvent.AIS,
            LineEvent.UNDERRUN,
            LineEvent.CAPTURE_GAP,
            LineEvent.PEER_RESTART,
            LineEvent.PACKET_LOST,
            LineEvent.OVERRUN,
            LineEvent.LOF,
            LineEvent.SLIP,
            LineEvent.REMOTE_ALARM,
            LineEvent.BURST,
            LineEvent.CRC4,
            LineEvent.FAR_END_CRC4,
            LineEvent.PACKET_LATE,
            LineEvent.PACKET_MALFORMED);

    private final LineEvent event;
    private final boolean inCapture;
    private LineResult line;
    private boolean inBothDirections;

    ReportedEvent(LineResult line, LineEvent event, @Nullable Direction arriving, boolean inCapture) {
        super(line.live().episodes(event), line.offsetTicks(), arriving);
        this.line = line;
        this.event = event;
        this.inCapture = inCapture;
    }

    LineEvent event() {
        return event;
    }

    long firstHeardTick() {
        return line.live().firstHeardTick() + line.offsetTicks();
    }

    /** Whether this event was counted by the same counters as a line's result. */
    boolean isFrom(LineResult other) {
        return line.live().equals(other.live());
    }

    /** Takes the counts that its line had when the input ended. */
    void setFinalCounts(LineResult ended) {
        line = ended;
    }

    /** Says that it stands for the same event in the other direction too. */
    void markInBothDirections() {
        inBothDirections = true;
    }

    /**
     * Whether this event gets a finding even if it harmed no call. A burst does not, as many far ends wait for late
     * octets.
     */
    boolean deservesFinding() {
        return line.counters().count(event) > 0 && event != LineEvent.BURST;
    }

    @Override
    int rank() {
        return BY_RANK.indexOf(event);
    }

    @Override
    @Nullable
    Reach reachForBreaches(boolean inOwnDirection) {
        if (event.hasAftermath()) {
            return Reach.AFTERMATH;
        }
        if (inOwnDirection && event.costsOctets()) {
            return Reach.NEARBY_FRAMES;
        }
        return inOwnDirection && event == LineEvent.CRC4 ? Reach.HIT_FRAMES : null;
    }

    @Override
    @Nullable
    Reach reachForGaps(Interval episode, boolean inOwnDirection) {
        if (event.hasAftermath()) {
            return Reach.AFTERMATH;
        }
        if (!harmsOctets() || episode.ticks() < LONG_EPISODE_TICKS) {
            return null;
        }
        if (isOfCaptureAlone()) {
            return inOwnDirection ? Reach.NEARBY_FRAMES : null;
        }
        return Reach.AFTERMATH;
    }

    /** Whether octets are missing or wrong where it happens. */
    boolean harmsOctets() {
        return event.costsOctets() || event == LineEvent.CRC4;
    }

    @Override
    public boolean hidesWhatTheEndsSaw() {
        return true;
    }

    @Override
    public boolean isOfWitness() {
        return event == LineEvent.LATE || isOfCaptureAlone();
    }

    @Override
    public boolean isOfCaptureAlone() {
        return event == LineEvent.CAPTURE_GAP || (inCapture && event == LineEvent.PACKET_LOST);
    }

    @Override
    public Finding finding() {
        // A packet that comes after all is no longer counted as lost, but has been missed just the same.
        long count = Math.max(1, line.counters().count(event));
        List<Long> times = line.live().ticks(event).stream()
                .map(tick -> tick + line.offsetTicks())
                .filter(tick -> tick >= 0)
                .limit(count)
                .toList();
        long tick = times.isEmpty() ? 0 : times.get(0);
        Place place = inBothDirections ? new Place(line.place().line(), null, null) : line.place();
        return Finding.of(rule(), place, tick, count, line.describe(event))
                .withTimes(times.isEmpty() ? List.of(tick) : times);
    }

    private Rule rule() {
        return switch (event) {
            case PACKET_LOST, PACKET_LATE, PACKET_MALFORMED -> Rule.PACKET_LOSS;
            case SLIP -> Rule.LINE_SLIP;
            case CAPTURE_GAP -> Rule.CAPTURE_INCOMPLETE;
            case LATE -> Rule.TRAUSIM_LATE;
            default -> Rule.LINE_ALARM;
        };
    }
}
