package io.trausim.cli;

import io.trausim.analyzer.report.Outcome;
import io.trausim.cli.io.Console;
import io.trausim.cli.io.UserFiles;
import io.trausim.cli.result.ResultOutputs;
import io.trausim.cli.run.Role;
import io.trausim.cli.scenario.Key;
import io.trausim.cli.scenario.RunOptions;
import io.trausim.cli.scenario.Scenario;
import io.trausim.cli.scenario.ScenarioFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What the commands that run simulators share: a scenario, its flags, and the result. */
abstract class RunCommand implements Subcommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "SCENARIO",
            description = "A YAML file of options, events and expectations. Flags override it.")
    private @Nullable Path file;

    @Option(names = "--json", description = "Print the result as one JSON object.")
    private boolean json;

    final Console console;
    final Role role;
    private final RunFlags flags = new RunFlags();

    RunCommand(Console console, Role role) {
        this.role = role;
        this.console = console;
    }

    /** The scenario when no file is given. */
    abstract Scenario withoutFile(RunOptions given);

    abstract Outcome run(Scenario scenario, UserFiles files) throws IOException;

    @Override
    public void addOptions(CommandSpec spec) {
        flags.addTo(
                spec,
                Stream.of(Key.values())
                        .filter(key -> key != Key.NETWORK || role == Role.TRAU)
                        .toList());
    }

    @Override
    public Integer call() throws IOException {
        try (UserFiles files = new UserFiles(console)) {
            Scenario scenario = file == null
                    ? withoutFile(flags.given())
                    : ScenarioFile.read(file, files).with(flags.given());
            ResultOutputs outputs = new ResultOutputs(console, files, json, scenario.options());
            return outputs.deliver(run(scenario, files), true);
        }
    }
}
