package io.trausim.engine.run;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.result.FrameStreamResult;
import io.trausim.analyzer.result.Outcome;
import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.Multiplexer;
import io.trausim.engine.capture.Recordings;
import io.trausim.engine.host.Progress;
import io.trausim.engine.host.RunContext;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.setting.Role;
import io.trausim.engine.setting.Setting;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.link.FramePort;
import java.io.IOException;
import java.util.List;

/** A BTS and a TRAU against each other in simulated time. The analyzer sees each direction as it arrives. */
public final class Loopback implements Progress {
    private static final long USUAL_TICKS = 10L * Ticks.PER_SECOND;
    /** What a run with speech files may take beyond their length, to align and to drain. */
    private static final long CLIP_MARGIN_TICKS = 5L * Ticks.PER_SECOND;

    private final Scenario scenario;
    private final RunParts parts;
    private final RunLine runLine;
    private final Recordings recordings;
    private final Multiplexer btsSide = new Multiplexer();
    private final Multiplexer trauSide = new Multiplexer();
    private final Timeslots uplink;
    private final Timeslots downlink;
    private final long endTick;
    private final boolean endsWithClips;
    private long tick;

    public Loopback(Scenario scenario, UserFiles files) throws IOException {
        this.scenario = scenario;
        parts = new RunParts(scenario, files);
        SpeechFiles speechFiles = parts.speechFiles();
        runLine = new RunLine(scenario, Role.BOTH, 0, Timeslots.ALL, parts);
        int roundTripTicks = runLine.faults(Direction.UPLINK).delayTicks()
                + runLine.faults(Direction.DOWNLINK).delayTicks();
        runLine.calls.forEach(call -> call.attachBoth(btsSide, trauSide, roundTripTicks));
        uplink = new Timeslots(runLine.mask);
        downlink = new Timeslots(runLine.mask);
        recordings = new Recordings(scenario.settings(), runLine.usedMask, line -> 0, files);
        runLine.addWatcher(recordings);
        // A mode change in the wrong phase holds a frame back, at worst for every frame.
        long clipTicks = 2L * speechFiles.longestClipFrames() * Frame.TICKS + CLIP_MARGIN_TICKS;
        endsWithClips = !scenario.settings().has(Setting.DURATION) && speechFiles.longestClipFrames() > 0;
        endTick = scenario.settings().durationTicks(endsWithClips ? clipTicks : USUAL_TICKS);
    }

    /** Runs for about this many more ticks, and returns false once the run has reached its end. */
    public boolean advance(long ticks) throws IOException {
        long stopTick = Math.min(endTick, tick + ticks);
        while (tick < stopTick) {
            // Neither end acts on anything newer than its latency, so both can send this much before either receives.
            int step = (int) Math.min(Math.min(FramePort.LATENCY_TICKS, endTick - tick), runLine.runEvents(tick));
            btsSide.transmit(uplink, step);
            trauSide.transmit(downlink, step);
            runLine.faults(Direction.UPLINK).pass(uplink);
            runLine.faults(Direction.DOWNLINK).pass(downlink);
            trauSide.receive(uplink);
            btsSide.receive(downlink);
            runLine.watch(Direction.UPLINK, uplink);
            runLine.watch(Direction.DOWNLINK, downlink);
            tick += step;
        }
        return isUnderWay();
    }

    private boolean isUnderWay() {
        return tick < endTick && !(endsWithClips && runLine.calls.stream().allMatch(SimulatedCall::isDone));
    }

    @Override
    public long tick() {
        return tick;
    }

    @Override
    public List<FrameStreamResult> frameStreams() {
        return runLine.frameStreams();
    }

    @Override
    public List<Finding> takeNewFindings() {
        return runLine.takeNewFindings();
    }

    /** Runs to the end or until it is stopped, and judges the run. */
    public Outcome run(RunContext context) throws IOException {
        boolean running = true;
        while (running) {
            running = advance(Ticks.PER_SECOND / 5) && context.update(this);
        }
        return finish();
    }

    /** Ends the run and judges it. */
    public Outcome finish() throws IOException {
        parts.speechFiles().finish();
        recordings.finish();
        RunJudge judge = new RunJudge(scenario, parts, Role.BOTH, tick);
        judge.add(runLine);
        return judge.outcome("Loopback", isUnderWay());
    }
}
