package io.trausim.trau.network;

import io.trausim.codec.SpeechSource;
import io.trausim.frame.Frame;
import io.trausim.speech.audio.G711;
import io.trausim.speech.audio.Resampler;
import io.trausim.speech.audio.SampleWriter;
import io.trausim.speech.file.DecodingWriter;
import io.trausim.speech.file.SpeechWriter;
import io.trausim.speech.rtp.RtpHeader;
import io.trausim.speech.source.EncodingSource;
import java.io.IOException;
import java.util.Arrays;

/** The codec of a channel that the network carries as G.711. Gaps in the network's speech are silence. */
final class Transcoder implements SampleWriter, EncodingSource.Samples {
    private static final int PIECE_SAMPLES = NetworkSettings.PCM_PIECE_OCTETS;
    private static final int RATE_HZ = 8000;

    final SpeechWriter decoder;
    final SpeechSource encoder;

    private final G711 law;
    private final Bearer bearer;
    private final PlayoutBuffer<short[]> playoutBuffer;
    private final Resampler toWideband = new Resampler(RATE_HZ, 2 * RATE_HZ);
    private final byte[] octets = new byte[Frame.TICKS];
    private final short[] narrowband = new short[Frame.TICKS];
    private final short[] piece = new short[PIECE_SAMPLES];
    private int pieceOffset = PIECE_SAMPLES;
    private int samplesToRepeat;

    Transcoder(NetworkSettings settings, G711 law, Bearer bearer) throws IOException {
        this.law = law;
        this.bearer = bearer;
        playoutBuffer = new PlayoutBuffer<>(settings.jitterMillis() / 5, 200, () -> new short[PIECE_SAMPLES]);
        decoder = new DecodingWriter(settings.codec(), this);
        encoder = new EncodingSource(settings.codec(), this);
    }

    @Override
    public int rateHz() {
        return RATE_HZ;
    }

    @Override
    public void write(short[] samples, int count) {
        for (int i = 0; i < count; i++) {
            octets[i] = law.encode(samples[i]);
        }
        for (int offset = 0; offset < count; offset += PIECE_SAMPLES) {
            bearer.sendPcm(octets, offset);
        }
    }

    /** Takes the octets of a packet, and returns whether they were in time. */
    boolean put(RtpHeader header, int timestampStep, byte[] in, int offset, int count) {
        long first = playoutBuffer.place(header, timestampStep, count / PIECE_SAMPLES);
        boolean inTime = true;
        for (int i = 0; i < count / PIECE_SAMPLES; i++) {
            short[] slot = playoutBuffer.claim(first + i);
            if (slot == null) {
                inTime = false;
                continue;
            }
            for (int sample = 0; sample < PIECE_SAMPLES; sample++) {
                slot[sample] = law.decode(in[offset + i * PIECE_SAMPLES + sample]);
            }
        }
        return inTime;
    }

    private short nextSample() {
        if (samplesToRepeat > 0) {
            samplesToRepeat--;
            return piece[pieceOffset - 1];
        }
        if (pieceOffset == PIECE_SAMPLES) {
            short[] slot = playoutBuffer.take();
            Arrays.fill(piece, (short) 0);
            if (slot != null) {
                System.arraycopy(slot, 0, piece, 0, PIECE_SAMPLES);
            }
            pieceOffset = 0;
        }
        return piece[pieceOffset++];
    }

    @Override
    public void read(short[] samples, int count) {
        for (int i = 0; i < narrowband.length; i++) {
            narrowband[i] = nextSample();
        }
        if (count == narrowband.length) {
            System.arraycopy(narrowband, 0, samples, 0, count);
        } else {
            toWideband.next(narrowband, narrowband.length, samples);
        }
    }

    @Override
    public void skip(int ticks) {
        if (ticks < 0) {
            samplesToRepeat -= ticks;
        }
        for (int i = 0; i < ticks; i++) {
            nextSample();
        }
    }
}
