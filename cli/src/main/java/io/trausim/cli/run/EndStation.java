package io.trausim.cli.run;

import io.trausim.analyzer.report.Check;
import io.trausim.analyzer.report.Outcome;
import io.trausim.cli.fault.SeededFaults;
import io.trausim.cli.io.UserFiles;
import io.trausim.cli.live.Tap;
import io.trausim.cli.scenario.Purpose;
import io.trausim.cli.scenario.Scenario;
import io.trausim.e1.LineCounters;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.OctetSink;
import io.trausim.e1.i460.Multiplexer;
import io.trausim.e1.line.Station;
import io.trausim.frame.Direction;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The BTS or the TRAU of all calls on one real line. The analyzer sees what is sent and what arrives, after any faults.
 */
public final class EndStation implements Station {
    final Rig rig;

    private final Direction sends;
    private final Multiplexer multiplexer = new Multiplexer();
    private final Tap tap;
    private @Nullable CaseLine caseLine;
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
    public static EndStation alone(Scenario scenario, Role role, int mask, UserFiles files, SeededFaults faults)
            throws IOException {
        EndStation station = new EndStation(new Rig(scenario, role, 0, mask, new RunParts(scenario, files, faults)));
        station.watched = false;
        return station;
    }

    /** Builds an end for one case of a test suite. The watcher sees what the analyzer sees. */
    public static EndStation forCase(Scenario scenario, Role role, int mask, UserFiles files, OctetSink watcher)
            throws IOException {
        EndStation station = new EndStation(new Rig(scenario, role, 0, mask, new RunParts(scenario, files)));
        station.rig.addWatcher(watcher);
        return station;
    }

    /** Says that the case runs on a real line, which may spoil it. */
    public void runsOn(LineCounters line) {
        caseLine = new CaseLine(line);
        rig.setLine(caseLine.result().counters());
    }

    /** Ends the calls, and judges what has been seen. */
    public CaseOutcome judge(Scenario scenario) throws IOException {
        hangUp();
        RunJudge judge = new RunJudge(scenario, rig.parts, rig.role, tick);
        if (caseLine == null) {
            judge.add(rig);
        } else {
            judge.add(rig, caseLine.result(), null);
        }
        Outcome outcome = judge.outcome(rig.role.toString(), false);
        return new CaseOutcome(outcome, unmet(judge.check(Purpose.SUBJECT)), unmet(judge.check(Purpose.PREMISE)));
    }

    private static List<Check> unmet(List<Check> checks) {
        return checks.stream().filter(check -> !check.passed()).toList();
    }

    /** Completes the speech files. */
    public void finishSpeech() throws IOException {
        rig.parts.speechFiles().finish();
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
            if (caseLine != null) {
                caseLine.onReceived(block.ticks());
            }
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
