package io.trausim.e1.line;

import io.trausim.e1.Ticks;
import java.io.IOException;

/**
 * Drives a station from a line's clock or from our own. The station sends the line's lead ahead of what it receives, so
 * that the same tick of both is the same moment at the far end. Octets that are merely late are waited for and cost
 * nothing; only beyond the line's jitter allowance do ones take their place.
 */
public final class LineClock {
    private final Exchange exchange;
    private final Pace pace;
    private final double speed;
    private boolean started;
    private long startNanos;

    /** Creates a clock. With an internal one, time runs {@code speed} times as fast as it should. */
    public LineClock(Line line, LineSpec spec, double speed) {
        this.speed = speed;
        exchange = new Exchange(line, spec);
        pace = switch (spec.clock()) {
            case LINE -> new LinePace(exchange);
            case INTERNAL -> new InternalPace(exchange, speed == 1);
            case LOCKSTEP -> new LockstepPace(exchange);
        };
    }

    /**
     * Says that nothing of value arrives before a tick. Until then a slow far end is waited for, and what piles up is
     * dropped, so that a slow start does not stay on as delay.
     */
    public void settleUntil(long tick) {
        pace.settleUntil(tick);
    }

    /** The ticks that the station has sent. */
    public long sentTicks() {
        return exchange.sentTicks;
    }

    /** Whether anything has ever arrived. */
    public boolean hasHeard() {
        return exchange.heard;
    }

    /** How far what has arrived reaches beyond what the far end has had from us; negative if it lags. */
    public long aheadTicks() {
        return pace.aheadTicks();
    }

    /** The time since the first step or, on a line whose peer has to call, since the wait for that call ended. */
    public long wallTicks(long nowNanos) {
        return started ? (long) ((double) (nowNanos - startNanos) * speed / Ticks.NANOS) : 0;
    }

    /** Does what is due, sending no further than {@code endTick}. Returns whether more is due at once. */
    public boolean step(long nowNanos, Station station, long endTick) throws IOException {
        if (!started) {
            startNanos = nowNanos;
            started = !exchange.line.isAwaitingPeer(nowNanos);
        }
        long nowTick = wallTicks(nowNanos);
        if (exchange.poll(nowNanos, nowTick)) {
            pace.onResume(nowTick);
        }
        return started && pace.step(nowTick, station, endTick);
    }
}
