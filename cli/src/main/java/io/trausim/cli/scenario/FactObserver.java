package io.trausim.cli.scenario;

import io.trausim.analyzer.fact.Fact;
import io.trausim.e1.Ticks;
import io.trausim.frame.Frame;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/** Tests one expectation on the facts of one leg as they come, in fixed memory. */
interface FactObserver {
    void accept(Fact fact);

    Observation result();

    /** Counts one kind of fact. */
    final class Count implements FactObserver {
        private final Fact.Kind kind;
        private final long min;
        private final long max;
        private long count;
        private long excessTick = -1;

        Count(Fact.Kind kind, long min, long max) {
            this.kind = kind;
            this.min = min;
            this.max = max;
        }

        @Override
        public void accept(Fact fact) {
            if (fact.kind() == kind && count++ == max) {
                excessTick = fact.tick();
            }
        }

        @Override
        public Observation result() {
            return new Observation(count >= min && count <= max, count > max, "" + count, excessTick);
        }
    }

    /** Keeps the first moves of a leg, and the sum of all. */
    abstract class OfMoves implements FactObserver {
        private static final int MOST_SHOWN = 6;
        private final StringJoiner shown = new StringJoiner(", ").setEmptyValue("no move");
        long count;
        long sumTicks;
        long firstTick = -1;

        @Override
        public final void accept(Fact fact) {
            if (fact.kind() != Fact.Kind.MOVE) {
                return;
            }
            onMove(fact);
            if (count <= MOST_SHOWN) {
                shown.add(count < MOST_SHOWN ? Ticks.span(fact.ticks()) : "...");
            }
            firstTick = count++ == 0 ? fact.tick() : firstTick;
            sumTicks += fact.ticks();
        }

        /** Sees a move before it is counted. */
        void onMove(Fact move) {}

        final String describe() {
            return shown.toString();
        }
    }

    /** Wants exactly these moves. */
    final class Moves extends OfMoves {
        private final List<Integer> wantedTicks;
        private boolean strayed;

        Moves(List<Integer> wantedTicks) {
            this.wantedTicks = wantedTicks;
        }

        @Override
        void onMove(Fact move) {
            strayed |= count >= wantedTicks.size() || wantedTicks.get((int) count) != move.ticks();
        }

        @Override
        public Observation result() {
            return new Observation(!strayed && count == wantedTicks.size(), strayed, describe(), firstTick);
        }
    }

    /** Wants no move of these sizes. */
    final class NeverMoves extends OfMoves {
        private final List<Integer> barredTicks;
        private long barredTick = -1;

        NeverMoves(List<Integer> barredTicks) {
            this.barredTicks = barredTicks;
        }

        @Override
        void onMove(Fact move) {
            barredTick = barredTick < 0 && barredTicks.contains(move.ticks()) ? move.tick() : barredTick;
        }

        @Override
        public Observation result() {
            return new Observation(barredTick < 0, true, describe(), barredTick);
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
    final class Sends implements FactObserver {
        private final List<String> wanted;
        private final Set<String> seen = new LinkedHashSet<>();

        Sends(List<String> wanted) {
            this.wanted = wanted;
        }

        @Override
        public void accept(Fact fact) {
            if (fact.kind() == Fact.Kind.SENDS) {
                seen.add(fact.what());
            }
        }

        @Override
        public Observation result() {
            return Observation.soFar(seen.containsAll(wanted), seen.isEmpty() ? "nothing" : String.join(", ", seen));
        }
    }

    /** Wants none of some things to be sent. */
    final class NeverSends implements FactObserver {
        private final List<String> barred;
        private Observation result = Observation.forGood(true, "none of them");

        NeverSends(List<String> barred) {
            this.barred = barred;
        }

        @Override
        public void accept(Fact fact) {
            if (result.holds() && fact.kind() == Fact.Kind.SENDS && barred.contains(fact.what())) {
                result = new Observation(false, true, fact.what() + " at " + Ticks.clock(fact.tick()), fact.tick());
            }
        }

        @Override
        public Observation result() {
            return result;
        }
    }
}
