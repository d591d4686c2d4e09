package io.trausim.engine.run;

import io.trausim.analyzer.data.DataTally;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.bts.Bts;
import io.trausim.bts.BtsSettings;
import io.trausim.bts.radio.AirFormat;
import io.trausim.bts.radio.Radio;
import io.trausim.bts.radio.RadioQuality;
import io.trausim.e1.i460.Multiplexer;
import io.trausim.engine.scenario.Action;
import io.trausim.engine.scenario.CallControl;
import io.trausim.engine.scenario.ChannelPlan;
import io.trausim.engine.scenario.FrameScript;
import io.trausim.engine.scenario.ScenarioEvent;
import io.trausim.engine.setting.Role;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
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
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The simulated ends of one channel, with their speech. */
final class SimulatedCall implements CallControl {
    /**
     * A loopback's downlink starts this much too early unless it is given an offset. Correcting that needs both TAC and
     * TAE.
     */
    private static final int USUAL_OFFSET_TICKS = 59;

    private final ChannelPlan plan;
    private final SpeechPath uplink;
    private final SpeechPath downlink;
    private final CallData data;
    private final Map<Direction, FrameScript> scripts = new EnumMap<>(Direction.class);
    private final RunLine.Context context;
    private final CallOrders orders = new CallOrders();
    private long eventTick;
    private @Nullable Bts bts;
    private @Nullable Trau trau;
    private @Nullable Gateway gateway;
    private @Nullable Radio radio;

    SimulatedCall(RunLine.Context context, ChannelPlan plan) throws IOException {
        this.context = context;
        this.plan = plan;
        uplink = new SpeechPath(context, plan, Direction.UPLINK);
        downlink = new SpeechPath(context, plan, Direction.DOWNLINK);
        data = new CallData(context, plan);
        for (Setting<?> ofRadio : List.of(Setting.FER, Setting.ERROR_PATTERN)) {
            if (plan.dataRate() != null && plan.options().has(ofRadio)) {
                throw plan.options().mistake(ofRadio, "the radio model harms only speech; for a data call use ber");
            }
        }
    }

    /** Builds both ends so that the downlink arrives as wrong as the options say, whatever the round trip. */
    void attachBoth(Multiplexer btsSide, Multiplexer trauSide, int roundTripTicks) {
        Settings options = plan.options();
        boolean told = options.has(Setting.OFFSET) || options.has(Setting.WRONG_PHASE);
        attach(btsSide, buildBts(0, false));
        attach(
                trauSide,
                buildTrau(
                        roundTripTicks + (told ? offsetTicks() : USUAL_OFFSET_TICKS),
                        !told || options.get(Setting.WRONG_PHASE)));
    }

    /** Builds one end, for a real line. The offset and the phase then move what it wants, or where it starts. */
    FramePort buildOneEnd() {
        boolean wrongPhase = plan.options().get(Setting.WRONG_PHASE);
        return context.role() == Role.BTS ? buildBts(offsetTicks(), wrongPhase) : buildTrau(offsetTicks(), wrongPhase);
    }

    void attach(Multiplexer side, FramePort port) {
        side.attach(plan.channel(), port::receive, port::transmit);
    }

    /** Joins the TRAU to the core network. */
    void bridge(NetworkSide network) throws IOException {
        if (plan.options().has(Setting.DOWNLINK_IN)) {
            throw plan.options()
                    .mistake(
                            Setting.DOWNLINK_IN,
                            "what the downlink carries comes from the network; leave out one of the two");
        }
        gateway = network.open(plan);
        downlink.takeFrom(gateway);
        uplink.alsoSendTo(gateway);
        data.bridgeTo(gateway);
    }

    /**
     * What went wrong on the network side. It is reported at the downlink's place, except for speech that could not be
     * sent.
     */
    List<Finding> networkFindings(Place downlinkPlace) {
        List<Finding> findings = new ArrayList<>();
        if (gateway == null) {
            return findings;
        }
        for (NetworkEvent event : NetworkEvent.values()) {
            long ofUplink = event == NetworkEvent.UNCARRIED ? gateway.uncarriedUplink() : 0;
            long ofDownlink = gateway.count(event) - ofUplink;
            if (ofUplink > 0) {
                findings.add(Finding.of(Rule.NETWORK, downlinkPlace.opposite(), 0, ofUplink, event.problem()));
            }
            if (ofDownlink > 0 && !event.problem().isEmpty()) {
                findings.add(Finding.of(Rule.NETWORK, downlinkPlace, 0, ofDownlink, event.problem()));
            }
        }
        if (gateway.count(NetworkEvent.RECEIVED) == 0) {
            findings.add(Finding.of(Rule.NETWORK, downlinkPlace, 0, 1, "nothing usable came from the network"));
        }
        return findings;
    }

    /** Whether the network could not take most of the uplink's speech, so that the run has not tested the bridge. */
    boolean isMostlyUncarried() {
        return gateway != null && gateway.uncarriedUplink() > gateway.count(NetworkEvent.SENT);
    }

    /** Ends the call in order: the idle pattern follows the frame that is being sent. */
    void hangUp() {
        scripts.values().forEach(FrameScript::hangUp);
    }

    private int offsetTicks() {
        return Math.floorMod(plan.options().ticks(Setting.OFFSET), Frame.TICKS);
    }

