package io.trausim.speech.source;

import io.trausim.codec.Codec;
import io.trausim.codec.FrameClass;
import io.trausim.codec.SpeechFrame;
import io.trausim.codec.SpeechSource;
import io.trausim.speech.file.SpeechFormat;
import io.trausim.speech.file.SpeechReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;

/** A file of coded frames, sent as they are. */
public final class CodedClip implements Clip {
    private final SpeechFormat format;
    private final Codec codec;
    private final byte[] content;
    private int frameCount;
    private int leadingEmptyFrames;

    /** Reads the whole file, so that a fault in it shows before the call starts. */
    public CodedClip(SpeechFormat format, Codec codec, int rateKbps, byte[] content) throws IOException {
        this.format = format;
        this.codec = codec;
        this.content = content;
        SpeechReader reader = format.reader(codec, new ByteArrayInputStream(content));
        for (SpeechFrame frame = new SpeechFrame(); reader.read(frame); frameCount++) {
            if (frame.frameClass().isSpeech() && !frame.mode().fits(rateKbps)) {
                throw new IOException("frame " + (frameCount + 1) + " is in mode " + frame.mode()
                        + ", which TRAU frames cannot carry at " + rateKbps + " kbit/s");
            }
            if (leadingEmptyFrames == frameCount && ClipWindow.isEmpty(frame)) {
                leadingEmptyFrames++;
            }
        }
        if (frameCount == 0) {
            throw new IOException("it holds no frames");
        }
    }

    @Override
    public int frameCount() {
        return frameCount;
    }

    @Override
    public int leadingEmptyFrames() {
        return leadingEmptyFrames;
    }

    @Override
    public boolean isCoded() {
        return true;
    }

    @Override
    public SpeechSource play() throws IOException {
        SpeechReader reader = format.reader(codec, new ByteArrayInputStream(content));
        return (mode, dtx, frame) -> {
            try {
                frame.reset(mode, FrameClass.NO_DATA);
                if (mode.codec() == codec && reader.read(frame)) {
                    frame.setRequest(null);
                    // Only a SID can name a mode that TRAU frames lack: speech in one has been refused.
                    frame.relabel(frame.mode().trauCode() < 0 ? mode : frame.mode());
                }
                if (frame.foreignType() != 0) {
                    frame.reset(frame.mode(), FrameClass.NO_DATA);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
    }
}
