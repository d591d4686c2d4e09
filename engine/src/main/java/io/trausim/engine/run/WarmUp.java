package io.trausim.engine.run;

import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.line.LineResult;
import io.trausim.codec.Codec;
import io.trausim.data.DataRate;
import io.trausim.e1.LineCounters;
import io.trausim.e1.Ticks;
import io.trausim.e1.TimeslotQueue;
import io.trausim.e1.Timeslots;
import io.trausim.e1.g704.Crc4Mode;
import io.trausim.e1.g704.Deframer;
import io.trausim.e1.g704.Framer;
import io.trausim.e1.i460.SubChannel;
import io.trausim.e1.line.Station;
import io.trausim.e1.packet.PseudowireReceiver;
import io.trausim.e1.packet.PseudowireSender;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.line.DeferredWork;
import io.trausim.engine.scenario.ChannelPlan;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.setting.ChannelList;
import io.trausim.engine.setting.Role;
import io.trausim.engine.setting.Service;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import io.trausim.frame.Rate;
import java.io.IOException;
import java.util.List;

/**
 * Runs calls in memory before a line opens, so that the JVM has loaded and compiled what the real calls need. Otherwise
 * their first second would be the slowest, and late.
 */
public final class WarmUp {
    /** Long enough for the ends to align and to speak. */
    private static final int SHORTEST_TICKS = Ticks.PER_SECOND;

    /** For each full E1 that the run has, one is run in memory for this long, up to a limit. */
    private static final int TICKS_PER_LINE = 4 * Ticks.PER_SECOND;

    private static final int LONGEST_TICKS = 40 * Ticks.PER_SECOND;
    private static final int CALLS_PER_LINE = 124;
    /** The compiler should see the steps of a single line, and those of many. */
    private static final int[] STEP_TICKS = {8, 40, 128};

    private static final int FRAMES_PER_PACKET = 8;

    private WarmUp() {}

    /** Runs one call of each codec and rate, as a TRAU or a suite cannot know which will come. */
    public static void ofEveryCodec() throws IOException {
        Scenario scenario = Scenario.USUAL.with(Setting.DTX, true);
        int timeslot = 0;
        for (Codec codec : Codec.values()) {
            for (Rate rate : Rate.values()) {
                if (codec.fits(rate.kbps())) {
                    scenario = scenario.withChannel(
                            new SubChannel(++timeslot, 0, rate.kbps()), Settings.NONE.with(Setting.CODEC, codec));
                }
            }
        }
        for (DataRate rate : List.of(DataRate.BPS_9600, DataRate.BPS_14400)) {
            scenario = scenario.withChannel(
                    new SubChannel(++timeslot, 0, Rate.KBPS_16.kbps()),
                    Service.of(rate).settings());
        }
        run(scenario, SHORTEST_TICKS);
    }

    /** Warms up for a run with some calls, which are like the one planned. */
    static void of(ChannelPlan plan, int calls) throws IOException {
        ofEveryCodec();
        if (calls >= CALLS_PER_LINE / 4) {
            run(
                    Scenario.USUAL
                            .with(Setting.CHANNELS, ChannelList.ALL)
                            .with(Service.of(plan.options(), plan.channel().rateKbps())
                                    .settings())
                            .with(Setting.RATE, Rate.of(plan.channel().rateKbps()))
                            .with(Setting.DTX, plan.options().get(Setting.DTX)),
                    (int) Math.min((long) calls * TICKS_PER_LINE / CALLS_PER_LINE + SHORTEST_TICKS, LONGEST_TICKS));
        }
    }

    /**
     * Collects garbage before a large run starts. The first collection moves all that the run has built, which takes up
     * to 200 ms.
     */
    static void settleHeap(int calls) {
        if (calls >= CALLS_PER_LINE / 4) {
            System.gc();
        }
    }

    private static void run(Scenario scenario, int ticks) throws IOException {
        try (UserFiles none = new UserFiles()) {
            EndStation bts = EndStation.forCase(
                    scenario, Role.BTS, Timeslots.ALL, none, (track, any) -> {}, DeferredWork.AT_ONCE);
            EndStation trau = EndStation.forCase(
                    scenario, Role.TRAU, Timeslots.ALL, none, (track, any) -> {}, DeferredWork.AT_ONCE);
            Wire uplink = new Wire(bts, trau);
            bts.runLine.setLine(new LineResult(new Place(0, null, null), "", new LineCounters()));
            trau.runLine.setLine(new LineResult(new Place(0, null, null), "", new LineCounters()));
            Wire downlink = new Wire(trau, bts);
            for (int tick = 0, step = 0; tick < ticks; step++) {
                int stepTicks = STEP_TICKS[step % STEP_TICKS.length];
                uplink.pass(stepTicks);
                downlink.pass(stepTicks);
                tick += stepTicks;
            }
        }
    }

    /** One direction of a line. It packs and unpacks SAToP, as in a large run that costs as much as the calls do. */
    private static final class Wire {
        private final Station from;
        private final Station to;
        private final Timeslots block = new Timeslots(Timeslots.ALL);
        private final TimeslotQueue queue = new TimeslotQueue(Timeslots.ALL);
        private final PseudowireReceiver receiver;
        private final PseudowireSender sender;

        Wire(Station from, Station to) {
            this.from = from;
            this.to = to;
            LineCounters counters = new LineCounters();
            Deframer deframer = new Deframer(queue, Crc4Mode.AUTO, false, counters);
            receiver = new PseudowireReceiver(queue, deframer, counters);
            Framer framer = new Framer(Timeslots.ALL, Crc4Mode.AUTO, deframer);
            sender = new PseudowireSender(Timeslots.ALL, framer, FRAMES_PER_PACKET, false, 0, receiver::accept);
        }

        void pass(int ticks) throws IOException {
            from.transmit(block, ticks);
            sender.send(block);
            receiver.flush(false);
            while (queue.size() > 0) {
                queue.remove(Math.min(queue.size(), Timeslots.MAX_TICKS), block);
                to.receive(block);
            }
        }
    }
}
