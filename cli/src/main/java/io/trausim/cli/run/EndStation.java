package io.trausim.cli.run;

import io.trausim.analyzer.fact.Fact;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.report.Outcome;
import io.trausim.cli.io.UserFiles;
import io.trausim.cli.live.Tap;
import io.trausim.cli.scenario.Scenario;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.OctetSink;
import io.trausim.e1.i460.Multiplexer;
import io.trausim.e1.line.Station;
import io.trausim.frame.Direction;
import java.io.IOException;
import java.util.List;

/**
 * The BTS or the TRAU of all calls on one real line. The analyzer sees what is sent and what arrives, after any faults.
 */
public final class EndStation implements Station {
    final Rig rig;

    private final Direction sends;
    private final Multiplexer multiplexer = new Multiplexer();
    private final Tap tap;
    private long tick;
    private long callsHeldUntilTick = Long.MAX_VALUE;
    private boolean watched = true;
    private boolean hungUp;

    EndStation(Rig rig) {
        this.rig = rig;
        sends = rig.role == Role.BTS ? Direction.UPLINK : Direction.DOWNLINK;
        rig.calls.forEach(call -> call.attachOne(multiplexer));
        tap = new Tap(rig.mask, rig::watch);
    }

    /** Builds an end that nothing here judges, for a caller that drives it and watches the line itself. */
    public static EndStation alone(Scenario scenario, Role role, int mask, UserFiles files) throws IOException {
        EndStation station = new EndStation(new Rig(scenario, role, 0, mask, new SpeechFiles(files)));
        station.watched = false;
        return station;
    }

    /** Builds an end for one case of a test suite. The watcher sees what the analyzer sees. */
    public static EndStation forCase(Scenario scenario, Role role, int mask, UserFiles files, OctetSink watcher)
            throws IOException {
        EndStation station = new EndStation(new Rig(scenario, role, 0, mask, new SpeechFiles(files)));
        station.rig.addWatcher(watcher);
        return station;
    }

    /** Ends the calls, and judges what has been seen. */
    public Outcome judge(Scenario scenario) throws IOException {
        hangUp();
        RunJudge judge = new RunJudge(scenario, rig.role, tick);
        judge.add(rig);
        return judge.outcome(rig.role.toString());
    }

    public List<Fact> facts(Place place) {
        return rig.facts.of(place);
    }

    /** Completes the speech files. */
    public void finishSpeech() throws IOException {
        rig.speechFiles.finish();
    }

    @Override
    public void transmit(Timeslots block, int ticks) throws IOException {
        if (tick >= callsHeldUntilTick) {
            callsHeldUntilTick = Long.MAX_VALUE;
            setCallsWanted(true);
        }
        rig.runCues(tick);
        tick += ticks;
        multiplexer.transmit(block, ticks);
        rig.faults(sends).pass(block);
        if (watched) {
            tap.add(sends, block);
        }
    }

    @Override
    public void receive(Timeslots block) throws IOException {
        if (!hungUp) {
            rig.faults(sends.opposite()).pass(block);
            multiplexer.receive(block);
        }
        if (watched) {
            tap.add(sends.opposite(), block);
        }
    }

    /** Keeps a BTS from setting up its calls before a time. */
    void holdCallsUntil(long startTick) {
        callsHeldUntilTick = startTick;
        setCallsWanted(false);
    }

    private void setCallsWanted(boolean wanted) {
        rig.calls.forEach(call -> call.bts().ifPresent(bts -> bts.setCallWanted(wanted)));
    }

    /** Stops watching and listening, and ends the calls in order. */
    void hangUp() throws IOException {
        tap.flush();
        watched = false;
        hungUp = true;
        rig.calls.forEach(Call::hangUp);
    }
}
