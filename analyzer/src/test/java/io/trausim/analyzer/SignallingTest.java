package io.trausim.analyzer;

import static io.trausim.analyzer.TestLine.SECOND;
import static io.trausim.analyzer.TestLine.channel;
import static io.trausim.analyzer.TestSignalling.AMR;
import static io.trausim.analyzer.TestSignalling.EFR;
import static io.trausim.analyzer.TestSignalling.FR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Party;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.signalling.Activation;
import io.trausim.analyzer.signalling.LapdFrame;
import io.trausim.analyzer.signalling.Link;
import io.trausim.analyzer.signalling.Measurement;
import io.trausim.analyzer.signalling.Signalling;
import io.trausim.codec.Mode;
import io.trausim.frame.Control;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameType;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Calls against their signalling. Unless a test says otherwise, a call on 2.1 lasts from 1 s to 5 s. */
class SignallingTest {
    private static final int TN1 = 9;
    private static final int TN2 = 10;
    private static final int LEAD = 400;

    private final TestLine line = new TestLine(10 * SECOND);
    private final TestSignalling link = new TestSignalling(channel("1", 64), 1);

    private Analyzer analyze(Direction... directions) {
        return link.layInto(line).analyze(directions);
    }

    private static List<String> findings(Analyzer analyzer) {
        return analyzer.findings().stream()
                .map(finding -> finding.rule() + " " + finding.place() + " #" + finding.call())
                .toList();
    }

