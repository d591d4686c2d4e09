package io.trausim.analyzer.check;

import io.trausim.analyzer.call.ChannelCalls;
import io.trausim.analyzer.leg.Leg;
import io.trausim.analyzer.leg.LegSpan;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.link.FrameListener;
import io.trausim.link.ReceivedFrame;
import io.trausim.sync.Background;

/** Runs the rules over the frames of one leg. */
public final class LegChecks implements FrameListener {
    private final Leg leg;
    private final Circuit circuit;
    private final ChannelCalls calls;
    private final FramingCheck framing;
    private final ModeCheck modes;
    private final SidTimingCheck sidTiming;
    private final FlagCheck flags;
    private final long startTick;
    private boolean idleSeen;
    private boolean ending;

    /** Creates the checks. With {@code fromStart} the watch is known to have begun before the call. */
    public LegChecks(Leg leg, Circuit circuit, ChannelCalls calls, boolean fromStart) {
        this.calls = calls;
        this.leg = leg;
        this.circuit = circuit;
        framing = new FramingCheck(leg);
        modes = new ModeCheck(leg);
        sidTiming = new SidTimingCheck(leg);
        flags = new FlagCheck(leg);
        startTick = leg.track().startTick();
        idleSeen = fromStart;
    }

    public Leg leg() {
        return leg;
    }

    @Override
    public void onFrame(ReceivedFrame received) {
        long tick = startTick + received.startTick();
        FrameFields fields = received.fields();
        if (ending && fields.isExtensionMissing() && leg.counters().frames() > 0) {
            return;
        }
        boolean startsAfresh = framing.beforeFrame(tick);
        if (startsAfresh) {
            modes.startCall();
            sidTiming.startCall(leg.counters().calls() == 1, idleSeen);
        }
        boolean stray = framing.isStray(tick, fields);
        calls.beforeFrame(leg, tick, startsAfresh, !stray && !fields.isDamaged() && LegSpan.isTraffic(fields.type()));
        if (stray) {
            leg.acceptStray(tick, fields.type());
            return;
        }
        leg.accept(tick, fields);
        framing.onFrame(tick, fields);
        if (fields.isDamaged()) {
            circuit.onDamage(leg, tick);
            return;
        }
        modes.onFrame(tick, fields);
        sidTiming.onFrame(tick, fields);
        flags.onFrame(tick, fields);
        circuit.onFrame(leg, tick, fields);
    }

    @Override
    public void onMiss(long tick) {
        leg.interrupt(startTick + tick, null);
        framing.onMiss(startTick + tick);
        circuit.onDamage(leg, startTick + tick);
    }

    @Override
    public void onLoss(long tick, Background background) {
        leg.interrupt(startTick + tick, background);
        framing.onLoss(startTick + tick, background);
        circuit.onDamage(leg, startTick + tick);
    }

    @Override
    public void onBackground(long tick, Background background) {
        idleSeen |= background == Background.IDLE && tick > Frame.TICKS;
    }

    /** Says that the watch is ending, so a frame that still waits for its channel b has no fault. */
    public void prepareToFinish() {
        ending = true;
    }

    public void finish() {
        framing.finish();
    }
}
