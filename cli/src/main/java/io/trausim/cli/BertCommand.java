package io.trausim.cli;

import io.trausim.analyzer.report.LineResult;
import io.trausim.cli.io.Console;
import io.trausim.cli.io.JsonOut;
import io.trausim.cli.io.UserFiles;
import io.trausim.cli.io.Value;
import io.trausim.cli.live.LiveLines;
import io.trausim.cli.live.LoopStation;
import io.trausim.cli.result.BertResult;
import io.trausim.cli.scenario.Key;
import io.trausim.cli.watch.Progress;
import io.trausim.cli.watch.Watch;
import io.trausim.e1.Timeslots;
import io.trausim.e1.bert.BitErrorTest;
import io.trausim.e1.bert.PatternChecker;
import io.trausim.e1.bert.Prbs;
import io.trausim.e1.i460.SubChannel;
import io.trausim.e1.line.LineSpec;
import io.trausim.e1.line.Station;
import io.trausim.frame.Frame;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

@Command(description = "Test a line for bit errors with a pseudo-random pattern, or be the loop for such a test.")
final class BertCommand implements Subcommand, Progress {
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
    private @Nullable LiveLines lines;
    private @Nullable BitErrorTest test;

    BertCommand(Console console) {
        this.console = console;
    }

    @Override
    public void addOptions(CommandSpec spec) {
        flags.addTo(spec, List.of(Key.METRICS));
    }

    @Override
    public Integer call() throws IOException {
        LineSpec spec = LiveLines.parse(List.of(line)).get(0);
        long endTick = loop && duration == null
                ? Long.MAX_VALUE
                : Value.of(duration == null ? "10s" : duration, "--duration").ticks(Frame.TICKS, Value.MAX_TICKS);
        Prbs prbs = Value.of(pattern, "--pattern").choice("pattern", List.of(Prbs.values()));
        test = loop ? null : createTest(prbs, spec, endTick);
        List<Station> stations = List.of(test == null ? new LoopStation(spec.mask()) : test);
        BertResult result;
        try (UserFiles files = new UserFiles(console);
                Watch watch = new Watch(console, files, flags.given(), true);
                LiveLines open = new LiveLines(console, List.of(spec), 1)) {
            lines = open;
            long mostAhead = Long.MIN_VALUE;
            while (open.step(stations, endTick) && watch.update(this)) {
                boolean locked = test != null && test.checker().isLocked() && spec.internalClock();
                mostAhead = locked ? Math.max(mostAhead, open.clock(0).aheadTicks()) : Long.MIN_VALUE;
            }
            result = new BertResult(
                    test,
                    prbs,
                    open.results().get(0),
                    open.silence(0),
                    Math.min(tick(), endTick),
                    spec.internalClock() ? mostAhead : 0,
                    endTick != Long.MAX_VALUE && tick() < endTick);
        }
        console.outliveOutput();
        if (json) {
            new JsonOut(console.out()).println(result.toJson());
        } else {
            result.print(console);
        }
        return result.verdict().exitStatus();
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

    @Override
    public long tick() {
        return lines == null ? 0 : lines.tick();
    }

    @Override
    public List<LineResult> lines() {
        return lines == null ? List.of() : lines.results();
    }

    @Override
    public String remark() {
        if (test == null) {
            return "looping";
        }
        PatternChecker checker = test.checker();
        return (checker.isLocked() ? "pattern locked, " : "NO PATTERN, ") + checker.errors() + " errors in "
                + checker.bits() + " bits, " + checker.slips() + " slips";
    }
}
