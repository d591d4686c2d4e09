package io.trausim.analyzer.call;

import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.line.Coverage;
import io.trausim.analyzer.signalling.Activation;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.e1.Interval;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A call while it is being put together. Its end is not certain until the next call on its channel is known. */
final class CallDraft {
    final int line;
    final @Nullable ChannelStreams streams;
    final @Nullable Activation activation;
    final List<Call.Remark> remarks = new ArrayList<>(0);
    Interval time;
    Closing closing = Closing.NONE;
    boolean startSeen = true;

    @Nullable
    GatewayConnection connection;

    /** Creates a draft. Its streams are null if its channel is not known. */
    CallDraft(int line, @Nullable ChannelStreams streams, Interval time, @Nullable Activation activation) {
        this.line = line;
        this.streams = streams;
        this.time = time;
        this.activation = activation;
    }

    /** A draft that has the time of some frames. */
    static CallDraft of(ApparentCall frames, @Nullable Activation activation) {
        CallDraft draft = new CallDraft(frames.line(), frames.streams(), frames.time(), activation);
        draft.startSeen = frames.isStartSeen();
        return draft;
    }

    @Nullable
    SubChannel channel() {
        return streams == null ? null : streams.channel();
    }

    void startAt(long tick) {
        time = new Interval(tick, Math.max(tick + 1, time.toTick()));
    }

    void lastUntil(long tick) {
        time = new Interval(time.fromTick(), Math.max(tick, time.toTick()));
    }

    void endBy(long tick) {
        time = new Interval(time.fromTick(), Math.max(time.fromTick() + 1, Math.min(tick, time.toTick())));
    }

    /** The call, with a side for each direction that had frames or would have shown them. */
    Call toCall(Coverage coverage) {
        SubChannel channel = channel();
        Call call = new Call(new Place(line, channel, null), time, startSeen, closing, activation);
        call.setConnection(connection);
        for (Direction direction : Direction.values()) {
            FrameStream stream = streams == null ? null : streams.in(direction);
            if (stream != null && !stream.spansDuring(time).isEmpty()) {
                call.add(new Side(stream.place(), stream, time));
            } else if (coverage.of(line, channel, direction) != null) {
                call.add(new Side(new Place(line, channel, direction), null, time));
            }
        }
        remarks.forEach(remark -> call.report(remark.direction(), remark.breach()));
        return call;
    }
}
