package io.trausim.cli.speech;

import io.trausim.cli.io.Console;
import io.trausim.cli.io.UsageException;
import io.trausim.cli.io.Value;
import io.trausim.codec.Codec;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import io.trausim.codec.SpeechSink;
import io.trausim.codec.SpeechSource;
import io.trausim.speech.audio.Audio;
import io.trausim.speech.audio.AudioFiles;
import io.trausim.speech.audio.SampleWriter;
import io.trausim.speech.file.SpeechFormat;
import io.trausim.speech.file.SpeechReader;
import io.trausim.speech.file.SpeechWriter;
import io.trausim.speech.rtp.CapturedStream;
import io.trausim.speech.source.AudioClip;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Writes speech in another format. Frames that the target can hold stay as they are; anything else is transcoded. */
public final class SpeechConversion {
    /** The largest speech file, which is held in memory. */
    public static final int MAX_MIB = 64;

    /** The flags that only speech needs. */
    public static final class Flags {
        @Option(
                names = "--codec",
                paramLabel = "NAME",
                description = "The codec of an .if1, .if2 or .hex file. Default: by its content; from audio, amr.")
        private @Nullable String codec;

        @Option(
                names = "--mode",
                paramLabel = "MODE",
                description = "The mode in which audio is encoded. Default: the highest.")
        private @Nullable String mode;

        @Option(names = "--dtx", description = "Encode audio with DTX.")
        private boolean dtx;

        @Option(
                names = "--stream",
                paramLabel = "N",
                description = "Which RTP stream of a pcap to take. Default: the longest.")
        private @Nullable String stream;

        private @Nullable Codec codec() {
            return codec == null ? null : Value.of(codec, "--codec").choice("codec", List.of(Codec.values()));
        }
    }

    private final Flags flags;
    private final SpeechFormat target;
    private final OutputStream out;
    private final Console console;

    public SpeechConversion(Flags flags, SpeechFormat target, OutputStream out, Console console) {
        this.flags = flags;
        this.target = target;
        this.out = out;
        this.console = console;
    }

    public void fromFile(SpeechFormat format, byte[] content) throws IOException {
        if (format.isAudio()) {
            fromAudio(AudioFiles.read(format, content));
            return;
        }
        Codec named = flags.codec();
        Codec codec = named != null && format.holds(named) ? named : format.codecOf(content);
        SpeechReader reader = format.reader(codec, new ByteArrayInputStream(content));
        fromFrames(sink -> {
            for (SpeechFrame frame = new SpeechFrame().reset(codec.modes().get(0), FrameClass.NO_DATA);
                    reader.read(frame); ) {
                sink.accept(frame);
            }
        });
    }

    public void fromPcap(BufferedInputStream in) throws IOException {
        CapturedStream stream = new PcapSpeech(in).choose(flags.stream, console);
        Audio audio = stream.audio();
        if (audio != null) {
            fromAudio(audio);
            return;
        }
        fromFrames(sink -> {
            int malformed = stream.play(sink);
            if (malformed > 0) {
                console.note(malformed + " packets were not " + stream.kind() + ", and were left out");
            }
        });
    }

    private interface Frames {
        void play(SpeechSink sink) throws IOException;
    }

    private void fromFrames(Frames frames) throws IOException {
        if (flags.mode != null || flags.dtx) {
            throw new UsageException(
                    "--mode and --dtx apply to audio, and this is coded already; convert it to .wav first");
        }
        SpeechOutput output = new SpeechOutput(target, out);
        frames.play(output);
        output.finish();
    }

    private void fromAudio(Audio audio) throws IOException {
        if (target.isAudio()) {
            SampleWriter writer = AudioFiles.writer(target, audio.rateHz(), out);
            short[] samples = audio.at(writer.rateHz()).samples();
            writer.write(samples, samples.length);
            writer.finish();
            return;
        }
        Codec usual = target == SpeechFormat.AWB ? Codec.AMR_WB : target == SpeechFormat.GSM ? Codec.FR : Codec.AMR;
        Codec codec = Objects.requireNonNullElse(flags.codec(), usual);
        if (!target.holds(codec)) {
            throw new UsageException(SpeechOutput.misfit(target, codec));
        }
        Mode mode = flags.mode == null
                ? codec.modes().get(codec.modes().size() - 1)
                : Value.of(flags.mode, "--mode").mode(codec);
        SpeechSource source = new AudioClip(audio, codec).play();
        SpeechWriter writer = target.writer(codec, out);
        SpeechFrame frame = new SpeechFrame();
        for (int i = 0; i < audio.frameCount(); i++) {
            source.next(mode, flags.dtx, frame);
            writer.write(frame);
        }
        writer.finish();
    }
}
