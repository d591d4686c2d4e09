package io.trausim.analyzer.report;

/**
 * Something that a run was asked to show, and whether it did.
 *
 * @param tick when it went wrong, or -1 if no one moment did
 */
public record Check(String expected, boolean passed, String observed, long tick) {}
