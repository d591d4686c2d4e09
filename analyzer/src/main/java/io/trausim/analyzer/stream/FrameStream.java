package io.trausim.analyzer.stream;

import io.trausim.analyzer.detail.Details;
import io.trausim.analyzer.detail.RecentFrames;
import io.trausim.analyzer.detail.StateLog;
import io.trausim.analyzer.finding.Event;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.FindingLog;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import io.trausim.analyzer.scan.FrameScanner;
import io.trausim.codec.Mode;
import io.trausim.data.DataFormat;
import io.trausim.e1.LineCounters;
import io.trausim.e1.LineEvent;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Control;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.sync.Background;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One direction of one sub-channel: its counters and its calls, and the state that the rules share. */
public final class FrameStream {
    /** A time long before any other. */
    public static final long NEVER = Long.MIN_VALUE / 2;

    private static final int CALLS_IN_FULL = 4;

    /** How its latest frame stands to those before. */
    private enum Continuity {
        /** There is none, or the frames have stopped since. */
        OUT_OF_SYNC,
        /** It is the first, it is damaged, or damage lies between it and the one before. */
        BROKEN,
        /** It is sound and came directly after a sound one. */
        UNBROKEN
    }

    private final Track track;

    private final Announcer announcer;
    private final RecentFrames recentFrames;
    private final FrameStreamCounters counters = new FrameStreamCounters();
    private final List<FrameStreamSpan> spans = new ArrayList<>();
    private final Incidents incidents;
    private FrameStreamSpan span = new FrameStreamSpan(NEVER, new FindingLog(), null);
    private SubChannel channel;
    private @Nullable Direction direction;
    private boolean directionCertain;
    private FrameType type = FrameType.UNKNOWN;
    private @Nullable Mode mode;
    private @Nullable DataFormat dataFormat;
    private Continuity continuity = Continuity.OUT_OF_SYNC;
    private int shiftTicks;
    private int rif = -1;
    private long firstTick = NEVER;
    private long lastTick = NEVER;
    private long damageTick = NEVER;
    private long jumpTick = NEVER;
    private long resumeTick = NEVER;

    /**
     * Creates a stream.
     *
     * @param line what has happened to the line that it comes on, if that is known
     */
    public FrameStream(
            Track track,
            SubChannel channel,
            @Nullable LineLosses line,
            Details details,
            @Nullable BreachListener listener) {
        this.track = track;
        this.channel = channel;
        incidents = new Incidents(this, line);
        announcer = new Announcer(this, details, listener);
        recentFrames = details.newRing(track, channel);
        direction = FrameScanner.directionOf(track);
        directionCertain = direction != null;
    }

    /** Starts its part of a new call, to which the frames from here on belong. */
    public FrameStreamSpan beginSpan(long tick) {
        finish();
        if (spans.size() > CALLS_IN_FULL) {
            span.dropDetailIfSound();
        }
        span = announcer.newSpan(tick);
        spans.add(span);
        counters.startCall();
        return span;
    }

    /** Says that the next frame opens a call, or the downlink's answer to one, and so follows nothing. */
    public void startAfresh() {
        type = FrameType.UNKNOWN;
        dataFormat = null;
        continuity = Continuity.OUT_OF_SYNC;
    }