    private FramePort buildBts(int offsetTicks, boolean invertedPhase) {
        Settings options = plan.options();
        radio = new Radio(
                plan.channelRate(),
                TestBits.mix(context.key(plan.channel(), Direction.UPLINK)),
                uplink,
                downlink.heard());
        for (Direction direction : Direction.values()) {
            RadioQuality quality = radio.link(direction).quality();
            quality.rampTo(options.get(Setting.CIR), 0);
            quality.setErasureRatio(options.get(Setting.FER));
            if (options.has(Setting.ERROR_PATTERN)) {
                quality.setPattern(context.speechFiles().pattern(options));
            }
        }
        BtsSettings settings = new BtsSettings(
                plan.channel().rateKbps(),
                offsetTicks,
                invertedPhase,
                options.get(Setting.REPEAT_ORDERS),
                timeoutTicks());
        bts = new Bts(settings, plan.codecSet(), radio, downlink.received());
        bts.setDtx(options.get(Setting.DTX));
        bts.connect(data.mobile());
        bts.setDataFormat(plan.dataFormat());
        return portOf(bts, Direction.UPLINK);
    }

    private FramePort buildTrau(int leadTicks, boolean invertedPhase) {
        Settings options = plan.options();
        TrauSettings settings = new TrauSettings(
                plan.channel().rateKbps(),
                leadTicks,
                invertedPhase,
                options.get(Setting.MIRROR_CMR),
                options.get(Setting.HOLD_OFF),
                timeoutTicks());
        trau = new Trau(settings, downlink, uplink.received().and(uplink.heard()));
        trau.connect(data.network());
        return portOf(trau, Direction.DOWNLINK);
    }

    private long timeoutTicks() {
        return plan.options().ticks(Setting.TSYNC);
    }

    private FramePort portOf(Endpoint end, Direction sends) {
        FrameScript script = new FrameScript(end);
        scripts.put(sends, script);
        SpeechPath speechOut = path(sends);
        SpeechPath speechIn = path(sends.opposite());
        DataPath dataOut = data.path(sends);
        DataPath dataIn = data.path(sends.opposite());
        ToIntFunction<Direction> delayTicks = context.delayTicks();
        boolean comparesData = context.role() == Role.BOTH;
        Endpoint tapped = new EndpointFilter(script) {
            @Override
            protected void afterFrame(long tick, Transmission transmission) {
                long dueTick = tick + delayTicks.applyAsInt(sends);
                speechOut.onSent(transmission.fields().speech(), dueTick);
                if (comparesData) {
                    dataOut.onSent(transmission.fields(), dueTick);
                }
            }

            @Override
            public void onFrame(ReceivedFrame received) {
                speechIn.onArrival(received.startTick());
                dataIn.onArrival(received);
                super.onFrame(received);
            }
        };
        Endpoint faulty = plan.options()
                .derive(
                        Setting.FAULT,
                        choices -> context.parts().faults().wrap(tapped, choices, sends, context.role() == Role.BOTH));
        return new FramePort(
                plan.channel().rateKbps(), sends, faulty, plan.options().get(Setting.EXTENSION_DELAY));
    }

    SpeechPath path(Direction direction) {
        return direction == Direction.UPLINK ? uplink : downlink;
    }

    /** How a direction's data fared, if it is received here. */
    @Nullable
    DataTally dataTally(Direction direction) {
        return data.path(direction).tally();
    }

    /** Whether its files, if it has any, have arrived to their ends. */
    boolean isDone() {
        return Stream.of(Direction.values())
                .allMatch(direction ->
                        path(direction).isDone() && data.path(direction).isDone());
    }

    /** Whether a file of data that our end sends has not all gone out. */
    boolean hasDataLeft() {
        return Stream.of(Direction.values())
                .anyMatch(direction ->
                        context.role().sends(direction) && data.path(direction).hasFileLeft());
    }

    void finish() {
        Stream.of(Direction.values()).forEach(direction -> data.path(direction).finish());
    }

    @Override
    public void changeTo(ChannelPlan changed) {
        if (bts != null) {
            bts.setCodecSet(changed.codecSet());
            bts.setDataFormat(changed.dataFormat());
        }
        data.setRate(changed.dataRate());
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
            orders.set(wanted, eventTick);
        }
        if (!wanted) {
            uplink.onRelease();
        }
    }

    CallOrders orders() {
        return orders;
    }

    /** Carries out an event, as far as it concerns the ends that are simulated here. */
    void apply(ScenarioEvent event) {
        eventTick = event.tick();
        if (event.action() instanceof Action.OnCall onCall) {
            onCall.effect().accept(this, event.directions());
        } else if (event.action() instanceof Action.CodecChange change) {
            change.applyTo(this);
        }
        for (Direction direction : event.directions()) {
            if (event.action() instanceof Action.OnRadio onRadio && radio != null) {
                onRadio.effect().accept(radio.link(direction));
            } else if (event.action() instanceof Action.OnFrames onFrames && scripts.containsKey(direction)) {
                onFrames.effect().accept(scripts.get(direction));
            }
        }
    }

    /** What the simulators did that the line does not show. It informs, and plays no part in the verdict. */
    Map<String, Long> unseen(Direction direction) {
        Map<String, Long> counts = new LinkedHashMap<>();
        for (AirFormat format : AirFormat.values()) {
            if (radio != null
                    && plan.dataRate() == null
                    && radio.link(direction).radiated(format) > 0) {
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
            Direction ofEvent = event == NetworkEvent.SENT ? Direction.UPLINK : Direction.DOWNLINK;
            if (gateway != null && gateway.count(event) > 0 && ofEvent == direction) {
                counts.put(event.toString(), gateway.count(event));
            }
        }
        return counts;
    }
}
