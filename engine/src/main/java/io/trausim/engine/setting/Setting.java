package io.trausim.engine.setting;

import static java.util.Objects.requireNonNull;

import io.trausim.bts.radio.ChannelRate;
import io.trausim.codec.Codec;
import io.trausim.codec.Mode;
import io.trausim.data.DataRate;
import io.trausim.e1.Ticks;
import io.trausim.e1.line.Endpoints;
import io.trausim.engine.fault.FaultChoice;
import io.trausim.engine.io.Internal;
import io.trausim.frame.Frame;
import io.trausim.frame.Rate;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One option of a run, with the type of its value. Each is also a flag and a scenario key of the same name, which the
 * manual explains.
 */
public final class Setting<T> {
    private static final int LONGEST_DELAY_TICKS = Ticks.PER_SECOND / 2;
    private static final Form<Duration> SPAN = Form.time(Frame.TICKS, Times.MAX_TICKS);
    private static final Form<Integer> HOLD_OFF_FRAMES = Form.whole(0, 50);

    public static final Setting<Codec> CODEC = of("codec", Form.choice("codec", Codec.values()), Codec.AMR);
    /** Makes the call a transparent data call, in place of a {@link #CODEC}. */
    public static final Setting<DataRate> DATA_RATE =
            of("data-rate", Form.unlimited(Form::dataRate), DataRate.BPS_9600);

    /** Stands for "codec: data", which leaves the rate open. */
    static final Setting<Boolean> DATA = of("codec", Form.FLAG, false);

    /** The default is half rate on a sub-channel of 8 kbit/s, and else full rate. */
    public static final Setting<ChannelRate> RADIO_CHANNEL =
            of("radio-channel", Form.choice("radio channel", ChannelRate.values()), null);

    public static final Setting<Rate> RATE = of("rate", Form.choice("rate", Rate.values()), Rate.KBPS_16);
    public static final Setting<ChannelList> CHANNELS =
            of("channels", Form.unlimited(text -> text.parse(ChannelList::parse)), null);
    public static final Setting<Duration> DURATION = of("duration", SPAN, null);
    public static final Setting<List<Mode>> MODES = of("modes", Form.modes(Codec.AMR), null);
    public static final Setting<List<Double>> THRESHOLDS =
            of("thresholds", Form.number("db", 0, 31.5).list(), null);
    public static final Setting<Double> HYSTERESIS = of("hysteresis", Form.number("db", 0, 7.5), 2.0);
    public static final Setting<Double> CIR = of("cir", Form.number("db", -10, 60), 30.0);
    public static final Setting<Double> FER = of("fer", Form.RATIO, 0.0);
    public static final Setting<Path> ERROR_PATTERN = of("error-pattern", Form.FILE, null);
    public static final Setting<Boolean> DTX = of("dtx", Form.FLAG, false);
    public static final Setting<Long> SEED =
            of("seed", Form.unlimited(text -> text.whole(Long.MIN_VALUE, Long.MAX_VALUE)), 1L);
    public static final Setting<Duration> DELAY = of("delay", Form.time(0, LONGEST_DELAY_TICKS), Duration.ZERO);
    public static final Setting<Double> BER = of("ber", Form.RATIO, 0.0);
    public static final Setting<Double> DRIFT = of("drift", Form.number("ppm", -10_000, 10_000), 0.0);
    public static final Setting<Integer> EXTENSION_DELAY = of("extension-delay", Form.whole(0, 12), 0);
    public static final Setting<Duration> OFFSET = of("offset", Form.time(-Frame.TICKS, Frame.TICKS), Duration.ZERO);
    public static final Setting<Boolean> WRONG_PHASE = of("wrong-phase", Form.FLAG, false);
    public static final Setting<Boolean> REPEAT_ORDERS = of("repeat-orders", Form.FLAG, false);
    public static final Setting<Boolean> MIRROR_CMR = of("mirror-cmr", Form.FLAG, false);
    public static final Setting<List<FaultChoice>> FAULT =
            of("fault", Form.unlimited(Form::fault).list(), List.of());
    public static final Setting<Integer> HOLD_OFF = of("hold-off", HOLD_OFF_FRAMES, 3);
    public static final Setting<Integer> MIN_HOLD_OFF = of("min-hold-off", HOLD_OFF_FRAMES, 3);
    public static final Setting<Duration> TSYNC = of("tsync", SPAN, Duration.ofSeconds(1));
    public static final Setting<Duration> RESPONSE_LIMIT = of("response-limit", SPAN, Duration.ofMillis(500));
    public static final Setting<Path> UPLINK_IN = of("uplink-in", Form.FILE, null);
    public static final Setting<Path> UPLINK_OUT = of("uplink-out", Form.FILE, null);
    public static final Setting<Path> DOWNLINK_IN = of("downlink-in", Form.FILE, null);
    public static final Setting<Path> DOWNLINK_OUT = of("downlink-out", Form.FILE, null);
    public static final Setting<NetworkAddress> NETWORK =
            of("network", Form.unlimited(text -> text.parse(NetworkAddress::parse)), null);
    public static final Setting<Path> RECORD = of("record", Form.FILE, null);
    public static final Setting<Path> RECORD_UPLINK = of("record-uplink", Form.FILE, null);
    public static final Setting<Path> RECORD_DOWNLINK = of("record-downlink", Form.FILE, null);

