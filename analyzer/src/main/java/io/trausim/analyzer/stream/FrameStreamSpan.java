package io.trausim.analyzer.stream;

import io.trausim.analyzer.data.DataTraffic;
import io.trausim.analyzer.detail.KeptSpeech;
import io.trausim.analyzer.detail.StateLog;
import io.trausim.analyzer.finding.Event;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Rule;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.data.DataFormat;
import io.trausim.e1.Interval;
import io.trausim.e1.Ticks;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The frames of a {@link FrameStream} from a fresh start until they stop for good, with all that was wrong with them.
 * Most spans are one direction of one call, but that is decided later.
 */
public final class FrameStreamSpan {
    /** The tick from which its frames have had a type. */
    public record TypeChange(long tick, TrafficType trafficType) {}

    /**
     * A channel that has had nothing but idle speech frames for this long has no call. A pause has SIDs far more often.
     */
    public static final int UNUSED_CHANNEL_TICKS = 2 * Ticks.PER_SECOND;

    private static final int MOST_STOPS = 1000;
    private static final int MOST_EVENTS = 200;
    private static final int EVENTS_OF_ABRIDGED_CALL = 12;
    private static final int STATE_RUNS_OF_ABRIDGED_CALL = 48;
    private static final int MOST_TYPE_CHANGES = 1000;

    /** Radio loss is common and is no finding, so the times of few such runs are needed. */
    private static final int MOST_SHORT_RADIO_LOSSES = 4;

    /** The rules around whose first breach the frames have been kept. */
    final Set<Rule> rulesWithKeptFrames = EnumSet.noneOf(Rule.class);

    /** The rules of whose first breach by the device those who watch the run have been told. */
    final Set<Rule> rulesWithNewFinding = EnumSet.noneOf(Rule.class);

    private final long firstTick;
    private final Start start;
    private final ArrayList<Event> events = new ArrayList<>();
    private final RunLog<Breach> breaches = new RunLog<>(breach -> Finding.MOST_TIMES);
    private final RunLog<FlawedRun> flaws =
            new RunLog<>(run -> run.flaw() == Flaw.RADIO_LOSS ? MOST_SHORT_RADIO_LOSSES : Finding.MOST_TIMES);
    private final List<TypeChange> typeChanges = new ArrayList<>(1);
    private final List<Stop> stops = new ArrayList<>(1);
    private final StateLog states = new StateLog();
    private final @Nullable KeptSpeech speech;
    private final UseTimes useTimes = new UseTimes();
    private final long[] typeFrames = new long[FrameType.values().length];
    private final List<FrameType> types = new ArrayList<>(1);
    private @Nullable DataFrameReader data;
    private @Nullable TrafficType trafficType;
    private @Nullable Stop stop;
    private long lastTick;
    private long lastTrafficTick = Ticks.FAR_PAST;
    private long frames;
    private long trafficFrames;
    private long damagedFrames;
    private long radioLoss;
    private boolean eventsDropped;

    /**
     * How a span begins.
     *
     * @param hasSpeech whether its first frame is in the middle of speech, which a real call's never is
     * @param noiseUntilTick the latest time before it at which the channel had noise or zeros
     */
    public record Start(boolean hasSpeech, long noiseUntilTick) {}

    FrameStreamSpan(long firstTick, Start start, @Nullable KeptSpeech speech) {
        this.firstTick = firstTick;
        this.start = start;
        this.speech = speech;
        lastTick = firstTick;
    }

    /** Whether frames of a type are speech or data, rather than fill or a message between the two ends. */
    public static boolean isTraffic(FrameType type) {
        return type.codec() != null || type == FrameType.DATA || type == FrameType.EXTENDED_DATA;
    }

    void count(long tick, FrameFields fields, boolean lostOnRadio) {
        countFrame(tick);
        useTimes.note(tick, fields);
        if (fields.isDamaged()) {
            damagedFrames++;
        }
        if (lostOnRadio) {
            radioLoss++;
            useTimes.note(UseTimes.Sign.RADIO_LOSS, tick);
        }
        if (isTraffic(fields.type())) {
            trafficFrames++;
            lastTrafficTick = tick;
            if (typeFrames[fields.type().ordinal()] == 0) {
                types.add(fields.type());
            }
            typeFrames[fields.type().ordinal()]++;
        }
    }

    /** Counts a frame whose content is in doubt. */
    void countFrame(long tick) {
        frames++;
        lastTick = tick;
        stop = null;
    }

    /** Notes the type of a sound frame of speech or data. */
    void noteType(long tick, FrameType type, @Nullable DataFormat dataFormat) {
        if (trafficType != null && trafficType.type() == type && trafficType.dataFormat() == dataFormat) {
            return;
        }
        TrafficType before = trafficType;
        trafficType = new TrafficType(type, dataFormat);
        boolean isChange = before == null || !before.isLike(trafficType);
        if (isChange && typeChanges.size() < MOST_TYPE_CHANGES) {
            typeChanges.add(new TypeChange(tick, trafficType));
        }
    }

