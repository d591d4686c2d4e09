package io.trausim.cli;

import io.trausim.cli.io.Console;
import io.trausim.cli.watch.Workspace;
import io.trausim.e1.Timeslots;
import io.trausim.e1.bert.BitErrorTest;
import io.trausim.e1.bert.Prbs;
import io.trausim.e1.i460.SubChannel;
import io.trausim.e1.line.LineSpec;
import io.trausim.engine.host.RunContext;
import io.trausim.engine.line.BitErrorRun;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.text.Value;
import io.trausim.frame.Frame;
import io.trausim.report.BitErrorReport;
import io.trausim.report.out.JsonOut;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

@Command(description = "Test a line for bit errors with a pseudo-random pattern, or be the loop for such a test.")
final class BertCommand implements Subcommand {
    @Option(names = "--line", required = true, paramLabel = "LINE", description = EndCommand.LINE_HELP)
    private String line = "";

    @Option(
            names = "--channels",
            paramLabel = "LIST",
            description = "Sub-channels such as 1.0, timeslots such as 1,2, or all (default).")
    private String channels = "all";

    @Option(names = "--pattern", paramLabel = "NAME", description = "prbs15 (default) or prbs11.")
    private String pattern = "prbs15";

    @Option(names = "--invert", description = "Send the opposite polarity. Either is accepted.")
    private boolean invert;

    @Option(names = "--inject", paramLabel = "N", description = "Send N wrong bits, spread over the test.")
    private String inject = "0";

    @Option(names = "--duration", paramLabel = "TIME", description = "Default: 10s, and for a loop until Ctrl-C.")
    private @Nullable String duration;

    @Option(names = "--loop", description = "Send back whatever arrives.")
    private boolean loop;

    @Option(names = "--json", description = "Print the result as one JSON object.")
    private boolean json;

    private final Console console;
    private final RunFlags flags = new RunFlags();

    BertCommand(Console console) {
        this.console = console;
    }

    @Override
    public List<String> examples() {
        return List.of("--line 'pipe:cat?clock=internal' --duration 2s", "--line 'e1d:0/0?timeslots=1' --loop");
    }

    @Override
    public void addOptions(CommandSpec spec) {
        flags.addTo(spec, List.of(Setting.METRICS));
    }

    @Override
    public Integer call() throws IOException {
        LineSpec spec = Arguments.line(line);
        long endTick = Long.MAX_VALUE;
        if (!loop || duration != null) {
            endTick =
                    Value.of(duration == null ? "10s" : duration, "--duration").ticks(Frame.TICKS, Value.MAX_TICKS);
        }
        Prbs prbs = Value.of(pattern, "--pattern").choice("pattern", List.of(Prbs.values()));
        BitErrorTest test = loop ? null : createTest(prbs, spec, endTick);
        BitErrorRun.Measurement measurement;
        try (Workspace workspace = new Workspace(console)) {
            measurement = BitErrorRun.run(test, spec, endTick, new RunContext(workspace.watch(flags.given(), true)));
        }
        console.outliveOutput();
        BitErrorReport report = new BitErrorReport(measurement, prbs);
        if (json) {
            new JsonOut(console.out()).println(report.toJson());
        } else {
            report.print(console.text());
        }
        return measurement.verdict().exitStatus();
    }

    private BitErrorTest createTest(Prbs prbs, LineSpec spec, long endTick) {
        Value list = Value.of(channels, "--channels");
        List<SubChannel> used = list.parse(text -> {
            List<SubChannel> parsed = SubChannel.parseList(text, 16, spec.mask());
            SubChannel.checkApart(parsed);
            return parsed;
        });
        if (used.stream().anyMatch(channel -> (spec.mask() >>> channel.timeslot() & 1) == 0)) {
            throw list.mistake("the line carries only timeslots " + Timeslots.describe(spec.mask()));
        }
        BitErrorTest created = new BitErrorTest(prbs, invert, used);
        // The last quarter is left free, for the last error to come back; and errors stay far enough apart to keep the
        // lock.
        created.inject(Value.of(inject, "--inject").whole(0, endTick / 64), endTick * 3 / 4);
        return created;
    }
}
