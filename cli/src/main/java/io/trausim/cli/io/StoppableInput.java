package io.trausim.cli.io;

import io.trausim.engine.io.UsageException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;

/** An input whose reads end when the user wants the work to stop, though the writer at its other end is silent. */
public final class StoppableInput extends FilterInputStream {
    private static final long LOOK_MILLIS = 100;

    private final BooleanSupplier stopped;

    public StoppableInput(InputStream in, BooleanSupplier stopped) {
        super(in);
        this.stopped = stopped;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] octets, int offset, int length) throws IOException {
        if (!stopped.getAsBoolean() && in.available() > 0) {
            return in.read(octets, offset, length);
        }
        FutureTask<Integer> reading = new FutureTask<>(() -> in.read(octets, offset, length));
        Thread reader = new Thread(reading, "stdin");
        reader.setDaemon(true);
        reader.start();
        while (!stopped.getAsBoolean()) {
            try {
                return reading.get(LOOK_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException stillSilent) {
                // Look again whether the work is to stop.
            } catch (ExecutionException | InterruptedException e) {
                throw new IOException(UsageException.reason(Objects.requireNonNullElse(e.getCause(), e)), e);
            }
        }
        throw new InterruptedIOException("interrupted");
    }
}
