package io.trausim.engine.gateway;

import static io.trausim.engine.Runs.scenario;
import static io.trausim.engine.Runs.summary;
import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.call.GatewayConnection;
import io.trausim.analyzer.call.TimeState;
import io.trausim.analyzer.check.Limits;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Verdict;
import io.trausim.codec.Codec;
import io.trausim.e1.Ticks;
import io.trausim.e1.i460.SubChannel;
import io.trausim.engine.Result;
import io.trausim.engine.Runs;
import io.trausim.engine.host.EndedCall;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.line.DeferredWork;
import io.trausim.engine.run.EndStation;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.setting.Role;
import io.trausim.engine.setting.Settings;
import io.trausim.frame.Direction;
import io.trausim.speech.mgcp.MediaFormat;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Calls between our BTS and a gateway in simulated time. The first connection gets port 4002, and the second 4004. */
class GatewayCallsTest {
    private static final int MASK = 0b1100;
    private static final Limits LIMITS = Settings.NONE.limitsOfUnknownLine(0);
    private static final int NOBODY = 9;

    private final MemoryGateway gateway = new MemoryGateway(MASK, Settings.NONE, LIMITS);
    private Scenario scenario;
    private EndStation bts;

    private void startBts(String keys) throws IOException {
        scenario = scenario(keys);
        bts = EndStation.forCase(scenario, Role.BTS, MASK, new UserFiles(), (track, block) -> {}, DeferredWork.AT_ONCE);
    }

    private void run(double seconds) throws IOException {
        gateway.run(bts, (long) (seconds * Ticks.PER_SECOND));
    }

    private static SubChannel channel(String name) {
        return SubChannel.parse(name, 16);
    }

    private void connect(String name, Codec codec, int peerPort) {
        assertThat(gateway.connect(channel(name), MediaFormat.usualFor(codec), peerPort)
                        .code())
                .isEqualTo(200);
    }

    private Result seenByBts() throws IOException {
        return Runs.resultOf(bts.judge(scenario).outcome());
    }

    private Result seenByGateway() throws IOException {
        gateway.trunk.finish();
        return Runs.resultOf(gateway.log.conclude("", 0, List.of(), List.of(), LIMITS, false));
    }

