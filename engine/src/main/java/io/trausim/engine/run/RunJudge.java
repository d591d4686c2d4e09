package io.trausim.engine.run;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.Judgement;
import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.call.Side;
import io.trausim.analyzer.call.TimeState;
import io.trausim.analyzer.check.Circuit;
import io.trausim.analyzer.data.DataTally;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.line.LineResult;
import io.trausim.analyzer.result.Check;
import io.trausim.analyzer.result.FrameStreamResult;
import io.trausim.analyzer.result.Hints;
import io.trausim.analyzer.result.Outcome;
import io.trausim.analyzer.speech.SpeechTally;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.bts.Bts;
import io.trausim.e1.Ticks;
import io.trausim.e1.i460.SubChannel;
import io.trausim.engine.scenario.Expectations;
import io.trausim.engine.scenario.Purpose;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.setting.Role;
import io.trausim.engine.setting.Setting;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Gives a run its verdict, from what the analyzer saw on the line and from the speech comparison. */
final class RunJudge {
    /** The rules that a simulator cannot keep while its source dictates its modes and pauses. */
    private static final Set<Rule> FILE_DECIDES = EnumSet.of(
            Rule.CMR_IGNORED,
            Rule.MODE_STEP,
            Rule.SID_TIMING,
            Rule.DTX_HANGOVER,
            Rule.DTX_UNREQUESTED,
            Rule.FROZEN_FRAME,
            Rule.DOWNLINK_EMPTY);

    private static final int USUAL_ALIGNING_FRAMES = 75;
    private static final String FILE_CUT_SHORT = "the run ended before the whole file of data had crossed";
    private static final String UNCHECKED_DATA =
            "the test pattern was not found in what came, so only the frames were checked and not the data in"
                    + " them; a loop behind the far end returns our own pattern";

    private final Scenario scenario;
    private final RunParts parts;
    private final long endTick;
    private final Role role;
    private final List<RunLine> runLines = new ArrayList<>();
    private final List<LineResult> lines = new ArrayList<>();
    private final List<FrameStreamResult> frameStreams = new ArrayList<>();
    private final Map<Integer, String> silencesByLine = new TreeMap<>();
    private final Map<Place, SimulatedCall> callsByPlace = new HashMap<>();
    private List<Finding> findings = List.of();

    RunJudge(Scenario scenario, RunParts parts, Role role, long endTick) {
        this.role = role;
        this.parts = parts;
        this.scenario = scenario;
        this.endTick = endTick;
    }

    /** Adds a real line. If nothing ever came on it, that is all there is to say about its calls. */
    void add(RunLine runLine, LineResult line, @Nullable String silence) {
        lines.add(line);
        add(runLine);
        if (silence != null) {
            silencesByLine.put(runLine.line, silence);
        }
    }

    void add(RunLine runLine) {
        runLine.finish();
        runLines.add(runLine);
    }

    private void judge(RunLine runLine, Judgement judgement) {
        List<SimulatedCall> calls = runLine.callsToJudge();
        boolean anyUsed = runLine.analyzer.frameStreams().stream()
                .anyMatch(frameStream -> isOfCall(frameStream.channel(), calls));
        for (SimulatedCall call : calls) {
            for (Direction direction : Direction.values()) {
                FrameStream frameStream =
                        runLine.analyzer.frameStream(runLine.line, call.plan().channel(), direction);
                if (frameStream == null) {
                    judgeMissing(runLine, call, direction, anyUsed, judgement);
                } else {
                    judgeStream(runLine, call, frameStream, judgement);
                }
            }
            if (role == Role.BOTH) {
                judgeAlignment(runLine, call, judgement);
            }
            if (call.hasDataLeft()) {
                judgement.hint(FILE_CUT_SHORT);
            }
            if (call.isMostlyUncarried()) {
                judgement.doubt("the network side could not carry most of the speech");
            }
        }
    }

