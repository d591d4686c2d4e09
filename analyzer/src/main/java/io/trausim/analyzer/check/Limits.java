package io.trausim.analyzer.check;

/**
 * The figures that the standards leave open, or that are only recalled.
 *
 * @param responseTicks how long an end may take to answer an order, a request or an error, the line's delay included
 * @param holdOffFrames the uplink frames that must pass between two adjustments
 */
public record Limits(long responseTicks, int holdOffFrames) {}
