package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.Payloads;
import io.trausim.codec.SpeechFrame;
import io.trausim.frame.Direction;
import io.trausim.speech.audio.G711;
import io.trausim.speech.rtp.RtpHeader;
import io.trausim.speech.source.TestBits;
import io.trausim.trau.network.Gateway;
import io.trausim.trau.network.NetworkSettings;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Calls through the TRAU's gateway, with a BTS on one side and on the other osmo-mgw or a second TRAU. */
@Execution(ExecutionMode.CONCURRENT)
class NetworkTest {
    @TempDir
    Path folder;

    private Processes processes;

    @BeforeEach
    void open() {
        processes = new Processes(folder);
    }

    @AfterEach
    void close() {
        processes.close();
    }

    /** Starts a TRAU on a network, and a BTS that calls it. Returns the BTS, whose meters are on a port. */
    private Running startCall(String network, String flags, String btsFlags, int meters) throws IOException {
        int a = Processes.port();
        int b = Processes.port();
        String line = "--line cesopsn://127.0.0.1:%d?listen=%d&" + TwoEnds.PATIENT;
        processes.trausim("trau", line.formatted(a, b), flags, "--network", network + "&jitter=2000");
        return processes.trausim(
                "bts --json --response-limit 10s --metrics " + meters,
                line.formatted(b, a) + "&clock=internal",
                flags,
                btsFlags);
    }

    private static String mgcp(DatagramSocket socket, int port, String command) throws Exception {
        byte[] request = command.replace("\n", "\r\n").getBytes(StandardCharsets.US_ASCII);
        DatagramPacket reply = new DatagramPacket(new byte[2000], 2000);
        Processes.await("osmo-mgw's answer", () -> {
            socket.send(new DatagramPacket(request, request.length, InetAddress.getLoopbackAddress(), port));
            try {
                socket.receive(reply);
                return new String(reply.getData(), StandardCharsets.US_ASCII)
                        .contains(" " + command.split(" ")[1] + " ");
            } catch (SocketTimeoutException notYet) {
                return false;
            }
        });
        return new String(reply.getData(), 0, reply.getLength(), StandardCharsets.US_ASCII);
    }

    private static String field(String reply, String pattern) {
        Matcher matcher = Pattern.compile(pattern).matcher(reply);
        assertThat(matcher.find()).as(reply).isTrue();
        return matcher.group(1);
    }

