package io.trausim.speech.mgcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trausim.codec.Codec;
import io.trausim.codec.Mode;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MgcpTextTest {
    private static SessionDescription sdp(String lines) throws MgcpException {
        return SessionDescription.parse(lines.replace("|", "\r\n"));
    }

    @Test
    void aRequestIsReadWhateverItsCaseAndLineEnds() throws MgcpException {
        MgcpMessage request =
                MgcpMessage.parse("crcx  7\tDS/E1-0/S-2/SU16-2@MGW mgcp 1.0\nc:1\r\nM : sendrecv \n\nv=0\n");
        assertThat(List.of(request.verb(), request.transaction(), request.sessionDescription()))
                .containsExactly("CRCX", "7", "v=0");
        assertThat(request.parameters()).isEqualTo(Map.of("C", "1", "M", "sendrecv"));
        assertThat(EndpointName.parse(request.endpoint())).isEqualTo(new EndpointName(0, 2, 16, 2));
        assertThat(request.answer(ReturnCode.DELETED).with("P", "PS=1")).hasToString("250 7 OK\r\nP: PS=1\r\n");
    }

    @Test
    void aFullStopPartsTheMessagesOfADatagram() {
        byte[] datagram = "200 1 OK\r\n.\r\nAUEP 2 null@mgw MGCP 1.0\r\n".getBytes(StandardCharsets.US_ASCII);
        assertThat(MgcpMessage.split(datagram, datagram.length))
                .containsExactly("200 1 OK\r\n", "AUEP 2 null@mgw MGCP 1.0\r\n");
    }

    @ParameterizedTest
    @CsvSource({
        "s-1/su16-6, true",
        "s-31/su8-7, true",
        "s-0/su16-0, false",
        "s-32/su16-0, false",
        "s-1/su16-1, false",
        "s-1/su8-8, false"
    })
    void anEndpointIsAWholeSubChannelOfATrafficTimeslot(String part, boolean exists) {
        assertThat(EndpointName.parse("ds/e1-0/" + part + "@mgw") != null).isEqualTo(exists);
    }

    @ParameterizedTest
    @CsvSource({"0, 2, 1, false", "0, 2, 2, true", "0, 2, 3, true", "0, 2, 4, false", "0, 3, 2, false", "1, 2, 2, false"
    })
    void endpointsOverlapWhereTheyShareABit(int trunk, int timeslot, int bit, boolean overlaps) {
        assertThat(new EndpointName(0, 2, 16, 2).overlaps(new EndpointName(trunk, timeslot, 8, bit)))
                .isEqualTo(overlaps);
    }

    @Test
    void theFirstAudioStreamCountsWithItsOwnAddress() throws MgcpException {
        SessionDescription read = sdp(
                "v=0|c=IN IP4 10.0.0.1|m=video 9 RTP/AVP 96|c=IN IP4 10.0.0.2|m=audio 5004 RTP/AVP 98 3|c=IN IP6 ::1"
                        + "|a=fmtp:98 mode-set=0,2, 4; octet-align=1"
                        + "|a=rtpmap:98 amr/8000|a=fmtp:3 tw-ts-001=1|m=audio 6 RTP/AVP 8");
        assertThat(read.address()).isEqualTo(new InetSocketAddress("::1", 5004));
        assertThat(read.formats()).extracting(MediaFormat::codec).containsExactly(Codec.AMR, Codec.FR);
        assertThat(read.formats()).extracting(MediaFormat::isOctetAligned).containsExactly(true, false);
        assertThat(read.formats()).extracting(MediaFormat::isExtended).containsExactly(false, true);
        assertThat(Stream.of(Mode.AMR_12_2, Mode.AMR_7_40, Mode.AMR_6_70, Mode.FR)
                        .map(read.formats().get(0)::nearestAllowed))
                .containsExactly(Mode.AMR_7_40, Mode.AMR_7_40, Mode.AMR_5_90, Mode.FR);
    }

    @ParameterizedTest
    @CsvSource({
        "c=IN IP4 msc.example|m=audio 4 RTP/AVP 3",
        "c=IN IP4 1.2.3.256|m=audio 4 RTP/AVP 3",
        "c=IN IP6 abc|m=audio 4 RTP/AVP 3",
        "c=IN IP4 1.2.3.4|m=audio 65536 RTP/AVP 3",
        "c=IN IP4 1.2.3.4|m=audio 4 RTP/AVP 128",
        "c=IN IP4 1.2.3.4|m=audio 4 RTP/SAVP 3",
        "c=IN IP4 1.2.3.4",
        "m=audio 4 RTP/AVP 3"
    })
    void aDescriptionThatCannotBeUsedIsRefusedWith509(String lines) {
        assertThatThrownBy(() -> sdp(lines))
                .isInstanceOfSatisfying(
                        MgcpException.class, e -> assertThat(e.code().number()).isEqualTo(509));
    }

    @ParameterizedTest
    @CsvSource({"1.2.3.255, 65535, true", "0.0.0.0, 4, false", "1.2.3.4, 0, false"})
    void anEndOnHoldWantsNoPackets(String host, int port, boolean wants) throws MgcpException {
        assertThat(sdp("c=IN IP4 " + host + "|m=audio " + port + " RTP/AVP 127").wantsPackets())
                .isEqualTo(wants);
    }

    @Test
    void aDescriptionIsWrittenAsOsmoMgwWritesIt() {
        assertThat(new SessionDescription(
                                "AB",
                                new InetSocketAddress("127.0.0.1", 4002),
                                List.of(MediaFormat.usualFor(Codec.AMR)))
                        .toString()
                        .lines())
                .containsExactly(
                        "v=0",
                        "o=- AB 23 IN IP4 127.0.0.1",
                        "s=-",
                        "c=IN IP4 127.0.0.1",
                        "t=0 0",
                        "m=audio 4002 RTP/AVP 112",
                        "a=rtpmap:112 AMR/8000/1",
                        "a=fmtp:112 octet-align=1",
                        "a=ptime:20");
    }
}
