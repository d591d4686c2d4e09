package io.trausim.engine.replay;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.Analyzer;
import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.e1.Interval;
import io.trausim.e1.Ticks;
import io.trausim.e1.TimeslotQueue;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.FrameLayer;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import io.trausim.engine.capture.CaptureSet;
import io.trausim.engine.host.RunContext;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.setting.Settings;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameType;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One direction of one line of a capture, to be played: what it carries, and its octets as they are wanted. */
final class Trace {
    /** The idle pattern before a single call, and after it, for the far end to start and to answer. */
    private static final int LEAD_IN_TICKS = 5 * Frame.TICKS;

    private static final int LEAD_OUT_TICKS = Ticks.PER_SECOND / 2;

    private final Supplier<CaptureSet> opener;
    private final Moves moves;
    private final boolean loops;
    private final Direction direction;
    private final Map<SubChannel, FrameType> channels = new TreeMap<>();
    private final Track track;
    private final @Nullable Excerpt excerpt;
    private final long lengthTicks;
    private final TimeslotQueue queue = new TimeslotQueue(Timeslots.ALL);
    private final Timeslots block = new Timeslots(Timeslots.ALL);
    private final Timeslots excerptBlock = new Timeslots(Timeslots.ALL);
    private CaptureSet input;
    private FrameLayer layer;
    private long readTicks;
    private boolean ended;

    /** The frames of one call, in ticks of its track. All else is played as the idle pattern. */
    private record Excerpt(SubChannel channel, long fromTick, long untilTick) {
        long playFromTick() {
            return Math.max(0, fromTick - LEAD_IN_TICKS);
        }

        long playUntilTick() {
            return untilTick + LEAD_OUT_TICKS;
        }
    }

    /**
     * Reads the capture through once, to learn its channels.
     *
     * @param wanted the direction to play, or null for the uplink if there is one and otherwise the downlink
     * @param call the only call to play, or null for all of the first line
     */
    Trace(
            Supplier<CaptureSet> opener,
            @Nullable Direction wanted,
            @Nullable Call call,
            Moves moves,
            boolean loops,
            RunContext context)
            throws IOException {
        this.opener = opener;
        this.moves = moves;
        this.loops = loops;
        CaptureSet first = opener.get();
        List<FrameStream> frameStreams = findFrameStreams(first, call, context);
        direction = wanted == null ? usualDirection(frameStreams) : wanted;
        FrameStream firstPlayed = frameStreams.stream()
                .filter(frameStream -> frameStream.direction() == direction)
                .findFirst()
                .orElseThrow(() -> new UsageException(
                        "the capture has no " + direction + " to play; if its frames only look like the "
                                + direction.opposite() + ", say so with --direction " + direction));
        track = firstPlayed.track();
        for (FrameStream frameStream : frameStreams) {
            if (isPlayed(frameStream.track())) {
                FrameType type = call == null || call.codecs().isEmpty()
                        ? frameStream.type()
                        : call.codecs().get(0);
                moves.targets(frameStream.channel()).forEach(target -> channels.put(target, type));
            }
        }
        if (channels.isEmpty()) {
            throw new UsageException(
                    "--move names no channel that has frames; there are some on " + firstPlayed.channel());
        }
        excerpt = call == null ? null : excerpt(call);
        lengthTicks =
                excerpt == null ? first.tick() - track.startTick() : excerpt.playUntilTick() - excerpt.playFromTick();
        input = opener.get();
        layer = new FrameLayer(this::take);
    }

    private static Direction usualDirection(List<FrameStream> frameStreams) {
        return frameStreams.stream().anyMatch(FrameStream::isUplink) ? Direction.UPLINK : Direction.DOWNLINK;
    }

    private static List<FrameStream> findFrameStreams(CaptureSet captures, @Nullable Call call, RunContext context)
            throws IOException {
        Analyzer analyzer = new Analyzer(Settings.NONE.limitsOfUnknownLine(0));
        captures.readAll(analyzer, () -> context.updateOrRefuse(captures));
        List<FrameStream> frameStreams = analyzer.frameStreams().stream()
                .filter(frameStream -> call == null
                        ? frameStream.track().line() == 0
                        : frameStream.place().channelName().equals(call.place().channelName()))
                .toList();
        if (frameStreams.isEmpty()) {
            throw captures.noFrames(
                    analyzer.inventory().links(), analyzer.inventory().other());
        }
        return frameStreams;
    }

    private Excerpt excerpt(Call call) {
        Interval time = call.sidesWithFrames().stream()
                .filter(side -> isPlayed(side.frameStream().track()))
                .findFirst()
                .orElseThrow(() -> new UsageException("call " + call.number() + " has no " + direction + " to play"))
                .timeWithFrames();
        // A frame that starts on the second bit of a pair ends a tick later.
        return new Excerpt(
                requireNonNull(call.channel()),
                time.fromTick() - track.startTick(),
                time.toTick() + 1 - track.startTick());
    }

    /** Tracks are compared by name, because each reading of the capture makes its own. */
    private boolean isPlayed(Track candidate) {
        return candidate.name().equals(track.name());
    }

    Direction direction() {
        return direction;
    }

    /** The channels with frames, where they will be on the line. */
    Map<SubChannel, FrameType> channels() {
        return channels;
    }

    /** The timeslots that they are in. */
    int mask() {
        return channels.keySet().stream()
                .mapToInt(channel -> 1 << channel.timeslot())
                .reduce(0, (a, b) -> a | b);
    }

    /** How long the trace plays, which is for ever if it loops. */
    long lengthTicks() {
        return loops ? Long.MAX_VALUE : lengthTicks;
    }

    private void take(Track source, Timeslots octets) {
        if (isPlayed(source)) {
            if (excerpt == null) {
                queue.add(octets);
            } else if (readTicks + octets.ticks() > excerpt.playFromTick()) {
                queue.add(cut(excerpt, octets));
            }
            readTicks += octets.ticks();
        }
    }

    private Timeslots cut(Excerpt part, Timeslots octets) {
        int timeslot = part.channel.timeslot();

        int count = 0;
        for (int i = 0; i < octets.ticks(); i++) {
            long tick = readTicks + i;
            int mask = tick >= part.fromTick && tick < part.untilTick ? part.channel.octetMask() : 0;
            if (tick >= part.playFromTick() && tick < part.playUntilTick()) {
                excerptBlock.octets(timeslot)[count++] =
                        (byte) ((octets.octets(timeslot)[i] & mask) | (Timeslots.IDLE & ~mask));
            }
        }
        excerptBlock.setTicks(count);
        return excerptBlock;
    }

    /** Fills a block with the next octets, and after the end with the idle pattern. */
    void next(Timeslots line, int ticks) throws IOException {
        while (queue.size() < ticks && !ended) {
            boolean hasMore = input.pump(layer);
            boolean excerptIsOver = excerpt != null && readTicks >= excerpt.playUntilTick();
            if (!hasMore || excerptIsOver) {
                layer.finish();
                if (loops) {
                    input = opener.get();
                } else {
                    ended = true;
                }
                layer = new FrameLayer(this::take);
                readTicks = 0;
            }
        }
        queue.addFill(Math.max(0, ticks - queue.size()), Timeslots.IDLE);
        queue.remove(ticks, block);
        moves.apply(block, line);
    }
}
