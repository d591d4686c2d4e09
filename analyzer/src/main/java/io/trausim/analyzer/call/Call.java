package io.trausim.analyzer.call;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.signalling.Activation;
import io.trausim.analyzer.signalling.Cause;
import io.trausim.analyzer.signalling.ChannelMode;
import io.trausim.analyzer.stream.Breach;
import io.trausim.codec.Codec;
import io.trausim.e1.Interval;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import io.trausim.frame.FrameType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One call on one channel, from when it should have begun until it should have ended, whatever became of its frames.
 */
public final class Call {
    /** How a call ended. */
    public enum Ending {
        /** In order: by its signalling, or in the idle pattern. */
        RELEASED,
        /** By the BTS's report of a failure. */
        FAILED,
        /** Its frames stopped, and nobody released it. */
        DROPPED,
        /** By an event of the line, or a restart of the BTS. */
        CUT,
        /** It outlasts the capture. */
        OPEN;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Something that is wrong with a call as a whole, or with one of its directions. */
    public record Remark(@Nullable Direction direction, Breach breach) {}

    private final Place place;
    private final Interval time;
    private final Closing closing;
    private final boolean startSeen;
    private final @Nullable Activation activation;
    private final Map<Direction, Side> sides = new EnumMap<>(Direction.class);
    private final List<Remark> remarks = new ArrayList<>(0);
    private int number = Finding.NO_CALL;
    private boolean keepsNumber;
    private @Nullable GatewayConnection connection;
    private Ending ending;

    Call(Place place, Interval time, boolean startSeen, Closing closing, @Nullable Activation activation) {
        this.place = place;
        this.time = time;
        this.startSeen = startSeen;
        this.closing = closing;
        this.activation = activation;
        ending = closing.ending();
    }

    /** Numbers calls from 1 by their starts, unless they keep their numbers, and returns them in the order of those. */
    public static List<Call> numbered(Collection<Call> calls) {
        List<Call> sorted = calls.stream()
                .sorted(Comparator.comparingLong(Call::startTick)
                        .thenComparingInt(Call::line)
                        .thenComparing(Call::channel, Comparator.nullsLast(Comparator.naturalOrder())))
                .toList();
        for (int i = 0; i < sorted.size(); i++) {
            if (!sorted.get(i).keepsNumber) {
                sorted.get(i).number = i + 1;
            }
        }
        return sorted.stream().sorted(Comparator.comparingInt(Call::number)).toList();
    }

    /** Gives it a number for good, as a gateway has told each call's number before it knows the calls that follow. */
    public void keepNumber(int given) {
        number = given;
        keepsNumber = true;
    }

    void setConnection(@Nullable GatewayConnection ofCall) {
        connection = ofCall;
    }

    /** Its connection, or null if no media gateway of ours carried it. */
    public @Nullable GatewayConnection connection() {
        return connection;
    }

    void add(Side side) {
        sides.put(side.direction(), side);
    }

    /** Adds a breach in a direction or, with null, in both. */
    public void report(@Nullable Direction direction, Breach breach) {
        remarks.add(new Remark(direction, breach));
    }

    /** The breaches that have been reported about it, beyond those of its frames. */
    public List<Remark> remarks() {
        return remarks;
    }

    public int number() {
        return number;
    }

    /** Its directions that the capture has, the uplink first. Either may have had no frames. */
    public List<Side> sides() {
        return List.copyOf(sides.values());
    }

    public List<Side> sidesWithFrames() {
        return sides.values().stream().filter(Side::hasFrames).toList();
    }

    /** A direction, or null if the capture does not have it. */
    public @Nullable Side side(Direction direction) {
        return sides.get(direction);
    }

    /** A direction, or null if it had no frames. */
    public @Nullable Side sideWithFrames(Direction direction) {
        Side side = sides.get(direction);
        return side != null && side.hasFrames() ? side : null;
    }

    public int line() {
        return place.line();
    }

    /** Its sub-channel. That is null if it never had frames, and nothing shows where they should have been. */
    public @Nullable SubChannel channel() {
        return place.channel();
    }

    public Place place() {
        return place;
    }

    public Interval time() {
        return time;
    }

    public long startTick() {
        return time.fromTick();
    }

    public long endTick() {
        return time.toTick();
    }

    /** Whether it began within the capture. */
    public boolean isStartSeen() {
        return startSeen;
    }

    public Closing closing() {
        return closing;
    }

    /** Whether a frame that starts at a tick belongs to this call. A direction of null stands for either. */
    public boolean holds(@Nullable Direction direction, long tick) {
        return sidesWithFrames().stream()
                .filter(side -> direction == null || side.direction() == direction)
                .anyMatch(side -> side.timeWithFrames().contains(tick));
    }

    /**
     * Its types of speech or data in the order of their first use or, if it had no frames, what it was activated for.
     */
    public List<FrameType> codecs() {
        for (Side side : sides.values()) {
            if (!side.types().isEmpty()) {
                return side.types();
            }
        }
        List<Activation.Order> orders = activation == null ? List.of() : activation.orders();
        return orders.stream()
                .map(Activation.Order::mode)
                .filter(Objects::nonNull)
                .filter(ChannelMode::carriesTraffic)
                .flatMap(mode -> Stream.ofNullable(frameTypeOf(mode)))
                .distinct()
                .toList();
    }

    /** The type of the frames in a mode that carries traffic, or null if that is speech in an unknown codec. */
    private static @Nullable FrameType frameTypeOf(ChannelMode mode) {
        if (mode.service() == ChannelMode.Service.DATA) {
            return FrameType.DATA;
        }
        Codec codec = mode.codec();
        return codec == null ? null : FrameType.of(codec);
    }

    /** Whether each direction that the capture has was mostly carried, and lost nothing but to the radio. */
    public boolean wasCarried() {
        return sides.values().stream()
                .map(Side::account)
                .allMatch(account -> account.isMostlyCarried() && account.faultyTicks() == 0);
    }

    /** Whether it had an uplink, and was owed a downlink that never came. */
    public boolean wasNeverAnswered() {
        Side downlink = side(Direction.DOWNLINK);
        return sideWithFrames(Direction.UPLINK) != null
                && downlink != null
                && !downlink.hasFrames()
                && downlink.account().faultyTicks() > 0;
    }

    /** Whether one direction was carried for most of its time, and the other was lost for most of its own. */
    public boolean isOneWay() {
        List<Account> accounts = sides.values().stream().map(Side::account).toList();
        return accounts.stream().anyMatch(Account::isMostlyCarried)
                && accounts.stream().anyMatch(Account::isMostlyLost);
    }

    public Ending ending() {
        return ending;
    }

    public void setEnding(Ending found) {
        ending = found;
    }

    /** The activation that this call is tied to, or null if none was seen or several fit. */
    public @Nullable Activation activation() {
        return activation;
    }

    /** The cause for which the BTS gave this call up, or null. */
    public @Nullable Cause cause() {
        Activation.Failure failure = activation == null ? null : activation.failure();
        return failure == null ? null : failure.cause();
    }
}
