package io.trausim.engine.run;

import io.trausim.analyzer.result.Check;
import io.trausim.analyzer.result.Outcome;
import io.trausim.e1.LineCounters;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.OctetSink;
import io.trausim.e1.i460.Multiplexer;
import io.trausim.engine.fault.SeededFaults;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.line.DeferredWork;
import io.trausim.engine.line.ReleasingStation;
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
public final class EndStation implements ReleasingStation {
    final RunLine runLine;

    private final Direction sends;
    private final Multiplexer multiplexer = new Multiplexer();
    private final Tap tap;
    private @Nullable CaseLine caseLine;

    private long tick;
    private boolean isJudged = true;
    private boolean sending = true;
    private boolean listening = true;

    EndStation(RunLine runLine) {
        this.runLine = runLine;
        sends = runLine.role == Role.BTS ? Direction.UPLINK : Direction.DOWNLINK;
        runLine.attachOneEnd(multiplexer);
        tap = new Tap(runLine.mask, runLine::watch, runLine.parts.deferredWork());
    }

    /** Builds an end that nothing here judges, for a caller that drives it and watches the line itself. */
    public static EndStation alone(Scenario scenario, Role role, int mask, UserFiles files, SeededFaults faults)
            throws IOException {
        EndStation station = new EndStation(
                new RunLine(scenario, role, 0, mask, new RunParts(scenario, files, faults, DeferredWork.AT_ONCE)));
        station.isJudged = false;
        return station;
    }

    /** Builds an end for one case of a test suite. The watcher sees what the analyzer sees. */
    public static EndStation forCase(
            Scenario scenario, Role role, int mask, UserFiles files, OctetSink watcher, DeferredWork deferredWork)
            throws IOException {
        RunParts parts = new RunParts(scenario, files, new SeededFaults(), deferredWork);
        EndStation station = new EndStation(new RunLine(scenario, role, 0, mask, parts));
        station.runLine.addWatcher(watcher);
        return station;
    }

    /** Says that the case runs on a real line, which may spoil it. */
    public void runsOn(LineCounters line) {
        caseLine = new CaseLine(line, runLine::setLine);
        runLine.prepare();
    }

    /**
     * Shows the judge a second of the line at a time, as among thousands of calls it would else wait for the memory.
     */
    void useLongBatches() {
        tap.useLongBatches();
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
        if (sending) {
            runLine.runEvents(tick);
            tick += ticks;
        }
        multiplexer.transmit(block, ticks);
        runLine.faults(sends).pass(block);
        if (sending && isJudged) {
            tap.add(sends, block);
        }
    }

    @Override
    public void receive(Timeslots block) throws IOException {
        if (!listening) {
            return;
        }
        if (caseLine != null) {
            caseLine.onReceived(block.ticks());
        }
        runLine.faults(sends.opposite()).pass(block);
        multiplexer.receive(block);
        if (isJudged) {
            tap.add(sends.opposite(), block);
        }
    }

    @Override
    public void stopSending() {
        sending = false;
        runLine.hangUp();
    }

    /** Ends the calls in order, if the line has not done so already, and stops watching and listening. */
    void hangUp() throws IOException {
        if (sending) {
            stopSending();
        }
        listening = false;
        tap.flush();
    }
}
