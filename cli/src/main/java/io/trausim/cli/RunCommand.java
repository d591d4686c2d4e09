package io.trausim.cli;

import io.trausim.cli.io.Console;
import io.trausim.cli.watch.Workspace;
import io.trausim.engine.Result;
import io.trausim.engine.TestBench;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.scenario.ScenarioFile;
import io.trausim.engine.setting.Role;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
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
    abstract Scenario withoutFile(Settings given);

    abstract Result run(Scenario scenario, TestBench bench) throws IOException;

    @Override
    public void addOptions(CommandSpec spec) {
        flags.addTo(
                spec,
                Setting.ALL.stream()
                        .filter(setting -> !setting.equals(Setting.NETWORK) || role == Role.TRAU)
                        .filter(setting -> setting.help().topic() != Setting.Topic.GATEWAY || role != Role.BOTH)
                        .toList(),
                ofOtherEnd());
    }

    /** One set of flags can serve both ends, so each accepts the other's. */
    private Set<Setting<?>> ofOtherEnd() {
        if (role == Role.BOTH) {
            return Set.of();
        }
        Setting.Trait otherEnd = role == Role.BTS ? Setting.Trait.TRAU_ONLY : Setting.Trait.BTS_ONLY;
        return Setting.ALL.stream().filter(setting -> setting.has(otherEnd)).collect(Collectors.toSet());
    }

    @Override
    public Integer call() throws IOException {
        try (Workspace workspace = new Workspace(console)) {
            Scenario scenario = file == null
                    ? withoutFile(flags.given())
                    : ScenarioFile.read(file, workspace.files(), flags.given());
            ResultOutputs outputs = new ResultOutputs(console, workspace, json, scenario.settings());
            workspace.tellEndedCallsOnStdout(!json);
            TestBench bench = new TestBench(workspace.watch(scenario.settings(), role != Role.BOTH));
            for (Setting<?> setting : Setting.OF_COMMAND_LINE) {
                scenario = scenario.without(setting);
            }
            return outputs.deliver(run(scenario, bench), true);
        }
    }
}
