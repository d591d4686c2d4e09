package io.trausim.engine.gateway;

import static java.util.Objects.requireNonNull;

import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.Multiplexer;
import io.trausim.e1.i460.SubChannel;
import io.trausim.e1.line.Station;
import io.trausim.engine.line.DeferredWork;
import io.trausim.engine.line.Tap;
import io.trausim.engine.run.RateFollower;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import io.trausim.frame.Direction;
import io.trausim.frame.Rate;
import io.trausim.link.FramePort;
import io.trausim.speech.mgcp.EndpointName;
import io.trausim.trau.TrauSettings;
import io.trausim.trau.gateway.GatewayEndpoint;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One E1 of the gateway, as the thread of the lines drives it. Every sub-channel of its timeslots is an endpoint. */
final class Trunk implements Station {
    private static final int SUB_CHANNELS = 4;

    final TrunkJudge judge;

    private final int number;
    private final Settings settings;
    private final Multiplexer multiplexer = new Multiplexer();
    private final Map<GatewayEndpoint, CallTracker> trackers = new LinkedHashMap<>();
    private final CallTracker[] allTrackers;
    private final Tap tap;
    private long receivedTicks;

    /** Creates trunk number {@code number}, from 0, whose judge works as deferred work. */
    Trunk(int number, int mask, Settings settings, TrunkJudge judge, DeferredWork deferredWork) {
        this.number = number;
        this.settings = settings;
        this.judge = judge;
        tap = new Tap(mask, judge, deferredWork);
        for (int rest = mask; rest != 0; rest &= rest - 1) {
            for (int sub = 0; sub < SUB_CHANNELS; sub++) {
                addSubChannel(Timeslots.first(rest), 2 * sub);
            }
        }
        allTrackers = trackers.values().toArray(new CallTracker[0]);
    }

    private void addSubChannel(int timeslot, int firstBit) {
        List<SubChannel> channels = List.of(
                new SubChannel(timeslot, firstBit, Rate.KBPS_16.kbps()),
                new SubChannel(timeslot, firstBit, Rate.KBPS_8.kbps()),
                new SubChannel(timeslot, firstBit + 1, Rate.KBPS_8.kbps()));
        List<GatewayEndpoint> endpoints =
                channels.stream().map(this::newEndpoint).toList();
        List<RateFollower.Candidate> candidates = new ArrayList<>();
        for (int i = 0; i < channels.size(); i++) {
            FramePort port = new FramePort(
                    channels.get(i).rateKbps(),
                    Direction.DOWNLINK,
                    endpoints.get(i).end());
            candidates.add(
                    new RateFollower.Candidate(channels.get(i), endpoints.get(i).trau(), port));
        }
        RateFollower follower = new RateFollower(candidates.get(0), candidates.get(1), candidates.get(2), null);
        follower.attachTo(multiplexer);
        for (int i = 0; i < channels.size(); i++) {
            RateFollower.Candidate candidate = candidates.get(i);
            trackers.put(
                    endpoints.get(i),
                    new CallTracker(
                            endpoints.get(i), channels.get(i), () -> follower.isCallHeardBy(candidate), judge::add));
        }
    }

    private GatewayEndpoint newEndpoint(SubChannel channel) {
        return new GatewayEndpoint(
                new EndpointName(number, channel.timeslot(), channel.rateKbps(), channel.firstBit()),
                new TrauSettings(
                        channel.rateKbps(),
                        0,
                        false,
                        settings.get(Setting.MIRROR_CMR),
                        settings.get(Setting.HOLD_OFF),
                        settings.ticks(Setting.TSYNC)));
    }

    Set<GatewayEndpoint> endpoints() {
        return trackers.keySet();
    }

    void onConnectionChanged(GatewayEndpoint endpoint) {
        requireNonNull(trackers.get(endpoint)).onConnectionChanged(receivedTicks);
    }

    @Override
    public void transmit(Timeslots block, int ticks) throws IOException {
        multiplexer.transmit(block, ticks);
        tap.add(Direction.DOWNLINK, block);
    }

    @Override
    public void receive(Timeslots block) throws IOException {
        for (CallTracker tracker : allTrackers) {
            tracker.update(receivedTicks);
        }
        multiplexer.receive(block);
        receivedTicks += block.ticks();
        tap.add(Direction.UPLINK, block);
    }

    /** Judges the calls that are still going on. No thread may be driving the trunk any more. */
    void finish() throws IOException {
        for (CallTracker tracker : allTrackers) {
            tracker.finish(receivedTicks);
        }
        tap.flush();
        judge.finish();
    }
}
