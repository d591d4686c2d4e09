package io.trausim.cli;

import io.trausim.codec.Codec;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.speech.SpeechConversion;
import io.trausim.engine.text.Value;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of convert that only speech needs. */
final class SpeechConversionFlags {
    @Option(
            names = "--codec",
            paramLabel = "NAME",
            description = "The codec of an RTP stream, or of an .if1, .if2 or .hex file."
                    + " Default: by its content; from audio, amr.")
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

    @Option(
            names = "--join",
            description = "RTP streams that follow one another between the same addresses are one call.")
    private boolean join;

    void refuseForCapture() {
        if (codec != null || mode != null || dtx || stream != null || join) {
            throw new UsageException(
                    "--codec, --mode, --dtx, --stream and --join are for speech, but this converts a line's capture");
        }
    }

    SpeechConversion.Choice choice() {
        Codec named = codec == null ? null : Arguments.codec(codec);
        return new SpeechConversion.Choice(
                named,
                mode == null ? null : Value.of(mode, "--mode").anyMode(Objects.requireNonNullElse(named, Codec.AMR)),
                dtx,
                stream == null
                        ? null
                        : (Integer) (int) Value.of(stream, "--stream").whole(1, Integer.MAX_VALUE),
                join);
    }
}
