package io.trausim.cli;

import io.trausim.analyzer.report.Outcome;
import io.trausim.cli.io.Console;
import io.trausim.cli.io.JsonOut;
import io.trausim.cli.io.UserFiles;
import io.trausim.cli.result.OutcomeJson;
import io.trausim.cli.result.OutcomeText;
import io.trausim.cli.run.Loopback;
import io.trausim.cli.scenario.Key;
import io.trausim.cli.scenario.Scenario;
import io.trausim.e1.Ticks;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

@Command(description = "Run a BTS and a TRAU against each other, in simulated time.")
final class LoopbackCommand implements Subcommand {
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
            Loopback loopback = new Loopback(Scenario.ofLoopback(flags.given()), files);
            boolean running = true;
            while (running) {
                running = loopback.advance(Ticks.PER_SECOND / 5);
            }
            Outcome outcome = loopback.finish();
            files.commit();
            if (json) {
                new JsonOut(console.out()).println(OutcomeJson.of(outcome));
            } else {
                new OutcomeText(console, outcome).print(true);
            }
            return outcome.passed() ? 0 : 1;
        }
    }
}
