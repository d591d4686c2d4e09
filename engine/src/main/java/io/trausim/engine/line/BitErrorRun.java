package io.trausim.engine.line;

import io.trausim.analyzer.finding.Verdict;
import io.trausim.analyzer.result.Caveats;
import io.trausim.analyzer.result.LineResult;
import io.trausim.e1.bert.BitErrorTest;
import io.trausim.e1.bert.PatternChecker;
import io.trausim.e1.line.LineSpec;
import io.trausim.e1.line.Station;
import io.trausim.engine.host.Progress;
import io.trausim.engine.host.RunContext;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A bit error test on a line, or the loop for one. */
public final class BitErrorRun implements Progress {
    /**
     * What it has come to.
     *
     * @param test null for a loop
     * @param silence why nothing may have arrived, if nothing did
     * @param waitTicks how long the quickest octets waited here before they were checked, which is no part of the delay
     */
    public record Measurement(
            @Nullable BitErrorTest test,
            LineResult line,
            @Nullable String silence,
            long ticks,
            long waitTicks,
            boolean stoppedEarly) {
        /** That nothing has come yet proves no fault in a test that was cut short. */
        public Verdict verdict() {
            boolean hadItsChance =
                    !stoppedEarly || (test != null && test.checker().hasEverLocked());
            return Verdict.of(failure() != null && hadItsChance, stoppedEarly);
        }

        /** Why it did not pass, or null if it did. */
        public @Nullable String reason() {
            String failure = failure();
            return verdict() == Verdict.INCONCLUSIVE
                    ? Caveats.STOPPED_EARLY + (failure == null ? "" : "; so far, " + failure)
                    : failure;
        }

        private @Nullable String failure() {
            if (silence != null || test == null) {
                return silence;
            }
            PatternChecker checker = test.checker();
            if (!checker.hasEverLocked()) {
                return "octets arrive but the pattern is not in them; check the loop, the channels and the bit order";
            }
            if (checker.losses() > 0 || checker.slips() > 0) {
                return checker.losses() > 0 ? "the pattern was lost" : "the pattern slipped";
            }
            if (test.injected() == 0) {
                return checker.errors() == 0 ? null : checker.errors() + " bit errors";
            }
            return checker.errors() + " bit errors"
                    + (checker.errors() == test.injected()
                            ? ", exactly those injected"
                            : ", with " + test.injected() + " injected");
        }
    }

    private final @Nullable BitErrorTest test;
    private final LiveLines lines;

    private BitErrorRun(@Nullable BitErrorTest test, LiveLines lines) {
        this.test = test;
        this.lines = lines;
    }

    /** Runs a test, or with null a loop, until a tick or until it is stopped. */
    public static Measurement run(@Nullable BitErrorTest test, LineSpec spec, long endTick, RunContext context)
            throws IOException {
        List<Station> stations = List.of(test == null ? new LoopStation(spec.mask()) : test);
        try (LiveLines lines = new LiveLines(context.notices(), List.of(spec), 1)) {
            BitErrorRun progress = new BitErrorRun(test, lines);
            long mostAheadTicks = Long.MIN_VALUE;
            while (lines.step(stations, endTick) && context.update(progress)) {
                boolean locked = test != null && test.checker().isLocked() && spec.internalClock();
                mostAheadTicks =
                        locked ? Math.max(mostAheadTicks, lines.clock(0).aheadTicks()) : Long.MIN_VALUE;
            }
            if (test != null) {
                test.finish();
            }
            return new Measurement(
                    test,
                    lines.results().get(0),
                    lines.silence(0),
                    Math.min(lines.tick(), endTick),
                    spec.internalClock() ? mostAheadTicks : 0,
                    endTick != Long.MAX_VALUE && lines.tick() < endTick);
        }
    }

    @Override
    public long tick() {
        return lines.tick();
    }

    @Override
    public List<LineResult> lines() {
        return lines.results();
    }

    @Override
    public String remark() {
        if (test == null) {
            return "looping";
        }
        PatternChecker checker = test.checker();
        return (checker.isLocked() ? "pattern locked, " : "NO PATTERN, ") + checker.errors() + " errors in "
                + checker.bits() + " bits, " + checker.slips() + " slips";
    }
}
