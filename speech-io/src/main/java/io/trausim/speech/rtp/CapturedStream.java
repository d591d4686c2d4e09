package io.trausim.speech.rtp;

import io.trausim.codec.SpeechSink;
import io.trausim.speech.audio.Audio;
import io.trausim.speech.iuup.RfciTable;
import org.jspecify.annotations.Nullable;

/**
 * Forwards to where this class has moved.
 *
 * @deprecated use {@link io.trausim.speech.capture.CapturedStream}
 */
@Deprecated
public final class CapturedStream {
    private final io.trausim.speech.capture.CapturedStream moved = new io.trausim.speech.capture.CapturedStream();

    public void add(RtpHeader header, byte[] datagram) {
        moved.add(header, datagram);
    }

    public int packetCount() {
        return moved.packetCount();
    }

    public String kind() {
        return moved.kind();
    }

    public RfciTable initialisation() {
        return moved.initialisation();
    }

    public boolean recognise(RfciTable table) {
        return moved.recognise(table);
    }

    public @Nullable Audio audio() {
        return moved.audio();
    }

    public int play(SpeechSink sink) {
        return moved.play(sink);
    }
}
