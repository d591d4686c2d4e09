package io.trausim.report.frames;

import io.trausim.bits.Bits;
import io.trausim.e1.Ticks;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A line of output that is being built, in UTF-8. A trace has millions of frames, and a StringBuilder with its
 * conversions would take longer for each than finding and decoding it does.
 */
final class LineBuffer {
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
    private static final int MICROS_PER_TICK = Ticks.NANOS / 1000;
    private static final int TIME_WIDTH = 11;
    private static final int DECIMALS = 6;

    private static final long EACH_OCTET = 0x0101_0101_0101_0101L;

    private byte[] octets = new byte[1024];
    private int size;

    /** A text that is added often, encoded once. */
    static byte[] encoded(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    /** The same for a text about each constant of an enum, by its ordinal. */
    static <T> byte[][] encoded(T[] constants, Function<T, String> text) {
        return Stream.of(constants).map(text).map(LineBuffer::encoded).toArray(byte[][]::new);
    }

    int size() {
        return size;
    }

    private int reserve(int count) {
        if (size + count > octets.length) {
            octets = Arrays.copyOf(octets, 2 * (size + count));
        }
        size += count;
        return size - count;
    }

    LineBuffer add(byte[] text) {
        int at = reserve(text.length);
        System.arraycopy(text, 0, octets, at, text.length);
        return this;
    }

    LineBuffer add(String text) {
        return add(encoded(text));
    }

    LineBuffer add(char ascii) {
        int at = reserve(1);
        octets[at] = (byte) ascii;
        return this;
    }

    /** Adds a number that is not negative. */
    LineBuffer number(long number) {
        return number < 10 ? add((char) ('0' + number)) : digits(number, digitCount(number));
    }

    private static int digitCount(long number) {
        int count = 1;
        for (long limit = 10; number >= limit; limit *= 10) {
            count++;
        }
        return count;
    }

    private LineBuffer digits(long number, int count) {
        int start = reserve(count);
        byte[] text = octets;
        long rest = number;
        for (int at = size - 1; at >= start; at--) {
            long tens = rest / 10;
            text[at] = (byte) ('0' + rest - 10 * tens);
            rest = tens;
        }
        return this;
    }

    /** Adds a time in seconds with six decimals, set to the right of its column. */
    LineBuffer timeColumn(long tick) {
        long seconds = tick / Ticks.PER_SECOND;
        for (int width = digitCount(seconds) + 1 + DECIMALS; width < TIME_WIDTH; width++) {
            add(' ');
        }
        return number(seconds).add('.').digits(tick % Ticks.PER_SECOND * MICROS_PER_TICK, DECIMALS);
    }

    /** Adds a time in seconds, without trailing zeros. */
    LineBuffer seconds(long tick) {
        number(tick / Ticks.PER_SECOND);
        if (tick % Ticks.PER_SECOND != 0) {
            add('.').digits(tick % Ticks.PER_SECOND * MICROS_PER_TICK, DECIMALS);
            while (octets[size - 1] == '0') {
                size--;
            }
        }
        return this;
    }

    /** Adds octets as hex, four at a time. Their array must be long enough for whole groups of four. */
    LineBuffer hex(byte[] data, int count) {
        int at = reserve(2 * count + Long.BYTES);
        for (int i = 0; i < count; i += Integer.BYTES) {
            long nibbles = Integer.toUnsignedLong((int) INTS.get(data, i));
            nibbles = (nibbles | nibbles << 16) & 0x0000_FFFF_0000_FFFFL;
            nibbles = (nibbles | nibbles << 8) & 0x00FF_00FF_00FF_00FFL;
            nibbles = (nibbles | nibbles << 4) & 0x0F0F_0F0F_0F0F_0F0FL;
            long letters = ((nibbles + 6 * EACH_OCTET) >>> 4) & EACH_OCTET;
            Bits.toOctets(nibbles + '0' * EACH_OCTET + ('a' - '0' - 10) * letters, octets, at + 2 * i);
        }
        size -= Long.BYTES;
        return this;
    }

    /** Ends a column that began at a size with spaces up to its width, and with one at least. */
    LineBuffer pad(int start, int width) {
        do {
            add(' ');
        } while (size < start + width);
        return this;
    }

    /** Returns the line with its end, and starts the next. */
    byte[] take() {
        add('\n');
        byte[] line = Arrays.copyOf(octets, size);
        size = 0;
        return line;
    }
}
