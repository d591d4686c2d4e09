package io.trausim.speech.capture;

import io.trausim.codec.SpeechFrame;
import io.trausim.frame.Frame;
import io.trausim.speech.audio.G711;
import io.trausim.speech.rtp.MalformedPacketException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A packet with speech, and how to read it.
 *
 * @param stampsPerTick how much its timestamp counts in 125 us
 * @param law that of its samples, or null if it has frames
 * @param samples empty if it has frames
 */
record Piece(Packet packet, int stampsPerTick, @Nullable G711 law, byte[] samples, Frames frames) {
    /** Decodes the frames, which take more room than the packet, only when they are needed. */
    interface Frames {
        List<SpeechFrame> read() throws MalformedPacketException;
    }

    /** How long its speech lasts; 0 if it cannot be read. */
    int ticks() {
        try {
            return samples.length + frames.read().size() * Frame.TICKS;
        } catch (MalformedPacketException e) {
            return 0;
        }
    }

    static Piece ofFrames(Packet packet, int stampsPerTick, Frames frames) {
        return new Piece(packet, stampsPerTick, null, new byte[0], frames);
    }

    static Piece ofSamples(Packet packet, int stampsPerTick, G711 law, byte[] samples) {
        return new Piece(packet, stampsPerTick, law, samples, List::of);
    }
}
