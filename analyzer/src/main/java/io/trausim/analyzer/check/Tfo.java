package io.trausim.analyzer.check;

import io.trausim.analyzer.finding.Severity;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.frame.Control;
import io.trausim.frame.FrameFields;

/**
 * What a call's AMR frames have shown of tandem free operation, under which the downlink is a distant mobile's uplink.
 */
final class Tfo {
    private static final int FIRST_CODE = 56;
    private static final int LAST_CODE = 60;
    private static final int UNSEEN = -1;

    private int tfoe = UNSEEN;
    private boolean wasEnabled;
    private boolean downlinkShowsTfo;

    /** Whether a frame has one of the codes in C6..C11 that are reserved for TFO. */
    static boolean hasCode(FrameFields fields) {
        return fields.get(Control.TAC) >= FIRST_CODE && fields.get(Control.TAC) <= LAST_CODE;
    }

    void startCall() {
        tfoe = UNSEEN;
        wasEnabled = false;
        downlinkShowsTfo = false;
    }

    /** Takes a sound AMR frame. */
    void onFrame(FrameStream frameStream, FrameFields fields) {
        if (frameStream.isUplink() && fields.has(Control.TFOE)) {
            tfoe = fields.get(Control.TFOE);
            wasEnabled |= tfoe == 1;
        } else if (!frameStream.isUplink()) {
            downlinkShowsTfo |= hasCode(fields) || fields.get(Control.CONFIG_PROT) > 0;
        }
    }

    /** Whether the BTS forbids TFO at present. */
    boolean isDisabled() {
        return tfoe == 0;
    }

    /**
     * Whether TFO may be going on: the BTS has allowed it in this call or, where the BTS is unseen, the TRAU uses its
     * codes.
     */
    boolean isEnabled() {
        return wasEnabled || (tfoe == UNSEEN && downlinkShowsTfo);
    }

    /** Whether no frame has shown if the BTS allows TFO. */
    boolean isUnknown() {
        return tfoe == UNSEEN && !downlinkShowsTfo;
    }

    /**
     * The severity of an order that is left undone, or of an empty downlink. The TRAU is not to blame for these while
     * TFO is in use (recalled).
     */
    Severity severityUnlessInUse() {
        return isEnabled() && downlinkShowsTfo ? Severity.WARNING : Severity.ERROR;
    }
}
