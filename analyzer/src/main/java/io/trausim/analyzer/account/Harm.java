package io.trausim.analyzer.account;

import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.call.Side;
import io.trausim.analyzer.call.TimeState;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import io.trausim.analyzer.line.LineCause;
import io.trausim.analyzer.stream.Breach;
import io.trausim.analyzer.stream.Flaw;
import io.trausim.e1.Interval;
import io.trausim.frame.Frame;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A stretch in which one direction of a call was not carried or was disturbed, with the breaches that came with it. */
public final class Harm {
    private final Call call;
    private final Side side;
    private final Ledger ledger;
    private final @Nullable LineCause cause;
    private final boolean scattered;
    private final Map<Flaw, Long> ticksByFlaw = new EnumMap<>(Flaw.class);
    private final List<PlacedBreach> breaches = new ArrayList<>(1);
    private Interval time;

    Harm(Call call, Side side, Ledger ledger, Interval time, @Nullable LineCause cause, boolean scattered) {
        this.call = call;
        this.side = side;
        this.ledger = ledger;
        this.time = time;
        this.cause = cause;
        this.scattered = scattered;
    }

    void add(Interval part, @Nullable Flaw flaw) {
        time = time.joinedWith(part);
        if (flaw != null) {
            ticksByFlaw.merge(flaw, part.ticks(), Long::sum);
        }
    }

    void add(PlacedBreach placed) {
        breaches.add(placed);
    }

    public Call call() {
        return call;
    }

    public Side side() {
        return side;
    }

    public Interval time() {
        return time;
    }

    /** The event that explains this harm, which the line has reported or the scenario has ordered; or null. */
    public @Nullable LineCause cause() {
        return cause;
    }

    /** Whether it sums up many short stretches, whose own times are not known. */
    public boolean isScattered() {
        return scattered;
    }

    /** The breaches that came with it, in either direction of its call. */
    public List<PlacedBreach> breaches() {
        return breaches;
    }

    /** Turns this harm's slips into timing jumps by the sender, as the line is known not to have slipped. */
    public void ruleOutSlip() {
        breaches.replaceAll(placed -> {
            if (placed.rule() != Rule.LINE_SLIP) {
                return placed;
            }
            String message = "the frames went on in another place, while those of other calls did not move";
            return new PlacedBreach(
                    placed.place(),
                    call,
                    Breach.at(
                            Rule.TIMING_JUMP, Severity.WARNING, placed.breach().tick(), message));
        });
    }

    public boolean has(Flaw flaw) {
        return ticksByFlaw.containsKey(flaw);
    }

    /**
     * The flaw that took most of the time, or null if the frames only moved in time. A flaw that a call on hold could
     * have too counts only if there is no other.
     */
    public @Nullable Flaw mainFlaw() {
        return ticksByFlaw.entrySet().stream()
                .filter(entry -> isOnlyDoubtful() || !entry.getKey().isOnlyDoubtful())
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(null);
    }

    /** Whether all that is wrong is frames that a call on hold could have too. */
    public boolean isOnlyDoubtful() {
        return !ticksByFlaw.isEmpty() && ticksByFlaw.keySet().stream().allMatch(Flaw::isOnlyDoubtful);
    }

    /** Whether no frame came before this harm, so that its cause may be older than the call. */
    public boolean beginsWithCall() {
        return !side.hasFrames() || time.fromTick() <= side.timeWithFrames().fromTick();
    }

    /** Whether the direction was never sound again. */
    public boolean lastsToEndOfCall() {
        return ledger.pieces(new Interval(time.toTick(), call.endTick())).stream()
                .allMatch(piece -> piece.value().state() == TimeState.EDGE
                        || piece.value().state() == TimeState.UNSEEN
                        || piece.time().ticks() <= Frame.TICKS);
    }

    /** Whether its call's frames stopped in it, and did not return. */
    public boolean endsFrames() {
        return has(Flaw.NO_FRAMES) && side.hasFrames() && lastsToEndOfCall();
    }

    /** Gives the broken time to the line, which other calls or the bits themselves have shown to be the cause. */
    public void blameLine() {
        ledger.change(
                time, use -> use.state() == TimeState.BROKEN, use -> new Ledger.Use(TimeState.LINE, use.flaw(), null));
    }

    /** Whether the last tick of this harm is the line's in the account. */
    boolean endsInLineTime() {
        return ledger.at(time.toTick() - 1).state() == TimeState.LINE;
    }
}
