package io.trausim.analyzer.call;

import io.trausim.analyzer.signalling.Activation;
import io.trausim.e1.Ticks;

/** The signs that some frames are those of an activation. */
final class Likeness {
    /** The frames end this close to the release, either way. */
    static final int END_TICKS = 3 * Ticks.PER_SECOND / 2;

    /** Where several end that close to it, one that ends this close is preferred. */
    private static final int PROMPT_END_TICKS = Ticks.PER_SECOND / 4;

    private Likeness() {}

    /** Whether the frames end at the first or the last message of its release, or both outlast the capture. */
    static boolean endsWith(Activation activation, FrameCall call) {
        return endsWithin(END_TICKS, activation, call);
    }

    static boolean endsPromptly(Activation activation, FrameCall call) {
        return endsWithin(PROMPT_END_TICKS, activation, call);
    }

    /** Two that both outlast the capture have far less in common than two that end together. */
    static boolean hasEndedPromptly(Activation activation, FrameCall call) {
        return call.hangUpTick() != Ticks.FAR_FUTURE && endsPromptly(activation, call);
    }

    private static boolean endsWithin(int ticks, Activation activation, FrameCall call) {
        long lastTick = call.hangUpTick();
        if (lastTick == Ticks.FAR_FUTURE) {
            return activation.endTick() == Ticks.FAR_FUTURE;
        }
        return Math.abs(lastTick - activation.endTick()) <= ticks
                || (activation.clearingTick() != Activation.UNSEEN
                        && Math.abs(lastTick - activation.clearingTick()) <= ticks);
    }

    /** Whether the downlink ends promptly at its release, although the uplink may have stopped long before. */
    static boolean answerEndsWith(Activation activation, FrameCall call) {
        return call.hasBothDirections() && Math.abs(call.time().toTick() - activation.endTick()) <= PROMPT_END_TICKS;
    }

    static boolean hasCodec(Activation activation, FrameCall call) {
        return activation.orders().stream()
                .map(Activation.Order::mode)
                .anyMatch(mode -> mode == null || (mode.carriesTraffic() && call.hasCodec(mode.codec())));
    }
}
