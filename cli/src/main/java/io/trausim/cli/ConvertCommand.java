package io.trausim.cli;

import io.trausim.cli.capture.CaptureConversion;
import io.trausim.cli.capture.CaptureInput;
import io.trausim.cli.capture.ChannelFilter;
import io.trausim.cli.capture.InputFlags;
import io.trausim.cli.capture.OutputFormat;
import io.trausim.cli.io.Console;
import io.trausim.cli.io.UserFiles;
import io.trausim.cli.io.Value;
import io.trausim.cli.scenario.RunOptions;
import io.trausim.cli.watch.Watch;
import java.io.IOException;
import java.nio.file.Path;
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

    private final Console console;

    ConvertCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        try (UserFiles files = new UserFiles(console);
                Watch watch = new Watch(console, files, new RunOptions(), false)) {
            Value target = Value.of(output, "OUT");
            OutputFormat format = OutputFormat.of(target, to);
            CaptureInput input = CaptureInput.open(file, files, inputFlags, inputFlags.direction());
            CaptureConversion.convert(input, new ChannelFilter(channels), format, files.write(target.path()), watch);
            files.commit();
            input.remarkOn(console);
        }
        return 0;
    }
}
