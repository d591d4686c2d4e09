package io.trausim.cli;

import io.trausim.cli.capture.CaptureSet;
import io.trausim.cli.capture.InputFlags;
import io.trausim.cli.capture.OneChannel;
import io.trausim.cli.capture.Selection;
import io.trausim.cli.capture.SignallingExtraction;
import io.trausim.cli.io.Choices;
import io.trausim.cli.io.Console;
import io.trausim.cli.io.UserFiles;
import io.trausim.cli.io.Value;
import io.trausim.cli.scenario.RunOptions;
import io.trausim.cli.speech.SpeechOutput;
import io.trausim.cli.watch.Watch;
import io.trausim.link.SpeechOutlet;
import io.trausim.speech.file.SpeechFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Write the speech of one call in a capture, or its signalling, to a file.")
final class ExtractCommand implements Subcommand {
    @Parameters(
            arity = "1..2",
            paramLabel = "CAPTURE",
            description = "Any capture, or one for each direction; - is stdin.")
    private List<Path> paths = new ArrayList<>();

    @Option(names = "--call", paramLabel = "N", description = Selection.CALL_HELP)
    private @Nullable String call;

    @Option(names = "--signalling", description = "Write the LAPD frames, as a pcapng for Wireshark.")
    private boolean signalling;

    @Option(names = "--channel", paramLabel = "CHANNEL", description = "Needed if the capture has more than one.")
    private @Nullable String channel;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FILE",
            description = "The file to write.")
    private String output = "";

    @Option(names = "--to", paramLabel = "FORMAT", description = "Its format, if the suffix does not say.")
    private @Nullable String to;

    @Mixin
    private InputFlags inputFlags = new InputFlags();

    private final Console console;

    ExtractCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        try (UserFiles files = new UserFiles(console);
                Watch watch = new Watch(console, files, new RunOptions(), false)) {
            Value target = Value.of(output, "-o");
            if (signalling) {
                extractSignalling(target, files, watch);
            } else {
                extractSpeech(target, files, watch);
            }
        }
        return 0;
    }

    private void extractSpeech(Value target, UserFiles files, Watch watch) throws IOException {
        SpeechFormat format = SpeechOutput.formatOf(target, to);
        Selection selection = Selection.of(channel, call, paths, files, inputFlags, watch);
        CaptureSet captures = CaptureSet.openToPick(paths, files, inputFlags);
        SpeechOutput speech = new SpeechOutput(format, files.write(target.path()));
        OneChannel one = new OneChannel(selection, new SpeechOutlet(speech)::accept);
        captures.readAll(one.scanner(), () -> watch.require(captures));
        one.requireFound(captures);
        speech.finish();
        files.commit();
        captures.remarkOn(console);
        console.note("wrote " + speech.summary() + " to " + output);
    }

    private void extractSignalling(Value target, UserFiles files, Watch watch) throws IOException {
        String format = to == null ? UserFiles.suffix(target.path()) : to;
        if (!Choices.same(format, "pcapng") && (to != null || !UserFiles.isStream(target.path()))) {
            throw target.mistake("signalling is written as pcapng; name a .pcapng file");
        }
        Selection selection = Selection.of(channel, call, paths, files, inputFlags, watch);
        selection.requireSignalling();
        CaptureSet captures = CaptureSet.openToPick(paths, files, inputFlags);
        String written = new SignallingExtraction(selection, files.write(target.path())).run(captures, watch);
        files.commit();
        captures.remarkOn(console);
        console.note("wrote " + written + " to " + output
                + "; Wireshark reads them as RSL and OML with -o lapd.use_gsm_sapi_values:TRUE");
    }
}
