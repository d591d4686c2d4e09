package io.trausim.engine.run;

import static java.util.Objects.requireNonNull;

import io.trausim.bts.radio.ErasurePattern;
import io.trausim.codec.Codec;
import io.trausim.codec.FrameClass;
import io.trausim.codec.SpeechFrame;
import io.trausim.codec.SpeechSink;
import io.trausim.engine.data.AsyncSender;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.line.DeferredWork;
import io.trausim.engine.scenario.ChannelPlan;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import io.trausim.engine.speech.SpeechConversion;
import io.trausim.engine.speech.SpeechOutput;
import io.trausim.speech.file.AudioFiles;
import io.trausim.speech.file.SpeechFormat;
import io.trausim.speech.file.SpeechWriter;
import io.trausim.speech.source.AudioClip;
import io.trausim.speech.source.Clip;
import io.trausim.speech.source.CodedClip;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Opens the files of speech and data, and the radio error patterns of a run. */
final class SpeechFiles {
    private static final int MAX_MIB = SpeechConversion.MAX_MIB;

    private final UserFiles files;
    private final DeferredWork deferredWork;
    private final Map<String, Clip> clips = new HashMap<>();
    private final Map<Path, ErasurePattern> patterns = new HashMap<>();
    private final List<SpeechWriter> writers = new ArrayList<>();
    private final Map<Path, byte[]> dataFiles = new HashMap<>();
    private long longestDataFrames;

    SpeechFiles(UserFiles files, DeferredWork deferredWork) {
        this.deferredWork = deferredWork;
        this.files = files;
    }

    /** Loads a file for a call to send. Calls that send the same file share it. */
    Clip load(Setting<Path> name, ChannelPlan plan) {
        Path path = plan.options().get(name);
        return clips.computeIfAbsent(path + " " + plan.codec() + plan.channel().rateKbps(), key -> {
            byte[] content = files.readAll(path, MAX_MIB);
            SpeechFormat format = Objects.requireNonNullElseGet(
                    SpeechFormat.detect(content), () -> plan.options().derive(name, SpeechOutput::formatOf));
            requireFit(name, format, plan);
            try {
                return format.isAudio()
                        ? new AudioClip(AudioFiles.read(format, content), plan.codec())
                        : new CodedClip(format, plan.codec(), plan.channel().rateKbps(), content);
            } catch (IOException e) {
                throw UsageException.cannot("use", path, e);
            }
        });
    }

    /** Loads a file of any octets for a data call to send. */
    AsyncSender loadData(Setting<Path> name, ChannelPlan plan) {
        AsyncSender sender = new AsyncSender(
                dataFiles.computeIfAbsent(plan.options().get(name), path -> files.readAll(path, MAX_MIB)));
        longestDataFrames = Math.max(
                longestDataFrames,
                1 + sender.lengthBits() / requireNonNull(plan.dataRate()).blockBits());
        return sender;
    }

    /** Opens a file for the characters that a data call receives. */
    Consumer<byte[]> createData(Setting<Path> name, ChannelPlan plan, @Nullable String channelName) {
        OutputStream out = files.write(ownPath(plan.options().get(name), channelName));
        return octets -> post(() -> out.write(octets));
    }

    /** If several calls name one file, each gets its channel before the suffix. */
    private static Path ownPath(Path path, @Nullable String channelName) {
        return channelName == null
                ? path
                : path.resolveSibling(String.valueOf(path.getFileName())
                        .replaceFirst("(\\.[^.]*)?$", "-" + channelName.replace(':', '-') + "$0"));
    }

    private void post(DeferredWork.Task task) {
        try {
            deferredWork.post(task);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    ErasurePattern pattern(Settings options) {
        return patterns.computeIfAbsent(options.get(Setting.ERROR_PATTERN), path -> {
            byte[] content = files.readAll(path, MAX_MIB);
            return options.derive(Setting.ERROR_PATTERN, any -> new ErasurePattern(content));
        });
    }

    /** Opens a file for the speech that a call receives. */
    SpeechSink create(Setting<Path> name, ChannelPlan plan, @Nullable String channelName) throws IOException {
        Codec codec = plan.codec();
        SpeechFormat format = plan.options().derive(name, SpeechOutput::formatOf);
        requireFit(name, format, plan);
        SpeechWriter writer =
                format.writer(codec, files.write(ownPath(plan.options().get(name), channelName)));
        writers.add(writer);
        SpeechFrame gap = new SpeechFrame().reset(codec.modes().get(0), FrameClass.NO_DATA);
        return frame -> {
            SpeechFrame kept =
                    new SpeechFrame().copyFrom(frame.mode().codec() == codec || format.mixesCodecs() ? frame : gap);
            post(() -> writer.write(kept));
        };
    }

    private static void requireFit(Setting<Path> name, SpeechFormat format, ChannelPlan plan) {
        if (!format.holds(plan.codec())) {
            throw plan.options().mistake(name, SpeechOutput.misfit(format, plan.codec()));
        }
    }

    /** The frames of the longest file to be sent, or 0. */
    long longestClipFrames() {
        return Math.max(
                longestDataFrames,
                clips.values().stream().mapToInt(Clip::frameCount).max().orElse(0));
    }

    void finish() throws IOException {
        for (SpeechWriter writer : writers) {
            writer.finish();
        }
    }
}
