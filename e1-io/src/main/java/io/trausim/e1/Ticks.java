package io.trausim.e1;

import java.math.BigDecimal;

/** Time on a line is a count of ticks: E1 frames of 125 us. */
public final class Ticks {
    public static final int PER_MILLISECOND = 8;
    public static final int PER_SECOND = 8000;
    public static final int NANOS = 125_000;

    /** A time long before any other. Ticks can be added to it, or taken from it, without an overflow. */
    @Internal
    public static final long FAR_PAST = Long.MIN_VALUE / 4;

    /** A time long after any other. Ticks can be added to it, or taken from it, without an overflow. */
    @Internal
    public static final long FAR_FUTURE = Long.MAX_VALUE / 4;

    private Ticks() {}

    /** The exact seconds, without trailing zeros. */
    public static BigDecimal seconds(long ticks) {
        BigDecimal seconds = BigDecimal.valueOf(ticks * 125, 6).stripTrailingZeros();
        return seconds.scale() < 0 ? seconds.setScale(0) : seconds;
    }

    /** A moment, such as "1.240 s". */
    public static String clock(long ticks) {
        return BigDecimal.valueOf(ticks / PER_MILLISECOND, 3).toPlainString() + " s";
    }

    /** An exact span in a fitting unit, such as "250 us", "19.5 ms" or "10 s". */
    public static String span(long ticks) {
        if (Math.abs(ticks) < PER_MILLISECOND) {
            return ticks * 125 + " us";
        }
        return Math.abs(ticks) < PER_SECOND
                ? seconds(ticks * 1000).toPlainString() + " ms"
                : seconds(ticks).toPlainString() + " s";
    }
}
