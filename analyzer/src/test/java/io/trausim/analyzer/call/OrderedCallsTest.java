package io.trausim.analyzer.call;

import static io.trausim.analyzer.ScriptedLine.interval;
import static io.trausim.analyzer.ScriptedLine.lasting;
import static io.trausim.analyzer.ScriptedLine.ticks;

import io.trausim.analyzer.Judged;
import io.trausim.analyzer.TestLine;
import io.trausim.e1.Interval;
import io.trausim.e1.i460.SubChannel;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The calls of a run whose scenario has ordered one call, from 0.5 s to 2 s. */
class OrderedCallsTest {
    private static final CallPlan.Orders ORDERS = new CallPlan.Orders() {
        @Override
        public boolean explainStop(SubChannel channel, long stopTick) {
            return stopTick >= ticks(2);
        }

        @Override
        public List<Interval> callsOn(SubChannel channel) {
            return List.of(interval("0.5-2"));
        }
    };

    private static Judged judge(String uplink, String downlink) {
        CallPlan plan = new CallPlan(List.of(TestLine.channel("2.1", 16)), true, ORDERS, Set.of());
        return lasting(5)
                .uplink(uplink)
                .downlink(downlink)
                .plan(plan)
                .responseLimit(0.5)
                .judge();
    }

    @Test
    void theUplinkHasASecondToBegin() {
        judge("efr 1.5-2", "efr 1.5-2").assertShows().assertCalls("2.1 1.500-2.000 released");
        judge("efr 1.52-2", "efr 1.52-2")
                .assertFinds(
                        "error no-frames on 2.1 uplink at 0.500 x1 by device",
                        "  error slow-answer on 2.1 downlink at 0.500 x1")
                .assertCalls("2.1 0.500-2.000 released");
    }

    @Test
    void anUplinkThatStopsUnaskedHasDroppedItsCall() {
        judge("efr 0.5-2", "efr 0.5-2").assertShows();
        judge("efr 0.5-1.4", "efr 0.5-2")
                .assertShows(
                        "error call-dropped on 2.1 uplink at 1.400 x1 by device", "2.1 uplink: broken 1.400-2.000");
    }

    @Test
    void theDownlinkMayGoOnForASecondAndTwoResponseLimits() {
        judge("efr 0.5-2", "efr 0.5-4").assertFinds();
        judge("efr 0.5-2", "efr 0.5-4.02")
                .assertFinds("warning frames-after-release on 2.1 downlink at 2.000 x1 by device")
                .assertSays("the downlink went on for 2.020 s after the call was released");
    }
}
