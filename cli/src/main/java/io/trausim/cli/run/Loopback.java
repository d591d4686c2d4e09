package io.trausim.cli.run;

import io.trausim.analyzer.report.LegResult;
import io.trausim.analyzer.report.Outcome;
import io.trausim.cli.io.UserFiles;
import io.trausim.cli.scenario.Key;
import io.trausim.cli.scenario.Scenario;
import io.trausim.cli.watch.Progress;
import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.Multiplexer;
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
    private final Rig rig;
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
        rig = new Rig(scenario, Role.BOTH, 0, Timeslots.ALL, parts);
        int roundTripTicks = rig.faults(Direction.UPLINK).delayTicks()
                + rig.faults(Direction.DOWNLINK).delayTicks();
        rig.calls.forEach(call -> call.attachBoth(btsSide, trauSide, roundTripTicks));
        uplink = new Timeslots(rig.mask);
        downlink = new Timeslots(rig.mask);
        recordings = new Recordings(scenario.options(), rig.usedMask, 0, files);
        rig.addWatcher(recordings);
        // A mode change in the wrong phase holds a frame back, at worst for every frame.
        long clipTicks = 2L * speechFiles.longestClipFrames() * Frame.TICKS + CLIP_MARGIN_TICKS;
        endsWithClips = !scenario.options().has(Key.DURATION) && speechFiles.longestClipFrames() > 0;
        endTick = scenario.options().durationTicks(endsWithClips ? clipTicks : USUAL_TICKS);
    }

    /** Runs for about this many more ticks, and returns false once the run has reached its end. */
    public boolean advance(long ticks) throws IOException {
        long stopTick = Math.min(endTick, tick + ticks);
        while (tick < stopTick) {
            // Neither end acts on anything newer than its latency, so both can send this much before either receives.
            int step = (int) Math.min(Math.min(FramePort.LATENCY_TICKS, endTick - tick), rig.runCues(tick));
            btsSide.transmit(uplink, step);
            trauSide.transmit(downlink, step);
            rig.faults(Direction.UPLINK).pass(uplink);
            rig.faults(Direction.DOWNLINK).pass(downlink);
            trauSide.receive(uplink);
            btsSide.receive(downlink);
            rig.watch(Direction.UPLINK, uplink);
            rig.watch(Direction.DOWNLINK, downlink);
            tick += step;
        }
        return isUnderWay();
    }

    private boolean isUnderWay() {
        return tick < endTick
                && !(endsWithClips
                        && rig.calls.stream()
                                .allMatch(call -> call.path(Direction.UPLINK).isDone()
                                        && call.path(Direction.DOWNLINK).isDone()));
    }

    @Override
    public long tick() {
        return tick;
    }

    @Override
    public List<LegResult> legs() {
        return rig.legs();
    }

    /** Ends the run and judges it. */
    public Outcome finish() throws IOException {
        parts.speechFiles().finish();
        recordings.finish();
        RunJudge judge = new RunJudge(scenario, parts, Role.BOTH, tick);
        judge.add(rig);
        return judge.outcome("Loopback", isUnderWay());
    }
}
