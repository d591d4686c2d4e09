package io.trausim.analyzer.signalling;

import static java.util.Objects.requireNonNull;

import io.trausim.e1.Interval;
import io.trausim.e1.Ticks;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One use of a traffic channel, from CHANNEL ACTIVATION to its release, as far as the capture shows it. */
public final class Activation {
    /** The time of something that the capture does not show. */
    public static final long UNSEEN = -1;

    /** How long the frames may take to follow an order. Real BTSs open an EFR call with up to a second of FR. */
    public static final int CHANGE_TICKS = 3 * Ticks.PER_SECOND / 2;

    /**
     * What the channel was told to carry from some time on.
     *
     * @param mode null if only the BTS's answer was seen
     */
    public record Order(long tick, @Nullable ChannelMode mode) {}

    /**
     * A failure that the BTS reported.
     *
     * @param message the name of the message that did
     * @param endsTheCall false for a refused MODE MODIFY, after which the call goes on as it was
     */
    public record Failure(
            long tick, String message, @Nullable Cause cause, boolean endsTheCall) {}

    /**
     * A time in which the channel was to carry one kind of speech or data.
     *
     * @param isFirst whether its traffic is known to have begun with this, rather than changed to it
     */
    public record Period(Interval time, ChannelMode mode, boolean isFirst) {}

    /** A message other than a measurement result. */
    public record Message(long tick, boolean fromBsc, String name) {}

    private static final int MOST_FAILURES = 100;
    private static final int MOST_MESSAGES = 20;

    private final RadioChannel radioChannel;
    private final @Nullable SubChannel wiredTo;
    private final boolean onAnotherLine;
    private final long firstTick;
    private final List<Order> orders = new ArrayList<>(1);
    private final List<Failure> failures = new ArrayList<>(0);
    private long activatedTick = UNSEEN;
    private long releasedTick = UNSEEN;
    private long supersededTick = UNSEEN;
    private long handoverTick = UNSEEN;
    private long establishedTick = UNSEEN;
    private long leavingTick = UNSEEN;
    private long clearingTick = UNSEEN;
    private long restartTick = UNSEEN;
    private long lastMessageTick;
    private boolean forHandover;
    private boolean awaitsAnswer;
    private final MeasurementLog measurements = new MeasurementLog();
    private final List<Message> messages = new ArrayList<>(4);

    Activation(RadioChannel radioChannel, @Nullable SubChannel wiredTo, boolean onAnotherLine, long firstTick) {
        this.onAnotherLine = onAnotherLine;
        this.radioChannel = radioChannel;
        this.wiredTo = wiredTo;
        this.firstTick = firstTick;
    }

    /** Whether the BSC's latest order has not been answered yet. */
    boolean awaitsAnswer() {
        return awaitsAnswer;
    }

    void accept(long tick, RslMessage message) {
        lastMessageTick = tick;
        RslMessage.RadioResource carried = message.radioResource();
        if (message.type() != RslMessage.MEASUREMENT_RESULT && messages.size() < MOST_MESSAGES) {
            String name = carried == null ? message.name() : carried.name().replace('_', ' ');
            messages.add(new Message(tick, message.isOrder(), name));
        }
        switch (message.type()) {
            case RslMessage.CHANNEL_ACTIVATION, RslMessage.MODE_MODIFY -> {
                order(tick, message);
                awaitsAnswer = true;
            }
            case RslMessage.CHANNEL_ACTIVATION_ACK, RslMessage.MODE_MODIFY_ACK -> {
                if (!awaitsAnswer) {
                    order(tick, message);
                }
                awaitsAnswer = false;
            }
            case RslMessage.CHANNEL_ACTIVATION_NACK, RslMessage.MODE_MODIFY_NACK -> refuse(tick, message);
            case RslMessage.CONNECTION_FAILURE -> {
                // A BTS repeats this until the channel is released.
                if (failure() == null) {
                    failures.add(new Failure(tick, message.name(), message.cause(), true));
                }
                clearingTick = firstOf(clearingTick, tick);
            }
            case RslMessage.HANDOVER_DETECTION -> handoverTick = firstOf(handoverTick, tick);
            case RslMessage.MEASUREMENT_RESULT ->
                measurements.add(
                        new MeasurementLog.Entry(tick, message.uplinkMeasurement(), message.downlinkMeasurement()));
            case RslMessage.ESTABLISH_INDICATION -> {
                establishedTick = firstOf(establishedTick, tick);
                leavingTick = UNSEEN;
            }
            case RslMessage.RELEASE_REQUEST, RslMessage.RELEASE_INDICATION -> leavingTick = firstOf(leavingTick, tick);
            case RslMessage.DATA_REQUEST, RslMessage.DATA_INDICATION -> follow(tick, requireNonNull(carried));
            case RslMessage.DEACTIVATE_SACCH -> clearingTick = firstOf(clearingTick, tick);
            default -> {
                // What is left is RF CHANNEL RELEASE and its ACK.
                clearingTick = firstOf(clearingTick, tick);
                releasedTick = firstOf(releasedTick, tick);
            }
        }
    }

