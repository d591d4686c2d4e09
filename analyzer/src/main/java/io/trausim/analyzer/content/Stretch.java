package io.trausim.analyzer.content;

import io.trausim.analyzer.data.DataReader;
import io.trausim.analyzer.data.DataTraffic;
import io.trausim.analyzer.finding.Place;
import io.trausim.data.DataBlock;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.tfo.TfoMessage;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A time during which a timeslot or a sub-channel carried one kind of {@link Content}, with its silences. */
public final class Stretch {
    private static final int MOST_MESSAGES = 100;

    private final Place place;
    private final Content content;
    private final long startTick;
    private final List<TfoMessage> messages = new ArrayList<>(0);
    private final Set<FrameType> tfoTypes = new LinkedHashSet<>();
    private final long trackStartTick;
    private long endTick;
    private long messageCount;
    private long tfoFrames;
    private @Nullable DataTraffic data;
    private @Nullable DataReader dataReader;

    /**
     * Creates a stretch. Ticks that come in count from the start of its track, those that go out from the capture's.
     */
    Stretch(Place place, Content content, long trackStartTick, long startTick) {
        this.place = place;
        this.content = content;
        this.trackStartTick = trackStartTick;
        this.startTick = startTick;
        endTick = startTick;
    }

    void extendTo(long tick) {
        endTick = Math.max(endTick, tick);
    }

    void cutAt(long tick) {
        endTick = Math.max(startTick, Math.min(endTick, tick));
    }

    void add(TfoMessage message) {
        if (messageCount++ < MOST_MESSAGES) {
            messages.add(message);
        }
    }

    void addTfoFrame(FrameFields fields) {
        tfoFrames++;
        if (!fields.isDamaged() && fields.type().codec() != null) {
            tfoTypes.add(fields.type());
        }
    }

    void addData(long tick, DataBlock block) {
        if (dataReader == null) {
            data = new DataTraffic();
            dataReader = new DataReader(data);
        }
        dataReader.accept(tick, block);
    }

    void finish() {
        if (dataReader != null) {
            dataReader.finish();
        }
    }

    /** What its V.110 or A-TRAU frames carried, or null if it has none. */
    public @Nullable DataTraffic data() {
        return data;
    }

    public Place place() {
        return place;
    }

    public Content content() {
        return content;
    }

    public long startTick() {
        return trackStartTick + startTick;
    }

    public long endTick() {
        return trackStartTick + endTick;
    }

    public long tfoFrames() {
        return tfoFrames;
    }

    public Set<FrameType> tfoTypes() {
        return tfoTypes;
    }

    /** Its first hundred TFO messages. */
    public List<TfoMessage> messages() {
        return messages;
    }

    public long messageCount() {
        return messageCount;
    }

    public long tickOf(TfoMessage message) {
        return trackStartTick + message.startSample();
    }
}
