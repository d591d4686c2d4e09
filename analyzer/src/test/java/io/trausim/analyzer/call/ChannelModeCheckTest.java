package io.trausim.analyzer.call;

import static io.trausim.analyzer.ScriptedLine.lasting;
import static io.trausim.analyzer.ScriptedLine.ticks;

import io.trausim.analyzer.Judged;
import io.trausim.analyzer.TestSignalling;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** A call from 1 s to 4 s against the DTX and the AMR modes that it was activated with. */
class ChannelModeCheckTest {
    private static final int NO_DTX = 0;
    private static final int UPLINK_DTX = 1;
    private static final int DOWNLINK_DTX = 2;
    private static final String ONLY_5_90 = "36 02 20 04";

    private static Judged judge(int dtx, String mode, String multiRate, String uplink, String downlink) {
        return lasting(4.5)
                .uplink(uplink)
                .downlink(downlink)
                .signalling(link ->
                        link.activate(ticks(0.9), 9, dtx, mode, multiRate).release(ticks(4), 9))
                .judge();
    }

    private static Judged efr(int dtx, String uplink, String downlink) {
        return judge(dtx, TestSignalling.EFR, "", uplink, downlink);
    }

    @Test
    void dtxdMustBeAsActivatedFromTheSecondFrameOn() {
        efr(NO_DTX, "efr 1-4, efr:dtxd=1 1-1.02", "efr 1-4").assertShows();
        efr(NO_DTX, "efr 1-4, efr:dtxd=1 1.02-1.04", "efr 1-4")
                .assertShows("warning dtx-not-activated on 2.1 uplink at 1.020 x1 by device")
                .assertSays("the frames have DTXd = 1 but the channel was activated without DTXd");
        efr(DOWNLINK_DTX, "efr:dtxd=1 1-4", "efr 1-4").assertShows();
        efr(DOWNLINK_DTX, "efr:dtxd=1 1-3, efr 3-4", "efr 1-4")
                .assertShows("warning dtx-not-activated on 2.1 uplink at 3.000 x1 by device")
                .assertSays("the frames have DTXd = 0 but the channel was activated with DTXd");
    }

    @Test
    void theUplinkMayHaveSidFramesOnlyWithDtxu() {
        efr(UPLINK_DTX, "efr 1-4, efr:sid 2-2.02", "efr 1-4").assertShows();
        efr(NO_DTX, "efr 1-4, efr:sid 2-2.02", "efr 1-4")
                .assertShows("warning dtx-not-activated on 2.1 uplink at 2.000 x1 by device")
                .assertSays("there are SID frames but the channel was activated without DTXu");
    }

    @Test
    void withoutDtxdTheDownlinkMayHaveThemOnlyForItsFirstHalfSecond() {
        efr(NO_DTX, "efr 1-4", "efr 1-4, efr:sid 1-1.5").assertShows();
        efr(NO_DTX, "efr 1-4", "efr 1-4, efr:sid 1-1.52")
                .assertShows("warning dtx-not-activated on 2.1 downlink at 1.500 x1 by device");
    }

    @Test
    void aModeOutsideTheActiveSetWarnsInTheUplinkAndIsAnErrorInTheDownlink() {
        judge(NO_DTX, TestSignalling.AMR, ONLY_5_90, "amr5.9 1-4", "amr 1-1.52, amr5.9 1.52-4")
                .assertShows();
        judge(NO_DTX, TestSignalling.AMR, ONLY_5_90, "amr5.9 1-4", "amr 1-1.56, amr5.9 1.56-4")
                .assertShows("error mode-not-activated on 2.1 downlink at 1.500 x1 by device")
                .assertSays("mode 12.2 is not in the active set, 5.90");
        judge(NO_DTX, TestSignalling.AMR, ONLY_5_90, "amr5.9 1-4, amr 2-2.04", "amr5.9 1-4")
                .assertShows("warning mode-not-activated on 2.1 uplink at 2.000 x1 by device");
    }

    @Test
    void theFramesHaveOneAndAHalfSecondsToFollowAModeModify() {
        Consumer<TestSignalling> turnsDtxdOff =
                link -> link.activate(ticks(0.9), 9, DOWNLINK_DTX, TestSignalling.EFR, "")
                        .order(ticks(2), 0x29, 9, "06 04 00 " + TestSignalling.EFR)
                        .release(ticks(4), 9);
        lasting(4.5)
                .both("efr 1-4")
                .uplink("efr:dtxd=1 1-3.5")
                .signalling(turnsDtxdOff)
                .judge()
                .assertShows();
        lasting(4.5)
                .both("efr 1-4")
                .uplink("efr:dtxd=1 1-3.54")
                .signalling(turnsDtxdOff)
                .judge()
                .assertShows("warning dtx-not-activated on 2.1 uplink at 3.500 x1 by device");
    }
}
