package io.trausim.engine.fault;

import static io.trausim.engine.Runs.downlink;
import static io.trausim.engine.Runs.loopback;
import static io.trausim.engine.Runs.refusal;
import static io.trausim.engine.Runs.scenario;
import static io.trausim.engine.Runs.summary;
import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.finding.Finding;
import io.trausim.codec.FrameClass;
import io.trausim.engine.Result;
import io.trausim.engine.TestBench;
import io.trausim.engine.line.Device;
import io.trausim.engine.setting.Role;
import java.io.IOException;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the judge sees of each fault, in a call that brings the fault into play. */
class FaultsTest {
    private static String brokenRules(Result result) {
        return result.findings().stream()
                .flatMap(Finding::andConsequences)
                .map(finding -> finding.rule().toString())
                .distinct()
                .sorted()
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            trau:silent | dtx: off | no-frames
            trau:wrong-crc | dtx: off | crc speech-lost
            bts:wrong-sync | dtx: off | speech-lost sync-bit
            trau:zero-t-bit | dtx: off | spare-bits
            bts:stuck-rif | dtx: off | misaligned rif-alternation
            trau:wandering | dtx: off | timing-jump
            no-sid-update | dtx: on | downlink-empty sid-timing speech-lost
            unmarked-sid | dtx: on, codec: fr | sid-flag speech-damaged
            trau:ignore-cmr | cir: 3 | cmr-ignored
            slow-start | dtx: off | slow-answer
            fixed-codec | events: [{at: 1s, codec: efr}] | speech-lost type-mismatch
            ignore-tac | dtx: off | misaligned order-ignored
            ignore-tae | dtx: off | order-ignored order-wrong
            ignore-pac | events: [{at: 2s, pac: on}] | phase-ignored
            ignore-pab | dtx: off | phase-ignored
            half-delay | dtx: off | misaligned order-ignored order-wrong
            no-echo | dtx: off | order-echo
            no-hold-off | events: [{at: 2s, tac: 62, for: 60ms}] | hold-off
            obey-reserved | events: [{at: 2s, tac: 45}] | reserved-tac timing-jump
            slow-cmr | response-limit: 200ms | cmr-ignored
            always-dtx | dtx: off | dtx-unrequested
            no-hangover | codec: efr, events: [{at: 1s, talk: 2s}, {at: 2s, dtx: on}] | dtx-hangover speech-damaged
            inverted-ufe | dtx: off | call-dropped sync-loss ufe-unjustified
            no-ufe | events: [{at: 2s, direction: uplink, bad-crc: 20ms}] | crc speech-lost ufe-missing
            sticky-ufe | events: [{at: 2s, direction: uplink, bad-crc: 20ms}] | call-dropped crc speech-lost \
            sync-loss ufe-unjustified
            ufe-on-bfi | fer: 10% | ufe-unjustified
            no-orders | dtx: off | misaligned
            no-phase-orders | dtx: off | misaligned
            mode-jumps | dtx: off | mode-step
            extra-taf | codec: fr | taf-spacing
            fragile-sync | dtx: off | speech-lost sync-loss
            hasty-release | events: [{at: 2s, direction: downlink, report-errors: 20ms}] | call-dropped speech-lost
            data-errors | data-rate: 9600 | data-bit-error
            data-slips | data-rate: 9600 | data-slip
            bts:stuck-data-sync | data-rate: 14400 | data-slip data-start-up downlink-empty no-speech
            wrong-ir | data-rate: 9600 | data-slip no-speech type-mismatch
            """)
    void aFaultBreaksItsRules(String fault, String keys, String rules) throws IOException {
        assertThat(brokenRules(loopback("duration: 6s, fault: [\"" + fault + "\"], " + keys)))
                .isEqualTo(rules);
    }

    /** How the downlink moves from one second on, in a call that is aligned from its start. */
    private static String laterMoves(String keys) throws IOException {
        return loopback("duration: 2s, offset: 0, expect: {after: 1s, moves: []}, " + keys)
                .expectations()
                .get(0)
                .observed();
    }

    @Test
    void aTrauWithoutStatesCarriesOutALargeOrderInFullEvenWhenItIsStatic() throws IOException {
        String orders = "events: [{at: 0s, align: off}, {at: 400ms, tac: 62}, {at: 700ms, tac: 63}, {at: 1s, tac: 10}]";

        assertThat(laterMoves(orders)).isEqualTo("1.0 downlink: 250 us");
        assertThat(laterMoves(orders + ", fault: no-states")).isEqualTo("1.0 downlink: 5 ms");
    }

    @Test
    void aRestlessBtsKeepsTheDownlinkMoving() throws IOException {
        assertThat(laterMoves("dtx: off")).isEqualTo("1.0 downlink: no move");
        assertThat(laterMoves("fault: restless")).isEqualTo("1.0 downlink: -250 us, 250 us, -250 us, 250 us, -250 us");
    }

    @Test
    void aTrauWithoutDtxSendsNoSid() throws IOException {
        assertThat(downlink(loopback("dtx: on")).classes()).containsKey(FrameClass.SID_UPDATE);
        assertThat(downlink(loopback("dtx: on, fault: no-dtx")).classes()).doesNotContainKey(FrameClass.SID_UPDATE);
    }

    @Test
    void aTrauThatNeverReleasesGoesOnWithoutAnUplink() throws IOException {
        String keys = "duration: 4s, events: [{at: 1s, call: release}]";

        assertThat(downlink(loopback(keys)).frameStream().times().isInSync()).isFalse();
        assertThat(downlink(loopback(keys + ", fault: no-release"))
                        .frameStream()
                        .times()
                        .isInSync())
                .isTrue();
    }

    @Test
    void aFaultThatNeverCameIntoPlaySaysSo() throws IOException {
        assertThat(summary(loopback("duration: 2s, codec: fr, fault: ignore-pac")))
                .isEqualTo("PASS; fault-unused line 1 @0 x1 trausim");
    }

    @Test
    void aFaultOfTheOtherEndIsRefused() {
        Device silent = (timeslot, received, reply) -> {};

        assertThat(refusal(() -> loopback("fault: 'bts:no-ufe'")))
                .isEqualTo("call.yaml, line 1, fault: no-ufe is a fault of the trau, not of the bts");
        assertThat(refusal(() -> new TestBench().run(scenario("fault: no-orders"), Role.TRAU, silent)))
                .isEqualTo("call.yaml, line 1, fault: no-orders is a fault of the bts, not of the trau");
    }
}