    private static List<String> calls(Result result) {
        return result.outcome().inventory().calls().stream()
                .map(call -> call.number() + " " + call.place() + " " + call.codecs() + " " + call.ending()
                        + (call.connection() == null ? " alone" : ""))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"2.1, FR", "2.1, EFR", "3.3a, HR", "3.3b, HR", "2.0, HR", "3.0, AMR", "3.3b, AMR"})
    void aCallIsAnsweredBeforeItsConnectionAndThenCarriedBitForBit(String name, Codec codec) throws IOException {
        startBts("mgcp: 2427, codec: %s, channels: [%s]".formatted(codec, name));
        run(0.6);
        connect(name, codec, 4002);
        run(3);
        gateway.disconnect(channel(name));
        run(0.5);
        Result atBts = seenByBts();
        assertThat(summary(atBts)).isEqualTo("PASS");
        assertThat(Runs.downlink(atBts).speech().intact()).isBetween(140L, 150L);
        Result atGateway = seenByGateway();
        assertThat(summary(atGateway)).isEqualTo("PASS");
        assertThat(calls(atGateway)).containsExactly("1 " + name + " [" + codec + "] released");
        assertThat(atGateway.outcome().inventory().calls().get(0).connection().rtp())
                .isEqualTo(new GatewayConnection.Rtp(150, 150, 0, 0));
    }

    @ParameterizedTest
    @CsvSource({"2.1, 9600", "2.1, 14400", "2.1a, 4800"})
    void dataComesBackAsClearMode(String name, int rate) throws IOException {
        startBts("data-rate: %d, channels: [%s]".formatted(rate, name));
        run(0.6);
        gateway.connect(channel(name), MediaFormat.CLEARMODE, 4002);
        run(3);
        Result atBts = seenByBts();
        assertThat(summary(atBts)).isEqualTo("PASS");
        assertThat(Runs.downlink(atBts).dataTally().bits()).isGreaterThan(2L * rate);
        assertThat(summary(seenByGateway())).isEqualTo("PASS");
    }

    @ParameterizedTest
    @CsvSource({"2.0, 3.0, FR", "2.0, 3.0, EFR", "2.0a, 2.0b, HR", "2.0, 3.0, AMR", "2.0a, 2.0b, AMR"})
    void twoCallsWithPausesAndRadioLossHearEachOtherInLawfulDownlinks(String one, String other, Codec codec)
            throws IOException {
        startBts("codec: %s, channels: [%s, %s], dtx: true, fer: 8%%".formatted(codec, one, other));
        connect(one, codec, 4004);
        connect(other, codec, 4002);
        run(20);
        assertThat(summary(seenByBts())).isEqualTo("PASS");
        Result atGateway = seenByGateway();
        assertThat(summary(atGateway)).isEqualTo("PASS");
        assertThat(atGateway.outcome().inventory().calls())
                .hasSize(2)
                .allMatch(Call::wasCarried)
                .allMatch(call -> call.connection().rtp().receivedPackets() > 300);
    }

    @Test
    void theFarEndFollowsTheModeThatTheBtsAsksFor() throws IOException {
        startBts("channels: [2.0, 3.0], events: [{at: 2s, channel: 2.0, direction: downlink, cir: 3}]");
        connect("2.0", Codec.AMR, 4004);
        connect("3.0", Codec.AMR, 4002);
        run(8);
        Result atBts = seenByBts();
        assertThat(summary(atBts)).isEqualTo("PASS");
        assertThat(atBts.outcome().frameStreams())
                .map(each ->
                        each.frameStream().place() + " " + each.frameStream().mode())
                .containsExactly("2.0 uplink 12.2", "2.0 downlink 4.75", "3.0 uplink 4.75", "3.0 downlink 12.2");
    }

    @Test
    void callsAtBothRatesShareATimeslot() throws IOException {
        startBts("codec: amr, channels: [2.0, 2.1a, 2.1b, 2.3b]");
        List<String> names = List.of("2.0", "2.1a", "2.1b", "2.3b");
        for (int i = 0; i < names.size(); i++) {
            connect(names.get(i), Codec.AMR, 4002 + 2 * i);
        }
        run(2);
        assertThat(summary(seenByBts())).isEqualTo("PASS");
        assertThat(calls(seenByGateway()))
                .containsExactly("1 2.0 [amr] open", "2 2.1a [amr] open", "3 2.1b [amr] open", "4 2.3b [amr] open");
    }

    @Test
    void aSubChannelChangesItsRateFromOneCallToTheNext() throws IOException {
        for (String name : List.of("2.1", "2.1b", "2.1")) {
            startBts("codec: hr, channels: [" + name + "]");
            run(0.5);
            connect(name, Codec.HR, 4002);
            run(1.5);
            gateway.disconnect(channel(name));
            seenByBts();
            run(0.2);
        }
        Result result = seenByGateway();
        assertThat(summary(result)).isEqualTo("PASS");
        assertThat(calls(result)).containsExactly("1 2.1 [hr] released", "2 2.1b [hr] released", "3 2.1 [hr] released");
    }

    @Test
    void framesInAnotherCodecThanTheSdpsAreAFinding() throws IOException {
        startBts("codec: efr, channels: [2.1]");
        connect("2.1", Codec.FR, 4002);
        run(3);
        Result result = seenByGateway();
        assertThat(summary(result)).isEqualTo("FAIL; codec-not-activated 2.1 uplink @12000 x1 device");
        assertThat(result.findings().get(0).message())
                .isEqualTo("the frames are efr but the connection's SDP names GSM");
    }

    @ParameterizedTest
    @CsvSource({"1.9, released, PASS", "2.2, dropped, FAIL"})
    void anUplinkMayEndOnlyShortlyBeforeItsConnection(double seconds, String ending, Verdict verdict)
            throws IOException {
        startBts("codec: efr, channels: [2.1], events: [{at: 2s, call: release}]");
        connect("2.1", Codec.EFR, 4002);
        run(2 + seconds);
        gateway.disconnect(channel("2.1"));
        Result result = seenByGateway();
        assertThat(calls(result)).containsExactly("1 2.1 [efr] " + ending);
        assertThat(result.verdict()).isEqualTo(verdict);
    }

    @Test
    void aFullRateUplinkThatEndsInOnesGetsNoAlarmBeforeTheDlcx() throws IOException {
        startBts("codec: fr, channels: [2.1], events: [{at: 2s, direction: uplink, ais: 10s}]");
        connect("2.1", Codec.FR, 4002);
        run(3.8);
        gateway.disconnect(channel("2.1"));
        assertThat(summary(seenByGateway())).isEqualTo("PASS");
    }

    @Test
    void aBtsThatMayLackTheModeThatTheFarEndAsksForIsNotBlamed() throws IOException {
        startBts("channels: [{channel: 2.0, modes: [12.2]}, {channel: 3.0, modes: [4.75]}]");
        connect("2.0", Codec.AMR, 4004);
        connect("3.0", Codec.AMR, 4002);
        run(4);
        Result result = seenByGateway();
        assertThat(result.verdict()).isEqualTo(Verdict.PASS);
        assertThat(result.findings())
                .map(each -> each.rule() + " " + each.place() + ": " + each.message())
                .containsExactly("network 2.0 uplink: the TRAU allows at most 4.75 but the uplink stays at 12.2;"
                        + " its active set may lack a lower mode");
    }

    @Test
    void aConnectionThatEndsBeforeAnyFrameIsNoPass() throws IOException {
        startBts("channels: [2.1], events: [{at: 0s, call: release}]");
        connect("3.0", Codec.FR, 4002);
        run(1);
        gateway.disconnect(channel("3.0"));
        assertThat(summary(seenByGateway())).isEqualTo("INCONCLUSIVE; no call was carried over a connection");
        assertThat(gateway.log.takeEndedCalls()).map(EndedCall::verdict).containsExactly(Verdict.INCONCLUSIVE);
    }

    @Test
    void aConnectionWithoutFramesFails() throws IOException {
        startBts("channels: [2.1], events: [{at: 0s, call: release}]");
        connect("3.0", Codec.FR, 4002);
        run(4);
        gateway.disconnect(channel("3.0"));
        assertThat(summary(seenByGateway()))
                .isEqualTo("FAIL; no-frames 3.0 uplink @0 x1 device; no call was carried over a connection");
    }

    @ParameterizedTest
    @CsvSource({"FR, 1.9, true", "FR, 2.3, false", "EFR, 2.3, false", "AMR, 2.6, false"})
    void aNetworkThatSendsNothingLeavesTheDownlinkMute(Codec codec, double seconds, boolean passes) throws IOException {
        startBts("codec: " + codec + ", dtx: true, channels: [2.1]");
        connect("2.1", codec, NOBODY);
        run(seconds);
        Result result = seenByGateway();
        assertThat(summary(result))
                .isEqualTo(
                        passes
                                ? "PASS"
                                : "INCONCLUSIVE; network 2.1 downlink @0 x1 device;"
                                        + " the network had nothing for the downlink of a call");
        assertThat(result.outcome()
                        .inventory()
                        .calls()
                        .get(0)
                        .side(Direction.DOWNLINK)
                        .account()
                        .ticks(TimeState.MUTE))
                .isGreaterThan((long) ((seconds - 0.5) * 8000));
    }

    @ParameterizedTest
    @CsvSource({"4.9, ''", "5.1, 'network 2.1 @0 x1 device; a call had no connection; '"})
    void framesWithoutAConnectionProveNothing(double seconds, String finding) throws IOException {
        startBts("codec: efr, channels: [2.1]");
        run(seconds);
        Result result = seenByGateway();
        assertThat(summary(result)).isEqualTo("INCONCLUSIVE; " + finding + "no call was carried over a connection");
        assertThat(calls(result)).containsExactly("1 2.1 [efr] open alone");
    }

    @Test
    void aCallThatNobodyCouldHearIsNoPassBesideOneThatWasCarried() throws IOException {
        startBts("codec: efr, channels: [2.1, 3.0]");
        connect("3.0", Codec.EFR, 4002);
        run(6);
        assertThat(summary(seenByGateway()))
                .isEqualTo("INCONCLUSIVE; network 2.1 @0 x1 device; a call had no connection");
        assertThat(gateway.log.takeEndedCalls())
                .map(EndedCall::verdict)
                .containsExactlyInAnyOrder(Verdict.INCONCLUSIVE, Verdict.PASS);
    }

    @ParameterizedTest
    @CsvSource({"3.0, line-fault line 1 uplink", "2.1, crc 2.0 uplink"})
    void damageInTwoTimeslotsAtOnceIsTheLines(String second, String first) throws IOException {
        startBts("codec: efr, channels: [2.0, " + second + "], events: [{at: 2s, direction: uplink, bad-crc: 20ms}]");
        connect("2.0", Codec.EFR, 4002);
        connect(second, Codec.EFR, 4004);
        run(3);
        Result result = seenByGateway();
        assertThat(summary(result)).startsWith("FAIL; " + first + " @16000 x1");
        assertThat(result.findings().stream()
                        .flatMap(Finding::andConsequences)
                        .filter(each -> each.rule() == Rule.CRC)
                        .map(Finding::call))
                .containsExactly(1, 2);
    }

    @Test
    void theResultKeepsAnEarlyFailureAndOnlyTheLatestSoundCalls() throws IOException {
        startBts("codec: efr, channels: [2.1], events: [{at: 1s, direction: uplink, bad-crc: 20ms}]");
        for (int call = 1; call <= 102; call++) {
            connect("2.1", Codec.EFR, 4002);
            run(call == 1 ? 2 : 0.2);
            gateway.disconnect(channel("2.1"));
        }
        Result result = seenByGateway();
        assertThat(summary(result)).isEqualTo("FAIL; crc 2.1 uplink @8000 x1 device");
        assertThat(calls(result)).hasSize(101).startsWith("1 2.1 [efr] released", "3 2.1 [efr] released");
        assertThat(gateway.log.takeEndedCalls()).hasSize(102);
        assertThat(result.outcome().caveats().hints())
                .containsExactly("of 102 calls (102 released), this result has only 101:"
                        + " the latest, and the first that had findings");
    }
}
