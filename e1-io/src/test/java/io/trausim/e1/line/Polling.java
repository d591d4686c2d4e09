package io.trausim.e1.line;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Drives a line by hand. */
final class Polling {
    private Polling() {}

    /** Polls until something holds. */
    static void until(Line line, BooleanSupplier condition) throws IOException {
        for (long end = System.nanoTime() + 60_000_000_000L;
                !condition.getAsBoolean();
                LockSupport.parkNanos(1_000_000)) {
            assertThat(System.nanoTime()).as("time to wait").isLessThan(end);
            line.poll(System.nanoTime());
        }
    }
}
