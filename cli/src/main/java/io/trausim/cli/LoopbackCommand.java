package io.trausim.cli;

import io.trausim.cli.io.Console;
import io.trausim.cli.io.UserFiles;
import io.trausim.cli.result.ResultOutputs;
import io.trausim.cli.run.Loopback;
import io.trausim.cli.scenario.Key;
import io.trausim.cli.scenario.Scenario;
import io.trausim.cli.scenario.ScenarioFile;
import io.trausim.e1.Ticks;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Run a BTS and a TRAU against each other, in simulated time.")
final class LoopbackCommand implements Subcommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "SCENARIO",
            description = "A YAML file of options, events and expectations. Flags override it.")
    private @Nullable Path file;

    @Option(names = "--json", description = "Print the result as one JSON object.")
    private boolean json;

    private final Console console;
    private final RunFlags flags = new RunFlags();

    LoopbackCommand(Console console) {
        this.console = console;
    }

    @Override
    public void addOptions(CommandSpec spec) {
        flags.addTo(spec, List.of(Key.values()));
    }

    @Override
    public Integer call() throws IOException {
        try (UserFiles files = new UserFiles(console)) {
            Scenario scenario = file == null
                    ? Scenario.ofLoopback(flags.given())
                    : ScenarioFile.read(file, files).with(flags.given());
            ResultOutputs outputs = new ResultOutputs(console, files, json, scenario.options());
            Loopback loopback = new Loopback(scenario, files);
            boolean running = true;
            while (running) {
                running = loopback.advance(Ticks.PER_SECOND / 5);
            }
            return outputs.deliver(loopback.finish(), true);
        }
    }
}
