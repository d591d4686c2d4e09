package io.trausim.analyzer.account;

import io.trausim.analyzer.call.Account;
import io.trausim.analyzer.call.TimeState;
import io.trausim.analyzer.line.LineCause;
import io.trausim.analyzer.stream.Flaw;
import io.trausim.analyzer.stream.FlawedRun;
import io.trausim.analyzer.time.IntervalMap;
import io.trausim.e1.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The states of one direction of one call, while they are being worked out. */
final class Ledger {
    /**
     * What a direction had during some of its time.
     *
     * @param flaw why nothing was carried, or null if that is not known or something was
     * @param cause the event of the line that explains the flaw, or null
     */
    record Use(
            TimeState state, @Nullable Flaw flaw, @Nullable LineCause cause) {
        static final Use CARRIED = new Use(TimeState.CARRIED, null, null);
        static final Use EDGE = new Use(TimeState.EDGE, null, null);
        static final Use LAWFUL_GAP = new Use(TimeState.EDGE, Flaw.NO_FRAMES, null);
        static final Use UNSEEN = new Use(TimeState.UNSEEN, null, null);
        static final Use GAP = new Use(TimeState.BROKEN, Flaw.NO_FRAMES, null);

        static Use of(Flaw flaw, @Nullable LineCause cause) {
            if (cause != null) {
                return new Use(cause.isOfWitness() ? TimeState.UNSEEN : TimeState.LINE, flaw, cause);
            }
            if (flaw == Flaw.RADIO_LOSS) {
                return new Use(TimeState.RADIO, flaw, null);
            }
            return new Use(flaw.isHarmToBits() ? TimeState.BROKEN : TimeState.MUTE, flaw, null);
        }

        /** Whether the frames were sound but had nothing new in them, as they are before a call's first speech. */
        boolean isEmptyFrames() {
            return flaw != null && flaw.isOnlyDoubtful();
        }

        /** Whether there were no frames although some were owed. */
        boolean isGap() {
            return flaw == Flaw.NO_FRAMES && state != TimeState.EDGE;
        }
    }

    /** Many short runs of one use that lie somewhere within a time, and last for {@code ticks} together. */
    record Scattered(Use use, Interval time, long ticks) {}

    private final Interval time;
    private final IntervalMap<Use> uses = new IntervalMap<>();
    private final List<Scattered> scattered = new ArrayList<>(0);

    /** Creates the ledger of a time. All of it is a gap until frames are entered. */
    Ledger(Interval time) {
        this.time = time;
        uses.put(time, Use.GAP);
    }

    void enter(Interval part, Use use) {
        uses.put(part.within(time), use);
    }

    void enter(FlawedRun run, Use use) {
        if (run.isScattered()) {
            scattered.add(new Scattered(use, run.time(), run.flawedTicks()));
        } else {
            enter(run.time(), use);
        }
    }

    /** Changes the uses within a time that meet a condition. */
    void change(Interval part, Predicate<Use> which, UnaryOperator<Use> change) {
        for (IntervalMap.Piece<Use> piece : pieces(part)) {
            if (which.test(piece.value())) {
                enter(piece.time(), change.apply(piece.value()));
            }
        }
        for (int i = 0; i < scattered.size(); i++) {
            Scattered runs = scattered.get(i);
            boolean liesWithinPart = runs.time.within(part).equals(runs.time);
            if (liesWithinPart && which.test(runs.use)) {
                scattered.set(i, new Scattered(change.apply(runs.use), runs.time, runs.ticks));
            }
        }
    }

    Use at(long tick) {
        return Objects.requireNonNullElse(uses.at(tick), Use.EDGE);
    }

    List<IntervalMap.Piece<Use>> pieces() {
        return uses.pieces(time);
    }

    List<IntervalMap.Piece<Use>> pieces(Interval part) {
        return uses.pieces(part.within(time));
    }

    List<Scattered> scattered() {
        return scattered;
    }

    Account toAccount() {
        List<Account.Entry> entries = new ArrayList<>();
        for (IntervalMap.Piece<Use> piece : pieces()) {
            if (piece.value().state != TimeState.CARRIED) {
                entries.add(new Account.Entry(
                        piece.value().state, piece.time(), piece.time().ticks()));
            }
        }
        scattered.forEach(each -> entries.add(new Account.Entry(each.use.state, each.time, each.ticks)));
        return new Account(time, entries);
    }
}
