package io.trausim.cli;

import io.trausim.analyzer.report.Outcome;
import io.trausim.cli.io.Console;
import io.trausim.cli.io.UserFiles;
import io.trausim.cli.live.LiveLines;
import io.trausim.cli.run.LiveRun;
import io.trausim.cli.run.Role;
import io.trausim.cli.scenario.Key;
import io.trausim.cli.scenario.RunOptions;
import io.trausim.cli.scenario.Scenario;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The bts and trau commands. */
@Command
final class EndCommand extends RunCommand {
    static final String LINE_HELP = "satop://HOST:PORT?listen=PORT, cesopsn://HOST:PORT?listen=PORT&timeslots=1,2, "
            + "octoi://USER@HOST:PORT, octoi-server://PORT?user=USER, "
            + "serial:DEVICE?baud=115200&timeslots=1 or pipe:COMMAND. "
            + "With clock=internal it paces itself; otherwise it waits for the far end.";

    @Option(
            names = "--line",
            required = true,
            paramLabel = "LINE",
            description = LINE_HELP + " Repeat it for more E1s.")
    private List<String> lines = new ArrayList<>();

    EndCommand(Console console, Role role) {
        super(console, role);
    }

    @Override
    public void addOptions(CommandSpec spec) {
        spec.usageMessage().description("Be the " + role + " on a real line.");
        super.addOptions(spec);
    }

    @Override
    Scenario withoutFile(RunOptions given) {
        // A scenario may serve both ends, but a flag for the other end's speech is a slip.
        for (Key key : role == Role.BTS
                ? List.of(Key.DOWNLINK_IN, Key.UPLINK_OUT)
                : List.of(Key.UPLINK_IN, Key.DOWNLINK_OUT)) {
            if (given.has(key)) {
                throw given.get(key)
                        .mistake("that speech is at the other end; a " + role
                                + (role == Role.BTS
                                        ? " has --uplink-in and --downlink-out"
                                        : " has --downlink-in and --uplink-out"));
            }
        }
        return Scenario.of(given);
    }

    @Override
    Outcome run(Scenario scenario, UserFiles files) throws IOException {
        return new LiveRun(scenario, role, LiveLines.parse(lines), files).run(console);
    }
}
