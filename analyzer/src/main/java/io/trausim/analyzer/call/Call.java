package io.trausim.analyzer.call;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.FindingLog;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.signalling.Activation;
import io.trausim.analyzer.signalling.Cause;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.analyzer.stream.FrameStreamSpan;
import io.trausim.e1.Ticks;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameType;
import io.trausim.sync.Background;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One call on one channel, with both its directions as far as they were seen. */
public final class Call {
    /** How a call ended. */
    public enum Ending {
        /** In order: by its signalling, or in the idle pattern. */
        RELEASED,
        /** By the BTS's report of a failure, or with frames that broke off. */
        FAILED,
        /** It outlasts the capture. */
        OPEN;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** One direction of a call. */
    public record Side(FrameStream frameStream, FrameStreamSpan span) {}

    /**
     * A channel that has had nothing but idle speech frames for this long has no call. A pause has SIDs far more often.
     */
    static final int IDLE_FRAMES_TICKS = 2 * Ticks.PER_SECOND;
    /** Frames that are found this soon in a track were going on before it began. */
    private static final int UNSEEN_START_TICKS = 3 * Frame.TICKS;

    private final List<Side> sides = new ArrayList<>(2);
    private final FindingLog findings = new FindingLog();
    private final List<Finding> ofMissingSide = new ArrayList<>(0);
    private int number = Finding.NO_CALL;
    private @Nullable Activation activation;
    private boolean followed;

    /** The first and the last of its sides, which every frame asks about. */
    private final Side first;

    private Side last;

    /** Starts a call with a stream's frame. */
    Call(FrameStream frameStream, long tick) {
        first = new Side(frameStream, frameStream.beginSpan(tick));
        last = first;
        sides.add(first);
    }

    /** Numbers calls from 1 by their starts, and returns them in that order. */
    public static List<Call> numbered(Collection<Call> calls) {
        List<Call> sorted = calls.stream()
                .sorted(Comparator.comparingLong(Call::startTick)
                        .thenComparingInt(Call::line)
                        .thenComparing(Call::channel))
                .toList();
        for (int i = 0; i < sorted.size(); i++) {
            Call call = sorted.get(i);
            call.number = i + 1;
            call.sides.forEach(side -> side.span.setCallNumber(call.number));
        }
        return sorted;
    }

    void add(FrameStream frameStream, long tick) {
        last = new Side(frameStream, frameStream.beginSpan(tick));
        sides.add(last);
    }

    boolean has(FrameStream frameStream) {
        return first.frameStream.equals(frameStream) || last.frameStream.equals(frameStream);
    }

    /** The side that is not this stream's, or null if there is none. */
    @Nullable
    Side sideOpposite(FrameStream frameStream) {
        return sides.stream()
                .filter(side -> !side.frameStream.equals(frameStream))
                .findFirst()
                .orElse(null);
    }

    /** Notes that another call has taken its channel. */
    void markFollowed() {
        followed = true;
    }

    boolean hasTraffic() {
        return sides.stream().anyMatch(side -> side.span.hasTraffic());
    }

    /** When its latest frame of speech or data started; without any, its own start. */
    long lastTrafficTick() {
        return Math.max(first.span.firstTick(), Math.max(first.span.lastTrafficTick(), last.span.lastTrafficTick()));
    }

    void tie(Activation signalling) {
        activation = signalling;
    }

    /** The findings that concern both its directions. */
    FindingLog commonFindings() {
        return findings;
    }

    /** Adds a finding about a direction that it lacks. */
    void add(Finding finding) {
        ofMissingSide.add(finding);
    }

    /** Its findings that belong to neither of its sides. */
    public List<Finding> findingsOfWhole() {
        return Stream.concat(
                        findings.at(place(), number).stream(),
                        ofMissingSide.stream().map(each -> each.inCall(number)))
                .toList();
    }

    public int number() {
        return number;
    }

    public List<Side> sides() {
        return sides;
    }

    public @Nullable Side side(Direction direction) {
        return sides.stream()
                .filter(side -> side.frameStream.direction() == direction)
                .findFirst()
                .orElse(null);
    }

    /** The BTS starts and ends a call, so its side is the uplink wherever that was seen. */
    Side leadingSide() {
        return Objects.requireNonNullElse(side(Direction.UPLINK), sides.get(0));
    }

    public int line() {
        return sides.get(0).frameStream.track().line();
    }

    public SubChannel channel() {
        return leadingSide().frameStream.channel();
    }

    public Place place() {
        return new Place(line(), channel(), null);
    }

    public long startTick() {
        return Math.min(first.span.firstTick(), last.span.firstTick());
    }

    /** Whether it began within the capture. */
    public boolean isStartSeen() {
        return leadingSide().span.firstTick()
                        - leadingSide().frameStream.track().startTick()
                > UNSEEN_START_TICKS;
    }

    /** The end of its last frame. */
    public long endTick() {
        return Frame.TICKS
                + (endsInIdleFrames()
                        ? lastTrafficTick()
                        : sides.stream()
                                .mapToLong(side -> side.span.lastTick())
                                .max()
                                .orElseThrow());
    }

    /** Some BTSs send idle speech frames on a channel that has no call. */
    private boolean endsInIdleFrames() {
        return leadingSide().span.lastTick() - lastTrafficTick() > IDLE_FRAMES_TICKS;
    }

    /** Whether a frame belongs to it that starts at a tick, in a direction or with null in either. */
    public boolean holds(@Nullable Direction direction, long tick) {
        return tick < endTick()
                && sides.stream()
                        .filter(side -> direction == null || side.frameStream.direction() == direction)
                        .anyMatch(side -> tick >= side.span.firstTick() && tick <= side.span.lastTick());
    }

    /** Its types of speech or data, in the order of their first use. */
    public List<FrameType> codecs() {
        return leadingSide().span.hasTraffic()
                ? leadingSide().span.types()
                : sides.stream()
                        .flatMap(side -> side.span.types().stream())
                        .distinct()
                        .toList();
    }

    /** Whether its frames were seen to stop. */
    boolean haveFramesEnded() {
        return followed || leadingSide().span.lostTo() != null || endsInIdleFrames();
    }

    public Ending ending() {
        if (activation != null && activation.failure() != null) {
            return Ending.FAILED;
        }
        if (activation != null && activation.releasedTick() != Activation.UNSEEN) {
            return Ending.RELEASED;
        }
        Background lostTo = leadingSide().span.lostTo();
        if (lostTo == Background.NOISE || lostTo == Background.ZEROS) {
            return Ending.FAILED;
        }
        return haveFramesEnded() ? Ending.RELEASED : Ending.OPEN;
    }

    /** Its signalling, or null if none was seen or it is in doubt which. */
    public @Nullable Activation activation() {
        return activation;
    }

    /** Why the BTS gave it up, or null. */
    public @Nullable Cause cause() {
        Activation.Failure failure = activation == null ? null : activation.failure();
        return failure == null ? null : failure.cause();
    }
}
