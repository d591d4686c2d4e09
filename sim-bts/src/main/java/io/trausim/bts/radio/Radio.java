package io.trausim.bts.radio;

import io.trausim.codec.Codec;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import io.trausim.codec.SpeechSink;
import io.trausim.codec.SpeechSource;
import io.trausim.frame.Direction;
import io.trausim.link.SpeechFeed;

/** The mobile, and the air between it and the BTS. */
public final class Radio {
    private static final int NSYNC_FRAMES = 12;
    private static final int TAF_PERIOD_FRAMES = 24;

    private final SpeechSource microphone;
    private final SpeechSink earpiece;
    private final SpeechFeed feed;
    private final AirLink uplink;
    private final AirLink downlink;
    private final SpeechFrame scratch = new SpeechFrame();
    private long downlinkFrames;
    private boolean dtx;

    /** Creates the radio that is usual behind a sub-channel. */
    public Radio(int rateKbps, long seed, SpeechSource microphone, SpeechSink earpiece) {
        this(ChannelRate.usualAt(rateKbps), seed, microphone, earpiece);
    }

    public Radio(ChannelRate channelRate, long seed, SpeechSource microphone, SpeechSink earpiece) {
        this.microphone = microphone;
        this.earpiece = earpiece;
        feed = new SpeechFeed(microphone);
        uplink = new AirLink(channelRate, seed);
        downlink = new AirLink(channelRate, ~seed);
    }

    /** Whether a frame is one in which a pause radiates its SID: every 24th, and for HR (recalled) every 12th. */
    public static boolean isTaf(Codec codec, long frameNumber) {
        return frameNumber % (codec == Codec.HR ? TAF_PERIOD_FRAMES / 2 : TAF_PERIOD_FRAMES) == 0;
    }

    public AirLink link(Direction direction) {
        return direction == Direction.UPLINK ? uplink : downlink;
    }

    public double cirDb(Direction direction) {
        return link(direction).quality().cirDb();
    }

    /** Starts a call, with nothing on its way from the mobile. */
    public void startCall() {
        uplink.clear();
    }

    public void handOver() {
        microphone.synchronise(NSYNC_FRAMES);
    }

    /**
     * Gives the frame that the BTS receives in a period. The mobile is one frame ahead of the BTS, so the mode and DTX
     * that are passed here show in the next period.
     */
    public void receive(long frameNumber, boolean speaking, Mode mode, boolean useDtx, SpeechFrame frame) {
        dtx = useDtx;
        feed.next(speaking, (int) (frameNumber + 1) & 1, mode, dtx, scratch);
        uplink.pass(scratch, !dtx || isTaf(mode.codec(), frameNumber), false, frame);
    }

    /** Sends a downlink frame to the mobile. */
    public void transmit(SpeechFrame frame) {
        downlink.pass(frame, isTaf(frame.mode().codec(), downlinkFrames++), !dtx, scratch);
        earpiece.accept(scratch);
    }
}
