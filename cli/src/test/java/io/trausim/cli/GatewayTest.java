package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.speech.mgcp.MgcpMessage;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** trausim as a media gateway on real sockets, against what osmo-bsc sent and against our own call agent. */
class GatewayTest extends TwoEnds {
    private static final Pattern BLOCK =
            Pattern.compile("(?m)^ *(?:[\\d.]+ )?(BSC>MGW|MGW>BSC|request|answer)\\n((?:    .*\\n)+)");

    private final int mgcp = Processes.port();

    /** A request of a recorded dialogue, and osmo-mgw's answer. */
    private record Exchange(String request, String answer) {}

    private Running startGateway(String kind) throws Exception {
        Running gateway = start(
                false,
                line(kind, false) + "&" + PATIENT,
                "--mgcp " + mgcp + " --rtp-ports " + (40_000 + mgcp % 200 * 100) + "-" + (40_099 + mgcp % 200 * 100));
        gateway.awaitNote("answering MGCP");
        return gateway;
    }

    private static List<Exchange> dialogue(String name) throws IOException {
        List<Exchange> exchanges = new ArrayList<>();
        String request = "";
        for (Matcher block = BLOCK.matcher(Files.readString(Outside.vector("osmo-bsc/" + name))); block.find(); ) {
            String text = block.group(2)
                    .replaceAll("(?m)^    ", "")
                    .replace("\n", "")
                    .replace("\\r", "\r")
                    .replace("\\n", "\n");
            if (block.group(1).equals("BSC>MGW") || block.group(1).equals("request")) {
                request = text;
            } else if (text.matches("(?s)\\d{3} .*")) {
                exchanges.add(new Exchange(request, text));
            }
        }
        return exchanges;
    }

    private String ask(DatagramSocket agent, String request) throws IOException {
        byte[] octets = request.getBytes(StandardCharsets.US_ASCII);
        agent.send(new DatagramPacket(octets, octets.length, InetAddress.getLoopbackAddress(), mgcp));
        DatagramPacket answer = new DatagramPacket(new byte[4096], 4096);
        agent.receive(answer);
        return new String(answer.getData(), 0, answer.getLength(), StandardCharsets.US_ASCII);
    }

    /** Sends the requests with our connection ids in place of osmo-mgw's, and returns them with our answers. */
    private List<Exchange> replay(List<Exchange> recorded) throws IOException {
        List<Exchange> ours = new ArrayList<>();
        Map<String, String> ids = new HashMap<>();
        try (DatagramSocket agent = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            agent.setSoTimeout(60_000);
            for (Exchange each : recorded) {
                String request = each.request;
                for (Map.Entry<String, String> id : ids.entrySet()) {
                    request = request.replace(id.getKey(), id.getValue());
                }
                String answer = ask(agent, request);
                String theirs = MgcpMessage.parse(each.answer).parameter("I");
                if (theirs != null) {
                    ids.put(theirs, String.valueOf(MgcpMessage.parse(answer).parameter("I")));
                }
                ours.add(new Exchange(request, answer));
            }
        }
        return ours;
    }

    /** An answer without what differs from run to run. */
    private static String general(Exchange exchange) {
        return exchange.answer
                .replaceAll("\\b[0-9A-F]{8}\\b", "ID")
                .replaceAll("audio \\d+", "audio PORT")
                .replaceAll("=\\d+(?=,|\r\n$)", "=N");
    }

    @ParameterizedTest
    @ValueSource(strings = {"calls", "keepalive-and-timeout", "mdcx", "mode-modify", "reassignment"})
    void osmoBscGetsTheAnswersThatOsmoMgwGaveAndTsharkReadsThem(String name) throws Exception {
        List<Exchange> recorded = dialogue("mgcp-" + name + ".txt");
        startGateway("satop");
        List<Exchange> ours = replay(recorded);
        assertThat(ours)
                .hasSizeGreaterThan(1)
                .map(GatewayTest::general)
                .isEqualTo(recorded.stream().map(GatewayTest::general).toList());
        StringBuilder dump = new StringBuilder();
        ours.forEach(each -> dump.append("000000 ")
                .append(HexFormat.ofDelimiter(" ").formatHex(each.answer.getBytes(StandardCharsets.US_ASCII)))
                .append('\n'));
        Path pcap = folder.resolve("answers.pcap");
        Outside.output("text2pcap -q -u 2427,2727", Files.writeString(folder.resolve("answers.txt"), dump), pcap);
        assertThat(Outside.lines(
                        "tshark -T fields -e mgcp.rsp.rspcode -e sdp.media.media -e _ws.expert -e _ws.malformed -r",
                        pcap))
                .map(String::strip)
                .isEqualTo(ours.stream()
                        .map(each -> each.answer.substring(0, 3) + (each.answer.contains("m=") ? "\taudio" : ""))
                        .toList());
    }

    @Test
    void requestsMadeByHandGetOsmoMgwsCodesButForItsBridges() throws Exception {
        List<Exchange> recorded = dialogue("mgcp-probes.txt").stream()
                .filter(each -> !each.request.matches("(?s)CRCX \\d+ rtpbridge.*"))
                .toList();
        startGateway("satop");
        Function<Exchange, String> code = each -> each.request.substring(0, 8) + " " + each.answer.substring(0, 3);
        assertThat(replay(recorded))
                .hasSizeGreaterThan(60)
                .map(code)
                .isEqualTo(recorded.stream().map(code).toList());
    }

    @Test
    void ourBtsSetsUpItsOwnCallsAndEachIsALineAndAMeter() throws Exception {
        Running gateway = startGateway("cesopsn-1");
        Running bts =
                start(true, line("cesopsn-1", true) + "&" + PATIENT, "--codec efr --channels 1.0,1.3 --mgcp " + mgcp);
        awaitCall(2, 100);
        Processes.await("the connections", () -> Processes.meter(trauMeters, "trausim_connections") == 2);
        assertThat(bts.stop().channel("downlink").get("speech").get("intact").asInt())
                .isPositive();
        Processes.await("the calls' ends", () -> Processes.meter(trauMeters, "trausim_calls_total") == 2);
        Trausim result = gateway.stop();
        assertThat(result.err().lines().filter(line -> line.startsWith("call ")))
                .hasSize(2);
        assertThat(result.json().get("calls").findValuesAsText("endpoint"))
                .containsExactlyInAnyOrder("ds/e1-0/s-1/su16-0@mgw", "ds/e1-0/s-1/su16-6@mgw");
        assertThat(result.json().get("calls").get(0).get("rtp").get("received").asInt())
                .isPositive();
    }

    @Test
    void whatAGatewayCannotUseIsRefused() throws Exception {
        String line = " --line " + line("cesopsn-1", false);
        Trausim.run("trau --mgcp", mgcp, line, "--codec fr").refuses("--codec: with --mgcp");
        Trausim.run("trau --rtp-ports 4002-4100", line).refuses("add --mgcp");
        Trausim.run("trau --rtp-ports 4003-4003 --mgcp", mgcp, line).refuses("no even port");
        Trausim.run("conform --dut trau --mgcp", mgcp).refuses("needs --dut trau and a --line");
        Trausim.run("bts --mgcp", mgcp, line).refuses("no gateway answers at 127.0.0.1:" + mgcp);
    }
}
