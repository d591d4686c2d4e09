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

    /**
     * After a very late copy, the old numbers must go on within this many packets. Otherwise the sender has restarted.
     */
    private static final int PACKETS_TO_GO_ON = 60;

    /** Copies that take a second way are all about equally late. */
    private static final int LAG_JITTER_TICKS = 800;
    /** If number and timestamp both stand still, an equal packet is a copy only when it comes almost at once. */
    private static final int LATEST_UNNUMBERED_COPY_TICKS = 20;

    private final List<Packet> ordered = new ArrayList<>();
    private final Repairs repairs;
    /** Where the present run of numbers starts in the list. */
    private int runStart;

    private boolean numbersStandStill;
    private long copyLagTicks;

    private PacketOrder(Repairs repairs) {
        this.repairs = repairs;
    }

    static List<Packet> of(List<Packet> asCaptured, Repairs repairs) {
        PacketOrder order = new PacketOrder(repairs);
        for (int i = 0; i < asCaptured.size(); i++) {
            order.add(asCaptured.get(i), asCaptured.subList(i + 1, Math.min(asCaptured.size(), i + PACKETS_TO_GO_ON)));
        }
        order.countLosses();
        return order.ordered;
    }

    private void add(Packet packet, List<Packet> following) {
        Packet last = ordered.isEmpty() ? null : ordered.get(ordered.size() - 1);
        int step = last == null ? 1 : step(last, packet);
        if (last != null && step <= 0 && isCopy(packet, last, following)) {
            repairs.add(Repairs.Kind.COPY);
            return;
        }
        int place = last != null && last.ssrc() == packet.ssrc() && step < 0 ? freePlace(packet) : -1;
        if (place >= 0) {
            repairs.add(Repairs.Kind.REORDERED);
            ordered.add(place, packet);
            return;
        }
        boolean numbersGoOn = step > 0 && step <= MOST_LOST;
        if (last != null && (last.ssrc() != packet.ssrc() || !numbersGoOn)) {
            countLosses();
            runStart = ordered.size();
            Repairs.Kind ofNumbers = step == 0 ? Repairs.Kind.NUMBERS_STAND : Repairs.Kind.NUMBERS_RESTART;
            repairs.add(last.ssrc() == packet.ssrc() ? ofNumbers : Repairs.Kind.SOURCE_CHANGE);
        }
        numbersStandStill = step == 0;
        ordered.add(packet);
    }

    static int step(Packet from, Packet to) {
        return (short) (to.sequence() - from.sequence());
    }

    private boolean isCopy(Packet packet, Packet last, List<Packet> following) {
        int oldest = Math.max(0, ordered.size() - (numbersStandStill ? MOST_OVERTAKEN : MOST_LOST));
        for (int i = ordered.size() - 1; i >= oldest; i--) {
            if (packet.isCopyOf(ordered.get(i))) {
                long lagTicks = packet.arrivalTick() - ordered.get(i).arrivalTick();
                boolean isCopy = isLagOfCopy(lagTicks, last, following);
                if (isCopy) {
                    copyLagTicks = lagTicks;
                }
                return isCopy;
            }
        }
        return false;
    }

    /** A sender that restarts may send equal packets again, so a late one is a copy only if the old numbers go on. */
    private boolean isLagOfCopy(long lagTicks, Packet last, List<Packet> following) {
        if (numbersStandStill) {
            return lagTicks <= LATEST_UNNUMBERED_COPY_TICKS;
        }
        boolean lagsLikeLastCopy = Math.abs(lagTicks - copyLagTicks) <= LAG_JITTER_TICKS;
        if (lagTicks <= LATEST_COPY_TICKS || lagsLikeLastCopy) {
            return true;
        }
        return following.stream().anyMatch(later -> later.ssrc() == last.ssrc() && step(last, later) == 1);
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
        boolean timestampFits = ordered.get(place).timestamp() - packet.timestamp() >= 0;
        return !taken && timestampFits ? place : -1;
    }

    private void countLosses() {
        for (int i = runStart + 1; i < ordered.size(); i++) {
            repairs.add(Repairs.Kind.LOST, step(ordered.get(i - 1), ordered.get(i)) - 1);
        }
    }
}