    private static List<String> ties(Analyzer analyzer) {
        return analyzer.inventory().calls().stream()
                .map(call -> call.channel() + "="
                        + (call.activation() == null
                                ? "open"
                                : call.activation().radioChannel().number()))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"1, 64", "2.2, 32", "3.0, 32", "2.0, 16", "2.3, 16"})
    void aLinkOfAnyRateIsFoundEvenInTheCallsOwnTimeslot(String name, int rateKbps) {
        line.call("2.1", Mode.FR, SECOND, 200);
        Analyzer analyzer = new TestSignalling(channel(name, rateKbps), 7)
                .activate(SECOND - LEAD, TN1, FR)
                .release(5 * SECOND, TN1)
                .layInto(line)
                .analyze();
        assertThat(analyzer.inventory().links())
                .extracting(each -> each.place() + " " + each.channel().rateKbps() + " " + each.frames())
                .containsExactly(name + " uplink " + rateKbps + " 2", name + " downlink " + rateKbps + " 2");
        assertThat(ties(analyzer)).containsExactly("2.1=9");
        assertThat(analyzer.findings()).isEmpty();
        assertThat(analyzer.inventory().other()).isEmpty();
    }

    @Test
    void aLinkOfFlagsAloneIsALink() {
        assertThat(analyze().inventory().links()).extracting(Link::frames).containsExactly(0L, 0L);
    }

    @Test
    void aRepeatCountsOnceAndABadFcsIsTheLinesFault() {
        line.call("2.1", Mode.FR, SECOND, 200);
        link.activate(SECOND - LEAD, TN1, FR).order(5 * SECOND, 0x2E, TN1, "");
        String report = link.uplink.message(2 * SECOND, 0, 1, "08 28 01 09 1b 00 19 03 2d 2c 0b");
        link.uplink.frame(2 * SECOND + 2000, report, false);
        link.uplink.frame(2 * SECOND + 4000, report, true);
        Analyzer analyzer = analyze();
        Activation activation = analyzer.inventory().calls().get(0).activation();
        assertThat(activation.measurements().count()).isOne();
        assertThat(activation.worst(Direction.UPLINK)).isEqualTo(new Measurement(-66, 3));
        assertThat(analyzer.inventory().links().get(0))
                .extracting(Link::frames, Link::repeats, Link::fcsErrors)
                .containsExactly(3L, 1L, 1L);
        assertThat(analyzer.findings())
                .extracting(Finding::rule, Finding::party)
                .containsExactly(tuple(Rule.LINK_FCS, Party.LINE));
    }

    @Test
    void twoCallsThatStartAndEndTogetherStayUntied() {
        line.call("2.1", Mode.FR, SECOND, 200).call("2.2", Mode.FR, SECOND + 100, 200);
        link.activate(SECOND - LEAD, TN2, FR)
                .activate(SECOND - 200, TN1, FR)
                .release(5 * SECOND, TN1)
                .release(5 * SECOND + 200, TN2);
        Analyzer analyzer = analyze();
        assertThat(ties(analyzer)).containsExactly("2.1=open", "2.2=open");
        assertThat(analyzer.findings()).isEmpty();
    }

    @Test
    void theirEndsTellThemApart() {
        line.call("2.1", Mode.FR, SECOND, 200).call("2.2", Mode.FR, SECOND + 100, 350);
        link.activate(SECOND - LEAD, TN2, FR)
                .activate(SECOND - 200, TN1, FR)
                .release(5 * SECOND, TN1)
                .release(8 * SECOND, TN2);
        assertThat(ties(analyze())).containsExactly("2.1=9", "2.2=10");
        assertThat(ties(analyze(Direction.UPLINK))).containsExactly("2.1=9", "2.2=10");
        assertThat(ties(analyze(Direction.DOWNLINK))).containsExactly("2.1=9", "2.2=10");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void omlTellsThemApartInEitherDialect(boolean ericsson) {
        line.call("2.1", Mode.FR, SECOND, 200).call("2.2", Mode.FR, SECOND + 100, 200);
        if (ericsson) {
            // TRX 1 has its link from point 524, on timeslot 1; its TN 1 and TN 2 are points 529 and 530.
            link.oml("0060 0500ff00 3501 1301 270f 020c000404 0211000a01 0212000901");
        } else {
            link.wire("2.2", "2.1");
        }
        link.activate(SECOND - LEAD, TN2, FR).activate(SECOND - 200, TN1, FR);
        assertThat(ties(analyze())).containsExactly("2.1=10", "2.2=9");
    }

    @Test
    void halfRateChannelsShareTheirTimeslotsSubChannel() {
        line.call("2.1a", Mode.HR, SECOND, 200).call("2.1b", Mode.HR, SECOND + 100, 200);
        link.wire("2.1")
                .activate(SECOND - LEAD, 0x19, TestSignalling.HR)
                .activate(SECOND - 200, 0x11, TestSignalling.HR);
        link.release(5 * SECOND, 0x11).release(5 * SECOND, 0x19);
        Analyzer analyzer = analyze();
        assertThat(ties(analyzer)).containsExactly("2.1a=17", "2.1b=25");
        assertThat(analyzer.findings()).isEmpty();
    }

    @Test
    void aCallFromBeforeTheCaptureIsTiedByItsRelease() {
        line.call("2.1", Mode.FR, 0, 200).call("2.2", Mode.FR, 0, 400);
        link.release(4 * SECOND, TN2).release(8 * SECOND, TN1);
        assertThat(ties(analyze())).containsExactly("2.1=10", "2.2=9");
    }

    @Test
    void anotherCodecThanTheActivatedOneIsOneFinding() {
        line.call("2.1", Mode.EFR, SECOND, 200);
        link.activate(SECOND - LEAD, TN1, FR).release(5 * SECOND, TN1);
        assertThat(findings(analyze())).containsExactly("codec-not-activated 2.1 uplink #1");
    }

    @ParameterizedTest
    @CsvSource({"0x2A, 0", "0x2B, 1"})
    void aModeModifyChangesWhatIsExpectedUnlessItIsRefused(int answer, int mismatches) {
        line.call("2.1", Mode.FR, SECOND, 96).call("2.1", Mode.EFR, SECOND + 96 * Frame.TICKS, 200);
        link.activate(SECOND - LEAD, TN1, FR)
                .order(22_000, 0x29, TN1, "06 04 00 " + EFR)
                .report(22_100, answer, TN1, "");
        Analyzer analyzer = analyze();
        assertThat(analyzer.inventory().calls().get(0).codecs()).containsExactly(FrameType.FR, FrameType.EFR);
        assertThat(analyzer.findings())
                .filteredOn(finding -> finding.rule() == Rule.CODEC_NOT_ACTIVATED)
                .hasSize(mismatches);
    }

    @Test
    void anEfrCallMayOpenWithFrFrames() {
        line.call("2.1", Mode.FR, SECOND, 48).call("2.1", Mode.EFR, SECOND + 48 * Frame.TICKS, 150);
        link.activate(SECOND - LEAD, TN1, EFR).release(5 * SECOND, TN1);
        assertThat(analyze().findings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0, 0, false", "2, 1, false", "0, 1, true", "2, 0, true"})
    void dtxdMustBeAsActivated(int activated, int sent, boolean warns) {
        line.call(channel("2.1", 16), Mode.FR, SECOND, 200, (number, fields) -> fields.set(Control.DTXD, sent));
        link.activate(SECOND - LEAD, TN1, activated, FR, "").release(5 * SECOND, TN1);
        assertThat(findings(analyze())).isEqualTo(warns ? List.of("dtx-not-activated 2.1 uplink #1") : List.of());
    }

    @ParameterizedTest
    @CsvSource({"a5, 0", "25, 2"})
    void anAmrModeMustBeInTheActiveSet(String set, int warnings) {
        line.call("2.1", Mode.AMR_12_2, SECOND, 200);
        link.activate(SECOND - LEAD, TN1, 0, AMR, "36 02 20 " + set).release(5 * SECOND, TN1);
        assertThat(analyze().findings())
                .hasSize(warnings)
                .allMatch(finding -> finding.rule() == Rule.MODE_NOT_ACTIVATED);
    }

    @Test
    void anActivationWithoutFramesIsACallUnlessItIsForSignalling() {
        link.wire("2.1", "2.2").activate(SECOND, TN1, FR).activate(2 * SECOND, TN2, TestSignalling.SIGNALLING_ONLY);
        assertThat(findings(analyze())).containsExactly("activation-without-frames 2.1 uplink #1");
    }

    @Test
    void aHoleInTheFramesOfOneActivationIsInOneCall() {
        line.call("2.1", Mode.FR, SECOND, 100).call("2.1", Mode.FR, 7 * SECOND, 100);
        link.activate(SECOND - LEAD, TN1, FR).release(9 * SECOND, TN1);
        Analyzer analyzer = analyze();
        assertThat(ties(analyzer)).containsExactly("2.1=9");
        assertThat(findings(analyzer)).containsExactly("sync-loss 2.1 uplink #1");
    }

    @Test
    void framesThatStartLateAreTiedByTheirRelease() {
        line.call("2.1", Mode.FR, 3 * SECOND, 100);
        link.activate(SECOND, TN1, FR).release(5 * SECOND, TN1);
        Analyzer analyzer = analyze();
        assertThat(ties(analyzer)).containsExactly("2.1=9");
        assertThat(findings(analyzer)).containsExactly("no-frames 2.1 uplink #1");
    }

    @Test
    void anUntiedFailureMayBelongToAnyUntiedCall() {
        line.call("2.1", Mode.FR, SECOND, 200).call("2.2", Mode.FR, SECOND + 100, 200);
        link.activate(SECOND - LEAD, TN2, FR).activate(SECOND - 200, TN1, FR).report(5 * SECOND, 0x24, TN1, "1a 01 28");
        link.release(5 * SECOND, TN1).release(5 * SECOND + 200, TN2);
        Analyzer analyzer = analyze();
        assertThat(findings(analyzer)).containsExactly("call-failed 1 #0");
        assertThat(analyzer.findings()).allMatch(analyzer.inventory()::mayOwn);
    }

    @Test
    void framesAfterTheReleaseWarn() {
        line.call("2.1", Mode.FR, SECOND, 200);
        link.activate(SECOND - LEAD, TN1, FR).release(2 * SECOND, TN1);
        assertThat(findings(analyze()))
                .containsExactly("frames-after-release 2.1 uplink #1", "frames-after-release 2.1 downlink #1");
    }

    @Test
    void idleSpeechFramesAroundTwoCallsAreNoCallAndNoFinding() {
        line.call(channel("2.1", 16), Mode.FR, 0, 498, (number, fields) -> {
            if (number % 250 < 125 || number % 250 >= 200) {
                fields.reset(FrameType.IDLE, 16, fields.direction()).set(Control.TAF, number % 24 == 0 ? 1 : 0);
            }
        });
        link.activate(19_600, TN1, FR)
                .release(4 * SECOND, TN1)
                .activate(59_600, TN1, FR)
                .release(9 * SECOND, TN1);
        Analyzer analyzer = analyze();
        assertThat(analyzer.inventory().calls())
                .extracting(Call::startTick)
                .satisfiesExactly(
                        first -> assertThat(first).isBetween(19_800L, 20_200L),
                        second -> assertThat(second).isBetween(59_800L, 60_200L));
        assertThat(ties(analyzer)).containsExactly("2.1=9", "2.1=9");
        assertThat(analyzer.findings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"28, call-failed, true", "22, call-failed, true", "01, connection-failure, false"})
    void aConnectionFailureSaysWhatTheFramesDid(String cause, String rule, boolean error) {
        line.call(
                channel("2.1", 16),
                Mode.FR,
                SECOND,
                200,
                (number, fields) -> fields.set(Control.BFI, number > 150 ? 1 : 0));
        link.activate(SECOND - LEAD, TN1, FR)
                .report(5 * SECOND, 0x24, TN1, "1a 01 " + cause)
                .release(5 * SECOND + 300, TN1);
        Analyzer analyzer = analyze();
        Call call = analyzer.inventory().calls().get(0);
        assertThat(call.ending()).isEqualTo(Call.Ending.FAILED);
        assertThat(call.cause().value()).isEqualTo(Integer.parseInt(cause, 16));
        assertThat(findings(analyzer)).containsExactly(rule + " 2.1 #1");
        assertThat(analyzer.findings().get(0).isError()).isEqualTo(error);
        assertThat(analyzer.findings().get(0).message())
                .endsWith("the uplink had radio loss, and the downlink was sound");
    }

    @Test
    void aRefusedActivationLeavesTheRunningCallItsSignalling() {
        line.call("2.1", Mode.FR, SECOND, 200);
        link.activate(SECOND - LEAD, TN1, FR)
                .order(2 * SECOND, 0x21, TN1, "06 04 00 " + EFR)
                .report(2 * SECOND + 99, 0x23, TN1, "1a 01 50");
        link.report(5 * SECOND, 0x24, TN1, "1a 01 28");
        assertThat(findings(analyze())).containsExactly("connection-failure 2.1 #0", "call-failed 2.1 #1");
    }

    @Property
    void noMessageBreaksTheReader(@ForAll long seed) {
        Random random = new Random(seed);
        Link raw = new Link(0, channel("1", 64), null);
        Signalling signalling = new Signalling();
        for (int i = 0; i < 50; i++) {
            String head = List.of(
                            "",
                            "020300000821",
                            "0003000008%02x0109".formatted(0x21 + random.nextInt(20)),
                            "fa33000080800009",
                            "fa3300008080000900600500ff0027")
                    .get(random.nextInt(5));
            byte[] tail = new byte[random.nextInt(12)];
            random.nextBytes(tail);
            LapdFrame frame =
                    raw.accept(i, HexFormat.of().parseHex(head + HexFormat.of().formatHex(tail)), true);
            assertThat(frame.message() + frame.details()).doesNotContain("null");
            signalling.accept(frame);
        }
        assertThat(signalling.finish()).allMatch(activation -> activation.firstTick() <= activation.lastMessageTick());
    }
}
