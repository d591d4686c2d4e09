package io.trausim.speech.iuup;

import io.trausim.codec.Codec;
import io.trausim.codec.Payloads;
import io.trausim.codec.SpeechFrame;
import io.trausim.speech.payload.AmrFrameType;
import io.trausim.speech.payload.EfrAsAmr;
import io.trausim.speech.rtp.MalformedPacketException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Speech frames in data PDUs (TS 26.102 6.3). The sub-flows lie end to end, so a payload is the d-bits. EFR travels as
 * AMR 12.2 with its own SID. An instance serves one thread.
 */
public final class IuupSpeech {
    private final Payloads payloads = new Payloads();
    private final SpeechFrame scratch = new SpeechFrame();
    private final byte[] octets = new byte[Payloads.MAX_OCTETS];

    /** The PDU of a frame, or null if the table has no RFCI for it. FQI becomes FQC: good 0, bad 1. */
    public @Nullable IuupPdu toPdu(SpeechFrame frame, int frameNumber, RfciTable table) {
        SpeechFrame amr = EfrAsAmr.toAmr(frame, scratch);
        int rfci = amr.mode().codec().isAdaptive()
                ? table.idOf(AmrFrameType.bitCount(amr.mode().codec(), AmrFrameType.of(amr)))
                : -1;
        int fqc = AmrFrameType.isGood(amr) ? IuupPdu.GOOD : IuupPdu.BAD;
        return rfci < 0
                ? null
                : IuupPdu.data(frameNumber, fqc, rfci, Arrays.copyOf(octets, payloads.write(amr, octets, 0)));
    }

    /** Whether a codec has a frame type of this size. */
    public static boolean fits(Codec codec, int bitCount) {
        return type(codec, bitCount) >= 0;
    }

    private static int type(Codec codec, int bitCount) {
        for (int type = AmrFrameType.NO_DATA; type >= 0; type--) {
            if (AmrFrameType.bitCount(codec == Codec.EFR ? Codec.AMR : codec, type) == bitCount) {
                return type;
            }
        }
        return -1;
    }

    /** Reads a PDU whose RFCI has this size. A frame bad on the radio keeps its bits; any other bad one is NO_DATA. */
    public void read(Codec codec, int bitCount, IuupPdu pdu, SpeechFrame frame) throws MalformedPacketException {
        if (bitCount < 0 || !fits(codec, bitCount) || pdu.payload().length < (bitCount + 7) / 8) {
            throw new MalformedPacketException("RFCI " + pdu.rfci() + " with " + pdu.payload().length + " octets is no "
                    + codec + " frame of the initialisation");
        }
        boolean usable = pdu.payloadSound() && (pdu.fqc() == IuupPdu.GOOD || pdu.fqc() == IuupPdu.BAD_RADIO);
        AmrFrameType.read(
                codec == Codec.EFR ? Codec.AMR : codec,
                usable ? type(codec, bitCount) : AmrFrameType.NO_DATA,
                pdu.fqc() == IuupPdu.GOOD,
                payloads,
                pdu.payload(),
                frame);
        if (codec == Codec.EFR) {
            EfrAsAmr.toEfr(frame);
        }
    }
}
