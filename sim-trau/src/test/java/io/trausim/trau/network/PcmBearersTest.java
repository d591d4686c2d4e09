package io.trausim.trau.network;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.codec.Codec;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import io.trausim.speech.audio.G711;
import io.trausim.speech.iuup.IuupPdu;
import io.trausim.speech.rtp.RtpHeader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** G.711 in RTP and in IuUP, without the codec that would make it. */
class PcmBearersTest implements Bearer.Listener {
    private final List<String> sent = new ArrayList<>();
    private final List<String> heard = new ArrayList<>();
    private final RtpSender sender = new RtpSender(1, (datagram, length) -> {
        RtpHeader header = RtpHeader.parse(datagram, length);
        sent.add(header.payloadLength() + " at " + header.timestamp() + (header.marker() ? " M" : ""));
    });

    private static NetworkSettings settings(boolean iuup, int packetMillis) {
        return new NetworkSettings(iuup, G711.A_LAW, List.of(Mode.FR), 8, true, packetMillis, true, 40);
    }

    private static void sendPieces(Bearer bearer, int pieces) {
        IntStream.range(0, pieces).forEach(i -> bearer.sendPcm(new byte[40], 0));
    }

    private static void receive(Bearer bearer, IuupPdu pdu) throws IOException {
        byte[] datagram = new byte[200];
        bearer.receive(new RtpHeader(false, 8, 0, 0, 7, 0, pdu.write(datagram, 0)), datagram, Codec.FR);
    }

    @Test
    void rtpGathersAPacketsWorthAndMarksTheFirstAfterAGap() throws IOException {
        Bearer bearer = new RtpBearer(settings(false, 10), sender, this);
        sendPieces(bearer, 5);
        bearer.skipPcm();
        sendPieces(bearer, 2);
        assertThat(sent).containsExactly("80 at 0 M", "80 at 80", "80 at 360 M");
        bearer.receive(new RtpHeader(false, 8, 0, 0, 7, 0, 160), new byte[160], Codec.FR);
        assertThat(heard).containsExactly("160 octets, 40 stamps in 5 ms");
    }

    @Test
    void iuupSendsOnlyOnceInitialisedAndCountsAt16Khz() throws IOException {
        Bearer bearer = new IuupBearer(settings(true, 10), sender, this);
        sendPieces(bearer, 2);
        receive(bearer, IuupPdu.control(IuupPdu.ACK, 0, 1, IuupPdu.INITIALISATION, new byte[0]));
        sendPieces(bearer, 2);
        bearer.skipPcm();
        sendPieces(bearer, 2);
        bearer.onShift(40);
        assertThat(sent).containsExactly("84 at 160", "84 at 640");
        receive(bearer, IuupPdu.data(0, IuupPdu.GOOD, 0, new byte[80]));
        assertThat(heard).containsExactly("80 octets, 80 stamps in 5 ms");
    }

    @Override
    public void onFrames(RtpHeader header, int timestampStep, List<SpeechFrame> frames) {
        heard.add("frames");
    }

    @Override
    public void onPcm(RtpHeader header, int timestampStep, byte[] octets, int offset, int count) {
        heard.add(count + " octets, " + timestampStep + " stamps in 5 ms");
    }

    @Override
    public void onRequest(Mode highest) {
        heard.add("request " + highest);
    }

    @Override
    public void count(NetworkEvent event) {
        if (event != NetworkEvent.SENT) {
            heard.add(event.toString());
        }
    }
}
