package io.trausim.engine.scenario;

import io.trausim.align.TimeAlignment;
import io.trausim.bts.radio.AirFormat;
import io.trausim.codec.Codec;
import io.trausim.codec.Mode;
import io.trausim.data.DataRate;
import io.trausim.e1.Ticks;
import io.trausim.e1.fault.FaultyLine;
import io.trausim.engine.setting.Form;
import io.trausim.engine.setting.Service;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import io.trausim.engine.setting.Times;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.trau.Trau;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The events of a scenario, one for each action of docs/scenarios.md. A value out of range is refused at once. */
public final class Events {
    static final Form<Integer> MESSAGES = Form.whole(1, 10_000);
    static final Form<Integer> SLIP_FRAMES = Form.whole(-Frame.TICKS, Frame.TICKS);
    static final Form<Integer> TAC = Form.whole(0, 63);
    static final Form<Integer> TAE = Form.whole(0, 3);
    static final Form<Duration> SHIFT = Form.time(-TimeAlignment.FINE_STEP_TICKS, Frame.TICKS - 1);

    private Events() {}

    /** Ramps the radio's C/I to a figure, over a time that may be zero. */
    public static ScenarioEvent cir(double cirDb, Duration over) {
        Setting.CIR.form().checked(cirDb);
        long rampFrames = frames(over);
        return ScenarioEvent.of(
                "cir " + cirDb, new Action.OnRadio(link -> link.quality().rampTo(cirDb, rampFrames)));
    }

    /** Erases this share of the frames on the radio from now on. */
    public static ScenarioEvent fer(double ratio) {
        Form.RATIO.checked(ratio);
        return ScenarioEvent.of(
                "fer " + ratio, new Action.OnRadio(link -> link.quality().setErasureRatio(ratio)));
    }

    public static ScenarioEvent radioBurst(Duration time) {
        long count = frames(time);
        return ScenarioEvent.of(
                lasting("radio-burst", time),
                new Action.OnRadio(link -> link.quality().burst(count)));
    }

    public static ScenarioEvent facch(int messages) {
        return stealing(AirFormat.FACCH, MESSAGES.checked(messages));
    }

    public static ScenarioEvent ratscch(int messages) {
        return stealing(AirFormat.RATSCCH, MESSAGES.checked(messages));
    }

    private static ScenarioEvent stealing(AirFormat format, int messages) {
        return ScenarioEvent.of(format + " " + messages, new Action.OnRadio(link -> link.steal(format, messages)));
    }

    public static ScenarioEvent ber(double ratio) {
        Form.RATIO.checked(ratio);
        return ScenarioEvent.of("ber " + ratio, new Action.OnLine(line -> line.setBitErrorRatio(ratio)));
    }

    public static ScenarioEvent burst(Duration time) {
        return onLine("burst", time, FaultyLine::burst);
    }

    public static ScenarioEvent outage(Duration time) {
        return onLine("outage", time, FaultyLine::outage);
    }

    public static ScenarioEvent ais(Duration time) {
        return onLine("ais", time, FaultyLine::ais);
    }

    private static ScenarioEvent onLine(String name, Duration time, BiConsumer<FaultyLine, Long> effect) {
        long ticks = Times.ticks(time);
        return ScenarioEvent.of(lasting(name, time), new Action.OnLine(line -> effect.accept(line, ticks)));
    }

    /** Repeats so many E1 frames. A negative number drops them. */
    public static ScenarioEvent slip(int e1Frames) {
        int droppedTicks = Math.max(0, -SLIP_FRAMES.checked(e1Frames));
        return ScenarioEvent.of("slip " + e1Frames, new Action.OnLine(line -> line.slip(e1Frames), droppedTicks, 0, 0));
    }

    public static ScenarioEvent delay(Duration oneWay) {
        int ticks = (int) Times.ticks(Setting.DELAY.form().checked(oneWay));
        return ScenarioEvent.of(
                lasting("delay", oneWay), new Action.OnLine(line -> line.slip(ticks - line.delayTicks()), 0, 0, ticks));
    }

    public static ScenarioEvent drift(double ppm) {
        Setting.DRIFT.form().checked(ppm);
        return ScenarioEvent.of("drift " + ppm, new Action.OnLine(line -> line.setDriftPpm(ppm), 0, ppm, 0));
    }

    /** Puts these codes in the uplink's frames for a time; 20 ms is one frame. */
    public static ScenarioEvent tac(int tac, int tae, boolean pab, Duration time) {
        TAC.checked(tac);
        TAE.checked(tae);
        long count = frames(time);
        return ScenarioEvent.of("tac " + tac, new Action.OnFrames(script -> script.order(tac, tae, pab ? 1 : 0, count)))
                .in(Direction.UPLINK);
    }

    /** Orders the other RIF phase. */
    public static ScenarioEvent pac() {
        return tac(TimeAlignment.PAC, 0, false, Times.of(Frame.TICKS)).describedAs("pac", null);
    }

    public static ScenarioEvent badCrc(Duration time) {
        return onFrames("bad-crc", time, FrameScript::spoilCrc);
    }

    public static ScenarioEvent badSync(Duration time) {
        return onFrames("bad-sync", time, FrameScript::spoilSync);
    }

