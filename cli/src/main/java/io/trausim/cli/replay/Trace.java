package io.trausim.cli.replay;

import io.trausim.analyzer.Analyzer;
import io.trausim.analyzer.leg.Leg;
import io.trausim.cli.capture.CaptureInput;
import io.trausim.cli.io.UsageException;
import io.trausim.cli.scenario.RunOptions;
import io.trausim.cli.watch.Watch;
import io.trausim.e1.TimeslotQueue;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.FrameLayer;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import io.trausim.frame.FrameType;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One direction of the first line of a capture, to be played: what it carries, and its octets as they are wanted. */
public final class Trace {
    private final Supplier<CaptureInput> opener;
    private final Moves moves;
    private final boolean loops;
    private final Direction direction;
    private final Map<SubChannel, FrameType> channels = new TreeMap<>();
    private final String trackName;
    private final long lengthTicks;
    private final TimeslotQueue queue = new TimeslotQueue(Timeslots.ALL);
    private final Timeslots block = new Timeslots(Timeslots.ALL);
    private CaptureInput input;
    private FrameLayer layer;
    private boolean ended;

    /**
     * Reads the capture through once, to learn its channels.
     *
     * @param wanted the direction to play, or null for the only one there is, or of two the uplink
     */
    public Trace(Supplier<CaptureInput> opener, @Nullable Direction wanted, Moves moves, boolean loops, Watch watch)
            throws IOException {
        this.opener = opener;
        this.moves = moves;
        this.loops = loops;
        CaptureInput first = opener.get();
        Analyzer analyzer = new Analyzer(new RunOptions().limits(0), false);
        first.readAll(analyzer, () -> watch.require(first));
        List<Leg> legs =
                analyzer.legs().stream().filter(leg -> leg.track().line() == 0).toList();
        if (legs.isEmpty()) {
            throw first.noFrames();
        }
        direction =
                wanted != null ? wanted : legs.stream().anyMatch(Leg::isUplink) ? Direction.UPLINK : Direction.DOWNLINK;
        Leg lead = legs.stream()
                .filter(leg -> leg.direction() == direction)
                .findFirst()
                .orElseThrow(() -> new UsageException(
                        "the capture has no " + direction + " to play; if its frames only look like the "
                                + direction.opposite() + ", say so with --direction " + direction));
        trackName = lead.track().name();
        for (Leg leg : legs) {
            if (leg.track().name().equals(trackName)) {
                moves.targets(leg.channel()).forEach(target -> channels.put(target, leg.type()));
            }
        }
        if (channels.isEmpty()) {
            throw new UsageException("--move names no channel that has frames; there are some on " + lead.channel());
        }
        lengthTicks = first.tick() - lead.track().startTick();
        input = opener.get();
        layer = new FrameLayer(this::take);
    }

    public Direction direction() {
        return direction;
    }

    /** The channels with frames, where they will be on the line. */
    public Map<SubChannel, FrameType> channels() {
        return channels;
    }

    /** The timeslots that they are in. */
    int mask() {
        return channels.keySet().stream()
                .mapToInt(channel -> 1 << channel.timeslot())
                .reduce(0, (a, b) -> a | b);
    }

    /** How long it plays, which with looping is for ever. */
    long lengthTicks() {
        return loops ? Long.MAX_VALUE : lengthTicks;
    }

    private void take(Track track, Timeslots octets) {
        if (track.name().equals(trackName)) {
            queue.add(octets);
        }
    }

    /** Fills a block with the next octets, and after the end with the idle pattern. */
    void next(Timeslots line, int ticks) throws IOException {
        while (queue.size() < ticks && !ended) {
            if (!input.pump(layer)) {
                layer.finish();
                ended = !loops;
                input = loops ? opener.get() : input;
                layer = new FrameLayer(this::take);
            }
        }
        queue.addFill(Math.max(0, ticks - queue.size()), Timeslots.IDLE);
        queue.remove(ticks, block);
        moves.apply(block, line);
    }
}