    /** Notes what a sound frame held. */
    void addState(long tick, FrameFields fields, boolean lostOnRadio, @Nullable Mode mode) {
        FrameClass frameClass = fields.speech().frameClass();
        StateLog.Kind kind = StateLog.Kind.PAUSE;
        if (lostOnRadio) {
            kind = StateLog.Kind.RADIO_LOSS;
        } else if (fields.type().codec() != null && frameClass.isSpeech() && !frameClass.isBad()) {
            kind = StateLog.Kind.SPEECH;
        } else if (DataFormat.of(fields) != null && !isDataIdle()) {
            kind = StateLog.Kind.DATA;
        }
        if (kind == StateLog.Kind.SPEECH || kind == StateLog.Kind.DATA) {
            useTimes.note(UseTimes.Sign.CONTENT, tick);
        }
        states.add(tick, kind, mode);
    }

    /** Takes a sound data frame, and returns how many RLP frames with a bad FCS it has brought to light. */
    long readData(long tick, FrameFields fields) {
        if (data == null) {
            data = new DataFrameReader();
        }
        return data.accept(tick, fields);
    }

    void countRadioLoss(long tick, long lostFrames) {
        radioLoss += lostFrames;
        useTimes.note(UseTimes.Sign.RADIO_LOSS, tick);
    }

    void add(Breach breach) {
        breaches.add(breach);
    }

    void add(FlawedRun run) {
        flaws.add(run);
    }

    void setStop(Stop newStop) {
        states.addGap(newStop.tick(), StateLog.Kind.NO_FRAMES);
        stop = newStop;
        if (stops.size() == MOST_STOPS) {
            stops.remove(MOST_STOPS - 1);
        }
        stops.add(newStop);
    }

    void finish() {
        if (speech != null && breaches.isEmpty()) {
            speech.discardIfRoomIsShort();
        }
        if (data != null) {
            data.finish();
        }
    }

    /** The timeline keeps a call's first events only, so that memory stays flat. */
    boolean hasRoomForEvents() {
        return events.size() < MOST_EVENTS;
    }

    /** Of many calls, only those with breaches are shown in full. */
    void dropDetailIfSound() {
        if (breaches.isEmpty()) {
            states.coarsen(STATE_RUNS_OF_ABRIDGED_CALL);
            eventsDropped = events.size() > EVENTS_OF_ABRIDGED_CALL;
            events.subList(Math.min(events.size(), EVENTS_OF_ABRIDGED_CALL), events.size())
                    .clear();
            events.trimToSize();
        }
    }

    public List<Breach> breaches() {
        return breaches.runs();
    }

    /** The frame periods within it that carried nothing. */
    public List<FlawedRun> flaws() {
        return flaws.runs();
    }

    /** Its types of traffic in order, starting with that of its first sound frame of speech or data. */
    public List<TypeChange> typeChanges() {
        return typeChanges;
    }

    /** Whether its latest data frame, if it has one, was idle. */
    public boolean isDataIdle() {
        return data == null || data.isIdle();
    }

    /** What it did over time, for drawing. */
    public StateLog states() {
        return states;
    }

    /** Its speech, if that is being kept. */
    public @Nullable KeptSpeech speech() {
        return speech;
    }

    /** What its data frames carried. It is null if there were none, or so few that bit errors may have made them. */
    public @Nullable DataTraffic data() {
        if (data == null || types().stream().allMatch(type -> type.codec() != null)) {
            return null;
        }
        return data.traffic();
    }

    /** Whether it may have had more events than were kept. */
    public boolean lacksEvents() {
        return eventsDropped || !hasRoomForEvents();
    }

    public List<Event> events() {
        return events;
    }

    public UseTimes useTimes() {
        return useTimes;
    }

    /**
     * Its types of speech or data, in the order of their first use. Those rare enough to be bit errors are left out.
     */
    public List<FrameType> types() {
        long commonest = LongStream.of(typeFrames).max().orElse(0);
        long fewest = Math.min(commonest, 2 + damagedFrames / 10);
        return types.stream()
                .filter(type -> typeFrames[type.ordinal()] >= fewest)
                .toList();
    }

    /** Whether it has more speech or data than one bit error could have made of other frames. */
    public boolean hasTraffic() {
        return trafficFrames > 1 || trafficFrames == frames;
    }

    public Start start() {
        return start;
    }

    /** How its frames stopped, or null if they were followed by more frames or by the end of the watch. */
    public @Nullable Stop stop() {
        return stop;
    }

    /** The stops of its frames, whether or not they returned. Of very many, the first ones and the latest are kept. */
    public List<Stop> stops() {
        return stops;
    }

    public long firstTick() {
        return firstTick;
    }

    /** When its last frame started. */
    public long lastTick() {
        return lastTick;
    }

    /** When its last frame of speech or data started. */
    public long lastTrafficTick() {
        return lastTrafficTick;
    }

    /** From the start of its first frame to the end of its last, but without a frame that a stop has cut short. */
    public Interval time() {
        return new Interval(firstTick, stop == null ? lastTick + Frame.TICKS : Math.max(firstTick + 1, stop.tick()));
    }

    /** Whether its speech or data gave way to idle speech frames for long, as on some BTSs when a call has ended. */
    public boolean endsInIdleSpeech() {
        return lastTick - Math.max(firstTick, lastTrafficTick) > UNUSED_CHANNEL_TICKS;
    }

    /** Its time without the idle speech frames of an unused channel. */
    public Interval timeInUse() {
        return endsInIdleSpeech()
                ? new Interval(firstTick, Math.max(firstTick, lastTrafficTick + Frame.TICKS))
                : time();
    }

    public long frames() {
        return frames;
    }

    public long radioLoss() {
        return radioLoss;
    }
}
