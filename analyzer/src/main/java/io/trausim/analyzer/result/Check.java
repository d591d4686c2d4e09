package io.trausim.analyzer.result;

/**
 * Something that a run was asked to show, and whether it did.
 *
 * @param settled whether no more time could have made it pass
 * @param tick when it went wrong, or -1 if no one moment did
 */
public record Check(String expected, boolean passed, boolean settled, String observed, long tick) {}
