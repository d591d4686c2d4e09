package io.trausim.engine.run;

import io.trausim.data.DataBlock;
import io.trausim.data.DataFormat;
import io.trausim.data.DataRate;
import io.trausim.data.DataTerminal;
import io.trausim.engine.scenario.ChannelPlan;
import io.trausim.frame.Direction;
import io.trausim.trau.network.Gateway;
import org.jspecify.annotations.Nullable;

/** The two directions of a call's data, and the terminals behind our BTS and our TRAU that send and take it. */
final class CallData {
    private final DataPath uplink;
    private final DataPath downlink;
    private @Nullable DataRate plannedRate;
    private @Nullable Gateway gateway;

    CallData(RunLine.Context context, ChannelPlan plan) {
        uplink = new DataPath(context, plan, Direction.UPLINK);
        downlink = new DataPath(context, plan, Direction.DOWNLINK);
        plannedRate = plan.dataRate();
    }

    DataPath path(Direction direction) {
        return direction == Direction.UPLINK ? uplink : downlink;
    }

    void setRate(@Nullable DataRate rate) {
        plannedRate = rate;
    }

    void bridgeTo(Gateway network) {
        gateway = network;
    }

    DataTerminal mobile() {
        return new DataTerminal() {
            @Override
            public void next(DataBlock block) {
                uplink.next(plannedRate, block);
            }

            @Override
            public void accept(DataBlock block) {
                downlink.accept(block);
            }
        };
    }

    /** The far terminal, which answers at the rate of the uplink; or the network, if there is a gateway to it. */
    DataTerminal network() {
        return new DataTerminal() {
            @Override
            public void next(DataBlock block) {
                if (gateway != null) {
                    gateway.next(block);
                    return;
                }
                DataRate heard = uplink.heardRate();
                boolean heardRateFits = heard != null && heard.format(false).isLike(block.format());
                downlink.next(heardRateFits ? heard : plannedRate, block);
            }

            @Override
            public void accept(DataBlock block) {
                uplink.accept(block);
                if (gateway != null && block.format() != DataFormat.SYNC_14400) {
                    gateway.accept(block);
                }
            }
        };
    }
}
