package io.trausim.analyzer.result;

import static io.trausim.analyzer.ScriptedLine.lasting;
import static io.trausim.frame.Direction.DOWNLINK;
import static io.trausim.frame.Direction.UPLINK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.trausim.analyzer.Analyzer;
import io.trausim.analyzer.Judged;
import io.trausim.analyzer.ScriptedLine;
import io.trausim.analyzer.call.CallPlan;
import io.trausim.analyzer.call.Observations;
import io.trausim.analyzer.check.Limits;
import io.trausim.analyzer.line.Coverage;
import io.trausim.analyzer.signalling.Link;
import io.trausim.analyzer.stream.FrameStreamCounters;
import io.trausim.e1.LineEvent;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.Track;
import io.trausim.frame.Direction;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The rules about a signalling link, and the counts that are final only once the calls are known. */
class JudgedLinesTest {
    private static final String SABME = "02037f";

    private final Link uplink = new Link(0, ScriptedLine.LINK, UPLINK);
    private final Link downlink = new Link(0, ScriptedLine.LINK, DOWNLINK);
    private final List<Direction> captured = new ArrayList<>(List.of(UPLINK, DOWNLINK));
    private boolean timed = true;

    private static void send(Link link, long tick, String hex) {
        link.accept(tick, HexFormat.of().parseHex(hex), true);
    }

    private void sendMessages(int first, int count) {
        IntStream.range(first, first + count)
                .forEach(i -> send(downlink, 8000 + 800 * i, "0203%02x000c15".formatted(2 * i)));
    }

    /** The findings and then the doubts of a line that has nothing but the link. */
    private List<String> judge() {
        Coverage coverage = new Coverage();
        for (Direction direction : captured) {
            Track track = Track.of(0, direction == UPLINK);
            coverage.open(track, direction);
            coverage.add(track, Timeslots.ALL, 80_000);
        }
        Observations seen = new Observations(
                List.of(), List.of(), List.of(uplink, downlink), List.of(), List.of(), coverage, Map.of(), timed);
        JudgedLines judged = new JudgedLines(seen, List.of(), CallPlan.UNKNOWN, new Limits(4000, 0, 3));
        Findings findings = new Findings(judged, place -> true, finding -> true, finding -> false);
        return Stream.concat(
                        findings.all().stream()
                                .map(finding -> finding.severity() + " by " + finding.party() + ": " + finding),
                        findings.doubts().stream())
                .toList();
    }

    @Test
    void everyBadFrameIsCountedThoughNotEveryTimeIsKept() {
        assertThat(judge()).isEmpty();
        uplink.accept(8000, new byte[4], false);
        assertThat(judge())
                .containsExactly("warning by line: link-fcs on 1.0 uplink at 1.000 s: a frame of the"
                        + " signalling link has a bad FCS");
        IntStream.range(1, 1003).forEach(i -> uplink.accept(8000 + 50 * i, new byte[4], false));
        assertThat(judge())
                .containsExactly("warning by line: link-fcs on 1.0 uplink at 1.000 s, 1003 times: a"
                        + " frame of the signalling link has a bad FCS");
    }

    @Test
    void aLinkThatLeavesTenMessagesUnansweredIsDown() {
        sendMessages(0, 9);
        assertThat(judge()).isEmpty();
        sendMessages(9, 1);
        assertThat(judge())
                .containsExactly(
                        "warning by line: link-down on 1.0 uplink at 1.000 s: nothing answers"
                                + " the 10 messages of the downlink",
                        "a signalling link was down");
    }

    @Test
    void oneAcknowledgementIsAnAnswer() {
        sendMessages(0, 10);
        send(uplink, 20_000, "02030114");
        assertThat(judge()).isEmpty();
    }

    @Test
    void noAnswerIsMissedInADirectionThatWasNotCaptured() {
        sendMessages(0, 10);
        captured.remove(UPLINK);
        assertThat(judge()).isEmpty();
    }

    @Test
    void norInACaptureOfSingleFrames() {
        sendMessages(0, 10);
        timed = false;
        assertThat(judge()).isEmpty();
    }

