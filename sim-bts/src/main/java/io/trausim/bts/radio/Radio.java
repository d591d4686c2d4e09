package io.trausim.bts.radio;

import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import io.trausim.codec.SpeechSink;
import io.trausim.codec.SpeechSource;
import io.trausim.frame.Direction;
import io.trausim.link.SpeechFeed;

/** The mobile and the air between it and the BTS. The mobile runs one frame ahead, so that ONSET can precede speech. */
public final class Radio {
    private static final int NSYNC_FRAMES = 12;

    private final SpeechSource microphone;
    private final SpeechSink earpiece;
    private final SpeechFeed feed;
    private final SpeechFrame ahead = new SpeechFrame();
    private final RadioQuality uplink = new RadioQuality();
    private final RadioQuality downlink = new RadioQuality();
    private boolean inPause;

    public Radio(SpeechSource microphone, SpeechSink earpiece) {
        this.microphone = microphone;
        this.earpiece = earpiece;
        feed = new SpeechFeed(microphone);
    }

    public RadioQuality quality(Direction direction) {
        return direction == Direction.UPLINK ? uplink : downlink;
    }

    public double cirDb(Direction direction) {
        return quality(direction).cirDb();
    }

    public void handOver() {
        microphone.synchronise(NSYNC_FRAMES);
    }

    /** Gives what the BTS receives in a frame period. Mode and DTX apply from the period after it. */
    public void receive(long frameNumber, boolean speaking, Mode mode, boolean dtx, SpeechFrame frame) {
        uplink.advance();
        downlink.advance();
        frame.copyFrom(ahead);
        feed.next(speaking, (int) (frameNumber + 1) & 1, mode, dtx, ahead);
        if (frameNumber == 0 || frame.mode().codec() != mode.codec()) {
            frame.reset(mode, FrameClass.NO_DATA);
        }
        inPause = frame.frameClass().isSid() || (inPause && frame.frameClass().isEmpty());
        if (inPause
                && frame.frameClass() == FrameClass.NO_DATA
                && ahead.frameClass().isSpeech()) {
            frame.reclassify(FrameClass.ONSET);
        }
    }

    /** Sends a downlink frame to the mobile. */
    public void transmit(SpeechFrame frame) {
        earpiece.accept(frame);
    }
}