    /** Keeps the calls' speech, so that a report in HTML can play it. */
    public static final Setting<Boolean> REPORT_AUDIO = of("report-audio", Form.FLAG, false);

    @Internal
    public static final Setting<Path> REPORT = of("report", Form.FILE, null);

    @Internal
    public static final Setting<Path> JUNIT = of("junit", Form.FILE, null);

    @Internal
    public static final Setting<InetSocketAddress> METRICS =
            of("metrics", Form.unlimited(text -> text.parse(Endpoints::parse)), null);

    /** Every setting, in the order of the help. */
    @Internal
    public static final List<Setting<?>> ALL = List.of(
            CODEC,
            DATA_RATE,
            RATE,
            RADIO_CHANNEL,
            CHANNELS,
            DURATION,
            MODES,
            THRESHOLDS,
            HYSTERESIS,
            CIR,
            FER,
            ERROR_PATTERN,
            DTX,
            SEED,
            DELAY,
            BER,
            DRIFT,
            EXTENSION_DELAY,
            OFFSET,
            WRONG_PHASE,
            REPEAT_ORDERS,
            MIRROR_CMR,
            FAULT,
            HOLD_OFF,
            MIN_HOLD_OFF,
            TSYNC,
            RESPONSE_LIMIT,
            UPLINK_IN,
            UPLINK_OUT,
            DOWNLINK_IN,
            DOWNLINK_OUT,
            NETWORK,
            RECORD,
            RECORD_UPLINK,
            RECORD_DOWNLINK,
            REPORT,
            REPORT_AUDIO,
            JUNIT,
            METRICS);

    /** Those that the command line acts on, and the engine does not. */
    @Internal
    public static final List<Setting<?>> OF_COMMAND_LINE = List.of(REPORT, JUNIT, METRICS);

    private static final Set<Setting<?>> OF_WHOLE_RUN = Set.of(
            CHANNELS,
            DURATION,
            SEED,
            DELAY,
            BER,
            DRIFT,
            RESPONSE_LIMIT,
            MIN_HOLD_OFF,
            NETWORK,
            RECORD,
            RECORD_UPLINK,
            RECORD_DOWNLINK,
            REPORT,
            REPORT_AUDIO,
            JUNIT,
            METRICS);

    private static final Set<Setting<?>> BESIDE_THE_CALL = Set.of(
            CHANNELS,
            DURATION,
            SEED,
            UPLINK_OUT,
            DOWNLINK_OUT,
            RECORD,
            RECORD_UPLINK,
            RECORD_DOWNLINK,
            REPORT,
            REPORT_AUDIO,
            JUNIT,
            METRICS);

    private final String name;
    private final Form<T> form;
    private final @Nullable T fallback;

    private Setting(String name, Form<T> form, @Nullable T fallback) {
        this.name = name;
        this.form = form;
        this.fallback = fallback;
    }

    private static <T> Setting<T> of(String name, Form<T> form, @Nullable T fallback) {
        return new Setting<>(name, form, fallback);
    }

    @Internal
    public Form<T> form() {
        return form;
    }

    T fallback() {
        return requireNonNull(fallback, name);
    }

    /** Whether channels may differ in it. */
    public boolean isPerChannel() {
        return !OF_WHOLE_RUN.contains(this);
    }

    /** Whether it says what kind of call to run, rather than for how long or what to keep of it. */
    @Internal
    public boolean shapesTheCall() {
        return !BESIDE_THE_CALL.contains(this);
    }

    @Override
    public String toString() {
        return name;
    }
}
