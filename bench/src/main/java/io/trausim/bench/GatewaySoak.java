package io.trausim.bench;

import io.trausim.analyzer.call.Call;
import io.trausim.codec.Codec;
import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.SubChannel;
import io.trausim.e1.line.Station;
import io.trausim.engine.fault.SeededFaults;
import io.trausim.engine.gateway.MemoryGateway;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.run.EndStation;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.setting.ChannelList;
import io.trausim.engine.setting.Role;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import io.trausim.frame.Frame;
import io.trausim.frame.Rate;
import io.trausim.speech.mgcp.MediaFormat;
import java.io.IOException;
import java.util.List;

/** A million short calls through a gateway in simulated time, each with its connection, its RTP and its verdict. */
final class GatewaySoak {
    private static final int CALLS = Integer.getInteger("trausim.calls", 1_000_000);
    private static final int EARLY_CALLS = 100_000;
    private static final int CALL_TICKS = 6 * Frame.TICKS;
    private static final int FIRST_PORT = 4002;
    private static final long MOST_GROWTH_BYTES = 1 << 20;

    private GatewaySoak() {}

    static void measure(Scoreboard board) throws IOException {
        List<SubChannel> channels = ChannelList.ALL.at(Rate.KBPS_16, Timeslots.ALL);
        Scenario scenario = Scenario.USUAL.with(Setting.CODEC, Codec.EFR).with(Setting.CHANNELS, ChannelList.ALL);
        Station bts = EndStation.alone(scenario, Role.BTS, Timeslots.ALL, new UserFiles(), new SeededFaults());
        MemoryGateway gateway = new MemoryGateway(Timeslots.ALL, Settings.NONE, Settings.NONE.limitsOfUnknownLine(0));
        long earlyBytes = 0;
        int calls = 0;
        for (; calls < CALLS; calls += channels.size()) {
            for (int i = 0; i < channels.size(); i++) {
                gateway.connect(channels.get(i), MediaFormat.usualFor(Codec.EFR), FIRST_PORT + 2 * i);
            }
            gateway.run(bts, CALL_TICKS);
            channels.forEach(gateway::disconnect);
            if (earlyBytes == 0 && calls >= EARLY_CALLS) {
                earlyBytes = bytesAtRest(gateway, bts);
            }
        }
        long endBytes = bytesAtRest(gateway, bts);
        long released = gateway.countsByEnding().getOrDefault(Call.Ending.RELEASED, 0L);
        board.add(
                "gateway memory",
                endBytes - earlyBytes < MOST_GROWTH_BYTES && released == calls,
                "heap %d kB after %d calls, %d after %d, of which %d were released",
                earlyBytes / 1000,
                EARLY_CALLS,
                endBytes / 1000,
                calls,
                released);
    }

    /** The heap once the judge has caught up with the calls that have ended. */
    private static long bytesAtRest(MemoryGateway gateway, Station bts) throws IOException {
        gateway.run(bts, 2L * Ticks.PER_SECOND);
        return Soak.usedBytes();
    }
}
