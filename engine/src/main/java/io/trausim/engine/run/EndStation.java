package io.trausim.engine.run;

import io.trausim.analyzer.result.Check;
import io.trausim.analyzer.result.Outcome;
import io.trausim.e1.LineCounters;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.OctetSink;
import io.trausim.e1.i460.Multiplexer;
import io.trausim.e1.line.Station;
import io.trausim.engine.fault.SeededFaults;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.line.Tap;
import io.trausim.engine.scenario.Purpose;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.setting.Role;
import io.trausim.frame.Direction;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The BTS or the TRAU of all calls on one real line. The analyzer sees what is sent and what arrives, after any faults.
 */
public final class EndStation implements Station {
    final RunLine runLine;

    private final Direction sends;
    private final Multiplexer multiplexer = new Multiplexer();
    private final Tap tap;
    private @Nullable CaseLine caseLine;
    private long tick;
    private long callsHeldUntilTick = Long.MAX_VALUE;
    private boolean watched = true;
    private boolean hungUp;

    EndStation(RunLine runLine) {
        this.runLine = runLine;
        sends = runLine.role == Role.BTS ? Direction.UPLINK : Direction.DOWNLINK;
        runLine.calls.forEach(call -> call.attachOne(multiplexer));
        tap = new Tap(runLine.mask, runLine::watch);
    }

    /** Builds an end that nothing here judges, for a caller that drives it and watches the line itself. */
    public static EndStation alone(Scenario scenario, Role role, int mask, UserFiles files, SeededFaults faults)
            throws IOException {
        EndStation station =
                new EndStation(new RunLine(scenario, role, 0, mask, new RunParts(scenario, files, faults)));
        station.watched = false;
        return station;
    }

    /** Builds an end for one case of a test suite. The watcher sees what the analyzer sees. */
    public static EndStation forCase(Scenario scenario, Role role, int mask, UserFiles files, OctetSink watcher)
            throws IOException {
        EndStation station = new EndStation(new RunLine(scenario, role, 0, mask, new RunParts(scenario, files)));
        station.runLine.addWatcher(watcher);
        return station;
    }

    /** Says that the case runs on a real line, which may spoil it. */
    public void runsOn(LineCounters line) {
        caseLine = new CaseLine(line);
        runLine.setLine(caseLine.result().counters());
    }

    /** Ends the calls, and judges what has been seen. */
    public CaseOutcome judge(Scenario scenario) throws IOException {
        hangUp();
        RunJudge judge = new RunJudge(scenario, runLine.parts, runLine.role, tick);
        if (caseLine == null) {
            judge.add(runLine);
        } else {
            judge.add(runLine, caseLine.result(), null);
        }
        Outcome outcome = judge.outcome(runLine.role.toString(), false);
        return new CaseOutcome(outcome, unmet(judge.check(Purpose.SUBJECT)), unmet(judge.check(Purpose.PREMISE)));
    }

    private static List<Check> unmet(List<Check> checks) {
        return checks.stream().filter(check -> !check.passed()).toList();
    }

    /** Completes the speech files. */
    public void finishSpeech() throws IOException {
        runLine.parts.speechFiles().finish();
    }

    @Override
    public void transmit(Timeslots block, int ticks) throws IOException {
        if (tick >= callsHeldUntilTick) {
            callsHeldUntilTick = Long.MAX_VALUE;
            setCallsWanted(true);
        }
        runLine.runEvents(tick);
        tick += ticks;
        multiplexer.transmit(block, ticks);
        runLine.faults(sends).pass(block);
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
            runLine.faults(sends.opposite()).pass(block);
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
        runLine.calls.forEach(call -> call.bts().ifPresent(bts -> bts.setCallWanted(wanted)));
    }

    /** Stops watching and listening, and ends the calls in order. */
    void hangUp() throws IOException {
        tap.flush();
        watched = false;
        hungUp = true;
        runLine.calls.forEach(SimulatedCall::hangUp);
    }
}
