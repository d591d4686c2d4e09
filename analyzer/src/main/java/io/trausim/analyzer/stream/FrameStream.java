package io.trausim.analyzer.stream;

import io.trausim.analyzer.detail.Details;
import io.trausim.analyzer.detail.KeptSpeech;
import io.trausim.analyzer.detail.RecentFrames;
import io.trausim.analyzer.detail.StateLog;
import io.trausim.analyzer.finding.Event;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import io.trausim.analyzer.line.LineHistory;
import io.trausim.analyzer.scan.FrameScanner;
import io.trausim.analyzer.time.Search;
import io.trausim.codec.Mode;
import io.trausim.data.DataFormat;
import io.trausim.e1.Interval;
import io.trausim.e1.Ticks;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Control;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.link.ReceivedFrame;
import io.trausim.sync.Background;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One direction of one sub-channel: its counters and its calls, and the state that the rules share. */
public final class FrameStream {
    /** So many calls keep all their detail. Later ones keep it only if they have a breach. */
    private static final int CALLS_IN_FULL = 4;

    private final Track track;

    private final BreachNotifier notifier;
    private final RecentFrames recentFrames;
    private final FrameStreamCounters counters = new FrameStreamCounters();
    private final List<FrameStreamSpan> spans = new ArrayList<>();
    private final LineHistory line;
    private final Details details;
    private final CauseAttribution attribution;
    private final FrameTimes times = new FrameTimes();
    private final FlawClassifier flawClassifier = new FlawClassifier();
    private FrameStreamSpan span = new FrameStreamSpan(Ticks.FAR_PAST, new FrameStreamSpan.Start(false, 0), null);
    private SubChannel channel;
    private @Nullable Direction direction;
    private boolean directionCertain;
    private FrameType type = FrameType.UNKNOWN;
    private @Nullable Mode mode;
    private @Nullable DataFormat dataFormat;
    private int rif = -1;

    /**
     * Creates a stream.
     *
     * @param line what has happened to the line that it comes on
     */
    public FrameStream(
            Track track, SubChannel channel, LineHistory line, Details details, @Nullable BreachListener listener) {
        this.track = track;
        this.channel = channel;
        this.line = line;
        this.details = details;
        notifier = new BreachNotifier(this, details, listener);
        attribution = new CauseAttribution(this, line, notifier);
        recentFrames = details.newRing(track, channel);
        direction = FrameScanner.directionOf(track);
        directionCertain = direction != null;
    }

    /** Starts a new span, to which the frames from here on belong. */
    public void beginSpan(long tick, FrameStreamSpan.Start start) {
        finish();
        if (spans.size() > CALLS_IN_FULL) {
            span.dropDetailIfSound();
        }
        span = new FrameStreamSpan(tick, start, details.keepsSpeech() ? new KeptSpeech(details) : null);
        spans.add(span);
        counters.startCall();
        flawClassifier.startCall();
    }

    /** Says that the next frame opens a call, or the downlink's answer to one, and so follows nothing. */
    public void startAfresh() {
        type = FrameType.UNKNOWN;
        dataFormat = null;
        times.onLossOfSync();
    }

    /** Takes a frame, before the rules see it. */
    public void accept(long tick, ReceivedFrame received) {
        FrameFields fields = received.fields();
        // The line may have lost whole frames, or changed bits that no CRC protects, with no damage to show for it.
        if (times.isInSync() && line.hasHarmedOctets(direction, times.lastTick(), tick + 1)) {
            times.onDamage(times.lastTick());
        }
        times.onFrame(tick, !fields.isDamaged());
        boolean wasInPause = counters.isInPause();
        boolean lostOnRadio = counters.count(fields);
        span.count(tick, fields, lostOnRadio);
        if (fields.isDamaged()) {
            miss(tick);
            attribution.add(new FlawedRun(Flaw.DAMAGE, framesFrom(tick, 1)));
            return;
        }
        learn(tick, fields);
        Flaw flaw = dataFormat == null
                ? flawClassifier.next(tick, received.frame(), fields, isUplink())
                : readData(tick, fields);
        boolean lostRlpOnRadio = dataFormat != null && flaw == Flaw.RADIO_LOSS;
        span.addState(tick, fields, lostOnRadio || lostRlpOnRadio, mode);
        if (fields.isDirectionKnown() && fields.direction() != direction) {
            flaw = Flaw.OTHER_DIRECTION;
        }
        if (flaw != null) {
            noteFlaw(flaw, new Interval(startOf(flaw, tick), tick + Frame.TICKS));
        }
        if (counters.isInPause() && !wasInPause) {
            note(tick, Event.Kind.DTX_PAUSE, "DTX pause");
        }
    }

