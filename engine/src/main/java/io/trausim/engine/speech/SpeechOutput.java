package io.trausim.engine.speech;

import io.trausim.analyzer.speech.SpeechTally;
import io.trausim.codec.Codec;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import io.trausim.codec.SpeechSink;
import io.trausim.e1.Ticks;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.text.Choices;
import io.trausim.frame.Frame;
import io.trausim.speech.file.SpeechFormat;
import io.trausim.speech.file.SpeechWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes speech of a codec that is not known beforehand. The first usable frame that the format can take decides it.
 * Frames of any other codec become gaps, so that time is kept.
 */
public final class SpeechOutput implements SpeechSink {
    private final SpeechFormat format;
    private final OutputStream out;
    private final SpeechFrame gap = new SpeechFrame();
    private final Set<Codec> refused = EnumSet.noneOf(Codec.class);
    private @Nullable SpeechWriter writer;
    private long frames;
    private long gaps;
    private long refusedFrames;

    public SpeechOutput(SpeechFormat format, OutputStream out) {
        this.format = format;
        this.out = out;
    }

    /** The format that a file's suffix names. */
    public static SpeechFormat formatOf(Path file) {
        return formatNamed(UserFiles.suffix(file));
    }

    public static SpeechFormat formatNamed(String name) {
        return Objects.requireNonNullElseGet(
                SpeechFormat.ofSuffix(name), () -> Choices.pick("speech format", name, List.of(SpeechFormat.values())));
    }

    /** Says why a format and a codec do not go together. */
    public static String misfit(SpeechFormat format, Codec codec) {
        if (codec == Codec.HR) {
            return "hr speech is carried but not transcoded, as no library for it exists; use a .hex file of payloads";
        }
        String suffix =
                switch (codec) {
                    case AMR_WB -> "awb";
                    case FR -> "gsm";
                    default -> "amr";
                };
        return "a ." + format + " file does not hold " + codec + " speech; use ." + suffix + " or .wav";
    }

    @Override
    public void accept(SpeechFrame frame) {
        Codec codec = frame.mode().codec();
        boolean usable = SpeechTally.hasContent(frame);
        try {
            boolean worthKeeping =
                    usable || (keepsBadFrames(codec) && !frame.frameClass().isEmpty());
            if (writer == null && worthKeeping && format.holds(codec)) {
                startFile(frame.mode());
            }
            boolean fits = writer != null && canTake(codec);
            if (usable && !fits) {
                refused.add(codec);
                refusedFrames++;
            }
            frames++;
            if (!usable || !fits) {
                gaps++;
            }
            if (writer != null) {
                writer.write(fits ? frame : gap);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Starts the file in the codec of a mode, with a gap for each frame that came before. */
    private void startFile(Mode mode) throws IOException {
        SpeechWriter started = format.writer(mode.codec(), out);
        writer = started;
        gap.reset(mode, FrameClass.NO_DATA);
        for (long i = 0; i < frames; i++) {
            started.write(gap);
        }
    }

    /** Whether the file, now that it has been started, can take a frame of a codec. */
    private boolean canTake(Codec codec) {
        boolean isCodecOfFile = storedAs(codec) == storedAs(gap.mode().codec());
        return format.holds(codec) && (format.mixesCodecs() || isCodecOfFile);
    }

    private static Codec storedAs(Codec codec) {
        return codec == Codec.EFR ? Codec.AMR : codec;
    }

    private boolean keepsBadFrames(Codec codec) {
        return codec.isAdaptive() || format == SpeechFormat.TWTS001;
    }

    /** What became gaps because the file cannot hold it, if anything did. */
    public Optional<String> loss() {
        return refused.stream()
                .findFirst()
                .map(codec -> refusedFrames + " frames in " + codec + " became gaps, as this ." + format
                        + " file cannot hold them; a .hex file keeps every codec");
    }

    /** Whether nothing has been written yet. */
    public boolean isEmpty() {
        return writer == null;
    }

    /** Ends the file, or refuses if nothing could be written to it. */
    public void finish() throws IOException {
        if (writer == null) {
            throw new UsageException(
                    refused.isEmpty()
                            ? "there is no usable speech to write"
                            : misfit(format, refused.iterator().next()));
        }
        writer.finish();
    }

    public String summary() {
        return Ticks.span(frames * Frame.TICKS) + " of " + gap.mode().codec() + " (" + frames + " frames, " + gaps
                + " of them bad or empty"
                + (refused.isEmpty() ? "" : " or in " + refused.iterator().next()) + ")";
    }
}
