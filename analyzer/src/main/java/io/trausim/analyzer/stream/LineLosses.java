package io.trausim.analyzer.stream;

import io.trausim.e1.LineCounters;
import io.trausim.e1.LineEvent;
import org.jspecify.annotations.Nullable;

/**
 * What the judge knows of a line's lost octets. That is all that has happened, unless a capture is read by one thread
 * and judged by others. Then it is a copy, so that a verdict cannot depend on how far the reader has got ahead.
 */
public final class LineLosses {
    private final LineCounters source;
    private LineCounters known;

    public LineLosses(LineCounters source) {
        this.source = source;
        known = source;
    }

    /** From now on it learns of new losses only by another call, which must not be made while frames are judged. */
    public void takeCopy() {
        known = source.copyOfLosses();
    }

    /** The losses since the copy was taken. */
    public long unknownCount() {
        return source.lossCount() - known.lossCount();
    }

    @Nullable
    LineEvent between(long fromTick, long toTick) {
        return known.lossBetween(fromTick, toTick);
    }

    boolean isOf(LineCounters counters) {
        return source.equals(counters);
    }
}
