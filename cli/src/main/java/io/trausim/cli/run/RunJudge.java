package io.trausim.cli.run;

import static java.util.Objects.requireNonNull;

import io.trausim.align.TimeAlignment;
import io.trausim.analyzer.finding.Event;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import io.trausim.analyzer.leg.Leg;
import io.trausim.analyzer.report.Inventory;
import io.trausim.analyzer.report.LegResult;
import io.trausim.analyzer.report.LineResult;
import io.trausim.analyzer.report.Outcome;
import io.trausim.analyzer.speech.SpeechTally;
import io.trausim.cli.io.Value;
import io.trausim.cli.scenario.Expectations;
import io.trausim.cli.scenario.Key;
import io.trausim.cli.scenario.Scenario;
import io.trausim.e1.Ticks;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Gives a run its verdict, from what the analyzer saw on the line and from the speech comparison. */
final class RunJudge {
    /** The rules that a simulator cannot keep while its source dictates its modes and pauses. */
    private static final Set<Rule> FILE_DECIDES =
            EnumSet.of(Rule.CMR_IGNORED, Rule.MODE_STEP, Rule.SID_TIMING, Rule.DTX_HANGOVER, Rule.DTX_UNREQUESTED);

    private final Scenario scenario;
    private final long endTick;
    private final Map<Integer, Rig> rigs = new TreeMap<>();
    private final Role role;
    private final List<LineResult> lines = new ArrayList<>();
    private final List<LegResult> legs = new ArrayList<>();
    private final List<Finding> findings = new ArrayList<>();
    private final List<Event> events = new ArrayList<>();

    RunJudge(Scenario scenario, Role role, long endTick) {
        this.role = role;
        this.scenario = scenario;
        this.endTick = endTick;
    }

    /** Adds a real line. If nothing ever came on it, that is all there is to say about its calls. */
    void add(Rig rig, LineResult line, @Nullable String silence) {
        lines.add(line);
        findings.addAll(line.findings());
        if (silence == null) {
            add(rig);
        } else {
            findings.add(Finding.of(Rule.LINE_SILENT, line.place(), 0, 1, silence));
        }
    }

    void add(Rig rig) {
        rig.analyzer.finish();
        rigs.put(rig.line, rig);
        events.addAll(rig.line == 0 ? rig.cued : List.of());
    }

    private void judge(Rig rig) {
        for (Call call : rig.calls) {
            for (Direction direction : Direction.values()) {
                add(rig, call, direction);
            }
            if (role == Role.BOTH) {
                checkAlignment(rig, call);
            }
        }
    }

    private void add(Rig rig, Call call, Direction direction) {
        Place place = new Place(rig.line, call.plan().channel(), direction);
        Leg leg = rig.analyzer.leg(rig.line, call.plan().channel(), direction);
        // A TRAU cannot know on which of its channels a real BTS will call.
        if (leg == null
                && rig.role == Role.TRAU
                && rig.calls.size() > 1
                && rig.calls.stream()
                        .anyMatch(other ->
                                rig.analyzer.leg(rig.line, other.plan().channel(), Direction.DOWNLINK) != null)) {
            return;
        }
        if (leg == null) {
            findings.add(Finding.of(
                    Rule.NO_FRAMES,
                    place,
                    0,
                    1,
                    "not one frame was found in " + Ticks.span(endTick) + whyNoFrames(rig, call, direction)));
            return;
        }
        SpeechPath path = call.path(direction);
        legs.add(new LegResult(leg, rig.analyzer.circuit(leg), path.tally(), call.unseen(direction)));
        leg.findings().stream()
                .filter(finding -> !path.dictatesFrames() || !FILE_DECIDES.contains(finding.rule()))
                .forEach(findings::add);
        if (direction == Direction.DOWNLINK) {
            findings.addAll(call.networkFindings(place));
        }
        SpeechTally tally = path.tally();
        if (tally != null) {
            findings.addAll(tally.findings(place, leg.firstTick()));
        }
        // On a real line the far end may hang up. Only to a BTS, whose call it is, is that worth a word.
        boolean inOrder = rig.role != Role.BOTH && !leg.wasBrokenOff();
        if ((!leg.isInSync() || leg.counters().calls() > 1)
                && !(inOrder && (rig.role == Role.TRAU || direction == Direction.UPLINK))) {
            String what = leg.isInSync()
                    ? "the frames stopped for more than a second, and then a new call began"
                    : "the frames stopped and did not return";
            findings.add(Finding.of(Rule.CALL_DROPPED, place, leg.stopTick(), 1, what)
                    .withSeverity(inOrder ? Severity.WARNING : Severity.ERROR));
        }
    }

