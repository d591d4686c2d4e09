package io.trausim.e1.line;

import io.trausim.e1.LineCounters;
import java.io.Closeable;
import java.io.IOException;

/** A connection that carries octets both ways, such as a serial port or another program. */
interface Transport extends Closeable {
    /** Opens a transport, again after each loss. */
    interface Opener {
        Transport open() throws IOException;
    }

    /**
     * Waits a while for octets and returns how many came: whole frames, if nothing marks them. It throws, saying why,
     * once the connection is gone.
     */
    int read(byte[] octets) throws IOException;

    /** Writes all the octets, however long that takes. */
    void write(byte[] octets, int count) throws IOException;

    /** Why it may be open and yet have given nothing, in a sentence. */
    String silence();

    /** Passes on the alarms that the far end has told of since this was last called. It does not block. */
    default void reportAlarms(LineCounters counters) {}

    @Override
    void close();
}
