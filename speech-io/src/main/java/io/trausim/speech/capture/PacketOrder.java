package io.trausim.speech.capture;

import java.util.ArrayList;
import java.util.List;

/**
 * Puts a stream's packets in the order in which they were sent, each once. A number that goes back is a packet that was
 * overtaken only if its place is free and its timestamp fits there. Otherwise the sender has started to count afresh.
 */
final class PacketOrder {
    /** How far a packet may have been overtaken, and a gap in the numbers be a loss (as in RFC 3550 A.1). */
    private static final int MOST_OVERTAKEN = 100;

    private static final int MOST_LOST = 3000;
    private static final int LATEST_COPY_TICKS = 8000;
    /** Where neither number nor timestamp counts, only what comes within a frame's time can be told to be a copy. */
    private static final int LATEST_UNNUMBERED_COPY_TICKS = 20;

    private final List<Packet> ordered = new ArrayList<>();
    private final Repairs repairs;
    /** Where the present run of numbers starts in the list. */
    private int runStart;

    private boolean standing;

    private PacketOrder(Repairs repairs) {
        this.repairs = repairs;
    }

    static List<Packet> of(List<Packet> asCaptured, Repairs repairs) {
        PacketOrder order = new PacketOrder(repairs);
        asCaptured.forEach(order::add);
        order.countLosses();
        return order.ordered;
    }

    private void add(Packet packet) {
        Packet last = ordered.isEmpty() ? null : ordered.get(ordered.size() - 1);
        int step = last == null ? 1 : step(last, packet);
        if (last != null && step <= 0 && isCopy(packet)) {
            repairs.add(Repairs.Kind.COPY);
            return;
        }
        int place = last != null && last.ssrc() == packet.ssrc() && step < 0 ? freePlace(packet) : -1;
        if (place >= 0) {
            repairs.add(Repairs.Kind.REORDERED);
            ordered.add(place, packet);
            return;
        }
        if (last != null && (last.ssrc() != packet.ssrc() || step <= 0 || step > MOST_LOST)) {
            countLosses();
            runStart = ordered.size();
            Repairs.Kind ofNumbers = step == 0 ? Repairs.Kind.NUMBERS_STAND : Repairs.Kind.NUMBERS_RESTART;
            repairs.add(last.ssrc() == packet.ssrc() ? ofNumbers : Repairs.Kind.SOURCE_CHANGE);
        }
        standing = step == 0;
        ordered.add(packet);
    }

    static int step(Packet from, Packet to) {
        return (short) (to.sequence() - from.sequence());
    }

    private boolean isCopy(Packet packet) {
        int latestTicks = standing ? LATEST_UNNUMBERED_COPY_TICKS : LATEST_COPY_TICKS;
        for (int i = ordered.size() - 1; i >= Math.max(0, ordered.size() - MOST_OVERTAKEN); i--) {
            Packet earlier = ordered.get(i);
            if (packet.isCopyOf(earlier) && packet.arrivalTick() - earlier.arrivalTick() <= latestTicks) {
                return true;
            }
        }
        return false;
    }

    /** Where an overtaken packet belongs, or -1 if it cannot be one. */
    private int freePlace(Packet packet) {
        int place = ordered.size();
        while (place > runStart
                && step(packet, ordered.get(place - 1)) > 0
                && ordered.size() - place < MOST_OVERTAKEN) {
            place--;
        }
        if (place == ordered.size() || step(packet, ordered.get(ordered.size() - 1)) > MOST_OVERTAKEN) {
            return -1;
        }
        boolean taken = place > runStart && step(ordered.get(place - 1), packet) <= 0;
        return taken || ordered.get(place).timestamp() - packet.timestamp() < 0 ? -1 : place;
    }

    private void countLosses() {
        for (int i = runStart + 1; i < ordered.size(); i++) {
            repairs.add(Repairs.Kind.LOST, step(ordered.get(i - 1), ordered.get(i)) - 1);
        }
    }
}
