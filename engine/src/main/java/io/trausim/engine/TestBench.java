package io.trausim.engine;

import io.trausim.analyzer.result.Outcome;
import io.trausim.e1.line.LineSpec;
import io.trausim.engine.capture.Analysis;
import io.trausim.engine.capture.Capture;
import io.trausim.engine.capture.ChannelFilter;
import io.trausim.engine.capture.Sniffing;
import io.trausim.engine.gateway.GatewayRun;
import io.trausim.engine.host.Environment;
import io.trausim.engine.host.RunContext;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.line.Device;
import io.trausim.engine.line.FarEnd;
import io.trausim.engine.replay.Replay;
import io.trausim.engine.replay.ReplayPlan;
import io.trausim.engine.run.DeviceRun;
import io.trausim.engine.run.LiveRun;
import io.trausim.engine.run.Loopback;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.setting.Role;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import io.trausim.frame.Direction;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs scenarios, and judges and replays captures. It keeps no state, so one may serve any number of threads. A fault
 * of the thing under test is in the {@link Result}; only input that cannot be used throws, a {@link UsageException}.
 */
public final class TestBench {
    private interface Work {
        Outcome run(RunContext context) throws IOException;
    }

    private final Environment environment;

    /** Creates a bench that says nothing while it works, and cannot be stopped. */
    public TestBench() {
        this(Environment.QUIET);
    }

    public TestBench(Environment environment) {
        this.environment = environment;
    }

    /** Runs our BTS against our TRAU, in simulated time. */
    public Result loopback(Scenario scenario) throws IOException {
        return carryOut(scenario.settings(), context -> new Loopback(scenario, context.files()).run(context));
    }

    /** Runs our BTS or our TRAU against the user's other end, in simulated time. */
    public Result run(Scenario scenario, Role ours, Device other) throws IOException {
        requireOneEnd(ours);
        return carryOut(
                scenario.settings(), context -> new DeviceRun(scenario, ours, context.files()).run(other, context));
    }

    /** Runs our BTS or our TRAU on lines, in real time. Without a duration it runs until it is cancelled. */
    public Result run(Scenario scenario, Role ours, List<LineSpec> lines) throws IOException {
        requireOneEnd(ours);
        Settings settings = scenario.settings();
        if (ours == Role.TRAU && settings.has(Setting.MGCP)) {
            return carryOut(settings, context -> new GatewayRun(scenario, lines, context.files()).run(context));
        }
        if (ours == Role.TRAU && settings.has(Setting.RTP_PORTS)) {
            throw settings.mistake(Setting.RTP_PORTS, "these are the ports of the media gateway; add --mgcp");
        }
        return carryOut(settings, context -> new LiveRun(scenario, ours, lines, context.files()).run(context));
    }

    public Result analyze(Capture capture) throws IOException {
        return analyze(capture, Settings.NONE, ChannelFilter.ALL);
    }

    /** Judges some channels of a capture. The settings give the judge's limits, a duration and a recording. */
    public Result analyze(Capture capture, Settings settings, ChannelFilter channels) throws IOException {
        Result result = carryOut(settings, context -> new Analysis(settings, channels, context).of(capture));
        return new Result(result.outcome(), capture.asArguments());
    }

    /** Judges what arrives on a line, whose direction may be unknown. */
    public Result analyze(LineSpec line, @Nullable Direction arriving, Settings settings, ChannelFilter channels)
            throws IOException {
        return carryOut(settings, context -> new Analysis(settings, channels, context).listen(line, arriving));
    }

    /** Judges the pseudowires that pass a network interface. */
    public Result analyze(Sniffing sniffing, Settings settings, ChannelFilter channels) throws IOException {
        return carryOut(settings, context -> new Analysis(settings, channels, context).sniff(sniffing));
    }

    /** Plays a capture to a far end, and judges its answer. */
    public Result replay(ReplayPlan plan, FarEnd farEnd) throws IOException {
        return new Result(
                carryOut(Settings.NONE, context -> Replay.run(plan, farEnd, context))
                        .outcome(),
                recordingOf(plan.settings()));
    }

    private static List<String> recordingOf(Settings settings) {
        return settings.has(Setting.RECORD)
                ? Capture.of(settings.get(Setting.RECORD)).asArguments()
                : List.of();
    }

    private static void requireOneEnd(Role ours) {
        if (ours == Role.BOTH) {
            throw new UsageException("say which end is ours, the BTS or the TRAU; a loopback runs both");
        }
    }

    private Result carryOut(Settings settings, Work work) throws IOException {
        try (RunContext context = new RunContext(environment)) {
            Setting.OF_COMMAND_LINE.stream()
                    .filter(settings::has)
                    .forEach(setting ->
                            context.notices().note(settings.origin(setting) + ": only the command line acts on this"));
            Result result = new Result(work.run(context), recordingOf(settings));
            context.finish();
            return result;
        }
    }
}
