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
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One option of a run, with the type of its value. Each is also a flag and a scenario key of the same name, which the
 * manual explains. All that trausim knows about a setting is in its declaration here.
 */
public final class Setting<T> {
    /** The heading under which the help lists a setting. */
    @Internal
    public enum Topic {
        CALL,
        RADIO,
        LINE,
        SIMULATORS,
        CONTENT,
        GATEWAY,
        JUDGE,
        RESULTS
    }

    /**
     * What sets a setting apart from the usual one, which shapes a call at either end and may differ between channels.
     */
    @Internal
    public enum Trait {
        /** All channels of a run share its value. */
        WHOLE_RUN,
        /** It says how long to run or what to keep, and not what kind of call to run. */
        BESIDE_THE_CALL,
        /** The command line acts on it, and the engine does not. */
        COMMAND_LINE,
        BTS_ONLY,
        TRAU_ONLY
    }

    /**
     * What the help says about a setting.
     *
     * @param valueLabel what its value is called, which for a switch is nothing
     */
    @Internal
    public record Help(Topic topic, String valueLabel, String text) {}

    private static final List<Setting<?>> DECLARED = new ArrayList<>();

    private static final int LONGEST_DELAY_TICKS = Ticks.PER_SECOND / 2;
    private static final Form<Duration> SPAN = Form.time(Frame.TICKS, Times.MAX_TICKS);
    private static final Form<Integer> HOLD_OFF_FRAMES = Form.whole(0, 50);

    public static final Setting<Codec> CODEC = named("codec", Form.choice("codec", Codec.values()))
            .byDefault(Codec.AMR)
            .declare(Topic.CALL, "NAME", "amr (default), amr-wb, fr, efr or hr; or data, for a transparent data call.");

    /** Makes the call a transparent data call, in place of a {@link #CODEC}. */
    public static final Setting<DataRate> DATA_RATE = named("data-rate", Form.unlimited(Form::dataRate))
            .byDefault(DataRate.BPS_9600)
            .declare(Topic.CALL, "BPS", "600, 1200, 2400, 4800, 9600 or 14400. Default 9600, and at half rate 4800.");

    public static final Setting<Rate> RATE = named("rate", Form.choice("rate", Rate.values()))
            .byDefault(Rate.KBPS_16)
            .declare(Topic.CALL, "KBPS", "8, 16 or 32. Default 16, or what the channel's name or the modes need.");

    /** The default is half rate on a sub-channel of 8 kbit/s, and else full rate. */
    public static final Setting<ChannelRate> RADIO_CHANNEL = named(
                    "radio-channel", Form.choice("radio channel", ChannelRate.values()))
            .with(Trait.BTS_ONLY)
            .declare(Topic.CALL, "RATE", "full or half. Default: half for HR and at 8 kbit/s.");

    public static final Setting<ChannelList> CHANNELS = named(
                    "channels", Form.unlimited(text -> text.parse(ChannelList::parse)))
            .with(Trait.WHOLE_RUN, Trait.BESIDE_THE_CALL)
            .declare(Topic.CALL, "LIST", "Such as 1.0,1.1 or 2 (a whole timeslot) or all. Default 1.0.");

    public static final Setting<Duration> DURATION = named("duration", SPAN)
            .with(Trait.WHOLE_RUN, Trait.BESIDE_THE_CALL)
            .declare(
                    Topic.CALL,
                    "TIME",
                    "Such as 10s. By default a line runs until Ctrl-C, a file to its end, and a loopback for 10s.");

    public static final Setting<List<Mode>> MODES = named("modes", Form.modes(Codec.AMR))
            .declare(Topic.CALL, "LIST", "The active codec set, such as 4.75,5.90,7.95,12.2.");

    public static final Setting<List<Double>> THRESHOLDS = named(
                    "thresholds", Form.number("db", 0, 31.5).list())
            .with(Trait.BTS_ONLY)
            .declare(Topic.RADIO, "LIST", "The C/I in dB between each two modes.");

