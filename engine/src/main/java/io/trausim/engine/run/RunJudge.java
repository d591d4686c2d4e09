package io.trausim.engine.run;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.check.Circuit;
import io.trausim.analyzer.data.DataTally;
import io.trausim.analyzer.finding.Event;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.result.Caveats;
import io.trausim.analyzer.result.Check;
import io.trausim.analyzer.result.FrameStreamResult;
import io.trausim.analyzer.result.Hints;
import io.trausim.analyzer.result.Inventory;
import io.trausim.analyzer.result.LineResult;
import io.trausim.analyzer.result.Outcome;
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
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
    private final List<String> hints = new ArrayList<>();
    private final List<FrameStreamResult> frameStreams = new ArrayList<>();
    private final List<Finding> findings = new ArrayList<>();
    private final List<Event> events = new ArrayList<>();
    private final Set<String> doubts = new LinkedHashSet<>();

    RunJudge(Scenario scenario, RunParts parts, Role role, long endTick) {
        this.role = role;
        this.parts = parts;
        this.scenario = scenario;
        this.endTick = endTick;
    }

    /** Adds a real line. If nothing ever came on it, that is all there is to say about its calls. */
    void add(RunLine runLine, LineResult line, @Nullable String silence) {
        lines.add(line);
        if (silence == null) {
            add(runLine);
        } else {
            findings.add(Finding.of(Rule.LINE_SILENT, line.place(), 0, 1, silence));
        }
    }

    /** Adds what happened to a real line itself, and takes from the device what follows from that. */
    private void judge(LineResult line) {
        List<FrameStream> onLine = runLines.stream()
                .filter(runLine -> runLine.line == line.place().line())
                .flatMap(runLine -> runLine.analyzer.frameStreams().stream())
                .toList();
        List<Finding> ofLine = line.findings(onLine, findings);
        findings.addAll(ofLine);
        doubts.addAll(Caveats.spoiledBy(ofLine.stream()
                .filter(finding -> !scenario.expectations().excuses(finding))
                .toList()));
    }

    void add(RunLine runLine) {
        runLine.finish();
        runLines.add(runLine);
        events.addAll(runLine.line == 0 ? runLine.eventsCarriedOut : List.of());
    }

    private void judge(RunLine runLine) {
        Map<Place, SimulatedCall> callsByPlace = new HashMap<>();
        List<SimulatedCall> calls = runLine.callsToJudge();
        boolean anyUsed = runLine.analyzer.frameStreams().stream()
                .anyMatch(frameStream -> isOfCall(frameStream.channel(), calls));
        for (SimulatedCall call : calls) {
            for (Direction direction : Direction.values()) {
                FrameStream frameStream =
                        runLine.analyzer.frameStream(runLine.line, call.plan().channel(), direction);
                if (frameStream == null) {
                    judgeMissing(runLine, call, direction, anyUsed);
                } else {
                    SpeechPath path = call.path(direction);
                    frameStreams.add(new FrameStreamResult(
                            frameStream,
                            runLine.analyzer.circuit(frameStream),
                            path.tally(),
                            call.dataTally(direction),
                            path.lostOnAir(),
                            call.unseen(direction)));
                    callsByPlace.put(frameStream.place(), call);
                    weighUncheckedData(frameStreams.get(frameStreams.size() - 1));
                    findings.addAll(
                            direction == Direction.DOWNLINK ? call.networkFindings(frameStream.place()) : List.of());
                }
            }
            if (role == Role.BOTH) {
                judgeAlignment(runLine, call);
            }
            if (call.hasDataLeft() && !hints.contains(FILE_CUT_SHORT)) {
                hints.add(FILE_CUT_SHORT);
            }
            if (call.isMostlyUncarried()) {
                doubts.add("the network side could not carry most of the speech");
            }
        }
        for (Finding finding : runLine.analyzer.findings()) {
            SimulatedCall call = callsByPlace.get(finding.place());
            if (call != null
                    && !(FILE_DECIDES.contains(finding.rule())
                            && call.path(requireNonNull(finding.place().direction()))
                                    .dictatesFrames())) {
                findings.add(finding);
            }
        }
    }

    /** A loopback in which no data crossed has tested none. On a real line, the far end may have data of its own. */
    private void weighUncheckedData(FrameStreamResult result) {
        DataTally tally = result.dataTally();
        if (result.data() == null || tally == null || tally.bits() > 0) {
            return;
        }
        if (role == Role.BOTH) {
            doubts.add("no data crossed in the " + result.frameStream().direction());
        } else if (!hints.contains(UNCHECKED_DATA)) {
            hints.add(UNCHECKED_DATA);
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

    private void judgeMissing(RunLine runLine, SimulatedCall call, Direction direction, boolean anyUsed) {
        FrameStream uplink =
                runLine.analyzer.frameStream(runLine.line, call.plan().channel(), Direction.UPLINK);
        long callTicks = call.orders().longestCallTicks(endTick);
        // A TRAU cannot know on which of its channels a real BTS will call.
        boolean unused = callTicks == 0 || (role == Role.TRAU && uplink == null);
        if (unused && anyUsed) {
            return;
        }
        if (callTicks < runLine.limits.responseTicks()) {
            doubts.add("a call was too short to be answered");
            return;
        }
        Place place = new Place(runLine.line, call.plan().channel(), direction);
        findings.add(Finding.of(
                        Rule.NO_FRAMES,
                        place,
                        0,
                        1,
                        "not one frame was found in " + Ticks.span(endTick)
                                + whyNoFrames(direction == Direction.DOWNLINK && uplink == null))
                .inCall(uplink == null ? Finding.NO_CALL : uplink.spanAt(0).callNumber()));
    }

    private String whyNoFrames(boolean nothingToAnswer) {
        if (nothingToAnswer) {
            return "; a TRAU stays idle until an uplink frame reaches it";
        }
        double ber = scenario.settings().get(Setting.BER);
        if (ber > 0) {
            return "; sync needs every sync bit of a frame right, and the bit error ratio is "
                    + BigDecimal.valueOf(ber).stripTrailingZeros().toPlainString();
        }
        return role == Role.BOTH ? "" : "; check the far end's channel, rate and bit order";
    }

    private void judgeAlignment(RunLine runLine, SimulatedCall call) {
        Finding finding = AlignmentCheck.misalignment(runLine, call, endTick);
        if (finding == null) {
            return;
        }
        Circuit circuit = runLine.analyzer.circuit(requireNonNull(
                runLine.analyzer.frameStream(runLine.line, call.plan().channel(), Direction.DOWNLINK)));
        boolean underWay = AlignmentCheck.isUnderWay(circuit, runLine.limits, endTick);
        if (!underWay || !circuit.wasUpset()) {
            circuit.markMisaligned();
        }
        if (!underWay || scenario.expectations().excuses(finding)) {
            findings.add(finding);
        } else if (!circuit.wasUpset()) {
            doubts.add("it ended before the downlink could be aligned");
        }
    }

    /** A TRAU that listens for a channel b may find somebody else's call there. */
    private static Inventory inventoryOf(RunLine runLine) {
        List<SimulatedCall> calls = runLine.callsToJudge();
        return runLine.analyzer.inventory().narrowedTo(place -> isOfCall(requireNonNull(place.channel()), calls));
    }

    /** Judges all that has been added. It is called once. */
    Outcome outcome(String kind, boolean stoppedEarly) {
        Inventory inventory =
                Inventory.ofRun(runLines.stream().map(RunJudge::inventoryOf).toList());
        runLines.forEach(this::judge);
        lines.forEach(this::judge);
        findings.addAll(parts.faults().findings());
        findings.sort(Comparator.comparingLong(Finding::tick));
        parts.expectations().finish(endTick);
        String title = kind + ", " + Ticks.span(endTick)
                + (scenario.about().file().isEmpty()
                        ? ""
                        : ": " + scenario.about().description());
        Expectations expectations = scenario.expectations();
        if (role != Role.BOTH) {
            hints.addAll(Hints.onRoundTrip(
                    frameStreams,
                    findings.stream()
                            .filter(finding -> !expectations.excuses(finding))
                            .toList()));
            heldBackSpeech().ifPresent(hints::add);
        }
        return new Outcome(
                title,
                endTick,
                lines,
                frameStreams,
                inventory,
                findings,
                events,
                check(Purpose.RESULT),
                expectations::excuses,
                new Caveats(stoppedEarly, List.copyOf(doubts), hints));
    }

    /** Tests the expectations of one purpose, once there is an outcome. */
    List<Check> check(Purpose purpose) {
        return parts.expectations().check(purpose, frameStreams, findings, role.receives());
    }
}
