package io.trausim.cli;

import io.trausim.cli.capture.Analysis;
import io.trausim.cli.capture.ChannelFilter;
import io.trausim.cli.capture.InputFlags;
import io.trausim.cli.io.Console;
import io.trausim.cli.io.UsageException;
import io.trausim.cli.io.UserFiles;
import io.trausim.cli.result.ResultOutputs;
import io.trausim.cli.scenario.Key;
import io.trausim.cli.scenario.RunOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Say what each channel of a capture or a line carries, and what is wrong with it.")
final class AnalyzeCommand implements Subcommand {
    @Parameters(
            arity = "0..2",
            paramLabel = "CAPTURE",
            description = "Any capture, or one for each direction; - is stdin.")
    private List<Path> captures = new ArrayList<>();

    @Option(
            names = "--line",
            paramLabel = "LINE",
            description = "Watch a line instead, or with sniff:INTERFACE the pseudowires on a network.")
    private @Nullable String line;

    @Option(
            names = {"--channels", "--channel"},
            paramLabel = "LIST",
            description = "Show and judge only these.")
    private @Nullable String channels;

    @Option(names = "--json", description = "Print the result as one JSON object.")
    private boolean json;

    @Option(names = "--timeline", description = "Also print the first events of the first channel.")
    private boolean timeline;

    @Mixin
    private InputFlags inputFlags = new InputFlags();

    private final Console console;
    private final RunFlags flags = new RunFlags();

    AnalyzeCommand(Console console) {
        this.console = console;
    }

    @Override
    public void addOptions(CommandSpec spec) {
        flags.addTo(
                spec,
                List.of(
                        Key.REPORT,
                        Key.JUNIT,
                        Key.RESPONSE_LIMIT,
                        Key.HOLD_OFF,
                        Key.DURATION,
                        Key.RECORD,
                        Key.METRICS));
    }

    @Override
    public Integer call() throws IOException {
        if (captures.isEmpty() == (line == null)) {
            throw new UsageException("name a capture, or a line with --line, but not both");
        }
        RunOptions options = flags.given();
        try (UserFiles files = new UserFiles(console)) {
            ResultOutputs outputs = new ResultOutputs(console, files, json, options);
            Analysis analysis = new Analysis(console, files, options, inputFlags, new ChannelFilter(channels));
            return outputs.deliver(line == null ? analysis.ofCaptures(captures) : analysis.ofLine(line), timeline);
        }
    }
}
