package io.trausim.e1.capture;

import java.io.IOException;
import java.io.InputStream;

/** A stream that reads in blocks. A single octet is read as a block of one. */
abstract class BlockInputStream extends InputStream {
    @Override
    public final int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public abstract int read(byte[] octets, int offset, int count) throws IOException;
}