    @Test
    void speechCrossesOsmoMgwIntactInBothDirections() throws Exception {
        int control = Processes.port();
        int iuup = Processes.port();
        int media = 30_000 + control % 500 * 4;
        // Its consoles have fixed ports, so they go on a loopback address of their own.
        String own = "127.77." + control / 256 + "." + control % 256;
        Files.writeString(folder.resolve("mgw.cfg"), """
                line vty
                 bind %s
                ctrl
                 bind %1$s
                mgcp
                 bind ip 127.0.0.1
                 bind port %d
                 rtp bind-ip 127.0.0.1
                 rtp port-range %d %d
                 number endpoints 2
                """.formatted(own, control, media, media + 41));
        processes.start(Outside.program("osmo-mgw -c mgw.cfg")
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("mgw.log").toFile()));
        try (DatagramSocket agent = new DatagramSocket(0, InetAddress.getLoopbackAddress());
                DatagramSocket rtp = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            agent.setSoTimeout(1000);
            String crcx = "CRCX %d %s MGCP 1.0\nC: 1\nM: sendrecv\n\nv=0\nc=IN IP4 127.0.0.1\nm=audio %d"
                    + " RTP/AVP %s\na=ptime:20\n";
            String first = mgcp(
                    agent, control, crcx.formatted(1, "rtpbridge/*@mgw", iuup, "96\na=rtpmap:96 VND.3GPP.IUFP/16000"));
            mgcp(
                    agent,
                    control,
                    crcx.formatted(
                            2,
                            field(first, "Z: (\\S+)"),
                            rtp.getLocalPort(),
                            "112\na=rtpmap:112 AMR/8000/1\na=fmtp:112 octet-align=1"));
            Running bts = startCall(
                    "iuup://127.0.0.1:" + field(first, "m=audio (\\d+)") + "?listen=" + iuup,
                    "--modes 12.2",
                    "--downlink-out " + folder.resolve("back.hex"),
                    Processes.port());
            rtp.setSoTimeout(90_000);
            List<String> heard = new ArrayList<>();
            for (DatagramPacket packet = new DatagramPacket(new byte[200], 200);
                    heard.size() < 250;
                    packet.setLength(200)) {
                rtp.receive(packet);
                if (packet.getLength() == 1) {
                    continue; // its keep-alive
                }
                heard.add(HexFormat.of().formatHex(packet.getData(), 12, packet.getLength()));
                // osmo-mgw 1.10 inverts the quality flag from AMR to IuUP, so good speech must be sent as bad.
                packet.getData()[13] &= ~4;
                rtp.send(packet);
            }
            assertThat(bts.stop().exitsUnlessLate(0).rules()).isSubsetOf("trausim-late");
            assertThat(heard).allMatch(NetworkTest::isTestSpeech);
            List<String> back = Files.readAllLines(folder.resolve("back.hex")).stream()
                    .filter(line -> !line.equals("NULL"))
                    .toList();
            assertThat(back).hasSizeGreaterThan(20).isSubsetOf(heard);
        }
    }

    private static boolean isTestSpeech(String payload) {
        long key = TestBits.key(1, 1, 0, Direction.UPLINK);
        SpeechFrame frame = new Payloads()
                .read(Mode.AMR_12_2, FrameClass.SPEECH_GOOD, HexFormat.of().parseHex(payload), 2, new SpeechFrame());
        SpeechFrame expected = new SpeechFrame().reset(Mode.AMR_12_2, FrameClass.SPEECH_GOOD);
        TestBits.fill(key, TestBits.number(key, frame), expected);
        return payload.startsWith("f03c") && expected.sameAs(frame);
    }

    @ParameterizedTest
    @CsvSource({
        "rtp, octet-align=0&ptime=60, amr-wb",
        "rtp, payload=pcmu, fr",
        "iuup, payload=pcma, amr",
        "iuup, payload=pcma&ptime=20, amr-wb",
        "iuup, payload=coded, efr"
    })
    void speechThatTheNetworkEchoesComesBackToTheMobile(String scheme, String options, String codec) throws Exception {
        SpeechTest.requireLibraries();
        int port = Processes.port();
        int meters = Processes.port();
        Outside.output("sox", SpeechTest.SPEECH, folder.resolve("long.wav"), "repeat 20");
        // The gateway is its own peer, and so answers its own initialisation.
        Running bts = startCall(
                scheme + "://127.0.0.1:" + port + "?listen=" + port + "&" + options,
                "--codec " + codec,
                "--uplink-in " + folder.resolve("long.wav") + " --downlink-out " + folder.resolve("back.wav"),
                meters);
        Processes.await("the echo", () -> Processes.meter(meters, "trausim_frames_total", "downlink") > 280);
        bts.stop().exitsUnlessLate(0);
        double[] sent = SpeechTest.envelope(folder.resolve("long.wav"));
        double[] back = SpeechTest.envelope(folder.resolve("back.wav"));
        double[] tail = Arrays.copyOfRange(back, back.length - 100, back.length);
        assertThat(IntStream.range(0, 400)
                        .mapToDouble(start -> SpeechTest.likeness(tail, Arrays.copyOfRange(sent, start, start + 100)))
                        .max()
                        .orElseThrow())
                .isGreaterThan(0.8);
    }

    @Test
    void theGapOfAnIdleChannelIsNotSentAsABurst() throws IOException {
        SpeechTest.requireLibraries();
        List<Integer> timestamps = new ArrayList<>();
        Gateway gateway = new Gateway(
                new NetworkSettings(false, G711.A_LAW, List.of(Mode.FR), 8, true, 20, false, 40),
                16,
                1,
                (datagram, length) ->
                        timestamps.add(RtpHeader.parse(datagram, length).timestamp()),
                notice -> {});
        gateway.accept(new SpeechFrame().reset(Mode.FR, FrameClass.SPEECH_GOOD));
        gateway.advance(2_000_000_000);
        IntStream.range(0, 99).forEach(i -> gateway.accept(new SpeechFrame().reset(Mode.FR, FrameClass.NO_DATA)));
        gateway.accept(new SpeechFrame().reset(Mode.FR, FrameClass.SPEECH_GOOD));
        assertThat(timestamps).containsExactly(0, 16_000);
    }
}
