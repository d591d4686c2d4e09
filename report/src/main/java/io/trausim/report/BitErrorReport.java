package io.trausim.report;

import io.trausim.analyzer.line.LineResult;
import io.trausim.e1.Ticks;
import io.trausim.e1.bert.BitErrorTest;
import io.trausim.e1.bert.PatternChecker;
import io.trausim.e1.bert.Prbs;
import io.trausim.engine.line.BitErrorRun;
import io.trausim.report.out.Table;
import io.trausim.report.out.TextOut;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The result of a bit error test, or of being the loop for one. */
public final class BitErrorReport {
    private final Map<String, @Nullable Object> figures = new LinkedHashMap<>();
    private final Table table = new Table();
    private final LineResult line;
    private final String title;
    private final BitErrorRun.Measurement measurement;

    public BitErrorReport(BitErrorRun.Measurement measurement, Prbs prbs) {
        this.measurement = measurement;
        line = measurement.line();
        BitErrorTest test = measurement.test();
        title = (test == null ? "Loop" : "Bit error test") + " on " + TextOut.printable(line.name()) + ", "
                + Ticks.span(measurement.ticks());
        figures.put("duration", Ticks.seconds(measurement.ticks()));
        if (test != null) {
            addFigures(test, prbs, measurement.waitTicks());
        }
    }

    private void addFigures(BitErrorTest test, Prbs prbs, long waitTicks) {
        PatternChecker checker = test.checker();
        boolean found = checker.hasEverLocked();
        add("pattern", "pattern", prbs);
        String polarity = checker.isInverted() ? "inverted" : "standard";
        add("polarity", "polarity received", found ? polarity : null);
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

    public Map<String, @Nullable Object> toJson() {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("verdict", measurement.verdict().toString());
        json.put("reason", measurement.reason());
        json.putAll(figures);
        json.put("lines", List.of(OutcomeJson.line(line)));
        return json;
    }

    public void print(TextOut text) throws IOException {
        text.println(title + "\n");
        for (String row : table.lines()) {
            text.println(row);
        }
        text.println("  " + line.place() + ": " + line.summary() + "\n\n"
                + measurement.verdict().name() + (measurement.reason() == null ? "" : ": " + measurement.reason()));
    }
}