    public static final Setting<Double> HYSTERESIS = named("hysteresis", Form.number("db", 0, 7.5))
            .byDefault(2.0)
            .with(Trait.BTS_ONLY)
            .declare(Topic.RADIO, "DB", "How far above a threshold the mode steps up. Default 2.");

    public static final Setting<Double> CIR = named("cir", Form.number("db", -10, 60))
            .byDefault(30.0)
            .with(Trait.BTS_ONLY)
            .declare(Topic.RADIO, "DB", "The C/I at the start. Default 30.");

    public static final Setting<Double> FER = named("fer", Form.RATIO)
            .byDefault(0.0)
            .with(Trait.BTS_ONLY)
            .declare(Topic.RADIO, "RATIO", "Frames erased on the radio, such as 1%.");

    public static final Setting<Path> ERROR_PATTERN = named("error-pattern", Form.FILE)
            .with(Trait.BTS_ONLY)
            .declare(Topic.RADIO, "FILE", "A G.192 pattern of frames erased on the radio.");

    public static final Setting<Boolean> DTX = named("dtx", Form.FLAG)
            .byDefault(false)
            .with(Trait.BTS_ONLY)
            .declare(Topic.CALL, "", "Use DTX in both directions.");

    public static final Setting<Long> SEED = named(
                    "seed", Form.unlimited(text -> text.whole(Long.MIN_VALUE, Long.MAX_VALUE)))
            .byDefault(1L)
            .with(Trait.WHOLE_RUN, Trait.BESIDE_THE_CALL)
            .declare(Topic.CALL, "N", "Seeds the speech and the faults. Default 1.");

    public static final Setting<Duration> DELAY = named("delay", Form.time(0, LONGEST_DELAY_TICKS))
            .byDefault(Duration.ZERO)
            .with(Trait.WHOLE_RUN)
            .declare(Topic.LINE, "TIME", "The line's delay, one way.");

    public static final Setting<Double> BER = named("ber", Form.RATIO)
            .byDefault(0.0)
            .with(Trait.WHOLE_RUN)
            .declare(Topic.LINE, "RATIO", "Bit errors on the line, such as 1e-4.");

    public static final Setting<Double> DRIFT = named("drift", Form.number("ppm", -10_000, 10_000))
            .byDefault(0.0)
            .with(Trait.WHOLE_RUN)
            .declare(Topic.LINE, "PPM", "How fast each sender's clock runs, such as 100ppm.");

    public static final Setting<Integer> EXTENSION_DELAY = named("extension-delay", Form.whole(0, 12))
            .byDefault(0)
            .declare(Topic.LINE, "FRAMES", "How late channel b is at 32 kbit/s.");

    public static final Setting<Duration> OFFSET = named("offset", Form.time(-Frame.TICKS, Frame.TICKS))
            .byDefault(Duration.ZERO)
            .declare(
                    Topic.SIMULATORS,
                    "TIME",
                    "How much too early the downlink starts out. A BTS wants it so much later.");

    public static final Setting<Boolean> WRONG_PHASE = named("wrong-phase", Form.FLAG)
            .byDefault(false)
            .declare(Topic.SIMULATORS, "", "The downlink starts out in the wrong RIF phase. A BTS wants the other.");

    public static final Setting<Boolean> REPEAT_ORDERS = named("repeat-orders", Form.FLAG)
            .byDefault(false)
            .with(Trait.BTS_ONLY)
            .declare(Topic.SIMULATORS, "", "The BTS repeats an order in every frame until it is answered.");

    public static final Setting<Boolean> MIRROR_CMR = named("mirror-cmr", Form.FLAG)
            .byDefault(false)
            .with(Trait.TRAU_ONLY)
            .declare(Topic.SIMULATORS, "", "The TRAU's CMR is its own downlink mode.");

    public static final Setting<List<FaultChoice>> FAULT = named(
                    "fault", Form.unlimited(Form::fault).list())
            .byDefault(List.of())
            .declare(
                    Topic.SIMULATORS,
                    "LIST",
                    "Named faults of the simulators; 'trausim conform --list-faults' explains them.");