    /** Takes a frame, before the rules see it. */
    public void accept(long tick, FrameFields fields) {
        long spacing = tick - lastTick;
        boolean sound = !fields.isDamaged();
        // Whole frames may be missing where the line has lost octets, with no damage to show for it.
        damageTick = lineEventBetween(tick, tick) == null ? damageTick : Math.max(damageTick, lastTick);
        boolean followsSoundFrame = isInSync() && damageTick < lastTick && spacing < 2 * Frame.TICKS;
        boolean follows = sound && followsSoundFrame;
        shiftTicks = follows ? (int) spacing - Frame.TICKS : 0;
        jumpTick = shiftTicks == 0 ? jumpTick : tick;
        firstTick = firstTick == NEVER ? tick : firstTick;
        resumeTick = isInSync() ? resumeTick : tick;
        lastTick = tick;
        continuity = follows ? Continuity.UNBROKEN : Continuity.BROKEN;
        boolean wasInPause = counters.isInPause();
        boolean lostOnRadio = counters.count(fields);
        span.count(tick, fields, lostOnRadio);
        dataFormat = sound ? DataFormat.of(fields) : dataFormat;
        long lostRlpFrames = sound && dataFormat != null ? span.countData(tick, fields) : 0;
        counters.radioLoss += lostRlpFrames;
        if (sound) {
            learn(tick, fields);
            span.addState(tick, fields, lostOnRadio || lostRlpFrames > 0, mode);
        } else {
            miss(tick);
        }
        if (counters.isInPause() && !wasInPause) {
            note(tick, Event.Kind.DTX_PAUSE, "DTX pause");
        }
    }

    /**
     * Takes a frame that is not of the call's type, and so hides from the rules what the call's own would have said.
     */
    public void acceptOther(long tick, FrameType otherType) {
        counters.countType(otherType);
        span.countFrame(tick);
        resumeTick = isInSync() ? resumeTick : tick;
        continuity = Continuity.BROKEN;
        lastTick = tick;
        damageTick = tick;
    }

    private void learn(long tick, FrameFields fields) {
        // Where the direction is inferred, signs of the uplink are positive ones and outweigh their absence.
        if (!directionCertain
                && (direction == null || fields.isDirectionKnown() || fields.direction() == Direction.UPLINK)) {
            direction = fields.direction();
            directionCertain = fields.isDirectionKnown();
        }
        if (fields.rateKbps() > channel.rateKbps() && channel.sub() % 2 == 0) {
            channel = new SubChannel(channel.timeslot(), channel.firstBit(), fields.rateKbps());
        }
        if (fields.type() != type && (fields.type() != FrameType.IDLE || type == FrameType.UNKNOWN)) {
            note(
                    tick,
                    type == FrameType.UNKNOWN ? fields.type() + " frames start" : "type changes to " + fields.type());
            type = fields.type();
            mode = null;
        }
        Mode cmi = fields.cmi();
        if (cmi != null && cmi != mode) {
            if (mode != null && wantsEvents()) {
                note(tick, Event.Kind.MODE_CHANGE, "mode " + cmi);
            }
            mode = cmi;
        }
        rif = fields.get(Control.RIF);
    }

    /** Notes that a frame was due and was not found, or is damaged. */
    public void miss(long tick) {
        span.states().addGap(tick, StateLog.Kind.DAMAGE);
        damageTick = tick;
    }

    /** Notes that the frames have stopped at a tick, and what has taken their place. */
    public void stop(long tick, Background background) {
        span.lose(tick, background);
        recentFrames.keepLatest();
        damageTick = Math.max(damageTick, tick);
        continuity = Continuity.OUT_OF_SYNC;
    }

    public void countMissing(long tick, int frames) {
        span.countMissing(tick, frames);
        counters.missing += frames;
    }

    public void countSyncLoss(long tick) {
        spanAt(tick).usage().note(Usage.Sign.DAMAGE, tick);
        counters.syncLosses++;
    }

    /** Takes back the damage of its last frame, if that alone was damaged: the end of a call may cut a frame short. */
    public void excuseLastFrame() {
        if (damageTick >= lastTick && incidents.openSinceTick() == lastTick && counters.uncountLastDamage()) {
            incidents.discard();
            span.countMissing(lastTick, -1);
        }
    }

    /** Counts a breach of a rule. Only the first is described. */
    public void report(Rule rule, long tick, Supplier<String> message) {
        report(rule, rule.severity(), tick, message);
    }

    public void report(Rule rule, Severity severity, long tick, Supplier<String> message) {
        announcer.onBreach(rule, tick, message);
        if (!incidents.take(rule, severity, tick, message)) {
            spanAt(tick).findings().add(rule, severity, tick, 1, message);
        } else if (rule == Rule.SYNC_LOSS && lineEventBetween(tick, tick) == null) {
            // Its incident lasts until the frames return, which nobody should have to wait for.
            announcer.onFirst(rule, severity, tick, message.get());
        }
    }

