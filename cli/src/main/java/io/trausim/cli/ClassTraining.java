package io.trausim.cli;

import io.trausim.cli.io.Console;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Runs the usual commands once and prints nothing. The launchers make their class-data archive of what that loads. */
final class ClassTraining {
    /** One of the lines is damaged, so that the code which explains faults is loaded too. */
    private static final List<String> COMMANDS = List.of(
            "loopback --duration 1s --codec efr --record-uplink FOLDER/a.bin",
            "loopback --duration 2s --channels all --dtx --ber 1e-4 --record FOLDER/a.pcap",
            "analyze FOLDER/a.bin --json",
            "analyze FOLDER/a.pcap --report FOLDER/a.html",
            "decode FOLDER/a.bin",
            "decode FOLDER/a.bin --json",
            "--version");

    private ClassTraining() {}

    public static void main(String[] args) throws IOException {
        Path folder = Files.createTempDirectory("trausim");
        try {
            for (String command : COMMANDS) {
                Main.run(
                        new Console(
                                InputStream.nullInputStream(),
                                OutputStream.nullOutputStream(),
                                OutputStream.nullOutputStream(),
                                false),
                        Stream.of(command.split(" ", -1))
                                .map(word -> word.replace("FOLDER", folder.toString()))
                                .toArray(String[]::new));
            }
        } finally {
            for (String name : List.of("a.bin", "a.pcap", "a.html", "")) {
                Files.deleteIfExists(folder.resolve(name));
            }
        }
    }
}
