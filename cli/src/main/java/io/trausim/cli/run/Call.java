package io.trausim.cli.run;

import io.trausim.bts.Bts;
import io.trausim.bts.BtsSettings;
import io.trausim.bts.radio.Radio;
import io.trausim.cli.io.Value;
import io.trausim.cli.scenario.CallControl;
import io.trausim.cli.scenario.ChannelPlan;
import io.trausim.cli.scenario.Key;
import io.trausim.cli.scenario.RunOptions;
import io.trausim.e1.i460.Multiplexer;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.link.Endpoint;
import io.trausim.link.FramePort;
import io.trausim.trau.Trau;
import io.trausim.trau.TrauSettings;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The simulated ends of one channel, with their speech. */
final class Call implements CallControl {
    /** Where a loopback starts unless it is told: 59 ticks, which needs both TAC and TAE. */
    private static final String USUAL_OFFSET = "7375us";

    private final ChannelPlan plan;
    private final SpeechPath uplink;
    private final SpeechPath downlink;
    private @Nullable Bts bts;
    private @Nullable Radio radio;

    Call(Rig.Context context, ChannelPlan plan) throws IOException {
        this.plan = plan;
        uplink = new SpeechPath(context, plan, Direction.UPLINK);
        downlink = new SpeechPath(context, plan, Direction.DOWNLINK);
    }

    /** Builds both ends so that the downlink arrives as wrong as the options say, whatever the round trip. */
    void attachBoth(Multiplexer btsSide, Multiplexer trauSide, int roundTripTicks) {
        RunOptions options = plan.options();
        boolean told = options.has(Key.OFFSET) || options.has(Key.WRONG_PHASE);
        attachBts(btsSide, 0, false);
        attachTrau(
                trauSide,
                roundTripTicks + offsetTicks(told ? "0" : USUAL_OFFSET),
                !told || options.flag(Key.WRONG_PHASE));
    }

    private int offsetTicks(String fallback) {
        return Math.floorMod(plan.options().get(Key.OFFSET, fallback).ticks(-Frame.TICKS, Frame.TICKS), Frame.TICKS);
    }

    private void attachBts(Multiplexer side, int offsetTicks, boolean invertedPhase) {
        RunOptions options = plan.options();
        radio = new Radio(uplink.source(), downlink.heard());
        for (Direction direction : Direction.values()) {
            radio.quality(direction).rampTo(options.get(Key.CIR, "30").number("db", -10, 60), 0);
        }
        BtsSettings settings = new BtsSettings(
                plan.channel().rateKbps(), offsetTicks, invertedPhase, options.flag(Key.REPEAT_ORDERS), timeoutTicks());
        bts = new Bts(settings, plan.codecSet(), radio, uplink.sent(), downlink.received());
        bts.setDtx(options.flag(Key.DTX));
        attach(side, Direction.UPLINK, bts);
    }

    private void attachTrau(Multiplexer side, int leadTicks, boolean invertedPhase) {
        RunOptions options = plan.options();
        TrauSettings settings = new TrauSettings(
                plan.channel().rateKbps(),
                leadTicks,
                invertedPhase,
                options.flag(Key.MIRROR_CMR),
                Rig.holdOffFrames(options),
                timeoutTicks());
        attach(
                side,
                Direction.DOWNLINK,
                new Trau(
                        settings,
                        downlink.source(),
                        downlink.sent(),
                        uplink.received().and(uplink.heard())));
    }

    private long timeoutTicks() {
        return plan.options().get(Key.TSYNC, "1s").ticks(Frame.TICKS, Value.MAX_TICKS);
    }

    private void attach(Multiplexer side, Direction sends, Endpoint end) {
        FramePort port = new FramePort(plan.channel().rateKbps(), sends, end);
        side.attach(plan.channel(), port::receive, port::transmit);
    }

    SpeechPath path(Direction direction) {
        return direction == Direction.UPLINK ? uplink : downlink;
    }

    @Override
    public ChannelPlan plan() {
        return plan;
    }

    @Override
    public Optional<Bts> bts() {
        return Optional.ofNullable(bts);
    }

    @Override
    public Optional<Radio> radio() {
        return Optional.ofNullable(radio);
    }
}
