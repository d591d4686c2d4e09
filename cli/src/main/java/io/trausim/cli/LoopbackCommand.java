package io.trausim.cli;

import io.trausim.cli.io.Console;
import io.trausim.engine.Result;
import io.trausim.engine.TestBench;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.setting.Role;
import io.trausim.engine.setting.Settings;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;

@Command(description = "Run a BTS and a TRAU against each other, in simulated time.")
final class LoopbackCommand extends RunCommand {
    LoopbackCommand(Console console) {
        super(console, Role.BOTH);
    }

    @Override
    public List<String> examples() {
        return List.of("--codec efr --dtx --delay 5ms --duration 30s", "config/handover.yaml --report call.html");
    }

    @Override
    Scenario withoutFile(Settings given) {
        return Scenario.demonstration(given);
    }

    @Override
    Result run(Scenario scenario, TestBench bench) throws IOException {
        return bench.loopback(scenario);
    }
}
