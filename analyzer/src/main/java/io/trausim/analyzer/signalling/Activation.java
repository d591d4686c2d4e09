package io.trausim.analyzer.signalling;

import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One use of a traffic channel, from CHANNEL ACTIVATION to its release, as far as the capture shows it. */
public final class Activation {
    /** The time of something that the capture does not show. */
    public static final long UNSEEN = -1;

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

    /** A message other than a measurement result. */
    public record Message(long tick, boolean fromBsc, String name) {}

    private static final int MOST_KEPT = 100;
    private static final int MOST_MESSAGES = 20;

    private final RadioChannel radioChannel;
    private final @Nullable SubChannel wiredTo;
    private final long firstTick;
    private final List<Order> orders = new ArrayList<>(1);
    private final List<Failure> failures = new ArrayList<>(0);
    private long activatedTick = UNSEEN;
    private long releasedTick = UNSEEN;
    private long supersededTick = UNSEEN;
    private long handoverTick = UNSEEN;
    private boolean awaitsAnswer;
    private final MeasurementLog measurements = new MeasurementLog();
    private final List<Message> messages = new ArrayList<>(4);

    Activation(RadioChannel radioChannel, @Nullable SubChannel wiredTo, long firstTick) {
        this.radioChannel = radioChannel;
        this.wiredTo = wiredTo;
        this.firstTick = firstTick;
    }

    /** Whether the BSC's latest order has not been answered yet. */
    boolean awaitsAnswer() {
        return awaitsAnswer;
    }

    void accept(long tick, RslMessage message) {
        if (message.type() != RslMessage.MEASUREMENT_RESULT && messages.size() < MOST_MESSAGES) {
            messages.add(new Message(tick, message.isOrder(), message.name()));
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
            }
            case RslMessage.HANDOVER_DETECTION -> handoverTick = handoverTick == UNSEEN ? tick : handoverTick;
            case RslMessage.MEASUREMENT_RESULT ->
                measurements.add(
                        new MeasurementLog.Entry(tick, message.uplinkMeasurement(), message.downlinkMeasurement()));
            default -> releasedTick = releasedTick == UNSEEN ? tick : releasedTick;
        }
    }

    private void order(long tick, RslMessage message) {
        if (message.type() <= RslMessage.CHANNEL_ACTIVATION_ACK) {
            activatedTick = tick;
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
        if (failures.size() < MOST_KEPT) {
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

    /** When the radio channel's next activation came, or {@link #UNSEEN}. */
    public long supersededTick() {
        return supersededTick;
    }

    /** When it was over at the latest, or {@link Long#MAX_VALUE} if it outlasts the capture. */
    public long endTick() {
        if (releasedTick != UNSEEN) {
            return releasedTick;
        }
        return supersededTick == UNSEEN ? Long.MAX_VALUE : supersededTick;
    }

    /** The activation and each MODE MODIFY that was not refused, in order. */
    public List<Order> orders() {
        return orders;
    }

    /** Whether it is known to have been used for signalling alone. */
    public boolean isForSignallingOnly() {
        return activatedTick != UNSEEN
                && orders.stream().allMatch(order -> order.mode != null && !order.mode.carriesTraffic());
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
