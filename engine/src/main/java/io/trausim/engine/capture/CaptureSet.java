package io.trausim.engine.capture;

import io.trausim.analyzer.content.Content;
import io.trausim.analyzer.content.Stretch;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.line.LineResult;
import io.trausim.analyzer.scan.DirectionSigns;
import io.trausim.analyzer.scan.FrameScanner;
import io.trausim.analyzer.signalling.Link;
import io.trausim.e1.Ticks;
import io.trausim.e1.capture.CaptureSink;
import io.trausim.e1.capture.Track;
import io.trausim.e1.capture.TrackMerger;
import io.trausim.engine.host.Notices;
import io.trausim.engine.host.Progress;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.text.Value;
import io.trausim.frame.Direction;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One capture, or two that hold the two directions of a line, read together in the order of time. */
public final class CaptureSet implements Progress {
    /** Something done between two pieces of a capture. */
    public interface Step {
        /** Returns whether to read on. */
        boolean next() throws IOException;
    }

    /** A file that began before the year 2000 has counted from some zero of its own. */
    private static final long EARLIEST_WALL_CLOCK_MICROS = 946_684_800_000_000L;

    private final List<CaptureInput> inputs;
    private final List<CaptureInput> unread;

    public CaptureSet(List<CaptureInput> inputs) {
        this.inputs = inputs;
        unread = new ArrayList<>(inputs);
    }

    /** Opens captures to use all that they hold. If there are two, --direction names the direction of the first. */
    public static CaptureSet open(Capture capture, UserFiles files) {
        Direction stated = capture.direction;
        List<CaptureInput> inputs = new ArrayList<>();
        for (Path path : capture.paths) {
            inputs.add(CaptureInput.open(
                    path, files, capture, stated == null || inputs.isEmpty() ? stated : stated.opposite()));
        }
        pair(inputs, capture, stated != null);
        return new CaptureSet(inputs);
    }

    /** Opens captures to use only the direction that --direction names. Without that flag both are used. */
    public static CaptureSet openToPick(Capture capture, UserFiles files) {
        Direction wanted = capture.direction;
        if (capture.paths.size() == 1 || wanted == null) {
            return open(capture, files);
        }
        List<CaptureInput> both = openUnstated(capture, files).inputs;
        List<CaptureInput> picked =
                both.stream().filter(input -> input.assumed() == wanted).toList();
        if (picked.size() != 1) {
            throw new UsageException("the captures do not show which is the " + wanted + "; name that one alone");
        }
        return new CaptureSet(picked);
    }

    /** Opens captures as if --direction had not been given. */
    static CaptureSet openUnstated(Capture capture, UserFiles files) {
        List<CaptureInput> inputs = capture.paths.stream()
                .map(path -> CaptureInput.open(path, files, capture, null))
                .toList();
        pair(inputs, capture, false);
        return new CaptureSet(inputs);
    }

    /** Lays two files side by side in time, and settles their directions unless the user has stated them. */
    private static void pair(List<CaptureInput> inputs, Capture capture, boolean stated) {
        long skewTicks = capture.skewTicks;
        if (inputs.size() < 2) {
            if (skewTicks != 0) {
                throw new UsageException(
                        "--skew is the time between the starts of two captures, and there is only one");
            }
            return;
        }
        CaptureInput first = inputs.get(0);
        CaptureInput second = inputs.get(1);
        refuseIfSameFile(first, second);
        if (first.hasOnlySignalling() != second.hasOnlySignalling() && skewTicks == 0) {
            skewTicks = skewByWallClocks(first, second);
        }
        first.takeFormatIfDead(second, capture);
        second.takeFormatIfDead(first, capture);
        CaptureInput later = skewTicks > 0 ? second : first;
        later.startAt(Math.abs(skewTicks));
        if (!stated) {
            settleDirections(first, second);
        }
    }

    /**
     * How much later the second file began, where one is the BSC's log of its signalling and the other has the frames.
     */
    private static long skewByWallClocks(CaptureInput first, CaptureInput second) {
        long firstMicros = first.startMicros().orElse(0);
        long secondMicros = second.startMicros().orElse(0);
        if (Math.min(firstMicros, secondMicros) < EARLIEST_WALL_CLOCK_MICROS) {
            return 0;
        }
        long skewTicks = (secondMicros - firstMicros) / (Ticks.NANOS / 1000);
        if (Math.abs(skewTicks) > Value.MAX_TICKS) {
            throw new UsageException(first.path() + " and " + second.path()
                    + " began more than a year apart; say with --skew how they line up");
        }
        return skewTicks;
    }

    private static void refuseIfSameFile(CaptureInput first, CaptureInput second) {
        if (first.path()
                .toAbsolutePath()
                .normalize()
                .equals(second.path().toAbsolutePath().normalize())) {
            Direction shown = first.signs() == null ? null : first.evidentDirection();
            throw new UsageException(first.path() + " is named twice"
                    + (shown == null ? "" : ", and holds the " + shown) + "; name one file for each direction");
        }
    }

