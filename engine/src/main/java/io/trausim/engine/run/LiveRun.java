package io.trausim.engine.run;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.line.LineResult;
import io.trausim.analyzer.result.FrameStreamResult;
import io.trausim.analyzer.result.Outcome;
import io.trausim.e1.Ticks;
import io.trausim.e1.line.LineSpec;
import io.trausim.engine.capture.Recordings;
import io.trausim.engine.fault.SeededFaults;
import io.trausim.engine.host.Notices;
import io.trausim.engine.host.Progress;
import io.trausim.engine.host.RunContext;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.line.Backlog;
import io.trausim.engine.line.LiveLines;
import io.trausim.engine.mgcp.CallAgent;
import io.trausim.engine.scenario.ChannelPlan;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.setting.Role;
import io.trausim.engine.setting.Service;
import io.trausim.engine.setting.Setting;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One end of the calls, on real lines in real time. What a watcher asks of it several times a second allocates next to
 * nothing, because with thousands of calls any garbage collection takes longer than the lead.
 */
public final class LiveRun implements Progress {
    /** The idle pattern after the last frame, long enough for the far end to see that the call has ended in order. */
    private static final int HANG_UP_TICKS = 200 * Ticks.PER_MILLISECOND;

    /** Fewer lines than this are not worth a thread of their own. */
    private static final int LINES_PER_THREAD = 2;

    private static final int MOST_CALLS_IN_CACHE = 500;

    private final Scenario scenario;
    private final Role role;
    private final List<LineSpec> specs;
    private final UserFiles files;
    private final int threads;
    private final Backlog backlog = new Backlog();
    private final RunParts parts;
    private final List<EndStation> stations = new ArrayList<>();
    private final Recordings recordings;
    private final long endTick;
    private @Nullable LiveLines lines;
    private List<FrameStreamResult> frameStreams = List.of();

    public LiveRun(Scenario scenario, Role role, List<LineSpec> specs, UserFiles files) throws IOException {
        LiveLines.checkCount(specs);
        this.scenario = scenario;
        this.role = role;
        this.specs = specs;
        this.files = files;
        endTick = scenario.settings().durationTicks(Long.MAX_VALUE);
        // At most half the cores drive lines, which leaves room for the judge, the kernel and a far end on this
        // machine.
        threads =
                Math.max(1, Math.min(Runtime.getRuntime().availableProcessors() / 2, specs.size() / LINES_PER_THREAD));

        parts = new RunParts(scenario, files, new SeededFaults(), backlog);
        // A scenario's events are written for one rate, so a TRAU with events does not follow the BTS to another.
        boolean followsRates =
                role == Role.TRAU && specs.size() == 1 && scenario.events().isEmpty();
        for (LineSpec spec : specs) {
            stations.add(new EndStation(
                    new RunLine(scenario, role, stations.size(), spec.mask(), parts, followsRates, spec.leadTicks())));
        }
        recordings = new Recordings(
                scenario.settings(),
                stations.get(0).runLine.usedMask,
                line -> requireNonNull(lines).startMicros(line),
                files);
        stations.forEach(station -> station.runLine.addWatcher(recordings));
    }

    /** Runs until the duration is over or the user stops it, and judges the run. */
    public Outcome run(RunContext context) throws IOException {
        List<SimulatedCall> calls = stations.stream()
                .flatMap(station -> station.runLine.calls.stream())
                .toList();
        WarmUp.of(calls.get(0).plan(), calls.size());

        Notices later = sentence -> backlog.post(() -> context.notices().note(sentence));
        try (NetworkSide network = bridge(new NetworkSide(later));
                CallAgent callAgent = scenario.settings().has(Setting.MGCP)
                        ? new CallAgent(scenario.settings().get(Setting.MGCP))
                        : null;
                LiveLines open =
                        new LiveLines(context.notices(), specs, 1, backlog, isBridged() ? 1 : threads, network::poll)) {
            lines = open;
            for (int i = 0; i < stations.size(); i++) {
                stations.get(i).runLine.setLine(open.results().get(i));
                stations.get(i).runLine.prepare();
            }
            if (calls.size() > MOST_CALLS_IN_CACHE) {
                stations.forEach(EndStation::useLongBatches);
            }
            WarmUp.settleHeap(calls.size());
            if (callAgent != null) {
                connectAll(callAgent);
            }
            // From here on the files are in their places, so that even a killed run leaves its recordings.
            files.commit();
            open.run(stations, endTick, () -> context.update(this));
            long ticks = open.tick();
            List<LineResult> results =
                    open.results().stream().map(LineResult::snapshot).toList();
            List<@Nullable String> silences = new ArrayList<>();
            for (EndStation station : stations) {
                silences.add(open.silence(station.runLine.line));
                station.hangUp();
            }
            long giveUpNanos = System.nanoTime() + 2L * HANG_UP_TICKS * Ticks.NANOS;
            open.run(stations, HANG_UP_TICKS, () -> System.nanoTime() - giveUpNanos < 0);
            open.halt();
            parts.speechFiles().finish();
            recordings.finish();
            RunJudge judge = new RunJudge(scenario, parts, role, ticks);
            for (int i = 0; i < stations.size(); i++) {
                judge.add(stations.get(i).runLine, results.get(i), silences.get(i));
            }
            // Without a duration, the user's stop is the planned end, as long as all the events have happened.
            boolean stoppedEarly =
                    endTick == Long.MAX_VALUE ? stations.get(0).runLine.hasEventsLeft() : ticks < endTick;
            return judge.outcome(
                    role + " on " + (specs.size() == 1 ? specs.get(0).text() : specs.size() + " lines"), stoppedEarly);
        }
    }

    /** Gives each of our BTS's calls a connection in the gateway at the far end. Trunk N is line N. */
    private void connectAll(CallAgent callAgent) throws IOException {
        for (EndStation station : stations) {
            for (SimulatedCall call : station.runLine.calls) {
                ChannelPlan plan = call.plan();
                Service service = plan.dataRate() == null ? Service.of(plan.codec()) : Service.of(plan.dataRate());
                String refusal = callAgent.connect(station.runLine.line, plan.channel(), service);
                if (refusal != null) {
                    throw scenario.settings().mistake(Setting.MGCP, refusal);
                }
            }
        }
    }

    /** One thread serves the network side, and so all the calls that it is bridged to. */
    private boolean isBridged() {
        return role == Role.TRAU && scenario.settings().has(Setting.NETWORK);
    }

    private NetworkSide bridge(NetworkSide network) throws IOException {
        if (!isBridged()) {
            return network;
        }
        for (EndStation station : stations) {
            for (SimulatedCall call : station.runLine.calls) {
                call.bridge(network);
            }
        }
        return network;
    }

    @Override
    public long tick() {
        return lines == null ? 0 : lines.tick();
    }

    @Override
    public List<FrameStreamResult> frameStreams() {
        int count = 0;
        for (EndStation station : stations) {
            count += station.runLine.analyzer.frameStreamCount();
        }
        if (count != frameStreams.size()) {
            frameStreams = stations.stream()
                    .flatMap(station -> station.runLine.frameStreams().stream())
                    .toList();
        }
        return frameStreams;
    }

    @Override
    public List<Finding> takeNewFindings() {
        List<Finding> findings = new ArrayList<>();
        for (EndStation station : stations) {
            findings.addAll(station.runLine.takeNewFindings());
        }
        return findings;
    }

    @Override
    public List<LineResult> lines() {
        return lines == null ? List.of() : lines.results();
    }
}
