package io.trausim.analyzer;

import io.trausim.e1.Ticks;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;

/** What a timeslot may carry besides calls and links. */
enum Clutter {
    SPEECH,
    TONES,
    NOISE,
    TEXT,
    PROGRAM;

    private static final Path ROOT = Path.of(System.getProperty("trausim.root"));
    private static final Path JAVA_HOME = Path.of(System.getProperty("java.home"));
    private static final int WAV_HEADER_OCTETS = 44;

    private static final ShortBuffer VOICE = ByteBuffer.wrap(read(Stream.of(ROOT.resolve("captures/speech.wav"))))
            .position(WAV_HEADER_OCTETS)
            .order(ByteOrder.LITTLE_ENDIAN)
            .asShortBuffer();
    private static final byte[] TEXTS = read(files(ROOT.resolve("docs"), ".*\\.md"));
    /** The native libraries of the Java that runs the test. */
    private static final byte[] PROGRAMS = read(files(JAVA_HOME, ".*\\.(so|dll|dylib)"));

    private static Stream<Path> files(Path folder, String pattern) {
        try (Stream<Path> all = Files.walk(folder)) {
            return all
                    .filter(path -> path.toString().matches(pattern) && Files.isRegularFile(path))
                    .sorted()
                    .toList()
                    .stream();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] read(Stream<Path> paths) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        try {
            for (Path path : paths.toList()) {
                all.write(Files.readAllBytes(path));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return all.toByteArray();
    }

    /** Fills part of a timeslot, at a level, in a law and from a place that are drawn at random. */
    void fill(byte[] timeslot, int fromTick, int untilTick, Random random) {
        double gain = Math.pow(10, -1.5 * random.nextDouble());
        boolean aLaw = random.nextBoolean();
        int offset = random.nextInt(1 << 30);
        // Multiples of 50 Hz repeat in every frame period, which makes them the likeliest to pass for frames.
        double low = 2 * Math.PI * 50 * (1 + random.nextInt(random.nextBoolean() ? 4 : 60)) / Ticks.PER_SECOND;
        double high = random.nextBoolean() ? 0 : 2 * Math.PI * 1336 / Ticks.PER_SECOND;
        byte[] source = new byte[Ticks.PER_SECOND];
        switch (this) {
            case SPEECH -> {
                source = new byte[VOICE.limit() / 2];
                for (int i = 0; i < source.length; i++) {
                    source[i] = g711(gain * VOICE.get(2 * i), aLaw);
                }
            }
            case TONES -> {
                for (int i = 0; i < source.length; i++) {
                    source[i] = g711(gain * 15_000 * (Math.sin(low * i + offset) + Math.sin(high * i)), aLaw);
                }
            }
            case NOISE -> {
                source = new byte[untilTick - fromTick];
                random.nextBytes(source);
            }
            case TEXT -> source = TEXTS;
            case PROGRAM -> source = PROGRAMS;
        }
        for (int tick = fromTick; tick < untilTick; tick++) {
            timeslot[tick] = source[(offset + tick) % source.length];
        }
    }

    private static byte g711(double sample, boolean aLaw) {
        int magnitude = (int) Math.abs(sample) + (aLaw ? 0 : 132);
        int segment = Math.max(0, 24 - Integer.numberOfLeadingZeros(magnitude));
        int code = segment << 4 | magnitude >> (aLaw && segment == 0 ? 4 : segment + 3) & 0xF;
        return (byte) ((sample < 0 ? 0 : 0x80) | code ^ (aLaw ? 0x55 : 0x7F));
    }
}
