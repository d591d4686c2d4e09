package io.trausim.bench;

import java.util.Locale;

/**
 * Prints each figure beside its limit. The limits lie about a quarter beyond the figures of docs/performance.md, as a
 * shared host varies by that much.
 */
final class Scoreboard {
    private boolean allMet = true;

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be one more dependency.
    void add(String work, boolean met, String format, Object... figures) {
        allMet &= met;
        System.out.printf(
                Locale.ROOT,
                "%-7s %-22s %s%n",
                met ? "ok" : "WORSE",
                work,
                String.format(Locale.ROOT, format, figures));
    }

    boolean allMet() {
        return allMet;
    }
}
