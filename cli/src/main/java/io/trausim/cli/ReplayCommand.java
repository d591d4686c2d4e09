package io.trausim.cli;

import io.trausim.analyzer.report.Outcome;
import io.trausim.cli.capture.CaptureSet;
import io.trausim.cli.capture.InputFlags;
import io.trausim.cli.capture.Selection;
import io.trausim.cli.io.Console;
import io.trausim.cli.io.UsageException;
import io.trausim.cli.io.UserFiles;
import io.trausim.cli.io.Value;
import io.trausim.cli.live.LiveLines;
import io.trausim.cli.replay.Moves;
import io.trausim.cli.replay.Replay;
import io.trausim.cli.replay.Trace;
import io.trausim.cli.result.ResultOutputs;
import io.trausim.cli.scenario.Key;
import io.trausim.cli.scenario.RunOptions;
import io.trausim.cli.scenario.Scenario;
import io.trausim.cli.scenario.ScenarioFile;
import io.trausim.cli.watch.Watch;
import io.trausim.e1.line.LineSpec;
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

    @Option(names = "--call", paramLabel = "N", description = Selection.CALL_HELP)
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
    public void addOptions(CommandSpec spec) {
        flags.addTo(
                spec,
                List.of(
                        Key.DURATION,
                        Key.RECORD,
                        Key.RECORD_UPLINK,
                        Key.RECORD_DOWNLINK,
                        Key.REPORT,
                        Key.JUNIT,
                        Key.METRICS,
                        Key.RESPONSE_LIMIT,
                        Key.HOLD_OFF,
                        Key.UPLINK_OUT,
                        Key.DOWNLINK_OUT,
                        Key.FAULT));
    }

    @Override
    public Integer call() throws IOException {
        if ((line == null) == (into == null)) {
            throw new UsageException("say where to play it, with either --line or --into");
        }
        if (UserFiles.isStream(file)) {
            throw new UsageException("replay reads a capture twice, so it needs a plain file");
        }
        RunOptions options = flags.given();
        LineSpec spec = line == null ? null : LiveLines.parse(List.of(line)).get(0);
        double factor = Value.of(speed, "--speed").number("x", 0.01, 100);
        if (factor != 1 && (spec == null || !spec.internalClock())) {
            throw new UsageException("--speed needs a line with clock=internal");
        }
        if (spec != null && (options.has(Key.UPLINK_OUT) || options.has(Key.DOWNLINK_OUT) || options.has(Key.FAULT))) {
            throw new UsageException("speech files and --fault belong to our simulator, so they need --into");
        }
        try (UserFiles files = new UserFiles(console)) {
            ResultOutputs outputs = new ResultOutputs(console, files, json, options);
            Outcome outcome;
            try (Watch watch = new Watch(console, files, options, spec != null)) {
                Trace trace = new Trace(
                        () -> CaptureSet.open(List.of(file), files, inputFlags),
                        direction(),
                        Selection.of(null, call, List.of(file), files, inputFlags, watch)
                                .call(),
                        new Moves(moves),
                        loop,
                        watch);
                Replay replay = new Replay(
                        trace,
                        spec == null ? 0 : spec.mask(),
                        options,
                        (expect == null ? Scenario.of(options) : ScenarioFile.read(expect, files)).expectations(),
                        files);
                outcome = spec == null ? replay.intoSimulator(watch) : replay.toLine(console, spec, factor, watch);
            }
            return outputs.deliver(outcome, true);
        }
    }

    private @Nullable Direction direction() {
        if (into == null) {
            return inputFlags.direction();
        }
        return Value.of(into, "--into").choice("end", List.of("trau", "bts")).equals("trau")
                ? Direction.UPLINK
                : Direction.DOWNLINK;
    }
}
