package io.trausim.engine.run;

import io.trausim.align.TimeAlignment;
import io.trausim.analyzer.check.Circuit;
import io.trausim.analyzer.check.Limits;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.e1.Ticks;
import io.trausim.engine.setting.Setting;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import org.jspecify.annotations.Nullable;

/**
 * Checks from the line alone that a loopback's downlink has ended up arriving when and in the phase that the BTS wants.
 */
final class AlignmentCheck {
    private static final int STEADY_TICKS = 10 * Frame.TICKS;

    /** A TRAU in the Static state takes 40 steps for half a frame. Ends that need more than this will never align. */
    private static final int MOST_ADJUSTMENTS = 45;

    private AlignmentCheck() {}

    /** The finding for a downlink that is out of place at the end, or null. */
    static @Nullable Finding misalignment(RunLine runLine, SimulatedCall call, long endTick) {
        FrameStream up = runLine.analyzer.frameStream(runLine.line, call.plan().channel(), Direction.UPLINK);
        FrameStream down =
                runLine.analyzer.frameStream(runLine.line, call.plan().channel(), Direction.DOWNLINK);
        if (up == null || down == null || !isSteady(up, endTick) || !isSteady(down, endTick)) {
            return null;
        }
        if (up.dataFormat() != null || down.dataFormat() != null) {
            return null;
        }
        long apartTicks = up.times().lastTick()
                - runLine.faults(Direction.UPLINK).delayTicks()
                - down.times().lastTick();
        long frames = Math.floorDiv(apartTicks + Frame.TICKS / 2, Frame.TICKS);
        long earlyTicks = apartTicks - frames * Frame.TICKS;
        boolean onTime = Math.abs(earlyTicks) < TimeAlignment.FINE_STEP_TICKS;
        boolean hasRif = up.rif() >= 0 && down.rif() >= 0;
        // The downlink frame that arrives with an uplink frame must have the other RIF.
        boolean inPhase = !hasRif || ((up.rif() + down.rif() + frames) & 1) == 1;
        if (onTime && inPhase) {
            return null;
        }
        String what = onTime
                ? "is in the wrong RIF phase"
                : "arrives " + Ticks.span(Math.abs(earlyTicks)) + (earlyTicks > 0 ? " too early" : " too late");
        String hint = call.plan().options().get(Setting.REPEAT_ORDERS)
                ? "; a repeated order is carried out twice if the round trip outlasts the hold-off, so raise --hold-off"
                : "";
        return Finding.of(
                Rule.MISALIGNED, down.place(), down.times().lastTick(), 1, "at the end the downlink " + what + hint);
    }

    private static boolean isSteady(FrameStream frameStream, long endTick) {
        return frameStream
                .times()
                .isCleanSince(
                        Math.max(endTick - STEADY_TICKS, frameStream.times().firstTick()));
    }

    /** Whether the ends are still aligning, and have not yet had the time or the steps that this may take. */
    static boolean isUnderWay(Circuit circuit, Limits limits, long endTick) {
        return endTick - circuit.lastAlignmentChangeTick() < 2 * limits.responseTicks()
                && circuit.adjustmentsSinceDisturbance() <= MOST_ADJUSTMENTS;
    }
}