    public static final Setting<Integer> HOLD_OFF = named("hold-off", HOLD_OFF_FRAMES)
            .byDefault(3)
            .declare(
                    Topic.SIMULATORS,
                    "FRAMES",
                    "The uplink frames between two adjustments, for our TRAU or else one under test. Default 3.");

    public static final Setting<Integer> MIN_HOLD_OFF = named("min-hold-off", HOLD_OFF_FRAMES)
            .byDefault(3)
            .with(Trait.WHOLE_RUN)
            .declare(Topic.JUDGE, "FRAMES", "The hold-off that is demanded of the TRAU, our own too. Default 3.");

    public static final Setting<Duration> TSYNC = named("tsync", SPAN)
            .byDefault(Duration.ofSeconds(1))
            .declare(Topic.SIMULATORS, "TIME", "The timers that release a call without sync. Default 1s.");

    public static final Setting<Duration> RESPONSE_LIMIT = named("response-limit", SPAN)
            .byDefault(Duration.ofMillis(500))
            .with(Trait.WHOLE_RUN)
            .declare(Topic.JUDGE, "TIME", "How long an end may take to answer, beyond the delay. Default 500ms.");

    public static final Setting<Path> UPLINK_IN = named("uplink-in", Form.FILE)
            .with(Trait.BTS_ONLY)
            .declare(Topic.CONTENT, "FILE", "Speech, or in a data call any file, for the mobile to send.");

    public static final Setting<Path> UPLINK_OUT = named("uplink-out", Form.FILE)
            .with(Trait.BESIDE_THE_CALL, Trait.TRAU_ONLY)
            .declare(Topic.CONTENT, "FILE", "Where to write what the TRAU receives.");

    public static final Setting<Path> DOWNLINK_IN = named("downlink-in", Form.FILE)
            .with(Trait.TRAU_ONLY)
            .declare(Topic.CONTENT, "FILE", "Speech or data for the TRAU to send.");

    public static final Setting<Path> DOWNLINK_OUT = named("downlink-out", Form.FILE)
            .with(Trait.BESIDE_THE_CALL, Trait.BTS_ONLY)
            .declare(Topic.CONTENT, "FILE", "Where to write what the mobile receives.");

    public static final Setting<NetworkAddress> NETWORK = named(
                    "network", Form.unlimited(text -> text.parse(NetworkAddress::parse)))
            .with(Trait.WHOLE_RUN)
            .declare(
                    Topic.CONTENT,
                    "ADDRESS",
                    "Bridge the TRAU to rtp://HOST:PORT?listen=PORT or iuup://HOST:PORT?listen=PORT.");

    /** For a TRAU, where it answers MGCP as a media gateway. For a BTS or a suite, the gateway that is to be set up. */
    public static final Setting<InetSocketAddress> MGCP = named(
                    "mgcp", Form.unlimited(text -> text.parse(Endpoints::parse)))
            .with(Trait.WHOLE_RUN, Trait.BESIDE_THE_CALL)
            .declare(
                    Topic.GATEWAY,
                    "[HOST:]PORT",
                    "A TRAU answers MGCP there, in place of osmo-mgw."
                            + " A BTS or a suite sets up the gateway there, and echoes its RTP.");

    @Internal
    public static final Setting<PortRange> RTP_PORTS = named(
                    "rtp-ports", Form.unlimited(text -> text.parse(PortRange::parse)))
            .with(Trait.WHOLE_RUN, Trait.BESIDE_THE_CALL, Trait.TRAU_ONLY)
            .declare(
                    Topic.GATEWAY,
                    "[HOST:]LOW-HIGH",
                    "Where the gateway's connections listen. Default 4002-16000, on the host of --mgcp.");

    public static final Setting<Path> RECORD = named("record", Form.FILE)
            .with(Trait.WHOLE_RUN, Trait.BESIDE_THE_CALL)
            .declare(Topic.RESULTS, "FILE.pcap", "Record both directions.");

    public static final Setting<Path> RECORD_UPLINK = named("record-uplink", Form.FILE)
            .with(Trait.WHOLE_RUN, Trait.BESIDE_THE_CALL)
            .declare(Topic.RESULTS, "FILE", "Record the uplink: .bin is one raw timeslot, .e1 a raw E1.");

