package io.trausim.codec;

/** Supplies one frame of speech every 20 ms. */
public interface SpeechSource {
    /**
     * Produces the next frame, or No_Data if there is none.
     *
     * @param mode the mode wanted; a source of frames that are already coded may answer in another of the same codec
     * @param dtx whether pauses may be sent as SID frames
     */
    void next(Mode mode, boolean dtx, SpeechFrame frame);

    /** Tells the source that the next frame is due this many 125 us later, or earlier if negative. */
    default void shift(int ticks) {}

    /** Starts the DTX synchronisation that follows a handover (TS 26.093 A.5.1.1). */
    default void synchronise(int nsyncFrames) {}
}
