package io.trausim.engine.gateway;

import io.trausim.analyzer.check.Limits;
import io.trausim.codec.Codec;
import io.trausim.e1.Ticks;
import io.trausim.e1.i460.SubChannel;
import io.trausim.e1.line.Station;
import io.trausim.engine.fault.SeededFaults;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.run.EndStation;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.setting.Role;
import io.trausim.engine.setting.Settings;
import io.trausim.speech.mgcp.MediaFormat;
import java.io.IOException;

/** Carries one call in memory before the lines open, so that Java has loaded what a connection and its judge need. */
final class GatewayWarmUp {
    private static final SubChannel CHANNEL = new SubChannel(1, 0, 16);

    /** The first connection gets this port, so it is its own peer. */
    private static final int OWN_PORT = 4002;

    private GatewayWarmUp() {}

    static void run(Settings settings, Limits limits) throws IOException {
        int mask = 1 << CHANNEL.timeslot();
        try (UserFiles none = new UserFiles()) {
            Station bts = EndStation.alone(Scenario.USUAL, Role.BTS, mask, none, new SeededFaults());
            MemoryGateway gateway = new MemoryGateway(mask, settings, limits);
            gateway.connect(CHANNEL, MediaFormat.usualFor(Codec.AMR), OWN_PORT);
            gateway.run(bts, Ticks.PER_SECOND);
            gateway.disconnect(CHANNEL);
            gateway.trunk.finish();
        }
    }
}
