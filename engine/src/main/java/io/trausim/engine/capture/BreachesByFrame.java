package io.trausim.engine.capture;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.Analyzer;
import io.trausim.analyzer.check.Limits;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.scan.FrameScanner;
import io.trausim.e1.Ticks;
import io.trausim.e1.capture.CaptureSink;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Says which frames the analyzer's findings are about. The analyzer reads a capture some seconds ahead of whoever asks,
 * because some breaches show only later: an order is unanswered only once the answer is overdue.
 */
public final class BreachesByFrame {
    /** How far ahead the analyzer reads. */
    public static final int LEAD_TICKS = 4 * Ticks.PER_SECOND;

    /** These breaches are dated where a frame should have been, and are shown on the frame before. */
    private static final Set<Rule> OF_ABSENT_FRAMES = Set.of(Rule.FRAME_MISSING, Rule.SYNC_LOSS, Rule.LINE_SLIP);

    /** These breaches are dated by the uplink frame that got no answer, and are shown in both directions. */
    private static final Set<Rule> OF_UNANSWERED_FRAMES =
            Set.of(Rule.ORDER_IGNORED, Rule.PHASE_IGNORED, Rule.UFE_MISSING);

    /** An advance lets the next frame start this much early. */
    private static final int OVERLAP_TICKS = 8;

    private record Key(
            int line,
            int timeslot,
            int firstBit,
            boolean halfRate,
            @Nullable Direction direction) {
        static Key of(int line, SubChannel channel, @Nullable Direction direction) {
            return new Key(line, channel.timeslot(), channel.firstBit(), channel.isOneBit(), direction);
        }
    }

    /** One breach of one rule. */
    public record Breach(long tick, Rule rule, String message) {}

    private final Analyzer analyzer;
    private final Set<Rule> rulesOfFrames = EnumSet.noneOf(Rule.class);
    private final Map<Key, PriorityQueue<Breach>> waiting = new HashMap<>();

    public BreachesByFrame(Limits limits) {
        analyzer = new Analyzer(limits);
        analyzer.setBreachListener(this::add);
    }

    /** The sink that must be {@link #LEAD_TICKS} ahead. */
    public CaptureSink sink() {
        return analyzer;
    }

    /** The findings that are about a whole call, a link or its signalling, and so about no one frame. */
    public List<Finding> withoutFrames() {
        return analyzer.findings().stream()
                .flatMap(Finding::andConsequences)
                .filter(finding -> !rulesOfFrames.contains(finding.rule()))
                .toList();
    }

    private void add(Place place, Rule rule, long tick, String message) {
        rulesOfFrames.add(rule);
        if (!analyzer.applies(rule)) {
            return;
        }
        long frameTick = OF_ABSENT_FRAMES.contains(rule) ? tick - Frame.TICKS : tick;
        Breach breach = new Breach(frameTick, rule, message);
        queueOf(place).add(breach);
        if (OF_UNANSWERED_FRAMES.contains(rule)) {
            queueOf(place.opposite()).add(breach);
        }
    }

    private PriorityQueue<Breach> queueOf(Place place) {
        return waiting.computeIfAbsent(
                Key.of(place.line(), requireNonNull(place.channel()), place.direction()),
                key -> new PriorityQueue<>(Comparator.comparingLong(Breach::tick)));
    }

    /** Takes out the breaches that belong to the frame at a tick. It must be asked for every frame, in order. */
    public List<Breach> takeFor(Track track, SubChannel channel, long tick) {
        List<Breach> taken = new ArrayList<>(0);
        Direction known = FrameScanner.directionOf(track);
        for (Direction direction :
                known == null ? Arrays.asList(Direction.UPLINK, Direction.DOWNLINK, null) : List.of(known)) {
            PriorityQueue<Breach> queue = waiting.get(Key.of(track.line(), channel, direction));
            while (queue != null && !queue.isEmpty() && queue.element().tick < tick + Frame.TICKS - OVERLAP_TICKS) {
                taken.add(queue.remove());
            }
        }
        return taken;
    }
}