    /** When the flaw that the frame at a tick has shown began. */
    private long startOf(Flaw flaw, long tick) {
        boolean isOfRlpFrame = dataFormat != null && (flaw == Flaw.BAD_RLP_FCS || flaw == Flaw.RADIO_LOSS);
        // Only at the highest rate of V.110 does an RLP frame fit into one TRAU frame.
        return isOfRlpFrame && dataFormat != DataFormat.V110_16K
                ? tick - Frame.TICKS
                : flawClassifier.startOf(flaw, tick);
    }

    private static Interval framesFrom(long tick, int frames) {
        return new Interval(tick, tick + (long) frames * Frame.TICKS);
    }

    /** Reads a sound data frame, and returns its flaw. Only the uplink has crossed the radio. */
    private @Nullable Flaw readData(long tick, FrameFields fields) {
        long badRlpFrames = span.readData(tick, fields);
        if (badRlpFrames == 0) {
            return dataFormat == DataFormat.SYNC_14400 ? Flaw.DATA_START_UP : null;
        }
        if (!isUplink() && directionCertain) {
            return Flaw.BAD_RLP_FCS;
        }
        counters.countRadioLoss(badRlpFrames);
        span.countRadioLoss(tick, badRlpFrames);
        return Flaw.RADIO_LOSS;
    }

    /** Notes that some of its latest frames carried nothing to the listener. */
    public void noteFlaw(Flaw flaw, Interval time) {
        FlawedRun run = new FlawedRun(flaw, time.within(new Interval(span.firstTick(), Ticks.FAR_FUTURE)));
        if (flaw.isHarmToBits()) {
            attribution.add(run);
        } else {
            span.add(run);
        }
    }

    /**
     * Takes a frame that is not of the call's type, and so hides from the rules what the call's own would have said.
     */
    public void acceptOtherType(long tick, FrameType otherType) {
        counters.countType(otherType);
        span.countFrame(tick);
        if (otherType == FrameType.OAM || otherType == FrameType.CONFIG) {
            noteFlaw(Flaw.MAINTENANCE, framesFrom(tick, 1));
        }
        times.onOtherFrame(tick);
    }

    /** Only the uplink has positive signs. One frame that has them outweighs any number that lack them. */
    private void inferDirection(FrameFields fields) {
        if (direction == null || fields.isDirectionKnown() || fields.direction() == Direction.UPLINK) {
            direction = fields.direction();
            directionCertain = fields.isDirectionKnown();
        }
    }

    /** Takes the direction, rate, type, mode and RIF of a sound frame. */
    private void learn(long tick, FrameFields fields) {
        if (!directionCertain) {
            inferDirection(fields);
        }
        if (fields.rateKbps() > channel.rateKbps() && channel.sub() % 2 == 0) {
            channel = new SubChannel(channel.timeslot(), channel.firstBit(), fields.rateKbps());
        }
        boolean isFillInCall = fields.type() == FrameType.IDLE && type != FrameType.UNKNOWN;
        if (fields.type() != type && !isFillInCall) {
            note(
                    tick,
                    type == FrameType.UNKNOWN ? fields.type() + " frames start" : "type changes to " + fields.type());
            type = fields.type();
            mode = null;
        }
        dataFormat = DataFormat.of(fields);
        if (FrameStreamSpan.isTraffic(fields.type())) {
            span.noteType(tick, fields.type(), dataFormat);
        }
        Mode cmi = fields.cmi();
        if (cmi != null && cmi != mode) {
            if (mode != null && hasRoomForEvents()) {
                note(tick, Event.Kind.MODE_CHANGE, "mode " + cmi);
            }
            mode = cmi;
        }
        rif = fields.get(Control.RIF);
    }

    /** Notes that a frame was due and was not found, or is damaged. */
    public void miss(long tick) {
        span.states().addGap(tick, StateLog.Kind.DAMAGE);
        times.onDamage(tick);
        flawClassifier.onLostFrames();
    }

