package io.trausim.e1.line;

import java.io.Closeable;
import java.io.IOException;

/** A connection that carries octets both ways, such as a serial port or another program. */
interface Transport extends Closeable {
    /** Opens a transport, again after each loss. */
    interface Opener {
        Transport open() throws IOException;
    }

    /** Waits a while for octets and returns how many came. It throws, saying why, once the connection is gone. */
    int read(byte[] octets) throws IOException;

    /** Writes all the octets, however long that takes. */
    void write(byte[] octets, int count) throws IOException;

    @Override
    void close();
}
