package io.trausim.analyzer;

import io.trausim.analyzer.check.Circuit;
import io.trausim.analyzer.check.LegChecks;
import io.trausim.analyzer.check.Limits;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.leg.Leg;
import io.trausim.analyzer.report.LegResult;
import io.trausim.analyzer.scan.FrameScanner;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.CaptureSink;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import io.trausim.link.FrameListener;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Watches lines, finds the calls on them and checks the rules. It sends nothing and trusts no end. */
public final class Analyzer implements CaptureSink {
    /** A capture of single frames does not show where they were on the line. */
    private static final Set<Rule> TIMING_RULES =
            Set.of(Rule.ORDER_IGNORED, Rule.ORDER_WRONG, Rule.ORDER_ECHO, Rule.HOLD_OFF, Rule.TIMING_JUMP);

    private final Limits limits;
    private final boolean fromStart;
    private final FrameScanner scanner;
    private final List<LegChecks> legs = new ArrayList<>();
    private final Map<Integer, Circuit> circuits = new HashMap<>();
    private boolean untimed;

    /**
     * Creates an analyzer.
     *
     * @param fromStart whether the watch begins before the calls do
     */
    public Analyzer(Limits limits, boolean fromStart) {
        this.limits = limits;
        this.fromStart = fromStart;
        scanner = new FrameScanner(this::open);
    }

    private FrameListener open(Track track, SubChannel channel) {
        Leg leg = new Leg(track, channel);
        LegChecks checks = new LegChecks(leg, circuit(leg), fromStart);
        legs.add(checks);
        return checks;
    }

    @Override
    public void onOctets(Track track, Timeslots block) {
        scanner.onOctets(track, block);
    }

    @Override
    public void onFrame(Track track, SubChannel channel, long tick, byte[] octets, int octetCount) {
        untimed = true;
        scanner.onFrame(track, channel, tick, octets, octetCount);
    }

    /** Ends the watch. */
    @Override
    public void finish() {
        legs.forEach(LegChecks::prepareToFinish);
        scanner.finish();
        legs.forEach(LegChecks::finish);
    }

    /** The legs found so far, by line, channel and direction. */
    public List<Leg> legs() {
        List<Leg> sorted = new ArrayList<>();
        legs.forEach(checks -> sorted.add(checks.leg()));
        sorted.sort(Comparator.comparingInt(
                (Leg leg) -> 2 * key(leg.track().line(), leg.channel()) + (leg.isUplink() ? 0 : 1)));
        return sorted;
    }

    /** The legs found so far, each with its circuit. */
    public List<LegResult> results() {
        return legs().stream()
                .map(leg -> new LegResult(leg, circuit(leg), null, Map.of()))
                .toList();
    }

    /** The leg at a place, or null if no frame has been found there. */
    public @Nullable Leg leg(int line, SubChannel channel, Direction direction) {
        for (LegChecks checks : legs) {
            Leg leg = checks.leg();
            if (key(leg.track().line(), leg.channel()) == key(line, channel) && leg.direction() == direction) {
                return leg;
            }
        }
        return null;
    }

    /** The pair of directions that a leg belongs to. */
    public Circuit circuit(Leg leg) {
        return circuits.computeIfAbsent(key(leg.track().line(), leg.channel()), key -> new Circuit(limits));
    }

    /** What is wrong on all legs, the earliest first. */
    public List<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        legs().forEach(leg -> findings.addAll(leg.findings()));
        findings.removeIf(finding -> untimed && TIMING_RULES.contains(finding.rule()));
        findings.sort(Comparator.comparingLong(Finding::tick));
        return findings;
    }

    /** Numbers the places that frames can start in. A 32 kbit/s channel is known by its channel a. */
    private static int key(int line, SubChannel channel) {
        return ((line * Timeslots.COUNT + channel.timeslot()) * 8 + channel.firstBit()) * 2
                + (channel.rateKbps() == 8 ? 1 : 0);
    }
}
