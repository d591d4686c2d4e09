package io.trausim.bts.radio;

import io.trausim.codec.FrameClass;
import io.trausim.codec.SpeechFrame;

/** One direction of the air interface. It holds each frame for one period, to see whether speech follows. */
public final class AirLink {
    private final ChannelRate channelRate;
    private final AirScheduler scheduler;
    private final RadioQuality quality;
    private final SpeechFrame held = new SpeechFrame();
    private final long[] periodsByFormat = new long[AirFormat.values().length];
    private boolean holdsFrame;

    AirLink(ChannelRate channelRate, long seed) {
        this.channelRate = channelRate;
        scheduler = new AirScheduler(channelRate == ChannelRate.HALF);
        quality = new RadioQuality(seed);
    }

    public RadioQuality quality() {
        return quality;
    }

    /** Sends messages on FACCH or RATSCCH in place of the next frames. */
    public void steal(AirFormat signalling, int messages) {
        scheduler.steal(signalling, messages);
    }

    /** How many frame periods have been spent on a format. */
    public long radiated(AirFormat format) {
        return periodsByFormat[format.ordinal()];
    }

    /** Forgets the frame that it holds. */
    void clear() {
        holdsFrame = false;
    }

    /** Takes the next frame, and gives the one before it as it is received. */
    void pass(SpeechFrame next, boolean taf, boolean keepsOnAir, SpeechFrame received) {
        received.copyFrom(held);
        held.copyFrom(next);
        if (!holdsFrame || received.mode().codec() != next.mode().codec()) {
            holdsFrame = true;
            received.reset(next.mode(), FrameClass.NO_DATA);
        }
        AirFormat format = scheduler.schedule(received, next.frameClass().isSpeech(), taf, keepsOnAir);
        periodsByFormat[format.ordinal()]++;
        if (received.frameClass() == FrameClass.ONSET && next.frameClass().isSpeech()) {
            // An ONSET has the mode of the speech that it announces (TS 26.093 table 3).
            received.relabel(next.mode());
        }
        boolean carriesFrame =
                format == AirFormat.SPEECH || format == AirFormat.SID_FIRST || format == AirFormat.SID_UPDATE;
        quality.pass(received, carriesFrame, channelRate.usualRateKbps());
    }
}