    @Test
    void aLinkThatIsSetUpAnewThreeTimesIsDown() {
        for (int i = 0; i < 2; i++) {
            sendMessages(i, 1);
            send(downlink, 8400 + 800 * i, SABME);
        }
        assertThat(judge()).isEmpty();
        sendMessages(2, 1);
        send(downlink, 10_000, SABME);
        assertThat(judge())
                .containsExactly(
                        "warning by line: link-down on 1.0 downlink at 1.000 s: the signalling"
                                + " link was set up anew 3 times while it had messages",
                        "a signalling link was down");
    }

    private static ScriptedLine callUntil2WithoutFlags(String seconds) {
        return lasting(5)
                .both("efr 1-2")
                .signalling("activate 0.9 efr, release 2")
                .on("1.0")
                .uplink("zeros " + seconds);
    }

    @Test
    void aLinkMayFallSilentHalfASecondAfterItsLastCall() {
        callUntil2WithoutFlags("2.6-5").judge().assertShows();
        callUntil2WithoutFlags("2.4-5")
                .judge()
                .assertShows(
                        "warning link-down on 1.0 uplink at 2.400 x1 by line", "in doubt: a signalling link was down")
                .assertSays("the signalling link had neither frames nor flags for 2.600 s");
    }

    @Test
    void aCallThatIsNotSignalledOnALinkDoesNotNeedIt() {
        lasting(5)
                .both("efr 1-4")
                .signalling(link -> {})
                .on("1.0")
                .uplink("zeros 2.4-5")
                .judge()
                .assertShows();
    }

    @Test
    void aBadFrameStandsUnderTheEventThatExplainsIt() {
        lasting(3)
                .both("efr 1-2")
                .signalling("activate 0.9 efr, release 2, bad-fcs 2.5 uplink")
                .reports(UPLINK, LineEvent.SLIP, "2.5")
                .judge()
                .assertShows(
                        "warning line-slip on line 1 uplink at 2.500 x1 by line",
                        "  warning link-fcs on 1.0 uplink at 2.500 x1");
    }

    @Test
    void aFailureOfAChannelWithoutACallIsReportedToo() {
        lasting(3)
                .both("idle 0-3")
                .signalling("activate 0.9 signalling, failure 2 01")
                .judge()
                .assertShows("warning connection-failure on 2.1 at 2.000 x1 by device");
    }

    @Test
    void theKindsOfDataMustAgreeOnceACallHasLastedFourSeconds() {
        lasting(5).uplink("rlp 0.5-4.48").downlink("data9600 0.5-4.48").judge().assertShows();
        lasting(5)
                .uplink("rlp 0.5-4.5")
                .downlink("data9600 0.5-4.5")
                .judge()
                .assertShows("error type-mismatch on 2.1 downlink at 0.500 x1 by device")
                .assertSays("the uplink is RLP at 12000 bit/s, but the downlink is transparent at 9600 bit/s");
    }

    @Test
    void aStreamCountsItsCallsAndLossesOfSyncAsTheAccountHasFoundThem() {
        Judged judged = lasting(5)
                .uplink("efr 1-4.5")
                .downlink("efr 1-2.4, efr 3.6-4.5, efr:crc 4-4.04")
                .judge();
        assertThat(judged.outcome().frameStreams())
                .extracting(result -> result.frameStream().counters())
                .extracting(FrameStreamCounters::calls, FrameStreamCounters::syncLosses)
                .containsExactly(tuple(1L, 0L), tuple(1L, 1L));
    }

    @Test
    void eachLineOfACaptureIsJudgedOnItsOwn() {
        Analyzer analyzer = new Analyzer(new Limits(4000, 0, 3));
        lasting(3)
                .both("efr 1-2")
                .downlink("efr:crc 1.5-1.52")
                .signalling("activate 0.9 efr, release 2, bad-fcs 2.5 uplink")
                .playTo(analyzer);
        lasting(3).numbered(1).both("efr 1.1-2").downlink("efr:crc 1.52-1.54").playTo(analyzer);
        analyzer.finish();

        assertThat(Judged.of(analyzer).findings())
                .containsExactly(
                        "error crc on 2.1 downlink at 1.500 s x1 by device in [1]",
                        "error crc on 2:2.1 downlink at 1.520 s x1 by device in [2]",
                        "warning link-fcs on 1.0 uplink at 2.500 s x1 by line in []");
    }
}
