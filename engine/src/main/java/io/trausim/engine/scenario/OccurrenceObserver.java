package io.trausim.engine.scenario;

import io.trausim.analyzer.occurrence.Occurrence;
import io.trausim.e1.Ticks;
import io.trausim.frame.Frame;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/** Tests one expectation on the occurrences of one stream as they come, in fixed memory. */
interface OccurrenceObserver {
    void accept(Occurrence occurrence);

    Observation result();

    /** Counts one kind of occurrence. */
    final class Count implements OccurrenceObserver {
        private final Occurrence.Kind kind;
        private final long min;
        private final long max;
        private long count;
        private long excessTick = -1;

        Count(Occurrence.Kind kind, long min, long max) {
            this.kind = kind;
            this.min = min;
            this.max = max;
        }

        @Override
        public void accept(Occurrence occurrence) {
            if (occurrence.kind() != kind) {
                return;
            }
            if (count == max) {
                excessTick = occurrence.tick();
            }
            count++;
        }

        @Override
        public Observation result() {
            String counted =
                    switch (kind) {
                        case MOVE -> "move%s";
                        case INVERSION -> "inversion%s of the RIF phase";
                        case ORDER -> "alignment order%s";
                        case ERROR_REPORT -> "frame%s with an error report";
                        case MODE_CHANGE -> "change%s of mode";
                        case SENDS -> "kind%s of frame";
                    };
            return new Observation(
                    count >= min && count <= max,
                    count > max,
                    count + " " + counted.replace("%s", count == 1 ? "" : "s"),
                    excessTick);
        }
    }

    /** Keeps the first moves of a stream, and the sum of all. */
    abstract class OfMoves implements OccurrenceObserver {
        private static final int MOST_SHOWN = 6;
        private final StringJoiner shown = new StringJoiner(", ").setEmptyValue("no move");
        long count;
        long sumTicks;
        long firstTick = -1;

        @Override
        public final void accept(Occurrence occurrence) {
            if (occurrence.kind() != Occurrence.Kind.MOVE) {
                return;
            }
            onMove(occurrence);
            if (count <= MOST_SHOWN) {
                shown.add(count < MOST_SHOWN ? Ticks.span(occurrence.ticks()) : "...");
            }
            if (count == 0) {
                firstTick = occurrence.tick();
            }
            count++;
            sumTicks += occurrence.ticks();
        }

        /** Sees a move before it is counted. */
        void onMove(Occurrence move) {}

        final String describe() {
            return shown.toString();
        }
    }

    /** Wants exactly these moves. */
    final class Moves extends OfMoves {
        private final List<Integer> wantedTicks;
        private boolean hadUnwantedMove;

        Moves(List<Integer> wantedTicks) {
            this.wantedTicks = wantedTicks;
        }

        @Override
        void onMove(Occurrence move) {
            if (count >= wantedTicks.size() || wantedTicks.get((int) count) != move.ticks()) {
                hadUnwantedMove = true;
            }
        }

        @Override
        public Observation result() {
            return new Observation(
                    !hadUnwantedMove && count == wantedTicks.size(), hadUnwantedMove, describe(), firstTick);
        }
    }

    /** Wants no move of these sizes. */
    final class NeverMoves extends OfMoves {
        private final List<Integer> barredSizesTicks;
        private long firstBarredMoveTick = -1;

        NeverMoves(List<Integer> barredSizesTicks) {
            this.barredSizesTicks = barredSizesTicks;
        }

        @Override
        void onMove(Occurrence move) {
            if (firstBarredMoveTick < 0 && barredSizesTicks.contains(move.ticks())) {
                firstBarredMoveTick = move.tick();
            }
        }

        @Override
        public Observation result() {
            return new Observation(firstBarredMoveTick < 0, true, describe(), firstBarredMoveTick);
        }
    }

    /** Wants the moves to add up to a figure, within the 125 us that speech frames cannot correct. */
    final class NetMove extends OfMoves {
        private final int wantedTicks;

        NetMove(int wantedTicks) {
            this.wantedTicks = wantedTicks;
        }

        @Override
        public Observation result() {
            int errorTicks = Math.floorMod(sumTicks - wantedTicks + Frame.TICKS / 2, Frame.TICKS) - Frame.TICKS / 2;
            return Observation.soFar(
                    Math.abs(errorTicks) <= 1, Ticks.span(errorTicks + wantedTicks) + " in all, from " + describe());
        }
    }

    /** Wants each of some things to be sent. */
    final class Sends implements OccurrenceObserver {
        private final List<String> wanted;
        private final Set<String> seen = new LinkedHashSet<>();

        Sends(List<String> wanted) {
            this.wanted = wanted;
        }

        @Override
        public void accept(Occurrence occurrence) {
            if (occurrence.kind() == Occurrence.Kind.SENDS) {
                seen.add(occurrence.what());
            }
        }

        @Override
        public Observation result() {
            return Observation.soFar(seen.containsAll(wanted), seen.isEmpty() ? "nothing" : String.join(", ", seen));
        }
    }

    /** Wants none of some things to be sent. */
    final class NeverSends implements OccurrenceObserver {
        private final List<String> barred;
        private Observation result = Observation.forGood(true, "none of them");

        NeverSends(List<String> barred) {
            this.barred = barred;
        }

        @Override
        public void accept(Occurrence occurrence) {
            if (result.holds() && occurrence.kind() == Occurrence.Kind.SENDS && barred.contains(occurrence.what())) {
                result = new Observation(
                        false, true, occurrence.what() + " at " + Ticks.clock(occurrence.tick()), occurrence.tick());
            }
        }

        @Override
        public Observation result() {
            return result;
        }
    }
}
