package io.trausim.analyzer.call;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.signalling.Activation;
import io.trausim.analyzer.stream.FrameStreamSpan;
import io.trausim.analyzer.stream.Stop;
import io.trausim.codec.Codec;
import io.trausim.e1.Interval;
import io.trausim.e1.Ticks;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the frames of one sub-channel alone suggest to be one call. Signalling or a scenario may still join it to
 * others, or divide it.
 */
final class ApparentCall {
    /** Frames that are found this soon in a track were going on before it began. */
    private static final int UNSEEN_START_TICKS = 3 * Frame.TICKS;

    private final ChannelStreams streams;
    private final Direction leading;
    private final List<FrameStreamSpan> leadingSpans = new ArrayList<>(1);
    private final List<FrameStreamSpan> answeringSpans = new ArrayList<>(1);
    private long startTick;
    private long nextStartTick = Ticks.FAR_FUTURE;
    private boolean followsClosely;
    private @Nullable Activation activation;

    /** Starts a call with a span of its uplink or, if it has none, of its downlink. */
    ApparentCall(ChannelStreams streams, Direction leading, FrameStreamSpan span) {
        this.streams = streams;
        this.leading = leading;
        leadingSpans.add(span);
        startTick = span.firstTick();
    }

    /** Adds frames that go on after a hole. */
    void resumeWith(FrameStreamSpan span) {
        leadingSpans.add(span);
    }

    /** Adds the frames of a later call, which has turned out to be the rest of this one. */
    void resumeWith(ApparentCall rest) {
        leadingSpans.addAll(rest.leadingSpans);
        answeringSpans.addAll(rest.answeringSpans);
        nextStartTick = rest.nextStartTick;
    }

    void addAnswer(FrameStreamSpan span) {
        answeringSpans.add(span);
    }

    void startEarlier(long tick) {
        startTick = Math.min(startTick, tick);
    }

    /** Says that the next call on its channel begins at a tick. */
    void endBy(long tick) {
        nextStartTick = tick;
    }

    /** Says that the call before it on its channel has only just ended. */
    void markAsCloseFollower() {
        followsClosely = true;
    }

    /** Whether it may be no more than the rest of the call before it. */
    boolean isCloseFollower() {
        return followsClosely;
    }

    /** When the next call on its channel begins, or the far future if none does. */
    long nextStartTick() {
        return nextStartTick;
    }

    void tie(Activation signalling) {
        activation = signalling;
    }

    @Nullable
    Activation activation() {
        return activation;
    }

    ChannelStreams streams() {
        return streams;
    }

    int line() {
        return streams.line();
    }

    SubChannel channel() {
        return streams.channel();
    }

    /** The direction whose frames start and end this call. That is the uplink if it was seen, as the BTS leads. */
    Direction leading() {
        return leading;
    }

    FrameStreamSpan firstLeadingSpan() {
        return leadingSpans.get(0);
    }

    FrameStreamSpan lastLeadingSpan() {
        return leadingSpans.get(leadingSpans.size() - 1);
    }

    @Nullable
    FrameStreamSpan lastAnsweringSpan() {
        return answeringSpans.isEmpty() ? null : answeringSpans.get(answeringSpans.size() - 1);
    }

    boolean hasBothDirections() {
        return !answeringSpans.isEmpty();
    }

    long startTick() {
        return startTick;
    }

    /** Whether it began within the capture. */
    boolean isStartSeen() {
        return startTick - requireNonNull(streams.in(leading)).track().startTick() > UNSEEN_START_TICKS;
    }

    /** The end of its leading direction's frames. */
    long leadingEndTick() {
        return Math.min(nextStartTick, lastLeadingSpan().timeInUse().toTick());
    }

    /** From its first frame to the end of its last, in either direction. */
    Interval time() {
        FrameStreamSpan answer = lastAnsweringSpan();
        long answerEndTick = answer == null ? startTick : answer.timeInUse().toTick();
        return new Interval(startTick, Math.min(nextStartTick, Math.max(leadingEndTick(), answerEndTick)));
    }

    /**
     * When the frames show that the call was hung up, or the far future if it outlasts the capture. If the leading
     * direction broke off, the end of the answer counts.
     */
    long hangUpTick() {
        Stop stop = lastLeadingSpan().stop();
        FrameStreamSpan answer = lastAnsweringSpan();
        if (stop != null && !stop.isOrderly() && answer != null) {
            boolean hasEnded = answer.stop() != null || nextStartTick != Ticks.FAR_FUTURE;
            return hasEnded ? time().toTick() : Ticks.FAR_FUTURE;
        }
        return haveFramesEnded() ? leadingEndTick() : Ticks.FAR_FUTURE;
    }

    /** Whether the frames of its leading direction were seen to stop, or to give way to idle speech or another call. */
    boolean haveFramesEnded() {
        FrameStreamSpan last = lastLeadingSpan();
        return last.stop() != null || last.endsInIdleSpeech() || nextStartTick != Ticks.FAR_FUTURE;
    }

    /** Whether its leading direction has speech in a codec or, for null, data. */
    boolean hasCodec(@Nullable Codec codec) {
        return leadingSpans.stream().flatMap(span -> span.types().stream()).anyMatch(type -> type.codec() == codec);
    }
}
