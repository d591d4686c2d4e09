package io.trausim.analyzer.finding;

import java.util.Locale;

/** Everything that can be reported. The names are stable; docs/rules.md explains each. */
public enum Rule {
    SYNC_LOSS(Severity.ERROR),
    SYNC_BIT(Severity.ERROR),
    FRAME_MISSING(Severity.ERROR),
    CRC(Severity.ERROR),
    UNDEFINED_CODE(Severity.ERROR),
    RESERVED_TAC(Severity.WARNING),
    SPARE_BITS(Severity.WARNING),
    WRONG_DIRECTION(Severity.ERROR),
    TYPE_MISMATCH(Severity.WARNING),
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
    UFE_MISSING(Severity.ERROR),
    UFE_UNJUSTIFIED(Severity.WARNING),
    SID_TIMING(Severity.ERROR),
    DTX_HANGOVER(Severity.ERROR),
    DTX_UNREQUESTED(Severity.WARNING),
    DOWNLINK_CLASS(Severity.ERROR),

    NO_FRAMES(Severity.ERROR),
    CALL_DROPPED(Severity.ERROR),
    MISALIGNED(Severity.ERROR),
    SPEECH_DAMAGED(Severity.ERROR),
    SPEECH_LOST(Severity.ERROR);

    private final Severity severity;

    Rule(Severity severity) {
        this.severity = severity;
    }

    public Severity severity() {
        return severity;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