    public Incidents incidents() {
        return incidents;
    }

    /** Says that every rule has seen the frame at a tick. */
    public void endFrame(long tick) {
        incidents.advance(tick);
    }

    /** Ends the watch. */
    public void finish() {
        incidents.close();
        span.finish();
    }

    /** The event of the line itself that explains damage between two ticks, or null. */
    public @Nullable LineEvent lineEventBetween(long fromTick, long toTick) {
        return incidents.lineEventBetween(fromTick, toTick);
    }

    /** What an event of a line did to this stream; nothing if the stream is on another line. */
    public List<Finding> consequencesOf(LineCounters source, LineEvent event) {
        return incidents.consequencesOf(source, event);
    }

    /** Its part of the call that it had at a tick, or that came closest. */
    public FrameStreamSpan spanAt(long tick) {
        int index = spans.size() - 1;
        while (index > 0 && spans.get(index).firstTick() > tick) {
            index--;
        }
        return spans.get(index);
    }

    /** Its part of its latest call. */
    public FrameStreamSpan span() {
        return span;
    }

    public List<Finding> findings() {
        return spans.stream()
                .flatMap(each -> each.findings().at(place(), each.callNumber()).stream())
                .toList();
    }

    /** Whether its call's timeline still has room. */
    public boolean wantsEvents() {
        return span.wantsEvents();
    }

    public void note(long tick, String text) {
        note(tick, Event.Kind.OTHER, text);
    }

    public void note(long tick, Event.Kind kind, String text) {
        FrameStreamSpan then = spanAt(tick);
        if (then.wantsEvents()) {
            then.events().add(new Event(tick, place(), kind, text));
        }
    }

    public RecentFrames recentFrames() {
        return recentFrames;
    }

    public Track track() {
        return track;
    }

    public SubChannel channel() {
        return channel;
    }

    public Place place() {
        return new Place(track.line(), channel, direction);
    }

    public FrameStreamCounters counters() {
        return counters;
    }

    public @Nullable Direction direction() {
        return direction;
    }

    public boolean isUplink() {
        return direction == Direction.UPLINK;
    }

    /** Whether the direction comes from a type code, the capture or the user, and not from the spare bits. */
    public boolean isDirectionCertain() {
        return directionCertain;
    }

    /** The type of the latest sound frame, idle speech aside. */
    public FrameType type() {
        return type;
    }

    /** The format of the latest sound frame, if that was a data frame. */
    public @Nullable DataFormat dataFormat() {
        return dataFormat;
    }

    /** Its parts of all its calls. */
    public List<FrameStreamSpan> spans() {
        return spans;
    }

    /** The latest CMI. */
    public @Nullable Mode mode() {
        return mode;
    }

    /** Whether its frames have too few sync bits to be found again once they are lost, as 7.40 has at 8 kbit/s. */
    public boolean isInUnfindableMode() {
        return mode == Mode.AMR_7_40 && channel.isOneBit();
    }

    /** The RIF of the latest sound frame, or -1. */
    public int rif() {
        return rif;
    }

    public boolean isInSync() {
        return continuity != Continuity.OUT_OF_SYNC;
    }

    /** Whether the latest frame is sound and came directly after a sound one. */
    public boolean follows() {
        return continuity == Continuity.UNBROKEN;
    }

    /** How much later than due the latest frame came, if it {@link #follows}. */
    public int shiftTicks() {
        return shiftTicks;
    }

    public long firstTick() {
        return firstTick;
    }

    public long lastTick() {
        return lastTick;
    }

    /** When the timing last moved. */
    public long jumpTick() {
        return jumpTick;
    }

    /** The last time at which it started, resumed or was damaged. */
    public long disturbedTick() {
        return Math.max(damageTick, resumeTick);
    }

    /** Whether the stream has been in sync and free of damage since a time. */
    public boolean isCleanSince(long tick) {
        return isInSync() && damageTick < tick && resumeTick <= tick;
    }
}
