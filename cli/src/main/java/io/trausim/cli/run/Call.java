package io.trausim.cli.run;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.bts.Bts;
import io.trausim.bts.BtsSettings;
import io.trausim.bts.radio.AirFormat;
import io.trausim.bts.radio.Radio;
import io.trausim.bts.radio.RadioQuality;
import io.trausim.cli.io.Value;
import io.trausim.cli.scenario.CallControl;
import io.trausim.cli.scenario.ChannelPlan;
import io.trausim.cli.scenario.Cue;
import io.trausim.cli.scenario.FrameScript;
import io.trausim.cli.scenario.Key;
import io.trausim.cli.scenario.RunOptions;
import io.trausim.e1.i460.Multiplexer;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.link.Endpoint;
import io.trausim.link.EndpointFilter;
import io.trausim.link.FramePort;
import io.trausim.link.ReceivedFrame;
import io.trausim.link.Transmission;
import io.trausim.speech.source.TestBits;
import io.trausim.speech.source.TestSpeech;
import io.trausim.trau.Trau;
import io.trausim.trau.TrauSettings;
import io.trausim.trau.network.Gateway;
import io.trausim.trau.network.NetworkEvent;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The simulated ends of one channel, with their speech. */
final class Call implements CallControl {
    /** Where a loopback starts unless it is told: 59 ticks, which needs both TAC and TAE. */
    private static final String USUAL_OFFSET = "7375us";

    private final ChannelPlan plan;
    private final SpeechPath uplink;
    private final SpeechPath downlink;
    private final Map<Direction, FrameScript> scripts = new EnumMap<>(Direction.class);
    private final Rig.Context context;
    private final CallOrders orders = new CallOrders();
    private long cueTick;
    private @Nullable Bts bts;
    private @Nullable Trau trau;
    private @Nullable Gateway gateway;
    private @Nullable Radio radio;

    Call(Rig.Context context, ChannelPlan plan) throws IOException {
        this.context = context;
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

    /** Builds one end, for a real line. The offset and the phase then move what it wants, or where it starts. */
    void attachOne(Multiplexer side) {
        if (context.role() == Role.BTS) {
            attachBts(side, offsetTicks("0"), plan.options().flag(Key.WRONG_PHASE));
        } else {
            attachTrau(side, offsetTicks("0"), plan.options().flag(Key.WRONG_PHASE));
        }
    }

    /** Joins the TRAU to the core network. */
    void bridge(NetworkSide network) throws IOException {
        if (plan.options().has(Key.DOWNLINK_IN)) {
            throw plan.options()
                    .get(Key.DOWNLINK_IN)
                    .mistake("the downlink's speech comes from the network; leave out one of the two");
        }
        gateway = network.open(plan.options().get(Key.NETWORK), plan);
        downlink.takeFrom(gateway);
        uplink.alsoSendTo(gateway);
    }

    /** What went wrong on the network side. */
    List<Finding> networkFindings(Place place) {
        List<Finding> findings = new ArrayList<>();
        for (NetworkEvent event : NetworkEvent.values()) {
            if (gateway != null && gateway.count(event) > 0 && !event.problem().isEmpty()) {
                findings.add(Finding.of(Rule.NETWORK, place, 0, gateway.count(event), event.problem()));
            }
        }
        if (gateway != null && gateway.count(NetworkEvent.RECEIVED) == 0) {
            findings.add(Finding.of(Rule.NETWORK, place, 0, 1, "nothing usable came from the network"));
        }
        return findings;
    }

    /** Ends the call in order: the idle pattern follows the frame that is being sent. */
    void hangUp() {
        scripts.values().forEach(FrameScript::hangUp);
    }

    private int offsetTicks(String fallback) {
        return Math.floorMod(plan.options().get(Key.OFFSET, fallback).ticks(-Frame.TICKS, Frame.TICKS), Frame.TICKS);
    }

    private void attachBts(Multiplexer side, int offsetTicks, boolean invertedPhase) {
        RunOptions options = plan.options();
        radio = new Radio(
                plan.channel().rateKbps(),
                TestBits.mix(context.key(plan.channel(), Direction.UPLINK)),
                uplink,
                downlink.heard());
        for (Direction direction : Direction.values()) {
            RadioQuality quality = radio.link(direction).quality();
            quality.rampTo(options.get(Key.CIR, "30").number("db", -10, 60), 0);
            quality.setErasureRatio(options.get(Key.FER, "0").ratio());
            if (options.has(Key.ERROR_PATTERN)) {
                quality.setPattern(context.speechFiles().pattern(options.get(Key.ERROR_PATTERN)));
            }
        }
        BtsSettings settings = new BtsSettings(
                plan.channel().rateKbps(), offsetTicks, invertedPhase, options.flag(Key.REPEAT_ORDERS), timeoutTicks());
        bts = new Bts(settings, plan.codecSet(), radio, downlink.received());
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
                options.holdOffFrames(Key.HOLD_OFF),
                timeoutTicks());
        trau = new Trau(settings, downlink, uplink.received().and(uplink.heard()));
        attach(side, Direction.DOWNLINK, trau);
    }

