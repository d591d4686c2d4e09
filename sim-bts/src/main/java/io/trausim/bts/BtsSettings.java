package io.trausim.bts;

/**
 * What stays fixed about a BTS channel.
 *
 * @param offsetTicks how much later than its uplink frames the BTS wants the downlink frames to start
 * @param invertedPhase whether it wants the downlink in the uplink's RIF phase instead of the opposite one
 * @param repeatsOrders whether it repeats an order in every frame until it is answered, as real BTSs do
 * @param timeoutTicks the length of the timers Tsync, TsyncU and TsyncD, which release the call
 */
public record BtsSettings(
        int rateKbps, int offsetTicks, boolean invertedPhase, boolean repeatsOrders, long timeoutTicks) {}
