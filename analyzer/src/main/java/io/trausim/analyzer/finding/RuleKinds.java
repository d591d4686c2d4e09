package io.trausim.analyzer.finding;

import java.util.Set;

/** The groups of rules that the judge treats alike. */
public final class RuleKinds {
    /** The rules that hold one direction against the other, and so depend on both being seen, and seen in step. */
    public static final Set<Rule> ACROSS_DIRECTIONS = Set.of(
            Rule.ORDER_IGNORED,
            Rule.ORDER_WRONG,
            Rule.TIMING_JUMP,
            Rule.PHASE_IGNORED,
            Rule.RIF_ALTERNATION,
            Rule.CMR_IGNORED,
            Rule.UFE_MISSING,
            Rule.UFE_UNJUSTIFIED,
            Rule.DTX_UNREQUESTED,
            Rule.TYPE_MISMATCH,
            Rule.ORDER_PERSISTENT);

    /** The rules that need to know where on the line each frame was, which a capture of single frames does not show. */
    public static final Set<Rule> OF_TIMING =
            Set.of(Rule.ORDER_IGNORED, Rule.ORDER_WRONG, Rule.ORDER_ECHO, Rule.HOLD_OFF, Rule.TIMING_JUMP);

    /** The rules that are broken by a stop of the frames, and so not where a call may end. */
    public static final Set<Rule> OF_STOPS = Set.of(Rule.SYNC_LOSS, Rule.FRAME_MISSING);

    /** The rules that compare what arrived with what was sent, and so follow from whatever harmed the frames. */
    public static final Set<Rule> OF_CONTENT =
            Set.of(Rule.SPEECH_LOST, Rule.SPEECH_DAMAGED, Rule.DATA_BIT_ERROR, Rule.DATA_SLIP);

    /** The rules that a single damaged frame breaks. */
    public static final Set<Rule> OF_DAMAGE =
            Set.of(Rule.SYNC_BIT, Rule.CRC, Rule.UNDEFINED_CODE, Rule.EXTENSION_MISSING);

    /** The rules about sound frames with nothing to hear in them. */
    public static final Set<Rule> OF_SILENCE = Set.of(Rule.DOWNLINK_EMPTY, Rule.NO_SPEECH, Rule.FROZEN_FRAME);

    /** The rules that are broken once for all of a call, or for a long part of it. */
    public static final Set<Rule> OF_WHOLE_CALLS = Set.of(
            Rule.NO_FRAMES,
            Rule.CALL_DROPPED,
            Rule.CALL_FAILED,
            Rule.CONNECTION_FAILURE,
            Rule.ACTIVATION_WITHOUT_FRAMES,
            Rule.FRAMES_AFTER_RELEASE,
            Rule.NO_SPEECH,
            Rule.CAPTURE_INCOMPLETE);

    /** The rules about how the receiving end took a harm. */
    public static final Set<Rule> OF_OTHER_END = Set.of(Rule.UFE_MISSING, Rule.CALL_FAILED, Rule.CONNECTION_FAILURE);

    private RuleKinds() {}

    /** The rules that imply a rule. If a scenario allows an event to break one of them, it allows this rule too. */
    public static Set<Rule> thatImply(Rule rule) {
        return switch (rule) {
            case NO_FRAMES, SLOW_ANSWER -> Set.of(Rule.SYNC_LOSS, Rule.CALL_DROPPED);
            // The end of the frames may cut one of them short.
            case SYNC_LOSS, SYNC_BIT, CRC -> Set.of(Rule.CALL_DROPPED);
            // Bit errors hit a type code as readily as the sync bits.
            case UNDEFINED_CODE, TYPE_MISMATCH -> Set.of(Rule.CALL_DROPPED, Rule.SYNC_BIT);
            default -> Set.of();
        };
    }
}
