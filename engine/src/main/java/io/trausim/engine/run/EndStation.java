package io.trausim.engine.run;

import io.trausim.analyzer.result.Check;
import io.trausim.analyzer.result.Outcome;
import io.trausim.analyzer.speech.SpeechTally;
import io.trausim.data.DataBlock;
import io.trausim.e1.LineCounters;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.OctetSink;
import io.trausim.e1.i460.Multiplexer;
import io.trausim.engine.fault.SeededFaults;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.line.Chores;
import io.trausim.engine.line.HangingUp;
import io.trausim.engine.line.Tap;
import io.trausim.engine.scenario.ChannelPlan;
import io.trausim.engine.scenario.Purpose;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.setting.Role;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.trau.network.Gateway;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The BTS or the TRAU of all calls on one real line. The analyzer sees what is sent and what arrives, after any faults.
 */
public final class EndStation implements HangingUp {
    /** What a call refers to but does not need for a frame of speech, and through which all else could be reached. */
    private static final Set<Class<?>> BEYOND_FRAMES = Set.of(
            SimulatedCall.class,
            RunLine.class,
            RunLine.Context.class,
            ChannelPlan.class,
            SpeechFaults.class,
            SpeechTally.class,
            CallData.class,
            DataPath.class,
            DataBlock.class,
            Gateway.class);

    final RunLine runLine;

    private final Direction sends;
    private final Multiplexer multiplexer = new Multiplexer();
    private final Tap tap;
    private @Nullable CaseLine caseLine;
    private @Nullable WorkingSet workingSet;
    private long tick;
    private boolean watched = true;
    private boolean sending = true;
    private boolean listening = true;

    EndStation(RunLine runLine) {
        this.runLine = runLine;
        sends = runLine.role == Role.BTS ? Direction.UPLINK : Direction.DOWNLINK;
        runLine.attachOneEnd(multiplexer);
        tap = new Tap(runLine.mask, runLine::watch, runLine.parts.chores());
    }

    /** Builds an end that nothing here judges, for a caller that drives it and watches the line itself. */
    public static EndStation alone(Scenario scenario, Role role, int mask, UserFiles files, SeededFaults faults)
            throws IOException {
        EndStation station = new EndStation(
                new RunLine(scenario, role, 0, mask, new RunParts(scenario, files, faults, Chores.AT_ONCE)));
        station.watched = false;
        return station;
    }

    /** Builds an end for one case of a test suite. The watcher sees what the analyzer sees. */
    public static EndStation forCase(
            Scenario scenario, Role role, int mask, UserFiles files, OctetSink watcher, Chores chores)
            throws IOException {
        RunParts parts = new RunParts(scenario, files, new SeededFaults(), chores);
        EndStation station = new EndStation(new RunLine(scenario, role, 0, mask, parts));
        station.runLine.addWatcher(watcher);
        return station;
    }

    /** Says that the case runs on a real line, which may spoil it. */
    public void runsOn(LineCounters line) {
        caseLine = new CaseLine(line, runLine::setLine);
        runLine.prepare();
    }

    /** Says that it is one of so many that its calls will have left the cache whenever their turn comes. */
    void prepareForManyLines() {
        tap.useLongBatches();
        workingSet = workingSet();
    }

    WorkingSet workingSet() {
        return new WorkingSet(multiplexer, BEYOND_FRAMES);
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
        // In a short step most calls have no frame to build.
        if (workingSet != null && ticks >= Frame.TICKS / 2) {
            workingSet.fetch();
        }
        multiplexer.transmit(block, ticks);
        runLine.faults(sends).pass(block);
        if (sending && watched) {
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
        if (watched) {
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
