package io.trausim.bts;

/**
 * What stays fixed about a BTS channel.
 *
 * @param offsetTicks how much later than its uplink frames it wants the downlink's to start
 * @param invertedPhase whether it wants the downlink in the uplink's RIF phase instead of the opposite one
 * @param repeatsOrders whether it repeats an order in every frame until it is answered, as real BTSs do
 * @param timeoutTicks Tsync, TsyncU and TsyncD
 */
public record BtsSettings(
        int rateKbps, int offsetTicks, boolean invertedPhase, boolean repeatsOrders, long timeoutTicks) {}
