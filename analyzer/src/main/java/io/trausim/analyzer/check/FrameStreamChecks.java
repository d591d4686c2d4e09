package io.trausim.analyzer.check;

import io.trausim.analyzer.call.CallPlan;
import io.trausim.analyzer.detail.KeptSpeech;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.analyzer.stream.FrameStreamSpan;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.frame.Rate;
import io.trausim.link.FrameListener;
import io.trausim.link.ReceivedFrame;
import io.trausim.sync.Background;

/** Runs the rules over the frames of one stream. */
public final class FrameStreamChecks implements FrameListener {
    private static final int EXTENSION_REACH_TICKS = 16 * Frame.TICKS;

    private final FrameStream frameStream;
    private final Circuit circuit;
    private final boolean timed;
    private final ContinuityCheck continuity;
    private final FramingCheck framing;
    private final ModeCheck modes;
    private final SidTimingCheck sidTiming;
    private final FlagCheck flags;
    private final long startTick;

    /** Whether the watch began before the call did, by the plan or as the idle pattern has shown. */
    private boolean isCallStartSeen;

    private boolean hadExtension;
    private boolean isFinishing;

    /**
     * Creates the checks.
     *
     * @param timed whether the capture shows where its frames were on the line
     */
    public FrameStreamChecks(FrameStream frameStream, Circuit circuit, CallPlan plan, boolean timed) {
        this.frameStream = frameStream;
        this.circuit = circuit;
        this.timed = timed;
        continuity = new ContinuityCheck(frameStream, circuit, plan);
        framing = new FramingCheck(frameStream, circuit.tfo());
        modes = new ModeCheck(frameStream, circuit.tfo());
        sidTiming = new SidTimingCheck(frameStream, circuit.tfo());
        flags = new FlagCheck(frameStream);
        startTick = frameStream.track().startTick();
        isCallStartSeen = plan.fromStart();
    }

    public FrameStream frameStream() {
        return frameStream;
    }

    @Override
    public void onFrame(ReceivedFrame received) {
        long tick = startTick + received.startTick();
        FrameFields fields = received.fields();
        if (fields.isExtensionMissing() && isHalfOutsideCapture(tick)) {
            return;
        }
        frameStream.recentFrames().add(tick, received);
        if (fields.rate() == Rate.KBPS_32 && !fields.isExtensionMissing()) {
            hadExtension = true;
        }
        boolean isFirstFrame = !frameStream.times().hasFrames();
        boolean startsAfresh = continuity.beforeFrame(tick, fields, timed);
        boolean isOfOtherType = framing.isOfOtherType(tick, received);
        boolean isSoundTraffic = !isOfOtherType && !fields.isDamaged() && FrameStreamSpan.isTraffic(fields.type());
        if (startsAfresh || (isSoundTraffic && frameStream.span().endsInIdleSpeech())) {
            frameStream.beginSpan(tick, continuity.startOfSpan(fields));
        }
        KeptSpeech speech = frameStream.span().speech();
        if (speech != null) {
            speech.accept(received);
        }
        if (isOfOtherType) {
            frameStream.acceptOtherType(tick, fields.type());
            frameStream.endFrame(tick);
            return;
        }
        frameStream.accept(tick, received);
        if (startsAfresh) {
            modes.startCall();
            sidTiming.startCall(isFirstFrame, isCallStartSeen);
            circuit.onStart(frameStream, tick);
        }
        if (fields.isDamaged()) {
            continuity.onDamagedFrame(tick);
            framing.onFrame(tick, received);
            circuit.onDamage(frameStream, tick);
        } else {
            judgeSoundFrame(tick, received);
        }
        framing.afterFrame(tick, fields);
        frameStream.endFrame(tick);
    }

    private void judgeSoundFrame(long tick, ReceivedFrame received) {
        FrameFields fields = received.fields();
        if (fields.type().isAdaptive()) {
            circuit.tfo().onFrame(frameStream, fields);
        }
        continuity.onSoundFrame(tick, fields, timed);
        framing.onFrame(tick, received);
        modes.onFrame(tick, fields);
        sidTiming.onFrame(tick, fields);
        flags.onFrame(tick, fields);
        circuit.onFrame(frameStream, tick, fields);
        circuit.echo().onFrame(frameStream, tick, received);
    }

    /**
     * Channel b may run up to 15 frames apart from channel a, so at either end of a capture its half can be outside.
     */
    private boolean isHalfOutsideCapture(long tick) {
        boolean isNearStart = timed && tick - startTick < EXTENSION_REACH_TICKS;
        boolean mayBeBeforeCapture = isNearStart && !hadExtension && !isCallStartSeen;
        boolean mayBeAfterCapture = isFinishing && frameStream.counters().frames() > 0;
        return mayBeBeforeCapture || mayBeAfterCapture;
    }

    @Override
    public void onMiss(long tick) {
        if (frameStream.times().hasFrames()) {
            continuity.onMiss(startTick + tick);
            circuit.onDamage(frameStream, startTick + tick);
        }
    }

    @Override
    public void onLoss(long tick, Background background) {
        if (frameStream.times().hasFrames()) {
            circuit.onDamage(frameStream, startTick + tick);
            framing.onLoss();
            continuity.onLoss(startTick + tick, background);
        }
    }

    @Override
    public void onBackground(long tick, Background background) {
        if (background == Background.IDLE && tick > Frame.TICKS) {
            isCallStartSeen = true;
        }
        continuity.onBackground(startTick + tick, background);
    }

    /** Says that the input is ending. A frame that still waits for its half on channel b is then not at fault. */
    public void prepareToFinish() {
        isFinishing = true;
    }

    /** Ends the input, and judges what was waiting for the next frame. */
    public void finish() {
        framing.finish();
        frameStream.finish();
        frameStream.recentFrames().finish();
    }
}
