package io.trausim.analyzer.stream;

import io.trausim.analyzer.data.DataTraffic;
import io.trausim.analyzer.detail.KeptSpeech;
import io.trausim.analyzer.detail.StateLog;
import io.trausim.analyzer.finding.Event;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.FindingLog;
import io.trausim.analyzer.finding.Rule;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.data.DataFormat;
import io.trausim.frame.Direction;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.sync.Background;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * One direction of one call: the frames of a {@link FrameStream} from the call's start to its end, and their findings.
 */
public final class FrameStreamSpan {
    private static final int MOST_EVENTS = 200;
    private static final int FEWEST_EVENTS = 12;
    private static final int FEWEST_RUNS = 48;

    private final long firstTick;
    private final ArrayList<Event> events = new ArrayList<>();
    private final FindingLog findings;
    private final StateLog states = new StateLog();
    private final @Nullable KeptSpeech speech;

    /** The rules whose frames have been kept, and those that have been announced. */
    final Set<Rule> illustrated = EnumSet.noneOf(Rule.class);

    final Set<Rule> announced = EnumSet.noneOf(Rule.class);
    private final Usage usage = new Usage();
    private final long[] typeFrames = new long[FrameType.values().length];
    private final List<FrameType> types = new ArrayList<>(1);
    private @Nullable DataWatch data;
    private long lastTick;
    private long lastTrafficTick = FrameStream.NEVER;
    private long frames;
    private long trafficFrames;
    private long damaged;
    private long radioLoss;
    private @Nullable Background lostTo;
    private long stopTick = FrameStream.NEVER;
    private boolean releasedOnOrder;
    private boolean eventsDropped;
    private int callNumber = Finding.NO_CALL;

    FrameStreamSpan(long firstTick, FindingLog findings, @Nullable KeptSpeech speech) {
        this.findings = findings;
        this.speech = speech;
        this.firstTick = firstTick;
        lastTick = firstTick;
    }

    /** Whether frames of a type are speech or data, rather than fill or a message between the two ends. */
    public static boolean isTraffic(FrameType type) {
        return type.codec() != null || type == FrameType.DATA || type == FrameType.EXTENDED_DATA;
    }

    void count(long tick, FrameFields fields, boolean lostOnRadio) {
        countFrame(tick);
        usage.note(tick, fields);
        damaged += fields.isDamaged() ? 1 : 0;
        if (lostOnRadio) {
            radioLoss++;
            usage.note(Usage.Sign.RADIO_LOSS, tick);
        }
        if (isTraffic(fields.type())) {
            trafficFrames++;
            lastTrafficTick = tick;
            if (typeFrames[fields.type().ordinal()]++ == 0) {
                types.add(fields.type());
            }
        }
    }

    /** Notes what a sound frame held. */
    void addState(long tick, FrameFields fields, boolean lostOnRadio, @Nullable Mode mode) {
        FrameClass frameClass = fields.speech().frameClass();
        StateLog.Kind kind = StateLog.Kind.PAUSE;
        if (lostOnRadio) {
            kind = StateLog.Kind.RADIO_LOSS;
        } else if (frameClass.isSpeech() && !frameClass.isBad()) {
            kind = StateLog.Kind.SPEECH;
        } else if (DataFormat.of(fields) != null && !isDataIdle()) {
            kind = StateLog.Kind.DATA;
        }
        states.add(tick, kind, mode);
    }

    /** Takes a sound data frame, and returns how many frames it shows the radio to have lost. */
    long countData(long tick, FrameFields fields) {
        data = data == null ? new DataWatch() : data;
        long fcsErrors = data.accept(tick, fields);
        if (fcsErrors == 0 || fields.direction() != Direction.UPLINK) {
            return 0;
        }
        radioLoss += fcsErrors;
        usage.note(Usage.Sign.RADIO_LOSS, tick);
        return fcsErrors;
    }

    /** Whether its latest data frame, if it has one, was idle. */
    public boolean isDataIdle() {
        return data == null || data.isIdle();
    }

    /** What it did over time. */
    public StateLog states() {
        return states;
    }

    /** Its speech, if that is being kept. */
    public @Nullable KeptSpeech speech() {
        return speech;
    }

    void finish() {
        if (speech != null && findings.isEmpty()) {
            speech.yieldRoom();
        }
        if (data != null) {
            data.finish();
        }
    }

    /** What its data frames carried, or null if it had none beyond what bit errors make. */
    public @Nullable DataTraffic data() {
        return data == null || types().stream().allMatch(type -> type.codec() != null) ? null : data.traffic();
    }

    /** Counts a frame whose content is in doubt. */
    void countFrame(long tick) {
        frames++;
        lastTick = tick;
        lostTo = null;
    }

    void countMissing(long tick, int count) {
        damaged += count;
        usage.note(Usage.Sign.DAMAGE, tick);
    }

    void lose(long tick, Background background) {
        states.addGap(tick, StateLog.Kind.NO_FRAMES);
        stopTick = tick;
        lostTo = background;
    }

    /** The timeline keeps a call's first events only, so that memory stays flat. */
    boolean wantsEvents() {
        return events.size() < MOST_EVENTS;
    }

    /** Of many calls, only those with findings are shown in full. */
    void dropDetailIfSound() {
        if (findings.isEmpty()) {
            states.coarsen(FEWEST_RUNS);
            eventsDropped = events.size() > FEWEST_EVENTS;
            events.subList(Math.min(events.size(), FEWEST_EVENTS), events.size())
                    .clear();
            events.trimToSize();
        }
    }

    /** Whether it may have had more events than were kept. */
    public boolean lacksEvents() {
        return eventsDropped || !wantsEvents();
    }

    public List<Event> events() {
        return events;
    }

    /** When its frames stopped, if they were {@link #lostTo} something. */
    public long stopTick() {
        return stopTick;
    }

    /** Whether its frames have ended in the idle pattern, or in the ones that some equipment has for it. */
    public boolean hasGoneIdle() {
        return lostTo == Background.IDLE || lostTo == Background.ONES;
    }

    public void markReleasedOnOrder() {
        releasedOnOrder = true;
    }

    /** Whether its call ended because the run's own plan said so. */
    public boolean wasReleasedOnOrder() {
        return releasedOnOrder;
    }

    public FindingLog findings() {
        return findings;
    }

    public Usage usage() {
        return usage;
    }

    /**
     * Its types of speech or data, in the order of their first use. Those rare enough to be bit errors are left out.
     */
    public List<FrameType> types() {
        long commonest = LongStream.of(typeFrames).max().orElse(0);
        long fewest = Math.min(commonest, 2 + damaged / 10);
        return types.stream()
                .filter(type -> typeFrames[type.ordinal()] >= fewest)
                .toList();
    }

    /** Whether it has more speech or data than one bit error could have made of other frames. */
    public boolean hasTraffic() {
        return trafficFrames > 1 || trafficFrames == frames;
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

    public long frames() {
        return frames;
    }

    /** Frames that the line has harmed or swallowed. */
    public long damaged() {
        return damaged;
    }

    public long radioLoss() {
        return radioLoss;
    }

    /** What took the place of its last frame, or null if that was followed by more frames or by the capture's end. */
    public @Nullable Background lostTo() {
        return lostTo;
    }

    public void setCallNumber(int number) {
        callNumber = number;
    }

    public int callNumber() {
        return callNumber;
    }
}
