package io.trausim.cli;

import io.trausim.cli.io.Console;
import io.trausim.cli.watch.Workspace;
import io.trausim.e1.capture.CaptureFormat;
import io.trausim.e1.capture.CaptureStreams;
import io.trausim.e1.capture.ForeignFiles;
import io.trausim.e1.open.CaptureFiles;
import io.trausim.engine.capture.CaptureConversion;
import io.trausim.engine.capture.CaptureInput;
import io.trausim.engine.capture.CaptureSet;
import io.trausim.engine.capture.OutputFormat;
import io.trausim.engine.capture.Selection;
import io.trausim.engine.capture.SpeechFileDetector;
import io.trausim.engine.io.Unpacked;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.speech.SpeechConversion;
import io.trausim.engine.text.Value;
import io.trausim.report.out.Table;
import io.trausim.speech.file.SpeechFormat;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Change a capture to another capture format, or speech to another speech format.")
final class ConvertCommand implements Subcommand {
    @Parameters(index = "0", paramLabel = "IN", description = "A capture or a speech file; - is stdin.")
    private Path file = Path.of("");

    @Parameters(index = "1", paramLabel = "OUT", description = "The file to write; its suffix names the format.")
    private String output = "";

    @Option(names = "--to", paramLabel = "FORMAT", description = "The format to write, if the suffix does not say.")
    private @Nullable String to;

    @Option(
            names = {"--channel", "--channels"},
            paramLabel = "LIST",
            description = "Keep the timeslots of these channels; for hex frames, the one channel.")
    private @Nullable String channels;

    @Mixin
    private InputFlags inputFlags = new InputFlags();

    @Mixin
    private SpeechConversionFlags speechFlags = new SpeechConversionFlags();

    private final Console console;

    ConvertCommand(Console console) {
        this.console = console;
    }

    @Override
    public List<String> examples() {
        return List.of("captures/speech.wav speech.amr --mode 7.95 --dtx", "captures/mixed.e1.gz mixed.pcap");
    }

    @Override
    public Integer call() throws IOException {
        try (Workspace workspace = new Workspace(console)) {
            UserFiles files = workspace.files();
            Value target = Value.of(output, "OUT");
            Unpacked unpacked = files.readUnpacked(file);
            BufferedInputStream in = unpacked.content();
            SpeechFormat source = speechFormat(unpacked);
            SpeechFormat wanted = SpeechFormat.ofSuffix(to == null ? UserFiles.suffix(target.path()) : to);
            // .hex is frames when it is made from a capture, and payloads when it is made from speech.
            if (source == null && (wanted == null || (wanted == SpeechFormat.HEX && !holdsSpeech(in)))) {
                OutputFormat format = Arguments.captureFormat(target, to);
                speechFlags.refuseForCapture();
                CaptureSet input = new CaptureSet(List.of(
                        new CaptureInput(file, unpacked, inputFlags.capture(List.of(file)), inputFlags.direction())));
                CaptureConversion.convert(
                        input,
                        Selection.ofChannels(Arguments.channels(channels)),
                        format,
                        files.write(target.path()),
                        workspace.watchFileWork());
                input.reportRemarksTo(console::note);
            } else if (channels != null || inputFlags.direction() != null) {
                throw new UsageException(
                        "--channel and --direction pick from a line, but this converts speech; --stream picks"
                                + " an RTP stream, and 'trausim extract' the speech of a channel");
            } else {
                convertSpeech(
                        source,
                        in,
                        new SpeechConversion(
                                speechFlags.choice(),
                                Arguments.speechFormat(target, to),
                                files.write(target.path()),
                                console::note));
                unpacked.warnings().stream().distinct().forEach(console::note);
            }
            files.commit();
        }
        return 0;
    }

    /**
     * The input's format if it is a speech file: by --format, by its magic, or by its suffix. Hex may be either kind.
     */
    private @Nullable SpeechFormat speechFormat(Unpacked unpacked) throws IOException {
        String named = inputFlags.formatName();
        SpeechFormat format = named == null
                ? SpeechFormat.detect(CaptureStreams.peek(unpacked.content(), 12))
                : SpeechFormat.ofSuffix(named);
        if (format == null && named == null) {
            format = SpeechFormat.ofSuffix(unpacked.suffix());
        }
        return format == SpeechFormat.HEX ? null : format;
    }

    private boolean holdsSpeech(BufferedInputStream in) {
        try {
            return SpeechFileDetector.isSpeech(in);
        } catch (IOException e) {
            throw UsageException.cannot("read", file, e);
        }
    }

    private void convertSpeech(@Nullable SpeechFormat source, BufferedInputStream in, SpeechConversion conversion) {
        try {
            CaptureFormat other = source == null ? CaptureFiles.detect(in) : null;
            String foreign =
                    source == null ? ForeignFiles.describe(CaptureStreams.peek(in, CaptureStreams.HEAD_OCTETS)) : null;
            if (foreign != null) {
                throw new IOException(foreign);
            }
            if (other == CaptureFormat.PCAP) {
                conversion.fromPcap(in, this::showStreams);
            } else if (other == null || other == CaptureFormat.HEX) {
                conversion.fromFile(
                        source == null ? SpeechFormat.HEX : source, UserFiles.readAll(in, SpeechConversion.MAX_MIB));
            } else {
                throw new IOException("it is not a known speech file; name its format with --format, or for a call on"
                        + " Abis use 'trausim extract'");
            }
        } catch (IOException e) {
            throw UsageException.cannot("convert", file, e);
        }
    }

    private void showStreams(List<SpeechConversion.StreamSummary> streams) {
        Table table = new Table();
        streams.forEach(stream -> table.add(
                stream.number(), stream.flow(), stream.source(), stream.packets() + " packets", stream.kind()));
        table.lines().forEach(line -> console.status(line + "\n"));
    }
}