    /** What one of two files shows of its direction settles the direction of the other too. */
    private static void settleDirections(CaptureInput first, CaptureInput second) {
        DirectionSigns firstSigns = first.signs();
        DirectionSigns secondSigns = second.signs();
        if (firstSigns == null || secondSigns == null) {
            return;
        }
        Direction shown = first.evidentDirection();
        if (shown != null && firstSigns.hasFramesOf(secondSigns)) {
            // The line is looped back, and the file with the later frames has the echo.
            Direction ofFirst = firstSigns.isLaterThan(secondSigns) ? shown.opposite() : shown;
            first.assume(ofFirst, false);
            second.assume(ofFirst.opposite(), false);
            return;
        }
        if (shown != null && shown == second.evidentDirection()) {
            throw new UsageException(first.path() + " and " + second.path() + " both hold the " + shown
                    + "; name one file for each direction, or say with --direction what the first one is");
        }
        Direction likely = firstSigns.beside(secondSigns);
        boolean guessed = likely == null;
        Direction ofFirst = likely == null ? Direction.UPLINK : likely;
        first.assume(ofFirst, guessed);
        second.assume(ofFirst.opposite(), false);
    }

    /** When tick 0 was by the wall clock, in microseconds since 1970, if one of the files has such a clock. */
    public OptionalLong startMicros() {
        return inputs.stream()
                .filter(input -> input.startMicros().orElse(0) >= EARLIEST_WALL_CLOCK_MICROS)
                .mapToLong(input -> input.startMicros().orElseThrow() - input.startTick() * Ticks.NANOS / 1000)
                .findFirst();
    }

    /** Whether it is two files with one direction each. */
    public boolean isPair() {
        return inputs.size() == 2 && inputs.stream().noneMatch(CaptureInput::hasOnlySignalling);
    }

    /** What has been guessed that the user may know better. */
    public List<String> hints() {
        return inputs.stream().flatMap(input -> input.hints().stream()).toList();
    }

    /** What has happened to the line of a track that has been passed on, or null if the capture does not say. */
    public @Nullable LineResult lineOf(Track track) {
        return inputs.stream()
                .flatMap(input -> input.lineOf(track).stream())
                .findFirst()
                .orElse(null);
    }

    /** Passes the next piece of the capture that is furthest behind to a sink, and returns false at the end of all. */
    public boolean pump(CaptureSink sink) {
        int behind = unread.size() > 1 && unread.get(1).tick() < unread.get(0).tick() ? 1 : 0;
        if (!unread.get(behind).pump(sink)) {
            unread.remove(behind);
        }
        return !unread.isEmpty();
    }

    /**
     * Reads all the captures, calling {@code between} after each piece until that returns false. Returns whether it
     * came to the end.
     */
    public boolean readAll(CaptureSink sink, Step between) throws IOException {
        CaptureSink target = inputs.size() > 1 || inputs.get(0).hasSeveralTracks() ? new TrackMerger(sink) : sink;
        boolean more = true;
        while (more) {
            more = pump(target) && between.next();
        }
        target.finish();
        return unread.isEmpty();
    }

    /** The end of what has been read. */
    @Override
    public long tick() {
        return Math.max(inputs.get(0).tick(), inputs.get(inputs.size() - 1).tick());
    }

    @Override
    public String remark() {
        return inputs.get(0).remark();
    }

    @Override
    public List<LineResult> lines() {
        return inputs.stream().flatMap(input -> input.lines().stream()).toList();
    }

    /** The files and what they have been taken for. */
    public String description() {
        return inputs.stream().map(CaptureInput::description).collect(Collectors.joining(" and "));
    }

    /** What is wrong with the files themselves. */
    public List<Finding> findings() {
        return inputs.stream()
                .flatMap(input -> input.warnings().stream()
                        .map(warning -> Finding.of(
                                Rule.CAPTURE_INCOMPLETE, new Place(0, null, null), input.tick(), 1, warning)))
                .toList();
    }

    /** Tells the user what a command that prints no summary would otherwise leave unsaid. */
    public void reportRemarksTo(Notices notices) {
        inputs.forEach(input -> input.reportRemarksTo(notices));
    }

    /** The refusal for captures without TRAU frames, which names what they have instead. */
    public UsageException noFrames(List<Link> links, List<Stretch> other) {
        if (!links.isEmpty()) {
            return inputs.get(0)
                    .noFrames("; it has a signalling link on "
                            + links.get(0).place().channelName() + ", for --signalling");
        }
        String content = other.stream()
                .filter(stretch -> stretch.content() != Content.UNKNOWN)
                .findFirst()
                .map(stretch -> "; " + stretch.place().channelName() + " carries "
                        + (stretch.content() == Content.VENDOR ? "a vendor's frames" : stretch.content()))
                .orElse("");
        return inputs.get(0).noFrames(content);
    }

    /** As {@link #noFrames(List, List)}, for what a scanner has found. */
    public UsageException noFrames(FrameScanner scanner) {
        return noFrames(scanner.links(), scanner.stretches());
    }

    /** The refusal for captures in which no signalling was found. */
    public UsageException noSignalling() {
        return new UsageException("no signalling link in " + description()
                + "; every timeslot was searched for HDLC at 64, 32 and 16 kbit/s");
    }
}
