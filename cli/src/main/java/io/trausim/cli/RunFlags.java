package io.trausim.cli;

import static java.util.Objects.requireNonNull;

import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import io.trausim.engine.text.Value;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The settings of a run as flags. */
final class RunFlags {
    /** What a setting's value is called in the help, which for a switch is nothing, and what it does. */
    private record Help(String label, String text) {}

    private static final Map<Setting<?>, Help> HELP = Map.ofEntries(
            help(Setting.CODEC, "NAME", "amr (default), amr-wb, fr, efr or hr; or data, for a transparent data call."),
            help(
                    Setting.DATA_RATE,
                    "BPS",
                    "600, 1200, 2400, 4800, 9600 or 14400. Default 9600, and at half rate 4800."),
            help(Setting.RADIO_CHANNEL, "RATE", "full or half. Default: half for HR and at 8 kbit/s."),
            help(Setting.RATE, "KBPS", "8, 16 or 32. Default 16, or what the channel's name or the modes need."),
            help(Setting.CHANNELS, "LIST", "Such as 1.0,1.1 or 2 (a whole timeslot) or all. Default 1.0."),
            help(
                    Setting.DURATION,
                    "TIME",
                    "Such as 10s. By default a line runs until Ctrl-C, a file to its end, and a loopback for 10s."),
            help(Setting.MODES, "LIST", "The active codec set, such as 4.75,5.90,7.95,12.2."),
            help(Setting.THRESHOLDS, "LIST", "The C/I in dB between each two modes."),
            help(Setting.HYSTERESIS, "DB", "How far above a threshold the mode steps up. Default 2."),
            help(Setting.CIR, "DB", "The C/I at the start. Default 30."),
            help(Setting.FER, "RATIO", "Frames erased on the radio, such as 1%."),
            help(Setting.ERROR_PATTERN, "FILE", "A G.192 pattern of frames erased on the radio."),
            help(Setting.DTX, "", "Use DTX in both directions."),
            help(Setting.SEED, "N", "Seeds the speech and the faults. Default 1."),
            help(Setting.DELAY, "TIME", "The line's delay, one way."),
            help(Setting.BER, "RATIO", "Bit errors on the line, such as 1e-4."),
            help(Setting.DRIFT, "PPM", "How fast each sender's clock runs, such as 100ppm."),
            help(Setting.EXTENSION_DELAY, "FRAMES", "How late channel b is at 32 kbit/s."),
            help(Setting.OFFSET, "TIME", "How much too early the downlink starts out. A BTS wants it so much later."),
            help(Setting.WRONG_PHASE, "", "The downlink starts out in the wrong RIF phase. A BTS wants the other."),
            help(Setting.REPEAT_ORDERS, "", "The BTS repeats an order in every frame until it is answered."),
            help(Setting.MIRROR_CMR, "", "The TRAU's CMR is its own downlink mode."),
            help(
                    Setting.FAULT,
                    "LIST",
                    "Named faults of the simulators; 'trausim conform --list-faults' explains them."),
            help(
                    Setting.HOLD_OFF,
                    "FRAMES",
                    "The uplink frames between two adjustments, for our TRAU or else one under test. Default 3."),
            help(Setting.MIN_HOLD_OFF, "FRAMES", "The hold-off that is demanded of the TRAU, our own too. Default 3."),
            help(Setting.TSYNC, "TIME", "The timers that release a call without sync. Default 1s."),
            help(
                    Setting.RESPONSE_LIMIT,
                    "TIME",
                    "How long an end may take to answer, beyond the delay. Default 500ms."),
            help(Setting.UPLINK_IN, "FILE", "Speech, or in a data call any file, for the mobile to send."),
            help(Setting.UPLINK_OUT, "FILE", "Where to write what the TRAU receives."),
            help(Setting.DOWNLINK_IN, "FILE", "Speech or data for the TRAU to send."),
            help(Setting.DOWNLINK_OUT, "FILE", "Where to write what the mobile receives."),
            help(
                    Setting.NETWORK,
                    "ADDRESS",
                    "Bridge the TRAU to rtp://HOST:PORT?listen=PORT or iuup://HOST:PORT?listen=PORT."),
            help(Setting.RECORD, "FILE.pcap", "Record both directions."),
            help(Setting.RECORD_UPLINK, "FILE", "Record the uplink: .bin is one raw timeslot, .e1 a raw E1."),
            help(Setting.RECORD_DOWNLINK, "FILE", "Record the downlink in the same way."),
            help(Setting.REPORT, "FILE.html", "Write the result as one page."),
            help(
                    Setting.REPORT_AUDIO,
                    "",
                    "Put the calls' speech into that page, where anyone who gets it can listen."),
            help(Setting.JUNIT, "FILE.xml", "Write the result for a CI server."),
            help(Setting.METRICS, "[HOST:]PORT", "Serve meters for Prometheus at /metrics."));

    private final Map<Setting<?>, OptionSpec> flags = new LinkedHashMap<>();

    private static Map.Entry<Setting<?>, Help> help(Setting<?> setting, String label, String text) {
        return Map.entry(setting, new Help(label, text));
    }

    void addTo(CommandSpec spec, Collection<Setting<?>> settings) {
        addTo(spec, settings, Set.of());
    }

    /** Adds flags, of which some are accepted but left out of the help. */
    void addTo(CommandSpec spec, Collection<Setting<?>> settings, Set<Setting<?>> hidden) {
        for (Setting<?> setting : settings) {
            Help help = requireNonNull(HELP.get(setting));
            OptionSpec.Builder flag = OptionSpec.builder("--" + setting)
                    .description(help.text.replace("%", "%%"))
                    .hidden(hidden.contains(setting));
            if (help.label.isEmpty()) {
                flag.type(Boolean.class);
            } else {
                flag.type(String.class).paramLabel(help.label);
            }
            flags.put(setting, flag.build());
            spec.addOption(flags.get(setting));
        }
    }

    /** The flags that were given. */
    Settings given() {
        Settings settings = Settings.NONE;
        for (Map.Entry<Setting<?>, OptionSpec> flag : flags.entrySet()) {
            Object value = flag.getValue().getValue();
            if (value != null) {
                settings = settings.parsing(flag.getKey(), Value.of(value.toString(), "--" + flag.getKey()));
            }
        }
        return settings;
    }

    /** A flag and its value as they were typed, or nothing if it was not given. */
    List<String> asTyped(Setting<?> setting) {
        Object value = requireNonNull(flags.get(setting)).getValue();
        return value == null ? List.of() : List.of("--" + setting, value.toString());
    }
}
