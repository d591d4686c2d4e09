package io.trausim.engine.gateway;

import io.trausim.analyzer.call.GatewayConnection;
import io.trausim.e1.Ticks;
import io.trausim.e1.i460.SubChannel;
import org.jspecify.annotations.Nullable;

/**
 * The time of a line in which one call is to be judged. The line's thread opens and closes it, and the judge's thread
 * follows a little behind.
 */
final class CallWindow {
    final SubChannel channel;
    final long fromTick;

    /** It is written before {@link #toTick}, and null for frames that never had a connection. */
    @Nullable
    GatewayConnection connection;

    volatile long toTick = Ticks.FAR_FUTURE;

    CallWindow(SubChannel channel, long fromTick) {
        this.channel = channel;
        this.fromTick = fromTick;
    }
}
