package io.trausim.cli;

import io.trausim.cli.io.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes the completion script for bash and zsh. The build runs it. */
final class Completion {
    private Completion() {}

    public static void main(String[] args) throws IOException {
        Files.writeString(
                Path.of(args[0]), picocli.AutoComplete.bash("trausim", Main.commandLine(Console.system(), "")));
    }
}
