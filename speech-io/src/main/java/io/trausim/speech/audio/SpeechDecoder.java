package io.trausim.speech.audio;

import io.trausim.codec.Codec;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.Payloads;
import io.trausim.codec.SpeechFrame;
import io.trausim.dtx.RxDtxHandler;
import io.trausim.speech.payload.AmrFrameType;
import io.trausim.speech.payload.EfrAsAmr;
import java.io.IOException;
import java.util.SplittableRandom;

/**
 * Turns frames of one codec into samples. The AMR libraries conceal bad frames and make comfort noise themselves. For
 * FR a lost frame is the last one again, fading; and for FR and EFR a pause is white noise at the level that came
 * before it.
 */
public final class SpeechDecoder {
    static final String NO_HR =
            "HR is carried but not transcoded, as no library for it exists; use a .hex file of payloads";

    private static final double FADE = 0.7;
    /** The loudest comfort noise, in case a pause begins without a hangover. */
    private static final double LOUDEST_NOISE_RMS = 300;

    private final Codec codec;
    private final CodecLibrary.State state;
    private final Payloads payloads = new Payloads();
    private final RxDtxHandler dtx = new RxDtxHandler();
    private final SpeechFrame scratch = new SpeechFrame();
    private final SplittableRandom random = new SplittableRandom(0);
    private final byte[] coded = new byte[1 + Payloads.MAX_OCTETS];
    private final short[] samples;
    private double noiseRms;

    public SpeechDecoder(Codec codec) throws IOException {
        this.codec = codec;
        samples = new short[codec.samplesPerFrame()];
        state = switch (codec) {
            case AMR, EFR ->
                CodecLibrary.AMR.open("Decoder_Interface_init", "Decoder_Interface_Decode", "Decoder_Interface_exit");
            case AMR_WB -> CodecLibrary.WB_DECODER.open("D_IF_init", "D_IF_decode", "D_IF_exit");
            case FR -> CodecLibrary.GSM.open("gsm_create", "gsm_decode", "gsm_destroy");
            case HR -> throw new IOException(NO_HR);
        };
    }

    public Codec codec() {
        return codec;
    }

    static double rms(short[] samples, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += (double) samples[i] * samples[i];
        }
        return Math.sqrt(sum / count);
    }

    /** Decodes a frame. The samples are valid until the next. */
    public short[] decode(SpeechFrame frame) {
        boolean wasInPause = dtx.isInComfortNoise();
        RxDtxHandler.Action action = dtx.next(frame.frameClass());
        boolean usable = action == RxDtxHandler.Action.DECODE_SPEECH
                || (action == RxDtxHandler.Action.UPDATE_COMFORT_NOISE && frame.foreignType() == 0);
        if (!codec.isAdaptive() && dtx.isInComfortNoise()) {
            for (int i = 0; i < samples.length; i++) {
                samples[i] = (short) (noiseRms * Math.sqrt(3) * random.nextDouble(-1, 1));
            }
            return samples;
        }
        if (codec != Codec.FR) {
            SpeechFrame amr = usable ? EfrAsAmr.toAmr(frame, scratch) : standIn(frame, wasInPause);
            coded[0] = AmrFrameType.header(amr);
            payloads.write(amr, coded, 1);
            state.call(coded, samples, 0);
        } else if (usable) {
            payloads.write(frame, coded, 0);
            state.call(coded, samples);
        } else {
            for (int i = 0; i < samples.length; i++) {
                samples[i] = (short) (samples[i] * FADE);
            }
        }
        noiseRms = codec.isAdaptive() ? 0 : Math.min(rms(samples, samples.length), LOUDEST_NOISE_RMS);
        return samples;
    }

    /**
     * The frame to give the library in place of an unusable one, so that it does as the DTX handler has decided. The
     * library takes no bad frames. But on No_Data it conceals a loss in speech and goes on with the comfort noise in a
     * pause, and a SID_FIRST starts such a pause.
     */
    private SpeechFrame standIn(SpeechFrame frame, boolean wasInPause) {
        boolean startsPause = dtx.isInComfortNoise() && (!wasInPause || frame.frameClass() == FrameClass.SID_FIRST);
        return startsPause
                ? scratch.reset(frame.mode(), FrameClass.SID_FIRST)
                : scratch.reset(Mode.AMR_12_2, FrameClass.NO_DATA);
    }
}