    /** A mobile that is sent to another channel may fail to get there, and then returns. */
    private void follow(long tick, RslMessage.RadioResource message) {
        switch (message) {
            case CHANNEL_RELEASE -> clearingTick = firstOf(clearingTick, tick);
            case HANDOVER_COMMAND, ASSIGNMENT_COMMAND -> leavingTick = firstOf(leavingTick, tick);
            case HANDOVER_FAILURE, ASSIGNMENT_FAILURE -> leavingTick = UNSEEN;
        }
    }

    /** The earlier of two ticks, either of which may be {@link #UNSEEN}. */
    private static long firstOf(long tick, long otherTick) {
        if (tick == UNSEEN || otherTick == UNSEEN) {
            return Math.max(tick, otherTick);
        }
        return Math.min(tick, otherTick);
    }

    /** Whether only the BTS's answer to the CHANNEL ACTIVATION has been seen, less than a second before a tick. */
    boolean lacksItsOrderAt(long tick) {
        boolean hasOnlyTheAnswer = orders.size() == 1 && orders.get(0).mode() == null;
        boolean isActive = activatedTick != UNSEEN && releasedTick == UNSEEN;
        return hasOnlyTheAnswer && isActive && tick - activatedTick < Ticks.PER_SECOND;
    }

    /** Takes the CHANNEL ACTIVATION that it {@link #lacksItsOrderAt}, which LAPD has had to repeat. */
    void completeOrder(RslMessage message) {
        orders.set(0, new Order(activatedTick, message.channelMode()));
        forHandover = message.isForHandover();
    }

    /** Notes that its TRX's link has been set up anew. */
    void noteRestart(long tick) {
        if (clearingTick == UNSEEN && supersededTick == UNSEEN) {
            restartTick = tick;
        }
    }

    private void order(long tick, RslMessage message) {
        if (message.type() <= RslMessage.CHANNEL_ACTIVATION_ACK) {
            activatedTick = tick;
            forHandover = message.isForHandover();
        }
        orders.add(new Order(tick, message.channelMode()));
    }

    private void refuse(long tick, RslMessage message) {
        if (awaitsAnswer) {
            orders.remove(orders.size() - 1);
        }
        awaitsAnswer = false;
        boolean neverActive = message.type() == RslMessage.CHANNEL_ACTIVATION_NACK;
        if (neverActive) {
            activatedTick = UNSEEN;
            releasedTick = tick;
        }
        if (failures.size() < MOST_FAILURES) {
            failures.add(new Failure(tick, message.name(), message.cause(), false));
        }
    }

    /** Notes that the channel has been activated again, whether or not this use was seen to end. */
    void supersede(long tick) {
        supersededTick = tick;
    }

    /** Whether a frame carries one of its messages. */
    public boolean isSubjectOf(LapdFrame frame) {
        boolean inTime = frame.tick() >= firstTick && (supersededTick == UNSEEN || frame.tick() < supersededTick);
        return inTime && radioChannel.equals(frame.radioChannel());
    }

