package io.trausim.analyzer.finding;

import java.util.Locale;

/** What a test has shown. */
public enum Verdict {
    PASS(0),
    FAIL(1),
    /** It was stopped early, or the line or trausim itself spoiled it, and no fault had been proven. */
    INCONCLUSIVE(3);

    private final int exitStatus;

    Verdict(int exitStatus) {
        this.exitStatus = exitStatus;
    }

    /** A proven fault outranks any doubt. */
    public static Verdict of(boolean faultProven, boolean inDoubt) {
        if (faultProven) {
            return FAIL;
        }
        return inDoubt ? INCONCLUSIVE : PASS;
    }

    public int exitStatus() {
        return exitStatus;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
