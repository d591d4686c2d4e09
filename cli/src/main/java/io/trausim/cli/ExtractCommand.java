package io.trausim.cli;

import io.trausim.analyzer.scan.FrameScanner;
import io.trausim.cli.capture.CaptureInput;
import io.trausim.cli.capture.ChannelFilter;
import io.trausim.cli.capture.InputFlags;
import io.trausim.cli.capture.OneChannel;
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
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Write the speech of one call in a capture to a file.")
final class ExtractCommand implements Subcommand {
    @Parameters(paramLabel = "CAPTURE", description = "Any capture; - is stdin.")
    private Path file = Path.of("");

    @Option(names = "--channel", paramLabel = "CHANNEL", description = "Needed if the capture has more than one.")
    private @Nullable String channel;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FILE",
            description = "The speech file to write.")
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
            SpeechFormat format = SpeechOutput.formatOf(target, to);
            CaptureInput input = CaptureInput.open(file, files, inputFlags, inputFlags.direction());
            SpeechOutput speech = new SpeechOutput(format, files.write(target.path()));
            OneChannel one = new OneChannel(new ChannelFilter(channel), new SpeechOutlet(speech)::accept);
            input.readAll(new FrameScanner(one), () -> watch.require(input));
            one.requireFound(input);
            speech.finish();
            files.commit();
            input.remarkOn(console);
            console.note("wrote " + speech.summary() + " to " + output);
        }
        return 0;
    }
}