    private long timeoutTicks() {
        return plan.options().get(Key.TSYNC, "1s").ticks(Frame.TICKS, Value.MAX_TICKS);
    }

    private void attach(Multiplexer side, Direction sends, Endpoint end) {
        FrameScript script = new FrameScript(end);
        scripts.put(sends, script);
        Endpoint tapped = new EndpointFilter(script) {
            @Override
            protected void afterFrame(long tick, Transmission transmission) {
                path(sends)
                        .onSent(
                                transmission.fields().speech(),
                                tick + context.delayTicks().applyAsInt(sends));
            }

            @Override
            public void onFrame(ReceivedFrame received) {
                path(sends.opposite()).onArrival(received.startTick());
                super.onFrame(received);
            }
        };
        Endpoint faulty = plan.options().has(Key.FAULT)
                ? context.parts()
                        .faults()
                        .wrap(tapped, plan.options().get(Key.FAULT), sends, context.role() == Role.BOTH)
                : tapped;
        FramePort port = new FramePort(plan.channel().rateKbps(), sends, faulty, (int)
                plan.options().get(Key.EXTENSION_DELAY, "0").whole(0, 12));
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
    public Optional<Trau> trau() {
        return Optional.ofNullable(trau);
    }

    @Override
    public Optional<TestSpeech> testSpeech(Direction direction) {
        return path(direction).testSpeech();
    }

    @Override
    public void starve(Direction direction, long frames) {
        path(direction).starve(frames);
    }

    @Override
    public void setWanted(boolean wanted) {
        if (bts != null) {
            bts.setCallWanted(wanted);
            orders.set(wanted, cueTick);
        }
        if (!wanted) {
            uplink.onRelease();
        }
    }

    CallOrders orders() {
        return orders;
    }

    /** Carries out a cue, as far as it concerns the ends that are simulated here. */
    void apply(Cue cue) {
        cueTick = cue.tick();
        if (cue.action() instanceof Cue.OnCall onCall) {
            onCall.effect().accept(this);
        }
        for (Direction direction : cue.directions()) {
            if (cue.action() instanceof Cue.OnRadio onRadio && radio != null) {
                onRadio.effect().accept(radio.link(direction));
            } else if (cue.action() instanceof Cue.OnFrames onFrames && scripts.containsKey(direction)) {
                onFrames.effect().accept(scripts.get(direction));
            }
        }
    }

    /** What the simulators did that the line does not show. It informs, and plays no part in the verdict. */
    Map<String, Long> unseen(Direction direction) {
        Map<String, Long> counts = new LinkedHashMap<>();
        for (AirFormat format : AirFormat.values()) {
            if (radio != null && radio.link(direction).radiated(format) > 0) {
                counts.put(format.toString(), radio.link(direction).radiated(format));
            }
        }
        if (radio != null && radio.link(direction).quality().harmedFrames() > 0) {
            counts.put("harmed", radio.link(direction).quality().harmedFrames());
        }
        if (trau != null && direction == Direction.DOWNLINK && trau.filledFrames() > 0) {
            counts.put("filled", trau.filledFrames());
        }
        for (NetworkEvent event : NetworkEvent.values()) {
            if (gateway != null
                    && gateway.count(event) > 0
                    && (event == NetworkEvent.SENT) == (direction == Direction.UPLINK)) {
                counts.put(event.toString(), gateway.count(event));
            }
        }
        return counts;
    }
}
