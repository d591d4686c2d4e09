package io.trausim.speech.capture;

import io.trausim.codec.Codec;
import io.trausim.codec.SpeechFrame;
import io.trausim.codec.SpeechSink;
import io.trausim.frame.Frame;
import io.trausim.speech.audio.Audio;
import io.trausim.speech.audio.G711;
import io.trausim.speech.audio.SampleWriter;
import io.trausim.speech.file.AudioFiles;
import io.trausim.speech.file.DecodingWriter;
import io.trausim.speech.rtp.MalformedPacketException;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Plays the pieces of a stream at their times, as frames or as samples. */
final class Playback {
    private static final int RATE_HZ = 8000;
    /** Over two hours, which are held in memory. */
    private static final int MOST_SAMPLES = 1 << 26;

    private final List<Piece> pieces;
    private final Repairs repairs;
    private final Timeline timeline;
    private @Nullable Codec codec;

    Playback(List<Piece> pieces, Repairs repairs) {
        this.pieces = pieces;
        this.repairs = repairs;
        timeline = new Timeline(pieces, repairs);
    }

    /** Gives the frames to a sink, with NO_DATA for those that were not sent or were lost. */
    void play(SpeechSink sink) {
        FrameWindow window = new FrameWindow(sink, repairs);
        for (int index = 0; index < pieces.size(); index++) {
            List<SpeechFrame> frames = framesOf(index);
            if (frames.isEmpty()) {
                continue;
            }
            long tick = timeline.propose(index);
            boolean overlaps = tick + Frame.TICKS / 2 < timeline.endTick();
            if (overlaps && !window.isRepeatedBy(Math.floorDiv(tick + Frame.TICKS / 2, Frame.TICKS), frames)) {
                tick = timeline.proposeWithoutTimestamp(index);
            }
            long first = timeline.place(index, tick, frames.size() * Frame.TICKS, Frame.TICKS) / Frame.TICKS;
            for (int i = 0; i < frames.size(); i++) {
                window.put(first + i, frames.get(i));
            }
        }
        window.finish();
    }

    private List<SpeechFrame> framesOf(int index) {
        try {
            List<SpeechFrame> frames = pieces.get(index).frames().read();
            if (!frames.isEmpty() && !frames.get(0).frameClass().isEmpty()) {
                if (codec != null && codec != frames.get(0).mode().codec()) {
                    repairs.add(Repairs.Kind.CODEC_CHANGE);
                }
                codec = frames.get(0).mode().codec();
            }
            return frames;
        } catch (MalformedPacketException e) {
            repairs.add(Repairs.Kind.MALFORMED);
            return List.of();
        }
    }

    /** The samples at 8 kHz of a stream that has G.711. Any frames in it are decoded, and gaps are silence. */
    Audio audio() throws IOException {
        Samples samples = new Samples();
        DecodingWriter decoder = null;
        for (int index = 0; index < pieces.size(); index++) {
            Piece piece = pieces.get(index);
            List<SpeechFrame> frames = framesOf(index);
            int ticks = piece.samples().length + frames.size() * Frame.TICKS;
            if (ticks == 0) {
                continue;
            }
            long tick = timeline.propose(index);
            boolean overlaps = tick + ticks / 2 < timeline.endTick();
            if (overlaps) {
                tick = timeline.proposeWithoutTimestamp(index);
            }
            samples.padTo(timeline.place(index, Math.max(tick, timeline.endTick()), ticks, 1));
            G711 law = piece.law();
            if (law != null) {
                samples.write(AudioFiles.readG711(law, piece.samples()).samples(), ticks);
            }
            for (SpeechFrame frame : frames) {
                if (decoder == null) {
                    decoder = new DecodingWriter(frame.mode().codec(), samples);
                }
                decoder.write(frame);
            }
        }
        return new Audio(Arrays.copyOf(samples.all, samples.size), RATE_HZ);
    }

    private static final class Samples implements SampleWriter {
        short[] all = new short[0];
        int size;

        @Override
        public int rateHz() {
            return RATE_HZ;
        }

        void padTo(long count) throws IOException {
            if (count > MOST_SAMPLES) {
                throw new IOException(
                        "its G.711 lasts longer than " + MOST_SAMPLES / RATE_HZ / 60 + " minutes; cut it first");
            }
            size = Math.max(size, (int) count);
            if (size > all.length) {
                all = Arrays.copyOf(all, Math.min(MOST_SAMPLES, size + size / 4));
            }
        }

        @Override
        public void write(short[] samples, int count) throws IOException {
            padTo((long) size + count);
            System.arraycopy(samples, 0, all, size - count, count);
        }
    }
}
