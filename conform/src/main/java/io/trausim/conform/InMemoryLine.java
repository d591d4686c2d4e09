package io.trausim.conform;

import io.trausim.e1.i460.SubChannel;
import io.trausim.e1.line.Station;
import io.trausim.engine.line.Device;
import io.trausim.engine.line.MemoryLine;
import java.io.IOException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A user's device, in simulated time. */
final class InMemoryLine implements DeviceLine {
    private final MemoryLine line;
    private final int mask;

    InMemoryLine(Device device, SubChannel channel) {
        mask = 1 << channel.timeslot();
        line = new MemoryLine(device, mask);
    }

    @Override
    public int mask() {
        return mask;
    }

    @Override
    public void run(Station station, long ticks, BooleanSupplier done) throws IOException {
        for (long left = ticks; left > 0 && !done.getAsBoolean(); ) {
            left -= line.step(station, left);
        }
    }

    @Override
    public @Nullable String silence() {
        return null;
    }
}
