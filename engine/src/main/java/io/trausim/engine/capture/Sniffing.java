package io.trausim.engine.capture;

/**
 * A network interface on which to watch pseudowires.
 *
 * @param name what messages call it
 * @param filter a capture filter, or empty
 * @param cesopsnMask the timeslots of CESoPSN packets, or 0 to work out their number
 */
public record Sniffing(String name, String networkInterface, String filter, int cesopsnMask) {}
