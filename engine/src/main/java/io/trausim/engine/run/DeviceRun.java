package io.trausim.engine.run;

import io.trausim.analyzer.result.FrameStreamResult;
import io.trausim.analyzer.result.Outcome;
import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.engine.capture.Recordings;
import io.trausim.engine.host.Progress;
import io.trausim.engine.host.RunContext;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.line.Device;
import io.trausim.engine.line.MemoryLine;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.setting.Role;
import io.trausim.engine.setting.Setting;
import java.io.IOException;
import java.util.List;

/** One end of ours against a user's device, in simulated time. */
public final class DeviceRun implements Progress {
    private static final long USUAL_TICKS = 10L * Ticks.PER_SECOND;

    private final Scenario scenario;
    private final RunLine runLine;
    private final Recordings recordings;
    private long tick;

    public DeviceRun(Scenario scenario, Role ours, UserFiles files) throws IOException {
        for (Setting<?> ofNetwork : List.of(Setting.NETWORK, Setting.MGCP)) {
            if (scenario.settings().has(ofNetwork)) {
                throw scenario.settings().mistake(ofNetwork, "the network runs in real time, so it needs a line");
            }
        }
        this.scenario = scenario;
        int mask = scenario.channels(Timeslots.ALL).stream()
                .mapToInt(plan -> 1 << plan.channel().timeslot())
                .reduce(0, (a, b) -> a | b);
        runLine = new RunLine(scenario, ours, 0, mask, new RunParts(scenario, files));
        recordings = new Recordings(scenario.settings(), mask, line -> 0, files);
        runLine.addWatcher(recordings);
    }

    /** Runs until the duration is over or it is stopped, and judges the run. */
    public Outcome run(Device device, RunContext context) throws IOException {
        EndStation station = new EndStation(runLine);
        MemoryLine line = new MemoryLine(device, runLine.mask);
        long endTick = scenario.settings().durationTicks(USUAL_TICKS);
        while (tick < endTick && context.update(this)) {
            tick += line.step(station, endTick - tick);
        }
        station.hangUp();
        station.finishSpeech();
        recordings.finish();
        RunJudge judge = new RunJudge(scenario, runLine.parts, runLine.role, tick);
        judge.add(runLine);
        return judge.outcome(runLine.role + " against a device in memory", tick < endTick);
    }

    @Override
    public long tick() {
        return tick;
    }

    @Override
    public List<FrameStreamResult> frameStreams() {
        return runLine.frameStreams();
    }
}
