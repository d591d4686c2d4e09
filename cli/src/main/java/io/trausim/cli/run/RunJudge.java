package io.trausim.cli.run;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.check.Circuit;
import io.trausim.analyzer.finding.Event;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.leg.Leg;
import io.trausim.analyzer.report.Caveats;
import io.trausim.analyzer.report.Check;
import io.trausim.analyzer.report.Hints;
import io.trausim.analyzer.report.Inventory;
import io.trausim.analyzer.report.LegResult;
import io.trausim.analyzer.report.LineResult;
import io.trausim.analyzer.report.Outcome;
import io.trausim.cli.io.Value;
import io.trausim.cli.scenario.Expectations;
import io.trausim.cli.scenario.Key;
import io.trausim.cli.scenario.Purpose;
import io.trausim.cli.scenario.Scenario;
import io.trausim.e1.Ticks;
import io.trausim.frame.Direction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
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

    private final Scenario scenario;
    private final RunParts parts;
    private final long endTick;
    private final Role role;
    private final List<Rig> rigs = new ArrayList<>();
    private final List<LineResult> lines = new ArrayList<>();
    private final List<LegResult> legs = new ArrayList<>();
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
    void add(Rig rig, LineResult line, @Nullable String silence) {
        lines.add(line);
        if (silence == null) {
            add(rig);
        } else {
            findings.add(Finding.of(Rule.LINE_SILENT, line.place(), 0, 1, silence));
        }
        List<Finding> ofLine = line.findings(silence == null ? rig.analyzer.legs() : List.of());
        findings.addAll(ofLine);
        doubts.addAll(Caveats.spoiledBy(ofLine.stream()
                .filter(finding -> !scenario.expectations().excuses(finding))
                .toList()));
    }

    void add(Rig rig) {
        rig.finish();
        rigs.add(rig);
        events.addAll(rig.line == 0 ? rig.cued : List.of());
    }

    private void judge(Rig rig) {
        Map<Place, Call> callsByPlace = new HashMap<>();
        for (Call call : rig.calls) {
            for (Direction direction : Direction.values()) {
                Leg leg = rig.analyzer.leg(rig.line, call.plan().channel(), direction);
                if (leg == null) {
                    judgeMissing(rig, call, direction);
                } else {
                    SpeechPath path = call.path(direction);
                    legs.add(new LegResult(
                            leg, rig.analyzer.circuit(leg), path.tally(), path.lostOnAir(), call.unseen(direction)));
                    callsByPlace.put(leg.place(), call);
                    findings.addAll(direction == Direction.DOWNLINK ? call.networkFindings(leg.place()) : List.of());
                }
            }
            if (role == Role.BOTH) {
                judgeAlignment(rig, call);
            }
        }
        for (Finding finding : rig.analyzer.findings()) {
            Call call = callsByPlace.get(finding.place());
            if (call != null
                    && !(FILE_DECIDES.contains(finding.rule())
                            && call.path(requireNonNull(finding.place().direction()))
                                    .dictatesFrames())) {
                findings.add(finding);
            }
        }
    }

    private void judgeMissing(Rig rig, Call call, Direction direction) {
        Leg uplink = rig.analyzer.leg(rig.line, call.plan().channel(), Direction.UPLINK);
        long callTicks = call.orders().longestCallTicks(endTick);
        // A TRAU cannot know on which of its channels a real BTS will call.
        boolean unused = callTicks == 0 || (role == Role.TRAU && uplink == null);
        if (unused && !rig.analyzer.legs().isEmpty()) {
            return;
        }
        if (callTicks < rig.limits.responseTicks()) {
            doubts.add("a call was too short to be answered");
            return;
        }
        Place place = new Place(rig.line, call.plan().channel(), direction);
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
        Value ber = scenario.options().get(Key.BER, "0");
        if (ber.ratio() > 0) {
            return "; sync needs every sync bit of a frame right, and the bit error ratio is " + ber.text();
        }
        return role == Role.BOTH ? "" : "; check the far end's channel, rate and bit order";
    }

    private void judgeAlignment(Rig rig, Call call) {
        Finding finding = AlignmentCheck.misalignment(rig, call, endTick);
        if (finding == null) {
            return;
        }
        Circuit circuit = rig.analyzer.circuit(
                requireNonNull(rig.analyzer.leg(rig.line, call.plan().channel(), Direction.DOWNLINK)));
        boolean underWay = AlignmentCheck.isUnderWay(circuit, rig.limits, endTick);
        if (!underWay || !circuit.wasUpset()) {
            circuit.markMisaligned();
        }
        if (!underWay || scenario.expectations().excuses(finding)) {
            findings.add(finding);
        } else if (!circuit.wasUpset()) {
            doubts.add("it ended before the downlink could be aligned");
        }
    }

    /** Judges all that has been added. It is called once. */
    Outcome outcome(String kind, boolean stoppedEarly) {
        Inventory inventory = Inventory.ofRun(
                rigs.stream().map(rig -> rig.analyzer.inventory()).toList());
        rigs.forEach(this::judge);
        findings.addAll(parts.faults().findings());
        findings.sort(Comparator.comparingLong(Finding::tick));
        parts.expectations().finish(endTick);
        String title = kind + ", " + Ticks.span(endTick)
                + (scenario.about().file().isEmpty()
                        ? ""
                        : ": " + scenario.about().description());
        Expectations expectations = scenario.expectations();
        List<String> hints = role == Role.BOTH
                ? List.of()
                : Hints.onRoundTrip(
                        legs,
                        findings.stream()
                                .filter(finding -> !expectations.excuses(finding))
                                .toList());
        return new Outcome(
                title,
                endTick,
                lines,
                legs,
                inventory,
                findings,
                events,
                check(Purpose.RESULT),
                expectations::excuses,
                new Caveats(stoppedEarly, List.copyOf(doubts), hints));
    }

    /** Tests the expectations of one purpose, once there is an outcome. */
    List<Check> check(Purpose purpose) {
        return parts.expectations().check(purpose, legs, findings, role.receives());
    }
}
