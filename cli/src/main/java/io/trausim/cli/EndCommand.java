package io.trausim.cli;

import io.trausim.cli.io.Console;
import io.trausim.engine.Result;
import io.trausim.engine.TestBench;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.setting.Role;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import java.io.IOException;
import java.nio.file.Path;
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
            + "e1d:INTERFACE/LINE?timeslots=1, serial:DEVICE?baud=115200&timeslots=1 or pipe:COMMAND. "
            + "With clock=internal it paces itself; otherwise it waits for the far end. "
            + "lead=MS is how far ahead it sends.";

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
    public List<String> examples() {
        return role == Role.BTS
                ? List.of(
                        "--line 'satop://127.0.0.1:4002?listen=4000&clock=internal' --duration 5s",
                        "--line 'e1d:0/0?timeslots=1' --codec efr --uplink-in captures/speech.wav")
                : List.of(
                        "--line 'satop://127.0.0.1:4000?listen=4002' --duration 5s",
                        "--line 'e1d:0/0?timeslots=1' --network 'rtp://127.0.0.1:5004?listen=5006'",
                        "--line 'e1d:0/0?timeslots=2,3' --mgcp 2427");
    }

    @Override
    public void addOptions(CommandSpec spec) {
        spec.usageMessage().description("Be the " + role + " on a real line.");
        super.addOptions(spec);
    }

    @Override
    Scenario withoutFile(Settings given) {
        // A scenario may serve both ends, but a flag for the other end's speech is a slip.
        for (Setting<Path> key : role == Role.BTS
                ? List.of(Setting.DOWNLINK_IN, Setting.UPLINK_OUT)
                : List.of(Setting.UPLINK_IN, Setting.DOWNLINK_OUT)) {
            if (given.has(key)) {
                throw given.mistake(
                        key,
                        "that speech is at the other end; a " + role
                                + (role == Role.BTS
                                        ? " has --uplink-in and --downlink-out"
                                        : " has --downlink-in and --uplink-out"));
            }
        }
        return Scenario.USUAL.with(given);
    }

    @Override
    Result run(Scenario scenario, TestBench bench) throws IOException {
        return bench.run(scenario, role, lines.stream().map(Arguments::line).toList());
    }
}
