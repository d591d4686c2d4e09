package io.trausim.cli.result;

import io.trausim.analyzer.finding.Verdict;
import io.trausim.analyzer.report.Caveats;
import io.trausim.analyzer.report.LineResult;
import io.trausim.cli.io.Console;
import io.trausim.cli.io.Table;
import io.trausim.e1.Ticks;
import io.trausim.e1.bert.BitErrorTest;
import io.trausim.e1.bert.PatternChecker;
import io.trausim.e1.bert.Prbs;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The result of a bit error test, or of being the loop for one. */
public final class BertResult {
    private final Map<String, @Nullable Object> figures = new LinkedHashMap<>();
    private final Table table = new Table();
    private final LineResult line;
    private final String title;
    private final @Nullable String failure;
    private final Verdict verdict;

    /**
     * Sums up.
     *
     * @param test null for a loop
     * @param silence why nothing may have arrived, if nothing did
     * @param waitTicks how long the quickest octets waited here before they were checked, which is no part of the delay
     */
    public BertResult(
            @Nullable BitErrorTest test,
            Prbs prbs,
            LineResult line,
            @Nullable String silence,
            long ticks,
            long waitTicks,
            boolean stoppedEarly) {
        this.line = line;
        title = (test == null ? "Loop" : "Bit error test") + " on " + Console.printable(line.name()) + ", "
                + Ticks.span(ticks);
        figures.put("duration", Ticks.seconds(ticks));
        if (test != null) {
            test.finish();
            addFigures(test, prbs, waitTicks);
        }
        failure = silence != null || test == null ? silence : failure(test);
        // That nothing has come yet proves no fault in a test that was cut short.
        verdict = Verdict.of(
                failure != null
                        && (!stoppedEarly || (test != null && test.checker().hasEverLocked())),
                stoppedEarly);
    }

    private void addFigures(BitErrorTest test, Prbs prbs, long waitTicks) {
        PatternChecker checker = test.checker();
        boolean found = checker.hasEverLocked();
        add("pattern", "pattern", prbs);
        add("polarity", "polarity received", found ? (checker.isInverted() ? "inverted" : "standard") : null);
        add("bits", "bits checked", checker.bits());
        add("errors", "bit errors", found ? (Object) checker.errors() : null);
        add("injected", "errors injected", test.injected());
        add(
                "ber",
                "bit error ratio",
                checker.bits() == 0
                        ? null
                        : new BigDecimal(checker.errors()).divide(new BigDecimal(checker.bits()), new MathContext(3)));
        add("slips", "slips", checker.slips());
        add("patternLosses", "pattern losses", checker.losses());
        add("seconds", "seconds measured", test.seconds().total());
        add("erroredSeconds", "errored seconds", test.seconds().errored());
        add("severelyErroredSeconds", "severely errored seconds", test.seconds().severelyErrored());
        add("unavailableSeconds", "unavailable seconds", test.seconds().unavailable());
        int loopTicks = test.loopTicks();
        boolean known = loopTicks >= 0 && waitTicks != Long.MIN_VALUE;
        long delayTicks = known ? Math.floorMod(loopTicks - waitTicks, test.repeatTicks()) : 0;
        figures.put("roundTripDelay", known ? Ticks.seconds(delayTicks) : null);
        table.add(
                "round-trip delay",
                known
                        ? Ticks.span(delayTicks) + ", if looped; the pattern repeats after "
                                + Ticks.span(test.repeatTicks())
                        : "-");
    }

    private void add(String key, String label, @Nullable Object value) {
        figures.put(key, value);
        table.add(label, Objects.requireNonNullElse(value, "-"));
    }

    private static @Nullable String failure(BitErrorTest test) {
        PatternChecker checker = test.checker();
        if (!checker.hasEverLocked()) {
            return "octets arrive but the pattern is not in them; check the loop, the channels and the bit order";
        }
        if (checker.losses() > 0 || checker.slips() > 0) {
            return checker.losses() > 0 ? "the pattern was lost" : "the pattern slipped";
        }
        if (checker.errors() != test.injected() || checker.errors() > 0) {
            return checker.errors() + " bit errors"
                    + (test.injected() == 0
                            ? ""
                            : checker.errors() == test.injected()
                                    ? ", exactly those injected"
                                    : ", with " + test.injected() + " injected");
        }
        return null;
    }

    public Verdict verdict() {
        return verdict;
    }

    /** Why it did not pass, or null if it did. */
    private @Nullable String reason() {
        return verdict == Verdict.INCONCLUSIVE
                ? Caveats.STOPPED_EARLY + (failure == null ? "" : "; so far, " + failure)
                : failure;
    }

    public Map<String, @Nullable Object> toJson() {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("verdict", verdict.toString());
        json.put("reason", reason());
        json.putAll(figures);
        json.put("lines", List.of(OutcomeJson.line(line)));
        return json;
    }

    public void print(Console console) throws IOException {
        console.println(title + "\n");
        for (String row : table.lines()) {
            console.println(row);
        }
        console.println("  " + line.place() + ": " + line.summary() + "\n\n" + verdict.name()
                + (reason() == null ? "" : ": " + reason()));
    }
}
