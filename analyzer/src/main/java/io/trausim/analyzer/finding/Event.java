package io.trausim.analyzer.finding;

/** A moment of a timeline. */
public record Event(long tick, String place, String text) {}