    private void judgeStream(RunLine runLine, SimulatedCall call, FrameStream frameStream, Judgement judgement) {
        Direction direction = requireNonNull(frameStream.direction());
        SpeechPath path = call.path(direction);
        Call last = judgement.lastCallOn(frameStream.place());
        FrameStreamResult result = new FrameStreamResult(
                frameStream,
                runLine.analyzer.circuit(frameStream),
                path.tally(),
                call.dataTally(direction),
                path.lostOnAir(),
                call.unseen(direction),
                role != Role.TRAU && last != null && last.ending() == Call.Ending.RELEASED);
        frameStreams.add(result);
        callsByPlace.put(frameStream.place(), call);
        weighUncheckedData(result, judgement);
        if (direction == Direction.DOWNLINK
                && role == Role.BTS
                && scenario.settings().has(Setting.MGCP)) {
            weighEcho(call, judgement);
        }
        if (direction == Direction.DOWNLINK) {
            call.networkFindings(frameStream.place()).forEach(judgement::add);
        }
    }

    /** A gateway whose RTP we echo must bring our BTS's test speech back, and not only frames of its own. */
    private static void weighEcho(SimulatedCall call, Judgement judgement) {
        SpeechTally heard = call.path(Direction.DOWNLINK).tally();
        boolean sentTestSpeech = call.plan().dataRate() == null
                && call.testSpeech(Direction.UPLINK).isPresent();
        if (sentTestSpeech && heard != null && heard.intact() == 0) {
            judgement.doubt("none of the speech on " + call.plan().channel() + " came back through the gateway");
        }
    }

    /** Whether a breach is that of a file or of the network, whose frames our simulator has only passed on. */
    private boolean isDictated(Finding breach) {
        SimulatedCall call = callsByPlace.get(breach.place());
        return call != null
                && FILE_DECIDES.contains(breach.rule())
                && call.path(requireNonNull(breach.place().direction())).dictatesFrames();
    }

    /** A loopback in which no data crossed has tested none. On a real line, the far end may have data of its own. */
    private void weighUncheckedData(FrameStreamResult result, Judgement judgement) {
        DataTally tally = result.dataTally();
        if (result.data() == null || tally == null || tally.bits() > 0) {
            return;
        }
        if (role == Role.BOTH) {
            judgement.doubt("no data crossed in the " + result.frameStream().direction());
        } else {
            judgement.hint(UNCHECKED_DATA);
        }
    }

    private static boolean isOfCall(SubChannel channel, List<SimulatedCall> calls) {
        return calls.stream().anyMatch(call -> call.plan().channel().overlaps(channel));
    }

    /** The hint for calls whose speech our BTS held back for long, which a user may take for a fault of the line. */
    private Optional<String> heldBackSpeech() {
        List<SimulatedCall> held = runLines.stream()
                .flatMap(runLine -> runLine.calls.stream())
                .filter(call -> call.bts().map(Bts::heldBackFrames).orElse(0L) > USUAL_ALIGNING_FRAMES)
                .toList();
        return held.stream()
                .findFirst()
                .map(call -> "our BTS sent no speech on " + call.plan().channel()
                        + (held.size() > 1 ? " and " + (held.size() - 1) + " more channels" : "") + " for "
                        + Ticks.span(call.bts().orElseThrow().heldBackFrames() * Frame.TICKS)
                        + " while it waited for the TRAU to align the downlink; it waits 3 s at most, and not at all"
                        + " after the event 'align: off'");
    }

    /** A run is meant to have frames in each direction, even if it is too short for the analyzer to expect them. */
    private void judgeMissing(
            RunLine runLine, SimulatedCall call, Direction direction, boolean anyUsed, Judgement judgement) {
        FrameStream uplink =
                runLine.analyzer.frameStream(runLine.line, call.plan().channel(), Direction.UPLINK);
        long callTicks = call.orders().longestCallTicks(endTick);
        // A TRAU cannot know on which of its channels a real BTS will call.
        boolean unused = callTicks == 0 || (role == Role.TRAU && uplink == null);
        if (unused && anyUsed) {
            return;
        }
        if (callTicks < runLine.limits.responseTicks()) {
            judgement.doubt("a call was too short to be answered");
            return;
        }
        Place place = new Place(runLine.line, call.plan().channel(), direction);
        Call last = judgement.lastCallOn(place);
        Side side = last == null ? null : last.side(direction);
        // Where the account has seen time in which frames were owed, it has made the finding itself.
        if (side == null || side.account().owedTicks() == side.account().ticks(TimeState.UNSEEN)) {
            String message = "not one frame was found in " + Ticks.span(endTick);
            judgement.addBreach(Finding.of(Rule.NO_FRAMES, place, 0, 1, message));
        }
        whyNoFrames(direction == Direction.DOWNLINK && uplink == null).ifPresent(judgement::hint);
    }

