package io.trausim.analyzer.report;

/** Something that a run was asked to show, and whether it did. */
public record Check(String expected, boolean passed, String observed) {}
