package io.trausim.analyzer.finding;

import java.util.Locale;

/** An error fails a run. A warning does not: its rule is only recalled, or the line alone cannot prove the fault. */
public enum Severity {
    ERROR,
    WARNING;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
