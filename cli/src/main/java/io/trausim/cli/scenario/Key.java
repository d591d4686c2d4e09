package io.trausim.cli.scenario;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/** The options of a run. Each is a flag and a scenario key of the same name. */
public enum Key {
    CODEC("NAME", "amr (default), amr-wb, fr, efr or hr."),
    RATE("KBPS", "8, 16 or 32. Default 16, or what the channel's name or the modes need."),
    CHANNELS("LIST", "Such as 1.0,1.1 or 2 (a whole timeslot) or all. Default 1.0."),
    DURATION("TIME", "Such as 10s. Default: in a loopback 10s or the speech files' length, on a line until Ctrl-C."),
    MODES("LIST", "The active codec set, such as 4.75,5.90,7.95,12.2."),
    THRESHOLDS("LIST", "The C/I in dB between each two modes."),
    HYSTERESIS("DB", "How far above a threshold the mode steps up. Default 2."),
    CIR("DB", "The C/I at the start. Default 30."),
    FER("RATIO", "Frames erased on the radio, such as 1%."),
    ERROR_PATTERN("FILE", "A G.192 pattern of frames erased on the radio."),
    DTX("", "Use DTX in both directions."),
    SEED("N", "Seeds the speech and the faults. Default 1."),
    DELAY("TIME", "The line's delay, one way."),
    BER("RATIO", "Bit errors on the line, such as 1e-4."),
    DRIFT("PPM", "How fast each sender's clock runs, such as 100ppm."),
    EXTENSION_DELAY("FRAMES", "How late channel b is at 32 kbit/s."),
    OFFSET("TIME", "How much too early the downlink starts out."),
    WRONG_PHASE("", "The downlink starts out in the wrong RIF phase."),
    REPEAT_ORDERS("", "The BTS repeats an order in every frame until it is answered."),
    MIRROR_CMR("", "The TRAU's CMR is its own downlink mode."),
    FAULT("LIST", "Named faults of the simulators; 'trausim conform --list-faults' explains them."),
    HOLD_OFF("FRAMES", "The uplink frames between two adjustments, for our TRAU or else one under test. Default 3."),
    MIN_HOLD_OFF("FRAMES", "The hold-off that is demanded of the TRAU, our own too. Default 3."),
    TSYNC("TIME", "The timers that release a call without sync. Default 1s."),
    RESPONSE_LIMIT("TIME", "How long an end may take to answer, beyond the delay. Default 500ms."),
    UPLINK_IN("FILE", "Speech for the mobile to send."),
    UPLINK_OUT("FILE", "Where to write the speech that the TRAU receives."),
    DOWNLINK_IN("FILE", "Speech for the TRAU to send."),
    DOWNLINK_OUT("FILE", "Where to write the speech that the mobile receives."),
    NETWORK("ADDRESS", "Bridge the TRAU to rtp://HOST:PORT?listen=PORT or iuup://HOST:PORT?listen=PORT."),
    RECORD("FILE.pcap", "Record both directions."),
    RECORD_UPLINK("FILE", "Record the uplink: .bin is one raw timeslot, .e1 a raw E1."),
    RECORD_DOWNLINK("FILE", "Record the downlink in the same way."),
    REPORT("FILE.html", "Write the result as one page."),
    JUNIT("FILE.xml", "Write the result for a CI server."),
    METRICS("[HOST:]PORT", "Serve meters for Prometheus at /metrics.");

    private static final Set<Key> WHOLE_RUN = EnumSet.of(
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
            JUNIT,
            METRICS);

    private final String label;
    private final String help;

    Key(String label, String help) {
        this.label = label;
        this.help = help;
    }

    /** What its value is called in the help, or empty for a switch. */
    public String label() {
        return label;
    }

    public String help() {
        return help;
    }

    /** Whether channels may differ in it. */
    public boolean isPerChannel() {
        return !WHOLE_RUN.contains(this);
    }

    /** Whether it says what kind of call to run, rather than for how long or what to keep of it. */
    public boolean shapesTheCall() {
        boolean output = label.startsWith("FILE") && !name().endsWith("_IN") && this != ERROR_PATTERN;
        return !output && this != DURATION && this != SEED && this != CHANNELS && this != METRICS;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
