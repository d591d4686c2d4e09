package io.trausim.report.frames;

import io.trausim.analyzer.time.TimeOrder;
import io.trausim.report.out.TextOut;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Prints lines in the order of their times, though the scanner finds them a little out of order. */
final class OrderedOutput {
    private final TextOut out;
    private final TimeOrder<byte[]> held;

    OrderedOutput(TextOut out, long spanTicks) {
        this.out = out;
        held = new TimeOrder<>(spanTicks, this::print);
    }

    /** Takes the line out of a buffer. */
    void add(long tick, LineBuffer line) {
        held.add(tick, line.take());
    }

    void advance(long tick) {
        held.advance(tick);
    }

    void flush() {
        held.flush();
    }

    private void print(byte[] line) {
        try {
            out.stream().write(line);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
