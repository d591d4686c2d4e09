package io.trausim.trau;

/**
 * What stays fixed about a TRAU channel.
 *
 * @param leadTicks how much earlier than the arriving uplink frames the downlink frames start, until they are aligned
 * @param invertedPhase whether the downlink starts in the uplink's RIF phase instead of the opposite one
 * @param mirrorsCmr whether its CMR is its own downlink mode, as in a Nokia TCSM2, instead of the highest
 * @param holdOffFrames the uplink frames that must pass after an adjustment
 * @param timeoutTicks the length of the timers Tsync and Trelease
 */
public record TrauSettings(
        int rateKbps, int leadTicks, boolean invertedPhase, boolean mirrorsCmr, int holdOffFrames, long timeoutTicks) {}
