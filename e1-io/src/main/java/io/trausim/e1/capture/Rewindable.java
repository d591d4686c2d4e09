package io.trausim.e1.capture;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** A stream whose start can be read twice, even from a pipe. The first reading ends early once a limit is reached. */
public final class Rewindable extends BlockInputStream {
    private final InputStream source;
    private final int limitOctets;
    private byte[] kept = new byte[1 << 16];
    private int size;
    private int position;
    private boolean rewound;

    public Rewindable(InputStream source, int limitOctets) {
        this.source = source;
        this.limitOctets = limitOctets;
    }

    /** Up to some octets of what the first reading has read. It must be asked for before {@link #rewind}. */
    public byte[] head(int mostOctets) {
        return Arrays.copyOf(kept, Math.min(size, mostOctets));
    }

    /** Goes back to the start, for the reading that goes on to the end. */
    public void rewind() {
        rewound = true;
    }

    @Override
    public int read(byte[] octets, int offset, int count) throws IOException {
        if (rewound && position < size) {
            int step = Math.min(count, size - position);
            System.arraycopy(kept, position, octets, offset, step);
            position += step;
            if (position == size) {
                kept = new byte[0];
            }
            return step;
        }
        if (rewound) {
            return source.read(octets, offset, count);
        }
        int read = size == limitOctets ? -1 : source.read(octets, offset, Math.min(count, limitOctets - size));
        if (read > 0) {
            if (size + read > kept.length) {
                kept = Arrays.copyOf(kept, Math.min(limitOctets, 2 * (size + read)));
            }
            System.arraycopy(octets, offset, kept, size, read);
            size += read;
        }
        return read;
    }
}