    private Optional<String> whyNoFrames(boolean nothingToAnswer) {
        if (nothingToAnswer) {
            return Optional.of("a TRAU stays idle until an uplink frame reaches it");
        }
        double ber = scenario.settings().get(Setting.BER);
        if (ber > 0) {
            return Optional.of("sync needs every sync bit of a frame right, and the bit error ratio is "
                    + BigDecimal.valueOf(ber).stripTrailingZeros().toPlainString());
        }
        return role == Role.BOTH ? Optional.empty() : Optional.of("check the far end's channel, rate and bit order");
    }

    private void judgeAlignment(RunLine runLine, SimulatedCall call, Judgement judgement) {
        Finding finding = AlignmentCheck.misalignment(runLine, call, endTick);
        if (finding == null) {
            return;
        }
        Circuit circuit = runLine.analyzer.circuit(requireNonNull(
                runLine.analyzer.frameStream(runLine.line, call.plan().channel(), Direction.DOWNLINK)));
        boolean underWay = AlignmentCheck.isUnderWay(circuit, runLine.limits, endTick);
        if (!underWay || !circuit.wasDisturbed()) {
            circuit.markMisaligned();
        }
        if (!underWay || scenario.expectations().excuses(finding)) {
            judgement.addBreach(finding);
        } else if (!circuit.wasDisturbed()) {
            judgement.doubt("it ended before the downlink could be aligned");
        }
    }

    /** The places that a run is about. A TRAU that listens for a channel b may find somebody else's call there. */
    private Predicate<Place> ownPlaces() {
        Map<Integer, List<SimulatedCall>> callsByLine = new HashMap<>();
        runLines.stream()
                .filter(runLine -> !silencesByLine.containsKey(runLine.line))
                .forEach(runLine -> callsByLine.put(runLine.line, runLine.callsToJudge()));
        return place ->
                place.channel() == null || isOfCall(place.channel(), callsByLine.getOrDefault(place.line(), List.of()));
    }

    /** Judges all that has been added. It is called once. */
    Outcome outcome(String kind, boolean stoppedEarly) {
        Expectations expectations = scenario.expectations();
        Judgement judgement = new Judgement(
                        runLines.stream().map(runLine -> runLine.analyzer).toList(), lines)
                .narrowTo(ownPlaces())
                .ignore(this::isDictated)
                .excuse(expectations::excuses);
        runLines.stream()
                .filter(runLine -> !silencesByLine.containsKey(runLine.line))
                .forEach(runLine -> judge(runLine, judgement));
        silencesByLine.forEach((line, silence) ->
                judgement.add(Finding.of(Rule.LINE_SILENT, new Place(line, null, null), 0, 1, silence)));
        parts.faults().findings().forEach(judgement::add);
        parts.expectations().finish(endTick);
        findings = judgement.findings();
        if (role != Role.BOTH) {
            List<Finding> unprovoked = findings.stream()
                    .filter(finding -> !expectations.excuses(finding))
                    .toList();
            Hints.onRoundTrip(frameStreams, unprovoked).forEach(judgement::hint);
            heldBackSpeech().ifPresent(judgement::hint);
        }
        String title = kind + ", " + Ticks.span(endTick)
                + (scenario.about().file().isEmpty()
                        ? ""
                        : ": " + scenario.about().description());
        return judgement.conclude(
                title,
                endTick,
                frameStreams,
                runLines.get(0).eventsCarriedOut,
                any -> check(Purpose.RESULT),
                stoppedEarly);
    }

    /** Tests the expectations of one purpose, once there is an outcome. */
    List<Check> check(Purpose purpose) {
        return parts.expectations().check(purpose, frameStreams, findings, role.receives());
    }
}
