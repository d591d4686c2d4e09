package io.trausim.trau.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import io.trausim.speech.mgcp.EndpointName;
import io.trausim.speech.mgcp.MgcpMessage;
import io.trausim.speech.rtp.RtpHeader;
import io.trausim.trau.TrauSettings;
import io.trausim.trau.network.NetworkEvent;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MediaGatewayTest implements MediaGateway.Host {
    private static final InetSocketAddress AGENT = new InetSocketAddress("127.0.0.1", 2727);
    private static final InetSocketAddress PEER = new InetSocketAddress("127.0.0.1", 5004);
    private static final String WHOLE = " ds/e1-0/s-2/su16-2@mgw MGCP 1.0|";
    private static final String SDP = "||v=0|c=IN IP4 127.0.0.1|m=audio 5004 RTP/AVP ";
    private static final long SECOND = 1_000_000_000L;

    private final List<GatewayEndpoint> endpoints = Stream.of(
                    new EndpointName(0, 2, 16, 2), new EndpointName(0, 2, 8, 3), new EndpointName(1, 2, 16, 2))
            .map(name -> new GatewayEndpoint(name, new TrauSettings(name.rateKbps(), 0, false, false, 3, 8000)))
            .toList();
    private final MediaGateway gateway = new MediaGateway(endpoints, this, new SplittableRandom(1));
    private final List<String> sent = new ArrayList<>();
    private final List<RtpHeader> sentHeaders = new ArrayList<>();
    private final List<String> refusals = new ArrayList<>();
    private int openPorts;
    private int freePorts = 9;
    private long nanos;

    @Override
    public RtpPort openPort() throws IOException {
        if (openPorts == freePorts) {
            throw new IOException("no port is free");
        }
        openPorts++;
        return new RtpPort() {
            @Override
            public InetSocketAddress addressFor(InetAddress peer) {
                return new InetSocketAddress("127.0.0.1", 4002);
            }

            @Override
            public boolean canReach(InetAddress peer) {
                return peer.isLoopbackAddress();
            }

            @Override
            public void setReceiver(Receiver receiver) {}

            @Override
            public boolean send(byte[] datagram, int length, InetSocketAddress peer) {
                sentHeaders.add(RtpHeader.parse(datagram, length));
                return sent.add("%d: type %d, %d octets, %02x"
                        .formatted(peer.getPort(), datagram[1] & 127, length - 12, datagram[12]));
            }

            @Override
            public void close() {
                openPorts--;
            }
        };
    }

    @Override
    public void onConnectionChanged(GatewayEndpoint endpoint) {}

    @Override
    public void onRefused(String sentence) {
        refusals.add(sentence);
    }

    private List<MgcpMessage> answers(String request) {
        byte[] octets = request.replace("|", "\r\n").getBytes(StandardCharsets.ISO_8859_1);
        return gateway.receive(octets, octets.length, AGENT, nanos);
    }

    private MgcpMessage ask(String request) {
        return answers(request).get(0);
    }

    private String create(String rest) {
        return ask("CRCX 1" + WHOLE + "C: 1|M: " + rest).parameter("I");
    }

    private Connection connection() {
        return endpoints.get(0).connection();
    }

    private void sendUplink(Mode mode, FrameClass frameClass) {
        connection().sendUplink(new SpeechFrame().reset(mode, frameClass));
    }

    private void receiveFrom(InetSocketAddress sender) {
        byte[] packet = new byte[45];
        RtpHeader.write(false, 3, 1, 0, 1, packet);
        packet[12] = (byte) 0xD0;
        connection().receive(packet, packet.length, sender, 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', textBlock = """
            AUEP 2 null@mgw MGCP 1.0 > 200
            AUEP 2 ds/e1-0/s-2/su8-3@mgw MGCP 1.0 > 501
            AUEP 2 ds/e1-0/s-3/su16-2@mgw MGCP 1.0 > 500
            AUEP 2 ds/e1-0/s-2/su32-0@mgw MGCP 1.0 > 502
            AUEP 2 null@mgw MGCP 2.0 > 528
            AUEP 2 null@mgw > 510
            AUEP 1234567890 null@mgw MGCP 1.0 > 510
            AUCX 2 null@mgw MGCP 1.0 > 504
            CRCX 2 BUSY C: 1|M: sendrecv > 540
            CRCX 2 ds/e1-0/*@mgw MGCP 1.0|C: 1|M: sendrecv > 502
            CRCX 2 FREE M: sendrecv > 516
            CRCX 2 FREE C: 1|M: inactive > 517
            CRCX 2 FREE C: 1|I: 1|M: sendrecv > 523
            CRCX 2 FREE C: 1|M: sendrecv|L: p > 524
            CRCX 2 FREE C: 1|M: sendrecv|Q: 1 > 539
            CRCX 2 FREE C: 1|M: sendrecv|X-Osmux: * > 511
            CRCX 2 FREE C: 1|M: sendrecv||c=IN IP4 10.0.0.1|m=audio 4 RTP/AVP 3 > 502
            MDCX 2 FREE C: 1|I: 1 > 400
            MDCX 2 BUSY C: 1 > 515
            MDCX 2 BUSY C: 2|I: 1 > 516
            MDCX 2 ds/e1-0/*@mgw MGCP 1.0 > 507
            DLCX 2 BUSY C: 1|I: 1 > 515
            DLCX 2 FREE C: 1 > 515
            DLCX 2 ds/e1-1/*@mgw MGCP 1.0 > 200
            DLCX 2 ds/e1-0/*@mgw MGCP 1.0|C: 2 > 200
            """)
    void theseRequestsLeaveAConnectionAlone(String request, int code) {
        create("sendrecv" + SDP + "3");
        assertThat(ask(request.replace(" BUSY ", WHOLE).replace(" FREE ", WHOLE.replace("e1-0", "e1-1")))
                        .code())
                .isEqualTo(code);
        assertThat(connection()).isNotNull();
        assertThat(openPorts).isOne();
        assertThat(refusals).hasSize(code == 200 ? 0 : 1);
    }

    @ParameterizedTest
    @CsvSource({"ds/e1-0/*@mgw", "*@mgw", "DS/E1-0/S-2/*@MGW", "ds/e1-0/s-2/su16-2@mgw"})
    void aDeletionWithoutIdsFreesThePort(String name) {
        create("sendrecv");
        assertThat(ask("DLCX 2 " + name + " MGCP 1.0")).hasToString("200 2 OK\r\n");
        assertThat(openPorts).isZero();
    }

    @Test
    void aRepeatIsAnsweredAlikeForThirtySeconds() {
        String id = create("sendrecv");
        nanos = 30 * SECOND;
        assertThat(create("sendrecv")).isEqualTo(id);
        nanos++;
        assertThat(ask("CRCX 1" + WHOLE + "C: 1|M: sendrecv").code()).isEqualTo(540);
    }

    @ParameterizedTest
    @CsvSource({"1999, 200", "2000, 540"})
    void onlyTheLatestAnswersAreRemembered(int others, int code) {
        create("sendrecv");
        IntStream.range(0, others).forEach(number -> ask("AUEP " + (10 + number) + " null@mgw MGCP 1.0"));
        assertThat(ask("CRCX 1" + WHOLE + "C: 1|M: sendrecv").code()).isEqualTo(code);
    }

    @Test
    void aCallAgentThatHasResetTheTrunkMayUseItsNumbersAgain() {
        String id = create("sendrecv");
        ask("DLCX 2 ds/e1-0/*@mgw MGCP 1.0");
        assertThat(create("sendrecv")).isNotNull().isNotEqualTo(id);
    }

    @Test
    void withoutAFreePortTheRefusalIsForNow() {
        freePorts = 0;
        assertThat(ask("CRCX 1" + WHOLE + "C: 1|M: sendrecv").code()).isEqualTo(403);
        assertThat(refusals).containsExactly("CRCX 1 was refused with 403: no port is free");
    }

    @Test
    void aResponseGetsNoAnswerAndRubbishOnlyOne() {
        assertThat(answers("200 1 OK")).isEmpty();
        assertThat(answers("a|.|b|.|c")).map(MgcpMessage::toString).containsExactly("510 000000 FAIL\r\n");
        assertThat(answers("AUEP 1 null@mgw MGCP 1.0|.|AUEP 2 null@mgw MGCP 1.0"))
                .map(MgcpMessage::transaction)
                .containsExactly("1", "2");
    }

    @ParameterizedTest
    @CsvSource({"sendrecv, 1, 1", "sendonly, 1, 0", "recvonly, 0, 1", "inactive, 0, 0", "loopback, 1, 0"})
    void theModeSaysWhichWayPacketsGo(String mode, int packetsSent, int packetsTaken) {
        String id = create("sendrecv" + SDP + "3");
        assertThat(ask("MDCX 2" + WHOLE + "C: 1|I: " + id + "|M: " + mode).code())
                .isEqualTo(200);
        sendUplink(Mode.FR, FrameClass.SPEECH_GOOD);
        receiveFrom(PEER);
        assertThat(connection().count(NetworkEvent.RECEIVED)).isEqualTo(packetsTaken);
        assertThat(ask("DLCX 3" + WHOLE + "C: 1|I: " + id).parameter("P"))
                .isEqualTo("PS=%d, OS=%d, PR=1, OR=45, PL=0, JI=0".formatted(packetsSent, 45 * packetsSent));
    }

    @Test
    void onlyThePeersPacketsAreTaken() {
        create("sendrecv" + SDP + "3");
        receiveFrom(new InetSocketAddress("127.0.0.1", 5006));
        receiveFrom(new InetSocketAddress("127.0.0.2", 5004));
        assertThat(connection().count(NetworkEvent.FOREIGN)).isEqualTo(2);
        assertThat(connection().statistics().receivedPackets()).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', textBlock = """
            3 > FR > SPEECH_GOOD > 5004: type 3, 33 octets, d0
            3 > EFR > SPEECH_GOOD > 5004: type 110, 31 octets, c0
            3 97|a=rtpmap:97 GSM-EFR/8000 > EFR > SPEECH_GOOD > 5004: type 97, 31 octets, c0
            98|a=rtpmap:98 AMR/8000 > AMR_12_2 > SPEECH_GOOD > 5004: type 98, 32 octets, f3
            98|a=rtpmap:98 AMR/8000|a=fmtp:98 octet-align=1 > AMR_12_2 > SPEECH_GOOD > 5004: type 98, 33 octets, f0
            3 > FR > SPEECH_BAD >
            3|a=fmtp:3 tw-ts-001=1 > FR > SPEECH_BAD > 5004: type 3, 34 octets, e2
            3|a=fmtp:3 tw-ts-001=1 > FR > NO_DATA > 5004: type 3, 1 octets, e6
            111|a=rtpmap:111 GSM-HR-08/8000|a=fmtp:111 tw-ts-002=1 > HR > SPEECH_BAD > 5004: type 111, 15 octets, 60
            """)
    void theFramesChooseTheCodecAndTheSdpItsPacking(String formats, Mode mode, FrameClass frameClass, String packet) {
        create("sendrecv" + SDP + formats);
        sendUplink(mode, frameClass);
        assertThat(sent).isEqualTo(Stream.ofNullable(packet).toList());
    }

    @Test
    void noChangeToARequestBreaksTheGatewayOrLeaksAPort() {
        SplittableRandom random = new SplittableRandom(1);
        String sound = "CRCX 1" + WHOLE + "C: 1|L: p:20, a:GSM;AMR|M: sendrecv" + SDP
                + "98 3|a=rtpmap:98 AMR/8000|a=fmtp:98 mode-set=0,2";
        for (int trial = 0; trial < 5000; trial++) {
            StringBuilder text = new StringBuilder(sound);
            for (int changes = random.nextInt(1, 4); changes > 0; changes--) {
                int at = random.nextInt(text.length());
                text.replace(
                        at,
                        at + random.nextInt(3),
                        String.valueOf("|: .9\0\377=*".charAt(random.nextInt(9)))
                                .repeat(random.nextInt(3)));
            }
            answers(text.toString());
            assertThat(openPorts)
                    .isEqualTo(endpoints.stream()
                            .filter(each -> each.connection() != null)
                            .count());
            ask("DLCX 2 *@mgw MGCP 1.0");
        }
    }

    @Test
    void aTimeOnHoldTakesNoSequenceNumbers() {
        String id = create("sendrecv" + SDP + "3");
        sendUplink(Mode.FR, FrameClass.SPEECH_GOOD);
        ask("MDCX 2" + WHOLE + "C: 1|I: " + id + "|M: inactive");
        sendUplink(Mode.FR, FrameClass.SPEECH_GOOD);
        ask("MDCX 3" + WHOLE + "C: 1|I: " + id + "|M: sendrecv");
        sendUplink(Mode.FR, FrameClass.SPEECH_GOOD);
        RtpHeader before = sentHeaders.get(0);
        assertThat(sentHeaders)
                .map(each -> (short) (each.sequence() - before.sequence()) + " "
                        + (each.timestamp() - before.timestamp()) + " " + each.marker())
                .containsExactly("0 0 true", "1 320 true");
    }

    @Test
    void theBtssRequestGoesOutWithinTheModeSet() {
        create("sendrecv" + SDP + "112|a=rtpmap:112 AMR/8000|a=fmtp:112 octet-align=1;mode-set=0,2");
        SpeechFrame frame = new SpeechFrame().reset(Mode.AMR_5_90, FrameClass.SPEECH_GOOD);
        frame.setRequest(Mode.AMR_12_2);
        connection().sendUplink(frame);
        assertThat(sent).containsExactly("5004: type 112, 17 octets, 20");
    }
}