    public static final Setting<Path> RECORD_DOWNLINK = named("record-downlink", Form.FILE)
            .with(Trait.WHOLE_RUN, Trait.BESIDE_THE_CALL)
            .declare(Topic.RESULTS, "FILE", "Record the downlink in the same way.");

    @Internal
    public static final Setting<Path> REPORT = named("report", Form.FILE)
            .with(Trait.WHOLE_RUN, Trait.BESIDE_THE_CALL, Trait.COMMAND_LINE)
            .declare(Topic.RESULTS, "FILE.html", "Write the result as one page.");

    /** Keeps the calls' speech, so that a report in HTML can play it. */
    public static final Setting<Boolean> REPORT_AUDIO = named("report-audio", Form.FLAG)
            .byDefault(false)
            .with(Trait.WHOLE_RUN, Trait.BESIDE_THE_CALL)
            .declare(Topic.RESULTS, "", "Put the calls' speech into that page, where anyone who gets it can listen.");

    @Internal
    public static final Setting<Path> JUNIT = named("junit", Form.FILE)
            .with(Trait.WHOLE_RUN, Trait.BESIDE_THE_CALL, Trait.COMMAND_LINE)
            .declare(Topic.RESULTS, "FILE.xml", "Write the result for a CI server.");

    @Internal
    public static final Setting<InetSocketAddress> METRICS = named(
                    "metrics", Form.unlimited(text -> text.parse(Endpoints::parse)))
            .with(Trait.WHOLE_RUN, Trait.BESIDE_THE_CALL, Trait.COMMAND_LINE)
            .declare(Topic.RESULTS, "[HOST:]PORT", "Serve meters for Prometheus at /metrics.");

    /** Every setting, in the order of the help. */
    @Internal
    public static final List<Setting<?>> ALL = List.copyOf(DECLARED);

    /** Those that the command line acts on, and the engine does not. */
    @Internal
    public static final List<Setting<?>> OF_COMMAND_LINE =
            ALL.stream().filter(setting -> setting.has(Trait.COMMAND_LINE)).toList();

    /** Stands for "codec: data", which leaves the rate open. It is no flag or key of its own. */
    static final Setting<Boolean> DATA = new Setting<>(named("codec", Form.FLAG).byDefault(false), CODEC.help());

    private final String name;
    private final Form<T> form;
    private final @Nullable T defaultValue;
    private final Set<Trait> traits;
    private final Help help;

    /** A setting that is being declared. */
    private static final class Declaration<T> {
        private final String name;
        private final Form<T> form;
        private @Nullable T defaultValue;
        private Set<Trait> traits = Set.of();

        Declaration(String name, Form<T> form) {
            this.name = name;
            this.form = form;
        }

        Declaration<T> byDefault(T value) {
            defaultValue = value;
            return this;
        }

        Declaration<T> with(Trait... all) {
            traits = Set.of(all);
            return this;
        }

        Setting<T> declare(Topic topic, String valueLabel, String text) {
            Setting<T> setting = new Setting<>(this, new Help(topic, valueLabel, text));
            DECLARED.add(setting);
            return setting;
        }
    }

    private Setting(Declaration<T> declaration, Help help) {
        name = declaration.name;
        form = declaration.form;
        defaultValue = declaration.defaultValue;
        traits = declaration.traits;
        this.help = help;
    }

    private static <T> Declaration<T> named(String name, Form<T> form) {
        return new Declaration<>(name, form);
    }

    @Internal
    public Form<T> form() {
        return form;
    }

    @Internal
    public Help help() {
        return help;
    }

    @Internal
    public boolean has(Trait trait) {
        return traits.contains(trait);
    }

    T defaultValue() {
        return requireNonNull(defaultValue, name);
    }

    /** Whether channels may differ in it. */
    public boolean isPerChannel() {
        return !has(Trait.WHOLE_RUN);
    }

    /** Whether it says what kind of call to run, rather than for how long or what to keep of it. */
    @Internal
    public boolean shapesTheCall() {
        return !has(Trait.BESIDE_THE_CALL);
    }

    @Override
    public String toString() {
        return name;
    }
}
