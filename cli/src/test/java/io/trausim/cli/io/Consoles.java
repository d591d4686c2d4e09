package io.trausim.cli.io;

import io.trausim.engine.host.Cancellation;
import java.io.InputStream;
import java.io.OutputStream;

/** Consoles for tests that stop a command, as Ctrl-C does. */
public final class Consoles {
    private Consoles() {}

    public static Console stoppable(OutputStream out, OutputStream err, Cancellation cancellation) {
        return new Console(InputStream.nullInputStream(), out, err, false, cancellation);
    }
}
