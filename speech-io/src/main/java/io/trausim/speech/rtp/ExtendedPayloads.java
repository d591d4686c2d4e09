package io.trausim.speech.rtp;

import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.Payloads;
import io.trausim.codec.SidField;
import io.trausim.codec.SpeechFrame;

/**
 * The payloads of TW-TS-001 and TW-TS-002, which keep what a TRAU frame says and the standard ones lose. Their texts
 * were not at hand; the layouts are as recalled.
 *
 * <pre>
 * FR, EFR  1110 DTXd No_Data BFI TAF | the standard payload, unless No_Data is set
 * HR       F type (3) DTXd 0 UFI TAF | 14 octets, but none for an invalid SID or no data
 * </pre>
 */
public final class ExtendedPayloads {
    static final int HR_SPEECH = 0;
    static final int HR_INVALID_SID = 1;
    static final int HR_SID = 2;
    static final int HR_BAD = 6;
    static final int HR_NO_DATA = 7;

    private static final int SIGNATURE = 0xE0;
    private static final int NO_DATA = 4;
    private static final int UFI = 2;
    private static final int KEPT_FLAGS = SpeechFrame.TAF | SpeechFrame.DTXD;

    private ExtendedPayloads() {}

    /** The octet that goes before a frame's standard payload. */
    public static byte header(SpeechFrame frame) {
        FrameClass frameClass = frame.frameClass();
        int flags = frame.flags() & KEPT_FLAGS;
        if (frame.mode() == Mode.HR) {
            int type =
                    switch (frameClass) {
                        case SPEECH_GOOD, SPEECH_DEGRADED -> HR_SPEECH;
                        case SPEECH_BAD -> HR_BAD;
                        case SID_FIRST, SID_UPDATE -> HR_SID;
                        case SID_BAD -> HR_INVALID_SID;
                        case ONSET, NO_DATA -> HR_NO_DATA;
                    };
            return (byte) (type << 4 | flags | (frameClass == FrameClass.SPEECH_DEGRADED ? UFI : 0));
        }
        // An invalid SID shows by its bits, and may come with or without BFI.
        boolean bad =
                frameClass == FrameClass.SPEECH_BAD || frameClass.isEmpty() || (frame.flags() & SpeechFrame.BFI) != 0;
        if (bad) {
            flags |= SpeechFrame.BFI;
        }
        if (frameClass.isEmpty()) {
            flags |= NO_DATA;
        }
        return (byte) (SIGNATURE | flags);
    }

    /** Whether a frame's standard payload follows its {@link #header}. */
    public static boolean hasPayload(SpeechFrame frame) {
        return !frame.frameClass().isEmpty() && !(frame.mode() == Mode.HR && frame.frameClass() == FrameClass.SID_BAD);
    }

    /** Whether the payload of an FR or EFR frame starts with the extra octet. */
    static boolean hasHeader(Mode mode, byte[] in, int offset, int length) {
        int header = length == 0 ? 0 : in[offset] & 0xFF;
        boolean fits = (header & NO_DATA) != 0
                ? length == 1 && (header & SpeechFrame.BFI) != 0
                : length == 1 + Payloads.octetCount(mode, FrameClass.SPEECH_GOOD)
                        && Payloads.hasSignature(mode, in[offset + 1]);
        return (header & 0xF0) == SIGNATURE && fits;
    }

    /** Reads a payload that {@link #hasHeader}. */
    static SpeechFrame read(Mode mode, byte[] in, int offset, Payloads payloads, SpeechFrame frame) {
        if ((in[offset] & NO_DATA) != 0) {
            frame.reset(mode, FrameClass.NO_DATA);
        } else {
            SidField.reclassify(payloads.read(mode, FrameClass.SPEECH_GOOD, in, offset + 1, frame));
            if ((in[offset] & SpeechFrame.BFI) != 0) {
                frame.reclassify(frame.frameClass().isSid() ? FrameClass.SID_BAD : FrameClass.SPEECH_BAD);
            }
        }
        frame.setFlags(in[offset] & (KEPT_FLAGS | SpeechFrame.BFI));
        return frame;
    }

    /** Whether an entry of HR's table of contents has 14 octets of its own. */
    static boolean hrHasPayload(int entry) {
        int type = entry >> 4 & 7;
        return type == HR_SPEECH || type == HR_SID || type == HR_BAD;
    }

    static boolean isHrEntry(int entry) {
        return hrHasPayload(entry) || (entry >> 4 & 7) == HR_INVALID_SID || (entry >> 4 & 7) == HR_NO_DATA;
    }

    /** Reads the HR frame of an entry. RFC 5993 has only the good frames and no data, and no flags. */
    static SpeechFrame readHr(int entry, byte[] in, int offset, Payloads payloads, SpeechFrame frame) {
        switch (entry >> 4 & 7) {
            case HR_SPEECH ->
                payloads.read(
                        Mode.HR,
                        (entry & UFI) == 0 ? FrameClass.SPEECH_GOOD : FrameClass.SPEECH_DEGRADED,
                        in,
                        offset,
                        frame);
            case HR_SID -> payloads.read(Mode.HR, FrameClass.SID_UPDATE, in, offset, frame);
            case HR_BAD -> payloads.read(Mode.HR, FrameClass.SPEECH_BAD, in, offset, frame);
            case HR_INVALID_SID -> frame.reset(Mode.HR, FrameClass.SID_BAD);
            default -> frame.reset(Mode.HR, FrameClass.NO_DATA);
        }
        frame.setFlags(entry & KEPT_FLAGS);
        return frame;
    }
}
