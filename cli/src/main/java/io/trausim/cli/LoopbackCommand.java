package io.trausim.cli;

import io.trausim.analyzer.report.Outcome;
import io.trausim.cli.io.Console;
import io.trausim.cli.io.UserFiles;
import io.trausim.cli.run.Loopback;
import io.trausim.cli.run.Role;
import io.trausim.cli.scenario.RunOptions;
import io.trausim.cli.scenario.Scenario;
import io.trausim.cli.watch.Watch;
import io.trausim.e1.Ticks;
import java.io.IOException;
import picocli.CommandLine.Command;

@Command(description = "Run a BTS and a TRAU against each other, in simulated time.")
final class LoopbackCommand extends RunCommand {
    LoopbackCommand(Console console) {
        super(console, Role.BOTH);
    }

    @Override
    Scenario withoutFile(RunOptions given) {
        return Scenario.ofLoopback(given);
    }

    @Override
    Outcome run(Scenario scenario, UserFiles files) throws IOException {
        Loopback loopback = new Loopback(scenario, files);
        try (Watch watch = new Watch(console, files, scenario.options(), false)) {
            boolean running = true;
            while (running) {
                running = loopback.advance(Ticks.PER_SECOND / 5) && watch.update(loopback);
            }
        }
        return loopback.finish();
    }
}
