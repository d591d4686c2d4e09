package io.trausim.analyzer.call;

import io.trausim.analyzer.signalling.Activation;
import io.trausim.e1.Ticks;

/** The signs that some frames are those of an activation. */
final class ActivationMatch {
    /** The frames of an activation end no more than this before or after its release. */
    static final int END_TICKS = 3 * Ticks.PER_SECOND / 2;

    /** If several calls end near a release, one that ends this close to it is preferred. */
    private static final int PROMPT_END_TICKS = Ticks.PER_SECOND / 4;

    private ActivationMatch() {}

    /** Whether the frames end at the first or the last message of its release, or both outlast the capture. */
    static boolean endsWith(Activation activation, ApparentCall call) {
        return endsWithin(END_TICKS, activation, call);
    }

    static boolean endsPromptly(Activation activation, ApparentCall call) {
        return endsWithin(PROMPT_END_TICKS, activation, call);
    }

    /** Whether the frames were seen to end at the release. That both outlast the capture is a far weaker sign. */
    static boolean hasEndedPromptly(Activation activation, ApparentCall call) {
        return call.hangUpTick() != Ticks.FAR_FUTURE && endsPromptly(activation, call);
    }

    private static boolean endsWithin(int ticks, Activation activation, ApparentCall call) {
        long lastTick = call.hangUpTick();
        if (lastTick == Ticks.FAR_FUTURE) {
            return activation.endTick() == Ticks.FAR_FUTURE;
        }
        return Math.abs(lastTick - activation.endTick()) <= ticks
                || (activation.clearingTick() != Activation.UNSEEN
                        && Math.abs(lastTick - activation.clearingTick()) <= ticks);
    }

    /** Whether the downlink ends promptly at its release, although the uplink may have stopped long before. */
    static boolean answerEndsWith(Activation activation, ApparentCall call) {
        return call.hasBothDirections() && Math.abs(call.time().toTick() - activation.endTick()) <= PROMPT_END_TICKS;
    }

    static boolean hasCodec(Activation activation, ApparentCall call) {
        return activation.orders().stream()
                .map(Activation.Order::mode)
                .anyMatch(mode -> mode == null || (mode.carriesTraffic() && call.hasCodec(mode.codec())));
    }
}
