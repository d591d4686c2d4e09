package io.trausim.speech.capture;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The timestamps of a stream's pieces as ticks, without a wrong clock rate and without single values that are out of
 * line.
 */
final class Stamps {
    /** The pieces at a stream's start that show its clock rate. */
    private static final int MOST_MEASURED = 500;

    private static final int FEWEST_MEASURED = 10;

    /** Two rates that are no further apart than this factor count as the same. */
    private static final double TOLERANCE = 1.25;

    private static final int LONGEST_MENDED_TICKS = 4000;

    private final List<Piece> pieces;
    private final int[] stamps;
    private final double clockFactor;

    Stamps(List<Piece> pieces, Repairs repairs) {
        this.pieces = pieces;
        stamps = pieces.stream().mapToInt(piece -> piece.packet().timestamp()).toArray();
        for (int i = 1; i + 1 < stamps.length; i++) {
            int around = stamps[i + 1] - stamps[i - 1];
            boolean between = stamps[i] - stamps[i - 1] >= 0 && stamps[i + 1] - stamps[i] >= 0;
            boolean neighboursAgree = around > 0 && around <= LONGEST_MENDED_TICKS;
            boolean numberedInRow = follows(i) && follows(i + 1);
            if (!between && neighboursAgree && numberedInRow) {
                stamps[i] = stamps[i - 1] + around / 2;
                repairs.add(Repairs.Kind.TIMESTAMP_STRAY);
            }
        }
        clockFactor = measureClock();
        if (clockFactor != 1) {
            repairs.add(Repairs.Kind.WRONG_CLOCK);
        }
    }

    private boolean follows(int index) {
        Packet before = pieces.get(index - 1).packet();
        return before.ssrc() == pieces.get(index).packet().ssrc()
                && PacketOrder.step(before, pieces.get(index).packet()) == 1;
    }

    /** By what factor the timestamps are off, if the packets arrive as fast as their speech lasts; or else 1. */
    private double measureClock() {
        Map<Double, List<Integer>> byFactor = new HashMap<>();
        for (int i = 1; i < Math.min(stamps.length, MOST_MEASURED); i++) {
            int lasts = pieces.get(i - 1).ticks();
            if (follows(i) && lasts > 0 && stamps[i] - stamps[i - 1] > 0) {
                byFactor.computeIfAbsent(rawTicks(i - 1, i) / lasts, any -> new ArrayList<>())
                        .add(i);
            }
        }
        for (Map.Entry<Double, List<Integer>> each : byFactor.entrySet()) {
            List<Integer> indexes = each.getValue();
            long spoken =
                    indexes.stream().mapToLong(i -> pieces.get(i - 1).ticks()).sum();
            long arrived = indexes.stream()
                    .mapToLong(i -> pieces.get(i).packet().arrivalTick()
                            - pieces.get(i - 1).packet().arrivalTick())
                    .sum();
            boolean usual = indexes.size() >= FEWEST_MEASURED
                    && 2 * indexes.size()
                            > byFactor.values().stream().mapToInt(List::size).sum();
            if (usual && !isNearOne(each.getKey()) && isNearOne((double) arrived / (double) spoken)) {
                return each.getKey();
            }
        }
        return 1;
    }

    private static boolean isNearOne(double factor) {
        return factor > 1 / TOLERANCE && factor < TOLERANCE;
    }

    private double rawTicks(int from, int to) {
        return (double) (stamps[to] - stamps[from]) / pieces.get(to).stampsPerTick();
    }

    /** The ticks from the start of one piece to that of another. */
    double between(int from, int to) {
        return rawTicks(from, to) / clockFactor;
    }
}