    public RadioChannel radioChannel() {
        return radioChannel;
    }

    /** The sub-channel that OML gave it, or null. */
    public @Nullable SubChannel wiredTo() {
        return wiredTo;
    }

    /** Whether OML has put its traffic on another E1 than its signalling. */
    public boolean isOnAnotherLine() {
        return onAnotherLine;
    }

    /** When its first message came. */
    public long firstTick() {
        return firstTick;
    }

    /** When it was activated, or {@link #UNSEEN} if that was before the capture or was refused. */
    public long activatedTick() {
        return activatedTick;
    }

    /** Whether the BTS refused to activate it. */
    public boolean wasRefused() {
        return orders.isEmpty() && failures.stream().anyMatch(each -> !each.endsTheCall && each.tick == releasedTick);
    }

    public long releasedTick() {
        return releasedTick;
    }

    /** When the first message came that ends its call or sends the mobile away, or {@link #UNSEEN}. */
    public long clearingTick() {
        return firstOf(leavingTick, clearingTick);
    }

    /** When the mobile was known to have arrived, or {@link #UNSEEN}. */
    public long arrivalTick() {
        return establishedTick == UNSEEN ? handoverTick : establishedTick;
    }

    public boolean isForHandover() {
        return forHandover;
    }

    /** When its TRX's link was last set up anew while it was in use, as after a restart; or {@link #UNSEEN}. */
    public long restartTick() {
        return restartTick;
    }

    public long lastMessageTick() {
        return lastMessageTick;
    }

    /** When the radio channel's next activation came, or {@link #UNSEEN}. */
    public long supersededTick() {
        return supersededTick;
    }

    /** When it was over at the latest, or {@link Ticks#FAR_FUTURE} if it outlasts the capture. */
    public long endTick() {
        if (releasedTick != UNSEEN) {
            return releasedTick;
        }
        return supersededTick == UNSEEN ? Ticks.FAR_FUTURE : supersededTick;
    }

    /** The activation and each MODE MODIFY that was not refused, in order. */
    public List<Order> orders() {
        return orders;
    }

    /** The times for which it is known what speech or data the channel was to carry, in order. */
    public List<Period> periods() {
        List<Period> periods = new ArrayList<>(1);
        for (int i = 0; i < orders.size(); i++) {
            ChannelMode mode = orders.get(i).mode;
            long untilTick = i + 1 < orders.size() ? orders.get(i + 1).tick : endTick();
            if (mode != null && mode.carriesTraffic()) {
                boolean isFirst = periods.isEmpty() && activatedTick != UNSEEN;
                periods.add(new Period(new Interval(orders.get(i).tick, untilTick), mode, isFirst));
            }
        }
        return periods;
    }

    /** Whether it is known to have been used for signalling alone. */
    public boolean isForSignallingOnly() {
        return activatedTick != UNSEEN
                && orders.stream().allMatch(order -> order.mode != null && !order.mode.carriesTraffic());
    }

    /** Whether one of its orders is known to be for speech or data. */
    public boolean isKnownToCarryTraffic() {
        return orders.stream().anyMatch(order -> order.mode != null && order.mode.carriesTraffic());
    }

    public List<Failure> failures() {
        return failures;
    }

    /** The CONNECTION FAILURE that ended it, or null. */
    public @Nullable Failure failure() {
        return failures.stream().filter(Failure::endsTheCall).findFirst().orElse(null);
    }

    /** When the BTS detected a mobile that was handed over to it, or {@link #UNSEEN}. */
    public long handoverTick() {
        return handoverTick;
    }

    public MeasurementLog measurements() {
        return measurements;
    }

    /** Its first messages. */
    public List<Message> messages() {
        return messages;
    }

    /** The lowest level and the poorest quality that were reported for a direction, or null. */
    public @Nullable Measurement worst(Direction direction) {
        return measurements.entries(1).stream()
                .findFirst()
                .map(direction == Direction.UPLINK ? MeasurementLog.Entry::uplink : MeasurementLog.Entry::downlink)
                .orElse(null);
    }
}
