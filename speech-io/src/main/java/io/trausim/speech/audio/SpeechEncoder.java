package io.trausim.speech.audio;

import io.trausim.codec.Codec;
import io.trausim.codec.FillFrames;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.Payloads;
import io.trausim.codec.SidField;
import io.trausim.codec.SpeechFrame;
import io.trausim.dtx.TxDtxHandler;
import io.trausim.speech.payload.AmrFrameType;
import java.io.IOException;

/**
 * Turns samples into frames of one codec. AMR and AMR-WB use their library's voice detector and DTX. The libraries have
 * none for FR and EFR, so there a plain detector of energy decides, and a SID is the coded frame with its SID field
 * set.
 */
public final class SpeechEncoder {
    /** Below this RMS, or within 10 dB of the quietest recent frame, a frame is a pause. */
    private static final double SILENCE_RMS = 60;

    private final Codec codec;
    private final Payloads payloads = new Payloads();
    private final byte[] coded = new byte[1 + Payloads.MAX_OCTETS];
    private final byte[] payload = new byte[Payloads.MAX_OCTETS];
    private final TxDtxHandler fixedRateDtx;
    private final SpeechFrame lastUpdate = new SpeechFrame();
    private CodecLibrary.State state;
    private boolean libraryDtx;
    private double noiseRms = SILENCE_RMS;
    private int nsyncFrames;

    public SpeechEncoder(Codec codec) throws IOException {
        this.codec = codec;
        fixedRateDtx = new TxDtxHandler(codec);
        state = open(codec, false);
    }

    private static CodecLibrary.State open(Codec codec, boolean dtx) throws IOException {
        return switch (codec) {
            case AMR, EFR ->
                CodecLibrary.AMR.open(
                        "Encoder_Interface_init", "Encoder_Interface_Encode", "Encoder_Interface_exit", dtx ? 1 : 0);
            case AMR_WB -> CodecLibrary.WB_ENCODER.open("E_IF_init", "E_IF_encode", "E_IF_exit");
            case FR -> CodecLibrary.GSM.open("gsm_create", "gsm_encode", "gsm_destroy");
            case HR -> throw new IOException(SpeechDecoder.NO_HR);
        };
    }

    public Codec codec() {
        return codec;
    }

    /** Repeats the last SID_UPDATE in place of NO_DATA for some frames, as after a handover. */
    public void synchronise(int frames) {
        nsyncFrames = frames;
    }

    /** Encodes one frame's samples, which the library may change. */
    public void encode(short[] samples, Mode mode, boolean dtx, SpeechFrame frame) throws IOException {
        if (codec.isAdaptive() && dtx != libraryDtx) {
            // AMR takes the switch only at the start, and a fresh AMR-WB encoder opens with its hangover too.
            libraryDtx = dtx;
            state = open(codec, dtx);
        }
        double rms = SpeechDecoder.rms(samples, codec.samplesPerFrame());
        if (codec == Codec.FR) {
            state.call(samples, coded);
            payloads.read(Mode.FR, FrameClass.SPEECH_GOOD, coded, 0, frame);
        } else {
            Mode amrMode = codec == Codec.EFR ? Mode.AMR_12_2 : mode;
            state.call(amrMode.frameTypeIndex(), samples, coded, codec == Codec.AMR_WB && dtx ? 1 : 0);
            System.arraycopy(coded, 1, payload, 0, payload.length);
            AmrFrameType.read(amrMode.codec(), (coded[0] >> 3) & 15, true, payloads, payload, frame);
            frame.relabel(mode);
        }
        if (codec.isAdaptive()) {
            keepUpdating(frame);
        } else {
            noiseRms = Math.max(SILENCE_RMS / 3, Math.min(noiseRms * 1.005, rms));
            if (fixedRateDtx.next(rms > Math.max(SILENCE_RMS, 3 * noiseRms), dtx) != FrameClass.SPEECH_GOOD) {
                SidField.apply(frame);
            }
            SidField.reclassify(frame);
            avoidFalseSid(frame, dtx);
        }
    }

    /** Digital silence can come out looking like a SID, and would be taken for one although it is marked as speech. */
    private static void avoidFalseSid(SpeechFrame frame, boolean dtx) {
        if (frame.frameClass() == FrameClass.SID_BAD || (frame.frameClass().isSid() && !dtx)) {
            FillFrames.fill(frame.mode(), frame);
        }
    }

    private void keepUpdating(SpeechFrame frame) {
        if (frame.frameClass() == FrameClass.SID_UPDATE) {
            lastUpdate.copyFrom(frame);
        } else if (nsyncFrames > 0
                && frame.frameClass().isEmpty()
                && lastUpdate.frameClass().isSid()) {
            Mode mode = frame.mode();
            frame.copyFrom(lastUpdate).relabel(mode);
        }
        nsyncFrames = Math.max(0, nsyncFrames - 1);
    }
}
