package io.trausim.analyzer.finding;

import java.util.Locale;
import java.util.Set;

/** Everything that can be reported. The names are stable; docs/rules.md explains each. */
public enum Rule {
    SYNC_LOSS(Severity.ERROR),
    SYNC_BIT(Severity.ERROR),
    FRAME_MISSING(Severity.ERROR),
    CRC(Severity.ERROR),
    EXTENSION_MISSING(Severity.ERROR),
    UNDEFINED_CODE(Severity.ERROR),
    RESERVED_TAC(Severity.WARNING),
    SPARE_BITS(Severity.WARNING),
    RESERVED_FIELD(Severity.ERROR),
    FRAME_COUNTER(Severity.ERROR),
    TFO_DISABLED(Severity.WARNING),
    WRONG_DIRECTION(Severity.ERROR, Party.LINE),
    TYPE_MISMATCH(Severity.ERROR),
    RIF_ALTERNATION(Severity.ERROR),
    MODE_CHANGE(Severity.ERROR),
    MODE_STEP(Severity.WARNING),
    CMR_IGNORED(Severity.ERROR),
    ORDER_IGNORED(Severity.ERROR),
    ORDER_WRONG(Severity.ERROR),
    ORDER_ECHO(Severity.WARNING),
    ORDER_PERSISTENT(Severity.WARNING),
    HOLD_OFF(Severity.WARNING),
    PHASE_IGNORED(Severity.ERROR),
    TIMING_JUMP(Severity.WARNING),
    SLOW_ANSWER(Severity.WARNING),
    UFE_MISSING(Severity.ERROR),
    UFE_UNJUSTIFIED(Severity.WARNING),
    SID_TIMING(Severity.ERROR),
    DTX_HANGOVER(Severity.ERROR),
    DTX_UNREQUESTED(Severity.WARNING),
    DOWNLINK_CLASS(Severity.ERROR),
    DOWNLINK_EMPTY(Severity.ERROR),
    TAF_SPACING(Severity.WARNING),
    SID_FLAG(Severity.ERROR),

    CALL_FAILED(Severity.ERROR),
    CONNECTION_FAILURE(Severity.WARNING),
    CODEC_NOT_ACTIVATED(Severity.ERROR),
    DTX_NOT_ACTIVATED(Severity.WARNING),
    MODE_NOT_ACTIVATED(Severity.WARNING),
    ACTIVATION_WITHOUT_FRAMES(Severity.ERROR),
    FRAMES_AFTER_RELEASE(Severity.WARNING),
    LINK_FCS(Severity.WARNING, Party.LINE),

    CAPTURE_INCOMPLETE(Severity.WARNING, Party.LINE),
    LINE_SILENT(Severity.ERROR, Party.LINE),
    LINE_ALARM(Severity.WARNING, Party.LINE),
    PACKET_LOSS(Severity.WARNING, Party.LINE),
    LINE_SLIP(Severity.WARNING, Party.LINE),

    NO_FRAMES(Severity.ERROR),
    CALL_DROPPED(Severity.ERROR),
    MISALIGNED(Severity.ERROR),
    SPEECH_DAMAGED(Severity.ERROR),
    SPEECH_LOST(Severity.ERROR),
    NETWORK(Severity.WARNING),
    FAULT_UNUSED(Severity.WARNING, Party.TRAUSIM),
    TRAUSIM_LATE(Severity.WARNING, Party.TRAUSIM),
    DATA_START_UP(Severity.WARNING),
    DATA_BIT_ERROR(Severity.ERROR),
    DATA_SLIP(Severity.ERROR),
    RLP_FCS(Severity.ERROR),
    FROZEN_FRAME(Severity.WARNING),
    NO_SPEECH(Severity.WARNING),
    LINE_FAULT(Severity.ERROR, Party.LINE),
    STUCK_BIT(Severity.ERROR, Party.LINE),
    INVERTED_BIT(Severity.ERROR, Party.LINE),
    CROSSED_CHANNELS(Severity.ERROR, Party.LINE),
    LINK_DOWN(Severity.WARNING, Party.LINE);

    /** What is wrong in a single frame, or in its place. */
    public static final Set<Rule> FRAMING = Set.of(
            SYNC_LOSS,
            SYNC_BIT,
            FRAME_MISSING,
            CRC,
            EXTENSION_MISSING,
            UNDEFINED_CODE,
            SPARE_BITS,
            RESERVED_FIELD,
            FRAME_COUNTER,
            WRONG_DIRECTION);

    /** What bit errors, slips and outages cause. */
    public static final Set<Rule> LINE_DAMAGE = Set.of(
            SYNC_LOSS,
            SYNC_BIT,
            FRAME_MISSING,
            CRC,
            EXTENSION_MISSING,
            UNDEFINED_CODE,
            SPARE_BITS,
            RESERVED_FIELD,
            FRAME_COUNTER,
            SID_FLAG,
            TIMING_JUMP,
            LINE_ALARM,
            PACKET_LOSS,
            LINE_SLIP,
            SPEECH_DAMAGED,
            SPEECH_LOST,
            DATA_BIT_ERROR,
            DATA_SLIP,
            RLP_FCS);

    private final Severity severity;
    private final Party party;

    Rule(Severity severity) {
        this(severity, Party.DEVICE);
    }

    Rule(Severity severity, Party party) {
        this.severity = severity;
        this.party = party;
    }

    /** Who is at fault when it is broken. */
    public Party party() {
        return party;
    }

    public Severity severity() {
        return severity;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
