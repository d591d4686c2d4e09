package io.trausim.trau.network;

import io.trausim.codec.Codec;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import io.trausim.speech.rtp.MalformedPacketException;
import io.trausim.speech.rtp.RtpHeader;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A way to carry a channel's speech in RTP packets. */
interface Bearer {
    /** What a bearer gives to its gateway. */
    interface Listener {
        /** The frames of a packet. */
        void onFrames(RtpHeader header, int timestampStep, List<SpeechFrame> frames);

        /** The G.711 octets of a packet; {@code timestampStep} is that of 5 ms. */
        void onPcm(RtpHeader header, int timestampStep, byte[] octets, int offset, int count);

        /** The highest mode that the network wants to receive, or null if it takes any. */
        void onRequest(@Nullable Mode highest);

        void count(NetworkEvent event);
    }

    /** Takes the uplink frame of each period, even if it is empty. */
    void sendFrame(SpeechFrame frame);

    /** Takes the next 5 ms of uplink G.711. */
    void sendPcm(byte[] octets, int offset);

    /** Lets a period pass in which there was no call to transcode. */
    void skipPcm();

    /** Takes a packet, while the call is in a codec. */
    void receive(RtpHeader header, byte[] datagram, Codec codec) throws MalformedPacketException;

    /** Runs its timers. */
    default void advance(long nowNanos) {}

    /** Is told that time alignment has moved the downlink by this many ticks of 125 us. */
    default void onShift(int ticks) {}
}
