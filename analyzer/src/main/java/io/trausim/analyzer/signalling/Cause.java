package io.trausim.analyzer.signalling;

import java.util.Locale;

/** Why the BTS gave up a connection or refused an order: the value of RSL's Cause element. */
public record Cause(int value) {
    private static final int EQUIPMENT_FAILURE = 0x20;
    private static final int TERRESTRIAL_CHANNEL_FAILURE = 0x22;
    private static final int REMOTE_TRANSCODER_FAILURE = 0x28;
    private static final int TRANSCODING_NOT_AVAILABLE = 0x30;

    /** Whether it blames the BTS's equipment, the transcoder or the line between them, rather than the radio. */
    public boolean blamesVoicePath() {
        return value == EQUIPMENT_FAILURE
                || value == TERRESTRIAL_CHANNEL_FAILURE
                || value == REMOTE_TRANSCODER_FAILURE
                || value == TRANSCODING_NOT_AVAILABLE;
    }

    @Override
    public String toString() {
        String meaning =
                switch (value) {
                    case 0x00 -> "radio interface failure";
                    case 0x01 -> "radio link failure";
                    case 0x02 -> "handover access failure";
                    case 0x07 -> "O&M intervention";
                    case EQUIPMENT_FAILURE -> "equipment failure";
                    case 0x21 -> "no radio resource";
                    case TERRESTRIAL_CHANNEL_FAILURE -> "terrestrial channel failure";
                    case REMOTE_TRANSCODER_FAILURE -> "remote transcoder failure";
                    case TRANSCODING_NOT_AVAILABLE -> "transcoding not available";
                    case 0x3F -> "service not available";
                    case 0x4F -> "service not implemented";
                    case 0x50 -> "channel already active";
                    default -> value >>> 4 == 6 ? "protocol error" : "other failure";
                };
        return String.format(Locale.ROOT, "%s (cause 0x%02X)", meaning, value);
    }
}
