package io.trausim.engine.line;

import io.trausim.analyzer.finding.Verdict;
import io.trausim.analyzer.line.LineResult;
import io.trausim.analyzer.result.Caveats;
import io.trausim.e1.LineEvent;
import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.e1.bert.BitErrorTest;
import io.trausim.e1.bert.PatternChecker;
import io.trausim.e1.bert.Prbs;
import io.trausim.e1.line.LineSpec;
import io.trausim.e1.line.Station;
import io.trausim.engine.host.Progress;
import io.trausim.engine.host.RunContext;
import io.trausim.engine.setting.ChannelList;
import io.trausim.frame.Rate;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A bit error test on a line, or the loop for one. */
public final class BitErrorRun implements Progress {
    /**
     * The result of a run.
     *
     * @param test null for a loop
     * @param silence why nothing may have arrived, if nothing did
     * @param waitTicks how long the quickest octets waited here before they were checked, which is no part of the delay
     * @param excuse the event of our own sending that explains all that was wrong, if one does
     */
    public record Measurement(
            @Nullable BitErrorTest test,
            LineResult line,
            @Nullable String silence,
            long ticks,
            long waitTicks,
            boolean stoppedEarly,
            @Nullable LineEvent excuse) {
        /** A test that was stopped before the pattern came has proved no fault. */
        public Verdict verdict() {
            boolean hadItsChance =
                    !stoppedEarly || (test != null && test.checker().hasEverLocked());
            return Verdict.of(failure() != null && hadItsChance && excuse == null, !doubts().isEmpty());
        }

        private List<String> doubts() {
            List<String> doubts = new ArrayList<>(stoppedEarly ? List.of(Caveats.STOPPED_EARLY) : List.of());
            if (line.counters().count(LineEvent.LATE) > 0) {
                doubts.add(line.describe(LineEvent.LATE));
            } else if (excuse != null && failure() != null) {
                doubts.add(line.describe(excuse));
            }
            return doubts;
        }

        /** Why it did not pass, or null if it did. */
        public @Nullable String reason() {
            String failure = failure();
            if (verdict() != Verdict.INCONCLUSIVE) {
                return failure;
            }
            String doubts = String.join("; ", doubts());
            if (failure == null) {
                return doubts;
            }
            return doubts + (excuse == null ? "; so far, " : "; after that, ") + failure;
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
        if (test != null) {
            warmUp(spec.mask());
        }
        LiveLines lines = new LiveLines(context.notices(), List.of(spec), 1, new Backlog());
        BitErrorStation tester = test == null ? null : new BitErrorStation(test, lines.clock(0), lines.counters(0));
        LineResult line;
        try (lines) {
            BitErrorRun progress = new BitErrorRun(test, lines);
            Station station = tester == null ? new LoopStation(spec.mask()) : tester;
            lines.run(List.of(station), endTick, () -> context.update(progress));
            line = lines.results().get(0).snapshot();
        }
        if (test != null) {
            test.finish();
        }
        return new Measurement(
                test,
                line,
                lines.silence(0),
                lines.tick(),
                tester == null ? 0 : tester.waitTicks(),
                endTick != Long.MAX_VALUE && lines.tick() < endTick,
                tester == null ? null : tester.excuse());
    }

    /** Makes Java compile the pattern's code before the line opens. Until then it is too slow for a whole E1. */
    private static void warmUp(int mask) {
        BitErrorTest test = new BitErrorTest(Prbs.PRBS_15, false, ChannelList.ALL.at(Rate.KBPS_16, mask));
        Timeslots block = new Timeslots(mask);
        for (int tick = 0; tick < Ticks.PER_SECOND; tick += block.ticks()) {
            test.transmit(block, Timeslots.MAX_TICKS);
            test.receive(block);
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
