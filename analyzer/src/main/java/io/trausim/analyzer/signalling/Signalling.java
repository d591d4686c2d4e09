package io.trausim.analyzer.signalling;

import io.trausim.analyzer.time.TimeOrder;
import io.trausim.e1.Ticks;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Follows the signalling of a capture, and keeps the story of each use of a traffic channel. */
public final class Signalling {
    /** The two directions are read apart, so messages are put in the order of time over this span. */
    public static final int SORTING_TICKS = 3 * Ticks.PER_SECOND;

    private static final Set<Integer> FOLLOWED = Set.of(
            RslMessage.CHANNEL_ACTIVATION,
            RslMessage.CHANNEL_ACTIVATION_ACK,
            RslMessage.CHANNEL_ACTIVATION_NACK,
            RslMessage.CONNECTION_FAILURE,
            RslMessage.HANDOVER_DETECTION,
            RslMessage.MEASUREMENT_RESULT,
            RslMessage.MODE_MODIFY,
            RslMessage.MODE_MODIFY_ACK,
            RslMessage.MODE_MODIFY_NACK,
            RslMessage.RF_CHANNEL_RELEASE,
            RslMessage.RF_CHANNEL_RELEASE_ACK);

    private final TimeOrder<LapdFrame> unread = new TimeOrder<>(SORTING_TICKS, this::read);
    private final Wiring wiring = new Wiring();
    private final Map<RadioChannel, Activation> latest = new HashMap<>();
    private final Map<RadioChannel, Activation> superseded = new HashMap<>();
    private final List<Activation> activations = new ArrayList<>();

    /** Takes a frame of any link and either direction. */
    public void accept(LapdFrame frame) {
        if (frame.hasAddress() && !frame.repeat() && frame.information().length > 0) {
            unread.add(frame.tick(), frame);
        }
    }

    /** Ends the input, and returns the uses of traffic channels in the order of their first messages. */
    public List<Activation> finish() {
        unread.flush();
        return activations;
    }

    private void read(LapdFrame frame) {
        RadioChannel channel = frame.radioChannel();
        if (frame.sapi() == LapdFrame.SAPI_OML) {
            wiring.accept(frame);
        } else if (channel != null && channel.isTraffic()) {
            RslMessage message = new RslMessage(frame.information());
            if (FOLLOWED.contains(message.type())) {
                activationOf(channel, frame.tick(), message).accept(frame.tick(), message);
                if (message.type() == RslMessage.CHANNEL_ACTIVATION_NACK) {
                    resumeEarlier(channel);
                }
            }
        }
    }

    private Activation activationOf(RadioChannel channel, long tick, RslMessage message) {
        Activation current = latest.get(channel);
        if (current != null && !startsAnother(current, message)) {
            return current;
        }
        if (current != null) {
            current.supersede(tick);
            superseded.put(channel, current);
        }
        Activation next = new Activation(channel, wiring.channelOf(channel), tick);
        latest.put(channel, next);
        activations.add(next);
        return next;
    }

    /** A refused activation leaves the channel to whoever had it. */
    private void resumeEarlier(RadioChannel channel) {
        Activation earlier = superseded.remove(channel);
        if (earlier != null) {
            earlier.supersede(Activation.UNSEEN);
            latest.put(channel, earlier);
        }
    }

    /** Where only the uplink was captured, the BTS's answer stands for the order. */
    private static boolean startsAnother(Activation current, RslMessage message) {
        return switch (message.type()) {
            case RslMessage.CHANNEL_ACTIVATION -> true;
            case RslMessage.CHANNEL_ACTIVATION_ACK, RslMessage.CHANNEL_ACTIVATION_NACK -> !current.awaitsAnswer();
            default -> false;
        };
    }
}
