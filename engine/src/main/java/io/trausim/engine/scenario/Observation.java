package io.trausim.engine.scenario;

/**
 * What a stream showed for one expectation.
 *
 * @param settled whether no more time could have made it hold
 * @param tick when it went wrong, or -1 if no one moment did
 */
record Observation(boolean holds, boolean settled, String text, long tick) {
    /** An observation that more time could still change. */
    static Observation soFar(boolean holds, Object seen) {
        return new Observation(holds, false, seen.toString(), -1);
    }

    /** An observation that, once it fails, no more time can mend. */
    static Observation forGood(boolean holds, Object seen) {
        return new Observation(holds, true, seen.toString(), -1);
    }
}
