package io.trausim.cli.scenario;

/**
 * What a leg showed for one expectation.
 *
 * @param tick when it went wrong, or -1 if no one moment did
 */
record Observation(boolean holds, String text, long tick) {
    static Observation of(boolean holds, Object seen) {
        return new Observation(holds, seen.toString(), -1);
    }

    static Observation equal(Object wanted, Object seen) {
        return of(wanted.equals(seen), seen);
    }
}
