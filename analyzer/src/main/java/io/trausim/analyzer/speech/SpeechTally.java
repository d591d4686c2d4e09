package io.trausim.analyzer.speech;

import io.trausim.analyzer.finding.Rule;
import io.trausim.codec.SpeechFrame;

/** How the speech of one direction fared on the line. Frames without content, and those marked bad, are not counted. */
public final class SpeechTally {
    /** Hears of speech that did not arrive as it was sent. */
    public interface Listener {
        /** So many frames broke a rule, somewhere on the line between two ticks. */
        void onFault(Rule rule, long fromTick, long toTick, long frames);
    }

    private final Listener listener;
    private long intact;
    private long damaged;
    private long lost;
    private long tick;

    public SpeechTally(Listener listener) {
        this.listener = listener;
    }

    /** Whether a frame has content that must arrive. */
    public static boolean hasContent(SpeechFrame frame) {
        return !frame.frameClass().isEmpty() && !frame.frameClass().isBad();
    }

    /** What a breach of one of the rules about speech and data means. */
    public static String describe(Rule rule) {
        return switch (rule) {
            case SPEECH_LOST -> "speech did not arrive in a usable state";
            case SPEECH_DAMAGED -> "speech passed as good but differs from what was sent";
            case DATA_BIT_ERROR -> "bits of the data differ from those that were sent";
            case DATA_SLIP -> "a stretch of the data is missing, or came twice";
            default -> throw new IllegalArgumentException(rule + " is not about what a call carries");
        };
    }

    /** Says when the frame that is being received started. */
    public void setTick(long frameTick) {
        tick = frameTick;
    }

    public long tick() {
        return tick;
    }

    public void addIntact() {
        intact++;
    }

    public void addDamaged() {
        damaged++;
        listener.onFault(Rule.SPEECH_DAMAGED, tick, tick, 1);
    }

    public void addLost(long fromTick, long toTick, long frames) {
        lost += frames;
        listener.onFault(Rule.SPEECH_LOST, fromTick, toTick, frames);
    }

    /** Frames that arrived with every bit as sent. */
    public long intact() {
        return intact;
    }

    /** Frames that arrived as good but with other bits. */
    public long damaged() {
        return damaged;
    }

    /** Frames that did not arrive, or arrived marked as bad. */
    public long lost() {
        return lost;
    }
}
