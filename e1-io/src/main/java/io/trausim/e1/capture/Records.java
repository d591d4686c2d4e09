package io.trausim.e1.capture;

import io.trausim.e1.Internal;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/** Reads the records of a binary file. If it ends within one or stops making sense, that is a warning, not an error. */
public final class Records {
    /** The longest record of any format. */
    public static final int MAX_OCTETS = 1 << 18;

    private static final String CUT_SHORT = "the file is cut short, in the middle of a record";

    private final InputStream in;
    private final List<String> warnings = new ArrayList<>();
    private long position;
    private long startMicros = Long.MIN_VALUE;

    public Records(InputStream in) {
        this.in = in;
    }

    /** Reads the start of a record, and returns false at the end of the file. */
    public boolean begin(byte[] header, int count) throws IOException {
        int read = in.readNBytes(header, 0, count);
        position += read;
        if (read > 0 && read < count) {
            warnings.add(CUT_SHORT);
        }
        return read == count;
    }

    /** Reads more of a record, and returns false if it is not all there. */
    public boolean read(byte[] octets, int count) throws IOException {
        int read = in.readNBytes(octets, 0, count);
        position += read;
        if (read < count) {
            warnings.add(CUT_SHORT);
        }
        return read == count;
    }

    /** Ends the reading at a record that cannot be right. Returns false. */
    public boolean giveUp(String why) {
        warnings.add("reading stopped near octet " + position + ", where " + why);
        return false;
    }

    /** Turns a timestamp into ticks since the first one. */
    public long tick(long micros) {
        if (startMicros == Long.MIN_VALUE) {
            startMicros = micros;
        }
        return Math.max(0, Math.min((micros - startMicros) / 125, 1L << 45));
    }

    /** The time of the first record in microseconds since 1970, once that has been read. */
    @Internal
    public OptionalLong startMicros() {
        return startMicros == Long.MIN_VALUE ? OptionalLong.empty() : OptionalLong.of(startMicros);
    }

    public List<String> warnings() {
        return warnings;
    }
}
