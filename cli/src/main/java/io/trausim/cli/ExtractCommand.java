package io.trausim.cli;

import io.trausim.cli.io.Console;
import io.trausim.cli.watch.Workspace;
import io.trausim.engine.capture.CallExtraction;
import io.trausim.engine.capture.Capture;
import io.trausim.engine.capture.CaptureSet;
import io.trausim.engine.capture.Selection;
import io.trausim.engine.capture.SignallingExtraction;
import io.trausim.engine.capture.SingleChannelPicker;
import io.trausim.engine.data.DataOutput;
import io.trausim.engine.host.RunContext;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.text.Choices;
import io.trausim.engine.text.Value;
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

@Command(description = "Write the speech or the data of one call in a capture, or its signalling, to a file.")
final class ExtractCommand implements Subcommand {
    @Parameters(
            arity = "1..2",
            paramLabel = "CAPTURE",
            description = "Any capture, or one for each direction; - is stdin.")
    private List<Path> paths = new ArrayList<>();

    @Option(names = "--call", paramLabel = "N", description = Arguments.CALL_HELP)
    private @Nullable String call;

    @Option(names = "--signalling", description = "Write the LAPD frames, as a pcapng for Wireshark.")
    private boolean signalling;

    @Option(names = "--channel", paramLabel = "CHANNEL", description = "Needed if the capture has more than one.")
    private @Nullable String channel;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FILE",
            description = "The file to write: .wav, .amr, .hex and the like for speech, .txt for data.")
    private String output = "";

    @Option(
            names = "--to",
            paramLabel = "FORMAT",
            description = "Its format, if the suffix does not say. twts001 is .hex that keeps BFI, TAF and bad frames.")
    private @Nullable String to;

    @Mixin
    private InputFlags inputFlags = new InputFlags();

    private final Console console;

    ExtractCommand(Console console) {
        this.console = console;
    }

    @Override
    public List<String> examples() {
        return List.of(
                "captures/abis-line.pcap.gz --call 1 --direction ul -o call.wav",
                "captures/abis-line.pcap.gz --signalling -o rsl.pcapng");
    }

    @Override
    public Integer call() throws IOException {
        try (Workspace workspace = new Workspace(console)) {
            Value target = Value.of(output, "-o");
            if (signalling) {
                extractSignalling(target, inputFlags.capture(paths), workspace.watchFileWork());
            } else {
                extractCall(target, inputFlags.capture(paths), workspace.watchFileWork());
            }
        }
        return 0;
    }

    private void extractCall(Value target, Capture capture, RunContext context) throws IOException {
        UserFiles files = context.files();
        boolean wantsData = DataOutput.isNamedBy(to == null ? UserFiles.suffix(target.path()) : to);
        SpeechFormat format = wantsData ? null : Arguments.speechFormat(target, to);
        Selection selection = Arguments.selection(channel, call, capture, context);
        CaptureSet captures = CaptureSet.openToPick(capture, files);
        CallExtraction extraction = new CallExtraction(format, files.write(target.path()));
        SingleChannelPicker one = new SingleChannelPicker(selection, extraction);
        captures.readAll(one.scanner(), () -> context.updateOrRefuse(captures));
        one.requireFound(captures);
        String written = extraction.finish();
        files.commit();
        captures.reportRemarksTo(console::note);
        console.note("wrote " + written + " to " + output);
    }

    private void extractSignalling(Value target, Capture capture, RunContext context) throws IOException {
        UserFiles files = context.files();
        String format = to == null ? UserFiles.suffix(target.path()) : to;
        if (!Choices.same(format, "pcapng") && (to != null || !UserFiles.isStream(target.path()))) {
            throw target.mistake("signalling is written as pcapng; name a .pcapng file");
        }
        Selection selection = Arguments.selection(channel, call, capture, context);
        selection.requireSignalling();
        CaptureSet captures = CaptureSet.openToPick(capture, files);
        String written = new SignallingExtraction(selection, files.write(target.path())).run(captures, context);
        files.commit();
        captures.reportRemarksTo(console::note);
        console.note("wrote " + written + " to " + output
                + "; Wireshark reads them as RSL and OML with -o lapd.use_gsm_sapi_values:TRUE");
    }
}