    /** Sets UFE, or DFE, to 0. */
    public static ScenarioEvent reportErrors(Duration time) {
        return onFrames("report-errors", time, FrameScript::reportErrors);
    }

    private static ScenarioEvent onFrames(String name, Duration time, BiConsumer<FrameScript, Long> effect) {
        long count = frames(time);
        return ScenarioEvent.of(lasting(name, time), new Action.OnFrames(script -> effect.accept(script, count)));
    }

    /** Moves the frames once, without an order or an announcement. */
    public static ScenarioEvent shift(Duration by) {
        int ticks = (int) Times.ticks(SHIFT.checked(by), -Frame.TICKS, Frame.TICKS);
        return ScenarioEvent.of("shift " + Ticks.span(ticks), new Action.OnFrames(script -> script.shift(ticks)));
    }

    public static ScenarioEvent startCall() {
        return onCall("call start", call -> call.setWanted(true));
    }

    public static ScenarioEvent releaseCall() {
        return onCall("call release", call -> call.setWanted(false));
    }

    /** The BTS changes to a codec, with these modes or else its usual ones. */
    public static ScenarioEvent codec(Codec codec, Mode... modes) {
        Settings settings = Settings.NONE.with(Setting.CODEC, codec);
        return codec(modes.length == 0 ? settings : settings.with(Setting.MODES, List.of(modes)));
    }

    /** The BTS changes to transparent data. */
    public static ScenarioEvent data(DataRate rate) {
        return codec(Service.of(rate).settings());
    }

    static ScenarioEvent codec(Settings settings) {
        return ScenarioEvent.of(
                "codec " + (settings.isData() ? Service.DATA : settings.get(Setting.CODEC)),
                new Action.CodecChange(settings));
    }

    /** The BTS uses and requests a mode whatever the radio. Null lets the radio decide again. */
    public static ScenarioEvent mode(@Nullable Mode mode) {
        return ScenarioEvent.of(
                "mode " + Objects.toString(mode, "auto"),
                new Action.OnCall(
                        (call, directions) ->
                                call.bts().ifPresent(bts -> directions.forEach(each -> bts.forceMode(each, mode))),
                        mode == null ? null : mode.codec()));
    }

    /** The TRAU allows no higher uplink mode than this. Null lifts the limit. */
    public static ScenarioEvent cmr(@Nullable Mode mode) {
        return ScenarioEvent.of(
                "cmr " + Objects.toString(mode, "auto"),
                new Action.OnCall(
                        (call, directions) -> call.trau().ifPresent(trau -> trau.limitUplink(mode)),
                        mode == null ? null : mode.codec()));
    }

    public static ScenarioEvent dtx(boolean on) {
        return onCall(on ? "dtx on" : "dtx off", call -> call.bts().ifPresent(bts -> bts.setDtx(on)));
    }

    /** The uplink's frames come this much later from now on. */
    public static ScenarioEvent handover(Duration later) {
        int ticks = Math.floorMod(Times.ticks(later, -Frame.TICKS, Frame.TICKS), Frame.TICKS);
        return onCall("handover " + Ticks.span(ticks), call -> call.bts().ifPresent(bts -> bts.handOver(ticks)));
    }

    /** Switches the BTS's own time and phase orders. */
    public static ScenarioEvent align(boolean on) {
        return onCall(on ? "align on" : "align off", call -> call.bts().ifPresent(bts -> bts.setAligning(on)));
    }

    /** Returns the TRAU to the Initial state. */
    public static ScenarioEvent restartAlignment() {
        return onCall("align initial", call -> call.trau().ifPresent(Trau::restartAlignment));
    }

    /** The TRAU changes its RIF phase unasked. */
    public static ScenarioEvent invertPhase() {
        return onCall("invert-phase", call -> call.trau().ifPresent(Trau::invertPhase));
    }

    public static ScenarioEvent talk(Duration time) {
        return forcingSpeech("talk", true, time);
    }

    public static ScenarioEvent silence(Duration time) {
        return forcingSpeech("silence", false, time);
    }

    private static ScenarioEvent forcingSpeech(String name, boolean talks, Duration time) {
        long count = frames(time);
        return ScenarioEvent.of(
                lasting(name, time),
                new Action.OnCall(
                        (call, directions) -> directions.forEach(
                                each -> call.testSpeech(each).ifPresent(speech -> speech.force(talks, count))),
                        null));
    }

    /** The speech source delivers nothing. */
    public static ScenarioEvent starve(Duration time) {
        long count = frames(time);
        return ScenarioEvent.of(
                lasting("starve", time),
                new Action.OnCall((call, directions) -> directions.forEach(each -> call.starve(each, count)), null));
    }

    /** An action that a file has switched off, and that only shows in the timeline. */
    static ScenarioEvent nothing() {
        return onCall("nothing", call -> {});
    }

    private static ScenarioEvent onCall(String text, Consumer<CallControl> effect) {
        return ScenarioEvent.of(text, new Action.OnCall((call, directions) -> effect.accept(call), null));
    }

    private static String lasting(String name, Duration time) {
        return name + " " + Ticks.span(Times.ticks(time));
    }

    /** The frame periods that a time touches. */
    private static long frames(Duration time) {
        return (Times.ticks(time) + Frame.TICKS - 1) / Frame.TICKS;
    }
}
