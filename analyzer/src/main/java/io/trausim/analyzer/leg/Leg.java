package io.trausim.analyzer.leg;

import io.trausim.analyzer.finding.Event;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import io.trausim.analyzer.scan.FrameScanner;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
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

/** One direction of one sub-channel: its counters, findings and events, and the state that the rules share. */
public final class Leg {
    /** A time long before any other. */
    public static final long NEVER = Long.MIN_VALUE / 2;

    private static final int MOST_EVENTS = 200;

    private final Track track;
    private final LegCounters counters = new LegCounters();
    private final List<LegSpan> spans = new ArrayList<>();
    private final History history = new History();
    private final List<Event> events = new ArrayList<>();
    private LegSpan span = new LegSpan(NEVER);
    private SubChannel channel;
    private @Nullable Direction direction;
    private boolean directionCertain;

    private FrameType type = FrameType.UNKNOWN;
    private @Nullable Mode mode;
    private boolean inSync;
    private boolean follows;
    private boolean brokenOff;
    private int shiftTicks;
    private int rif = -1;
    private long firstTick = NEVER;
    private long lastTick = NEVER;
    private long damageTick = NEVER;
    private long jumpTick = NEVER;
    private long stopTick = NEVER;
    private long resumeTick = NEVER;

    public Leg(Track track, SubChannel channel) {
        this.track = track;
        this.channel = channel;
        direction = FrameScanner.directionOf(track);
        directionCertain = direction != null;
    }

    /** Starts its part of a new call, to which the frames from here on belong. */
    public LegSpan beginSpan(long tick) {
        span = new LegSpan(tick);
        spans.add(span);
        return span;
    }

    /** Takes a frame, before the rules see it. */
    public void accept(long tick, FrameFields fields) {
        long spacing = tick - lastTick;
        boolean sound = !fields.isDamaged();
        follows = inSync && sound && damageTick < lastTick && spacing < 2 * Frame.TICKS;
        shiftTicks = follows ? (int) spacing - Frame.TICKS : 0;
        jumpTick = shiftTicks == 0 ? jumpTick : tick;
        firstTick = firstTick == NEVER ? tick : firstTick;
        resumeTick = inSync ? resumeTick : tick;
        lastTick = tick;
        inSync = true;
        boolean wasInPause = counters.isInPause();
        boolean lostOnRadio = counters.count(fields);
        span.count(tick, fields, lostOnRadio);
        if (lostOnRadio) {
            history.mark(tick, History.Mark.RADIO_LOSS);
        }
        if (sound) {
            learn(tick, fields);
            FrameClass frameClass = fields.speech().frameClass();
            boolean speech = frameClass.isSpeech() && frameClass != FrameClass.SPEECH_BAD;
            history.markFrame(tick, speech ? History.Mark.SPEECH : History.Mark.PAUSE, mode);
        } else {
            damageTick = tick;
        }
        if (counters.isInPause() && !wasInPause) {
            note(tick, "DTX pause");
        }
    }

    /** Takes a frame of another type, which may be the first of a change or have a bit error in its type code. */
    public void acceptStray(long tick, FrameType strayType) {
        counters.countType(strayType);
        span.countFrame(tick);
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
                note(tick, "mode " + cmi);
            }
            mode = cmi;
        }
        rif = fields.get(Control.RIF);
    }

    /** Notes that a frame was due and not found, or that sync has been lost to a background. */
    public void interrupt(long tick, @Nullable Background lostTo) {
        boolean lost = lostTo != null;
        brokenOff |= lost && lostTo != Background.IDLE;
        if (lostTo != null) {
            span.lose(lostTo);
        }
        damageTick = tick;
        inSync = !lost;
        stopTick = lost && stopTick == NEVER ? tick : stopTick;
    }

    public void countMissing(long tick, int frames) {
        span.countMissing(tick, frames);
        counters.missing += frames;
    }

    public void countSyncLoss(long tick) {
        spanAt(tick).usage().note(Usage.Sign.DAMAGE, tick);
        counters.syncLosses++;
    }

    public void countCall() {
        counters.calls++;
        type = FrameType.UNKNOWN;
    }

    /** Counts a breach of a rule. Only the first is described. */
    public void report(Rule rule, long tick, Supplier<String> message) {
        report(rule, rule.severity(), tick, message);
    }

    public void report(Rule rule, Severity severity, long tick, Supplier<String> message) {
        history.mark(tick, History.Mark.FINDING);
        spanAt(tick).findings().add(rule, severity, tick, message);
    }

    /** A breach can come to light only after the next call has begun. */
    private LegSpan spanAt(long tick) {
        int index = spans.size() - 1;
        while (index > 0 && spans.get(index).firstTick() > tick) {
            index--;
        }
        return spans.get(index);
    }

    /** The number of the call that it had at a tick, or that came closest. */
    public int callNumberAt(long tick) {
        return spanAt(tick).callNumber();
    }

    public List<Finding> findings() {
        return spans.stream()
                .flatMap(each -> each.findings().at(place(), each.callNumber()).stream())
                .toList();
    }

    /** Whether the timeline still has room. It keeps the first events only, so memory stays flat. */
    public boolean wantsEvents() {
        return events.size() < MOST_EVENTS;
    }

    public void note(long tick, String text) {
        if (wantsEvents()) {
            events.add(new Event(tick, place().toString(), text));
        }
    }

    public void markOrder(long tick) {
        history.mark(tick, History.Mark.ORDER);
    }

    public History history() {
        return history;
    }

    public List<Event> events() {
        return events;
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

    public LegCounters counters() {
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

    /** The latest CMI. */
    public @Nullable Mode mode() {
        return mode;
    }

    /** The RIF of the latest sound frame, or -1. */
    public int rif() {
        return rif;
    }

    public boolean isInSync() {
        return inSync;
    }

    /** Whether the latest frame is sound and came directly after a sound one. */
    public boolean follows() {
        return follows;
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

    /** Whether the frames have ever stopped other than in the idle pattern, with which a call ends in order. */
    public boolean wasBrokenOff() {
        return brokenOff;
    }

    /** When sync was first lost. */
    public long stopTick() {
        return stopTick;
    }

    /** When the timing last moved. */
    public long jumpTick() {
        return jumpTick;
    }

    /** Whether the leg has been in sync and free of damage since a time. */
    public boolean isCleanSince(long tick) {
        return inSync && damageTick < tick && resumeTick <= tick;
    }
}
