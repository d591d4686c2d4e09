package io.trausim.analyzer.call;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.data.DataTraffic;
import io.trausim.analyzer.finding.Event;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.stream.Flaw;
import io.trausim.analyzer.stream.FlawedRun;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.analyzer.stream.FrameStreamSpan;
import io.trausim.analyzer.stream.Stop;
import io.trausim.analyzer.stream.UseTimes;
import io.trausim.data.DataFormat;
import io.trausim.e1.Interval;
import io.trausim.e1.Ticks;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameType;
import java.util.List;
import java.util.Objects;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** One direction of one call: the frames that it had, if any, and its account. */
public final class Side {
    private final Place place;
    private final @Nullable FrameStream frameStream;
    private final List<FrameStreamSpan> spans;
    private final Interval time;
    private Account account;
    private long unflaggedRadioLoss;

    Side(Place place, @Nullable FrameStream frameStream, Interval time) {
        this.place = place;
        this.frameStream = frameStream;
        this.time = time;
        spans = frameStream == null ? List.of() : frameStream.spansDuring(time);
        account = new Account(time, List.of());
    }

    /** The place of this side. Its direction is null only if not one frame was sound enough to show it. */
    public Place place() {
        return place;
    }

    public Direction direction() {
        return Objects.requireNonNullElse(place.direction(), Direction.DOWNLINK);
    }

    public boolean isUplink() {
        return place.direction() == Direction.UPLINK;
    }

    public boolean hasFrames() {
        return !spans.isEmpty();
    }

    /** Its stream, if it {@link #hasFrames}. */
    public FrameStream frameStream() {
        return requireNonNull(frameStream);
    }

    /** The spans of its stream that reach into its call. Where frames go on from call to call, those share a span. */
    public List<FrameStreamSpan> spans() {
        return spans;
    }

    /** From its first frame to the end of its last, if it {@link #hasFrames}. */
    public Interval timeWithFrames() {
        return spans.get(0)
                .time()
                .joinedWith(spans.get(spans.size() - 1).time())
                .within(time);
    }

    /** The latest stop of its frames within its call up to a tick, or null if it had had no frames by then. */
    public @Nullable Stop stopBefore(long tick) {
        Stop latest = null;
        for (FrameStreamSpan span : spans) {
            for (Stop stop : span.stops()) {
                if (stop.tick() <= tick && stop.tick() > time.fromTick()) {
                    latest = stop;
                }
            }
        }
        return latest;
    }

    /** The time that one RLP frame takes. Only at the highest rate of V.110 does it fit into one TRAU frame. */
    public long rlpFrameTicks() {
        boolean fitsOneFrame = spans.stream()
                .flatMap(span -> span.typeChanges().stream())
                .anyMatch(change -> change.trafficType().dataFormat() == DataFormat.V110_16K);
        return fitsOneFrame ? Frame.TICKS : 2 * Frame.TICKS;
    }

    /** The end of its last frame of speech or data, or the far past if it had none. */
    public long trafficEndTick() {
        return spans.stream()
                .mapToLong(span -> Math.min(time.toTick(), span.lastTrafficTick() + Frame.TICKS))
                .max()
                .orElse(Ticks.FAR_PAST);
    }

    /** The runs of frame periods among its frames that carried nothing. */
    public List<FlawedRun> flaws() {
        return spans.stream()
                .flatMap(span -> span.flaws().stream())
                .filter(run -> run.time().overlaps(time))
                .map(run -> run.within(time))
                .toList();
    }

    public long frames() {
        return sumOfShares(FrameStreamSpan::frames);
    }

    /** The frames that the line has harmed or swallowed while sync held. */
    public long damagedFrames() {
        long ticks = flaws().stream()
                .filter(run -> run.flaw() == Flaw.DAMAGE)
                .mapToLong(FlawedRun::flawedTicks)
                .sum();
        return (ticks + Frame.TICKS / 2) / Frame.TICKS;
    }

    public long radioLoss() {
        return sumOfShares(FrameStreamSpan::radioLoss) + unflaggedRadioLoss;
    }

    /** Counts the bad frames of an uplink in which the mobile was not heard for so long that the radio has lost it. */
    public void countRadioLoss(long frames) {
        unflaggedRadioLoss += frames;
        frameStream().counters().countRadioLoss(frames);
    }

    /** Sums a count over the spans. A span that reaches beyond the call counts in proportion to its time within it. */
    private long sumOfShares(ToLongFunction<FrameStreamSpan> count) {
        long sum = 0;
        for (FrameStreamSpan span : spans) {
            double share = (double) span.time().within(time).ticks()
                    / (double) span.time().ticks();
            sum += Math.round((double) count.applyAsLong(span) * share);
        }
        return sum;
    }

    /** Its types of speech or data, in the order of their first use. */
    public List<FrameType> types() {
        return spans.stream()
                .filter(FrameStreamSpan::hasTraffic)
                .flatMap(span -> span.types().stream()
                        .filter(type -> span.types().size() == 1 || firstUse(type, time) != UseTimes.UNUSED))
                .distinct()
                .toList();
    }

    /**
     * Roughly when a frame type, a mode or a {@link UseTimes.Sign} was first used within a time; or
     * {@link UseTimes#UNUSED}.
     */
    public long firstUse(Enum<?> used, Interval during) {
        Interval searched = during.within(time);
        return spans.stream()
                .mapToLong(span -> span.useTimes().firstUse(used, searched.fromTick(), searched.toTick()))
                .filter(tick -> tick != UseTimes.UNUSED)
                .findFirst()
                .orElse(UseTimes.UNUSED);
    }

    /** Whether it had any good speech, or data that was not idle. */
    public boolean hasContent() {
        return firstUse(UseTimes.Sign.CONTENT, time) != UseTimes.UNUSED;
    }

    /** What its data frames carried, or null if it had none. */
    public @Nullable DataTraffic data() {
        return DataTraffic.sumOf(spans.stream()
                .map(FrameStreamSpan::data)
                .filter(Objects::nonNull)
                .toList());
    }

    /** What its frames showed during its call. */
    public List<Event> events() {
        return spans.stream()
                .flatMap(span -> span.events().stream())
                .filter(event -> event.tick() >= time.fromTick() && event.tick() <= time.toTick())
                .toList();
    }

    public Account account() {
        return account;
    }

    public void setAccount(Account settled) {
        account = settled;
    }
}
