package io.trausim.bench;

import io.trausim.e1.Timeslots;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.function.Consumer;

/** A file of one timeslot's octets, played in blocks of 20 ms as the C driver plays it. */
final class TimeslotFile {
    private final byte[] octets;
    private final Timeslots block = new Timeslots(1 << 1);

    TimeslotFile(String name) {
        try {
            octets = Files.readAllBytes(Programs.FOLDER.resolve(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Plays it as timeslot 1. */
    void play(Consumer<Timeslots> sink) {
        for (int tick = 0; tick < octets.length; tick += Timeslots.MAX_TICKS) {
            block.setTicks(Math.min(Timeslots.MAX_TICKS, octets.length - tick));
            System.arraycopy(octets, tick, block.octets(1), 0, block.ticks());
            sink.accept(block);
        }
    }
}
