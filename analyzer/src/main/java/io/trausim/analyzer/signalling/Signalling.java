package io.trausim.analyzer.signalling;

import io.trausim.analyzer.time.TimeOrder;
import io.trausim.e1.Ticks;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Follows the signalling of a capture, and keeps an {@link Activation} for each use of a traffic channel. */
public final class Signalling {
    /** The two directions are read apart, so messages are put in the order of time over this span. */
    public static final int SORTING_TICKS = 3 * Ticks.PER_SECOND;

    private final TimeOrder<LapdFrame> unread = new TimeOrder<>(SORTING_TICKS, this::read);
    private final Wiring wiring = new Wiring();
    private final Map<RadioChannel, Activation> latest = new HashMap<>();
    private final Map<RadioChannel, Activation> superseded = new HashMap<>();
    private final List<Activation> activations = new ArrayList<>();

    /** Takes a frame of any link and either direction. */
    public void accept(LapdFrame frame) {
        boolean isSoundAndNew = frame.hasAddress() && !frame.repeat();
        if (isSoundAndNew && (frame.information().length > 0 || startsLink(frame))) {
            unread.add(frame.tick(), frame);
        }
    }

    /** Ends the input, and returns the uses of traffic channels in the order of their first messages. */
    public List<Activation> finish() {
        unread.flush();
        return activations;
    }

    private static boolean startsLink(LapdFrame frame) {
        return frame.kind() == LapdFrame.Kind.SABME && frame.sapi() == LapdFrame.SAPI_RSL;
    }

    private void read(LapdFrame frame) {
        RadioChannel channel = frame.radioChannel();
        if (startsLink(frame)) {
            latest.values().stream()
                    .filter(activation -> activation.radioChannel().isSignalledBy(frame))
                    .forEach(activation -> activation.noteRestart(frame.tick()));
        } else if (frame.sapi() == LapdFrame.SAPI_OML) {
            wiring.accept(frame);
        } else if (channel != null && channel.isTraffic()) {
            read(channel, frame.tick(), new RslMessage(frame.information()));
        }
    }

    private void read(RadioChannel channel, long tick, RslMessage message) {
        if (!concernsVoicePath(message)) {
            return;
        }
        Activation current = latest.get(channel);
        if (message.type() == RslMessage.CHANNEL_ACTIVATION && current != null && current.lacksItsOrderAt(tick)) {
            current.completeOrder(message);
            return;
        }
        activationOf(channel, tick, message).accept(tick, message);
        if (message.type() == RslMessage.CHANNEL_ACTIVATION_NACK) {
            resumeEarlier(channel);
        }
    }

    private static boolean concernsVoicePath(RslMessage message) {
        return switch (message.type()) {
            case RslMessage.DATA_REQUEST, RslMessage.DATA_INDICATION -> message.radioResource() != null;
            case RslMessage.ESTABLISH_INDICATION, RslMessage.RELEASE_REQUEST, RslMessage.RELEASE_INDICATION ->
                message.isOfMainLink();
            case RslMessage.CHANNEL_ACTIVATION,
                    RslMessage.CHANNEL_ACTIVATION_ACK,
                    RslMessage.CHANNEL_ACTIVATION_NACK,
                    RslMessage.CONNECTION_FAILURE,
                    RslMessage.DEACTIVATE_SACCH,
                    RslMessage.HANDOVER_DETECTION,
                    RslMessage.MEASUREMENT_RESULT,
                    RslMessage.MODE_MODIFY,
                    RslMessage.MODE_MODIFY_ACK,
                    RslMessage.MODE_MODIFY_NACK,
                    RslMessage.RF_CHANNEL_RELEASE,
                    RslMessage.RF_CHANNEL_RELEASE_ACK -> true;
            default -> false;
        };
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
        Activation next = new Activation(channel, wiring.channelOf(channel), wiring.isOnAnotherLine(channel), tick);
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
