package io.trausim.e1.line;

import io.trausim.e1.Ticks;
import java.io.IOException;

/** Keeps 40 ms in flight. While the far end is away, ones stand in for its answer four times a second. */
final class LockstepPace implements Pace {
    /** The wait after the far end's first answer, in which it sends all of its lead. */
    private static final int LEAD_WAIT_TICKS = 100 * Ticks.PER_MILLISECOND;

    private final Exchange exchange;
    private long waitUntilTick;
    private long farLeadTicks;

    LockstepPace(Exchange exchange) {
        this.exchange = exchange;
    }

    @Override
    public void onResume(long nowTick) {
        waitUntilTick = nowTick + LEAD_WAIT_TICKS;
        farLeadTicks = 0;
    }

    @Override
    public boolean step(long nowTick, Station station, long endTick) throws IOException {
        long patienceTicks = exchange.filling ? Ticks.PER_SECOND / 4 : exchange.spec.patienceTicks() + LEAD_WAIT_TICKS;
        if (nowTick - exchange.lastHeardTick > patienceTicks) {
            exchange.beginUnderrun();
            exchange.lastHeardTick = nowTick;
            exchange.queue.addFill(Exchange.FILL_TICKS, (byte) -1);
            farLeadTicks = 0;
        }
        exchange.receiveUpToSent(station);
        if (nowTick < waitUntilTick) {
            farLeadTicks = exchange.queue.size();
            return false;
        }
        // The far end's lead answers nothing of ours. If we counted it as an answer, we would use that lead up.
        long answeredTicks = Math.min(exchange.arrivedTicks() - farLeadTicks, exchange.sentTicks);
        exchange.sendUpTo(station, Math.min(answeredTicks + Exchange.FILL_TICKS, endTick));
        return !exchange.filling;
    }
}
