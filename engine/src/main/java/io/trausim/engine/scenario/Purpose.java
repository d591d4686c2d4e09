package io.trausim.engine.scenario;

/** What follows if an expectation is not met. All but the first matter only to a case of a test suite. */
public enum Purpose {
    /** The run fails. */
    RESULT,
    /** The device never did what the case is about, and the case is skipped. */
    SUBJECT,
    /** The device did not reach the state that the case starts from, by a procedure that is only recalled. */
    PREMISE
}