    private String whyNoFrames(Rig rig, Call call, Direction direction) {
        if (direction == Direction.DOWNLINK
                && rig.analyzer.leg(rig.line, call.plan().channel(), Direction.UPLINK) == null) {
            return "; a TRAU stays idle until an uplink frame reaches it";
        }
        Value ber = scenario.options().get(Key.BER, "0");
        if (ber.ratio() > 0) {
            return "; sync needs every sync bit of a frame right, and the bit error ratio is " + ber.text();
        }
        return rig.role == Role.BOTH ? "" : "; check the far end's channel, rate and bit order";
    }

    /** Checks from the line alone that the downlink ended up arriving when and in the phase that the BTS wants. */
    private void checkAlignment(Rig rig, Call call) {
        Leg up = rig.analyzer.leg(rig.line, call.plan().channel(), Direction.UPLINK);
        Leg down = rig.analyzer.leg(rig.line, call.plan().channel(), Direction.DOWNLINK);
        long steadySince = endTick - 10 * Frame.TICKS;
        if (up == null
                || down == null
                || !up.isCleanSince(Math.max(steadySince, up.firstTick()))
                || !down.isCleanSince(Math.max(steadySince, down.firstTick()))) {
            return;
        }
        long apartTicks = up.lastTick() - rig.faults(Direction.UPLINK).delayTicks() - down.lastTick();
        long frames = Math.floorDiv(apartTicks + Frame.TICKS / 2, Frame.TICKS);
        long earlyTicks = apartTicks - frames * Frame.TICKS;
        boolean onTime = Math.abs(earlyTicks) < TimeAlignment.FINE_STEP_TICKS;
        if (onTime && (up.rif() < 0 || down.rif() < 0 || ((up.rif() + down.rif() + frames) & 1) == 1)) {
            return;
        }
        String what = onTime
                ? "is in the wrong RIF phase"
                : "arrives " + Ticks.span(Math.abs(earlyTicks)) + (earlyTicks > 0 ? " too early" : " too late");
        String hint = call.plan().options().flag(Key.REPEAT_ORDERS)
                ? "; a repeated order is carried out twice if the round trip outlasts the"
                        + " hold-off, so raise --hold-off"
                : "";
        rig.analyzer.circuit(down).markMisaligned();
        findings.add(Finding.of(
                Rule.MISALIGNED, down.place(), down.lastTick(), 1, "at the end the downlink " + what + hint));
    }

    Outcome outcome(String kind) {
        Inventory inventory = Inventory.ofRun(
                rigs.values().stream().map(rig -> rig.analyzer.inventory()).toList());
        rigs.values().forEach(this::judge);
        findings.replaceAll(this::withCall);
        findings.sort(Comparator.comparingLong(Finding::tick));
        String title = kind + ", " + Ticks.span(endTick)
                + (scenario.about().file().isEmpty()
                        ? ""
                        : ": " + scenario.about().description());
        Expectations expectations = scenario.expectations();
        return new Outcome(
                title,
                endTick,
                lines,
                legs,
                inventory,
                findings,
                events,
                expectations.check(
                        legs,
                        findings,
                        place -> requireNonNull(rigs.get(place.line())).facts.of(place),
                        role.receives()),
                expectations::excuses);
    }

    /** Puts a finding of the run's own into the call that its channel had at the time. */
    private Finding withCall(Finding finding) {
        Place place = finding.place();
        Rig rig = rigs.get(place.line());
        if (finding.call() != Finding.NO_CALL || rig == null || place.channel() == null || place.direction() == null) {
            return finding;
        }
        Leg leg = rig.analyzer.leg(place.line(), place.channel(), place.direction());
        return leg == null ? finding : finding.inCall(leg.callNumberAt(finding.tick()));
    }
}