    /** Notes that the frames have stopped at a tick, and what has taken their place. */
    public void stop(long tick, Background background, boolean cutsFrame) {
        span.setStop(new Stop(tick, background, cutsFrame, line.causeAt(direction, tick)));
        recentFrames.keepLatest();
        times.onDamage(tick);
        times.onLossOfSync();
        flawClassifier.onLostFrames();
    }

    public void countMissing(long tick, int frames) {
        span.useTimes().note(UseTimes.Sign.DAMAGE, tick);
        counters.countMissing(frames);
        attribution.add(new FlawedRun(Flaw.DAMAGE, framesFrom(tick, frames)));
    }

    public void reportSyncLoss(Stop stop) {
        span.useTimes().note(UseTimes.Sign.DAMAGE, stop.tick());
        counters.countSyncLoss();
        note(stop.tick(), Stop.describeLoss(stop.background()));
        report(Rule.SYNC_LOSS, stop.tick(), () -> Stop.describeLoss(stop.background()));
    }

    /** Takes back the damage of its last frame, which the stop of the frames has cut short. */
    public void excuseLastFrame() {
        counters.uncountLastDamage();
        attribution.retractFrom(times.lastTick());
    }

    /** Counts a breach of a rule by the frame at a tick. */
    public void report(Rule rule, long tick, Supplier<String> message) {
        report(rule, rule.severity(), tick, message);
    }

    public void report(Rule rule, Severity severity, long tick, Supplier<String> message) {
        notifier.onFound(rule, tick, message);
        attribution.add(rule, severity, tick, message);
    }

    /** Shows a breach to those who watch the run, without counting it. The call's account will find and count it. */
    public void showUncounted(Breach breach) {
        notifier.onFound(breach.rule(), breach.tick(), breach::message);
        notifier.onSettled(breach);
    }

    /** Counts breaches that somebody else has found some time after their frames, such as speech that never arrived. */
    public void reportLate(Breach breach) {
        attribution.addOld(breach);
    }

    /** Says that every rule has seen the frame at a tick. */
    public void endFrame(long tick) {
        attribution.advanceTo(tick);
    }

    /** Gives the waiting breaches their causes, as no more frames are coming for now. */
    public void settle() {
        attribution.settleAll();
    }

    /** Ends its latest span. */
    public void finish() {
        settle();
        span.finish();
    }

    /** The latest span that had begun by a tick, or else the first. */
    public FrameStreamSpan spanAt(long tick) {
        int index = spans.size() - 1;
        while (index > 0 && spans.get(index).firstTick() > tick) {
            index--;
        }
        return spans.get(index);
    }

    /** Its spans that overlap a time. */
    public List<FrameStreamSpan> spansDuring(Interval time) {
        int firstLater = Search.firstWhere(spans, each -> each.firstTick() > time.fromTick());
        return spans.subList(Math.max(0, firstLater - 1), spans.size()).stream()
                .takeWhile(each -> each.firstTick() < time.toTick())
                .filter(each -> each.time().overlaps(time))
                .toList();
    }

    /** Its latest span. */
    public FrameStreamSpan span() {
        return span;
    }

    /** Whether its call's timeline still has room. */
    public boolean hasRoomForEvents() {
        return span.hasRoomForEvents();
    }

    public void note(long tick, String text) {
        note(tick, Event.Kind.OTHER, text);
    }

    public void note(long tick, Event.Kind kind, String text) {
        FrameStreamSpan then = spanAt(tick);
        if (then.hasRoomForEvents()) {
            then.events().add(new Event(tick, place(), kind, text));
        }
    }

    /** Whether the frames may have been running before the capture began, as the first is at its very start. */
    public boolean ranBeforeCapture() {
        return times.firstTick() - track.startTick() < Frame.TICKS;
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

    public FrameTimes times() {
        return times;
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

    public List<FrameStreamSpan> spans() {
        return spans;
    }

    /** The latest CMI. */
    public @Nullable Mode mode() {
        return mode;
    }

    /** Whether it is in mode 7.40 at 8 kbit/s, on which a real receiver cannot find sync again. */
    public boolean isInMode740At8k() {
        return mode == Mode.AMR_7_40 && channel.isOneBit();
    }

    /** Whether its latest speech frame had the same bits as a recent one. */
    public boolean isRepeating() {
        return flawClassifier.isRepeating();
    }

    /** The RIF of the latest sound frame, or -1. */
    public int rif() {
        return rif;
    }
}
