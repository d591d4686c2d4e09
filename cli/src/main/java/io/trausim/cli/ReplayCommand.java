package io.trausim.cli;

import io.trausim.cli.io.Console;
import io.trausim.cli.watch.Workspace;
import io.trausim.e1.i460.SubChannel;
import io.trausim.engine.TestBench;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.line.FarEnd;
import io.trausim.engine.replay.ReplayPlan;
import io.trausim.engine.scenario.ScenarioFile;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import io.trausim.engine.text.Value;
import io.trausim.frame.Direction;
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

@Command(description = "Play a capture to a line or to our own simulator, and judge the answer.")
final class ReplayCommand implements Subcommand {
    @Parameters(paramLabel = "CAPTURE", description = "Any capture file.")
    private Path file = Path.of("");

    @Option(names = "--line", paramLabel = "LINE", description = EndCommand.LINE_HELP)
    private @Nullable String line;

    @Option(
            names = "--into",
            paramLabel = "trau|bts",
            description = "Play to our own simulator instead, in simulated time.")
    private @Nullable String into;

    @Option(names = "--loop", description = "Start again at the end, until --duration or Ctrl-C.")
    private boolean loop;

    @Option(names = "--speed", paramLabel = "FACTOR", description = "Play faster or slower. It needs clock=internal.")
    private String speed = "1";

    @Option(
            names = "--move",
            split = ",",
            paramLabel = "FROM=TO",
            description = "Play only these channels or timeslots, in other places: 1.1=5.0 or 1=5.")
    private List<String> moves = new ArrayList<>();

    @Option(names = "--call", paramLabel = "N", description = Arguments.CALL_HELP)
    private @Nullable String call;

    @Option(
            names = "--expect",
            paramLabel = "SCENARIO",
            description = "Also judge the answer by the expectations of this file.")
    private @Nullable Path expect;

    @Option(names = "--json", description = "Print the result as one JSON object.")
    private boolean json;

    @Mixin
    private InputFlags inputFlags = new InputFlags();

    private final Console console;
    private final RunFlags flags = new RunFlags();

    ReplayCommand(Console console) {
        this.console = console;
    }

    @Override
    public List<String> examples() {
        return List.of(
                "captures/amr-uplink.bin --into trau --record answer.pcap",
                "captures/amr-uplink.bin --line 'e1d:0/0?timeslots=5' --move 1=5");
    }

    @Override
    public void addOptions(CommandSpec spec) {
        flags.addTo(
                spec,
                List.of(
                        Setting.DURATION,
                        Setting.RECORD,
                        Setting.RECORD_UPLINK,
                        Setting.RECORD_DOWNLINK,
                        Setting.REPORT,
                        Setting.REPORT_AUDIO,
                        Setting.JUNIT,
                        Setting.METRICS,
                        Setting.RESPONSE_LIMIT,
                        Setting.HOLD_OFF,
                        Setting.UPLINK_OUT,
                        Setting.DOWNLINK_OUT,
                        Setting.FAULT));
    }

    @Override
    public Integer call() throws IOException {
        if ((line == null) == (into == null)) {
            throw new UsageException("say where to play it, with either --line or --into");
        }
        Settings settings = flags.given();
        ReplayPlan plan = plan().with(settings);
        FarEnd farEnd = line == null ? FarEnd.simulator() : FarEnd.onLine(Arguments.line(line));
        try (Workspace workspace = new Workspace(console)) {
            ResultOutputs outputs = new ResultOutputs(console, workspace, json, settings);
            if (expect != null) {
                plan = plan.expecting(ScenarioFile.read(expect, workspace.files()));
            }
            return outputs.deliver(new TestBench(workspace.watch(settings, line != null)).replay(plan, farEnd), true);
        }
    }

    private ReplayPlan plan() {
        ReplayPlan plan = ReplayPlan.of(inputFlags.capture(List.of(file)))
                .atSpeed(Value.of(speed, "--speed").number("x", 0.01, 100));
        if (into != null) {
            boolean intoTrau = Value.of(into, "--into")
                    .choice("end", List.of("trau", "bts"))
                    .equals("trau");
            plan = plan.playing(intoTrau ? Direction.UPLINK : Direction.DOWNLINK);
        }
        if (call != null) {
            plan = plan.onlyCall(Arguments.callNumber(call));
        }
        for (String move : moves) {
            plan = withMove(plan, Value.of(move, "--move"));
        }
        return loop ? plan.looping() : plan;
    }

    /** Adds a move such as "1.1=5.0" or "2=7". */
    private static ReplayPlan withMove(ReplayPlan plan, Value move) {
        String[] sides = move.text().split("=", -1);
        if (sides.length != 2) {
            throw move.mistake("write FROM=TO, such as 1.1=5.0 for a channel or 1=5 for a timeslot");
        }
        List<SubChannel> sources = Arguments.subChannels(move.with(sides[0]));
        List<SubChannel> targets = Arguments.subChannels(move.with(sides[1]));
        if (sources.size() != targets.size()
                || sources.get(0).rateKbps() != targets.get(0).rateKbps()) {
            throw move.mistake(sides[0] + " and " + sides[1] + " differ in size");
        }
        return move.parse(text -> {
            ReplayPlan moved = plan;
            for (int i = 0; i < sources.size(); i++) {
                moved = moved.moving(sources.get(i), targets.get(i));
            }
            return moved;
        });
    }
}
