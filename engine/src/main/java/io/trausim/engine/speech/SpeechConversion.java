package io.trausim.engine.speech;

import io.trausim.codec.Codec;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import io.trausim.codec.SpeechSink;
import io.trausim.codec.SpeechSource;
import io.trausim.engine.host.Notices;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.text.Choices;
import io.trausim.speech.audio.Audio;
import io.trausim.speech.audio.SampleWriter;
import io.trausim.speech.capture.CapturedStream;
import io.trausim.speech.file.AudioFiles;
import io.trausim.speech.file.SpeechFormat;
import io.trausim.speech.file.SpeechReader;
import io.trausim.speech.file.SpeechWriter;
import io.trausim.speech.source.AudioClip;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes speech in another format. Frames that the target can hold stay as they are; anything else is transcoded. */
public final class SpeechConversion {
    /** The largest speech file, which is held in memory. */
    public static final int MAX_MIB = 64;

    /**
     * What the formats leave open.
     *
     * @param codec the codec of an input that does not name its own, or the one to encode audio in; null to work it out
     * @param mode the mode to encode audio in; null for the highest
     * @param stream the number of a pcap's RTP stream; null for the longest
     * @param join whether RTP streams that follow one another between the same addresses are one
     */
    public record Choice(
            @Nullable Codec codec,
            @Nullable Mode mode,
            boolean dtx,
            @Nullable Integer stream,
            boolean join) {}

    /** One RTP stream of a pcap. */
    public record StreamSummary(int number, String flow, String source, int packets, String kind) {}

    private final Choice choice;
    private final SpeechFormat target;
    private final OutputStream out;
    private final Notices notices;

    public SpeechConversion(Choice choice, SpeechFormat target, OutputStream out, Notices notices) {
        this.choice = choice;
        this.target = target;
        this.out = out;
        this.notices = notices;
    }

    public void fromFile(SpeechFormat format, byte[] content) throws IOException {
        if (format.isAudio()) {
            fromAudio(AudioFiles.read(format, content));
            return;
        }
        Codec named = choice.codec;
        boolean told = named != null && format.holds(named);
        Codec codec = named != null && told ? named : format.codecOf(content);
        if (!told && codec == Codec.HR) {
            notices.note(
                    "it is taken for hr, whose payloads have no structure that could prove it; --codec overrides that");
        }
        SpeechReader reader = told ? format.reader(codec, new ByteArrayInputStream(content)) : format.reader(content);
        fromFrames(sink -> {
            for (SpeechFrame frame = new SpeechFrame().reset(codec.modes().get(0), FrameClass.NO_DATA);
                    reader.read(frame); ) {
                sink.accept(frame);
            }
        });
    }

    /** Converts one stream of a pcap. If there were several to choose from, {@code showChoice} gets them all. */
    public void fromPcap(BufferedInputStream in, Consumer<List<StreamSummary>> showChoice) throws IOException {
        CapturedStream stream = new PcapSpeech(in, choice).choose(choice.stream, notices, showChoice);
        Audio audio = stream.audio();
        if (audio == null) {
            fromFrames(stream::play);
        } else {
            fromAudio(audio);
        }
        List<String> repairs = stream.repairs();
        notices.note("the stream is " + stream.kind() + (repairs.isEmpty() ? "" : "; " + String.join("; ", repairs)));
    }

    private interface Frames {
        void play(SpeechSink sink) throws IOException;
    }

    private void fromFrames(Frames frames) throws IOException {
        if (choice.mode != null || choice.dtx) {
            throw new UsageException(
                    "--mode and --dtx apply to audio, and this is coded already; convert it to .wav first");
        }
        SpeechOutput output = new SpeechOutput(target, out);
        frames.play(output);
        output.finish();
        output.loss().ifPresent(notices::note);
    }

    private void fromAudio(Audio audio) throws IOException {
        if (target.isAudio()) {
            SampleWriter writer = AudioFiles.writer(target, audio.rateHz(), out);
            short[] samples = audio.at(writer.rateHz()).samples();
            writer.write(samples, samples.length);
            writer.finish();
            return;
        }
        Codec codec = Objects.requireNonNullElse(choice.codec, usualCodec(target));
        if (!target.holds(codec)) {
            throw new UsageException(SpeechOutput.misfit(target, codec));
        }
        Mode mode = Objects.requireNonNullElse(
                choice.mode, codec.modes().get(codec.modes().size() - 1));
        if (!codec.modes().contains(mode)) {
            throw new UsageException("--mode: " + Choices.unknown(codec + " mode", mode.toString(), codec.modes()));
        }
        SpeechSource source = new AudioClip(audio, codec).play();
        SpeechWriter writer = target.writer(codec, out);
        SpeechFrame frame = new SpeechFrame();
        for (int i = 0; i < audio.frameCount(); i++) {
            source.next(mode, choice.dtx, frame);
            writer.write(frame);
        }
        writer.finish();
    }

    private static Codec usualCodec(SpeechFormat format) {
        return switch (format) {
            case AWB -> Codec.AMR_WB;
            case GSM -> Codec.FR;
            default -> Codec.AMR;
        };
    }
}
