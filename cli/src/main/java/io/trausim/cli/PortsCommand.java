package io.trausim.cli;

import io.trausim.cli.io.Console;
import io.trausim.e1.line.E1dLines;
import io.trausim.e1.line.SerialTransport;
import io.trausim.engine.io.UsageException;
import io.trausim.report.out.JsonOut;
import io.trausim.report.out.Table;
import java.io.File;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "List the serial ports that are attached, and the lines of osmo-e1d.")
final class PortsCommand implements Subcommand {
    @Option(names = "--json", description = "Print the list as one JSON object.")
    private boolean json;

    @Option(
            names = "--socket",
            paramLabel = "PATH",
            description = "The control socket of osmo-e1d, if not the usual one.")
    private @Nullable String socket;

    private final Console console;

    PortsCommand(Console console) {
        this.console = console;
    }

    @Override
    public List<String> examples() {
        return List.of("--json");
    }

    @Override
    public Integer call() throws IOException {
        Map<String, String> ports = new LinkedHashMap<>(SerialTransport.attached());
        ports.putAll(e1dLines());
        if (json) {
            new JsonOut(console.out())
                    .println(Map.of(
                            "ports",
                            ports.entrySet().stream()
                                    .map(port -> new TreeMap<>(
                                            Map.of("device", port.getKey(), "description", port.getValue())))
                                    .toList()));
        } else if (ports.isEmpty()) {
            console.note("no serial port is attached, and no osmo-e1d offers a line;"
                    + " a pty is never listed, but can be named in serial:");
        } else {
            Table table = new Table();
            ports.forEach((device, description) -> table.add(device, Console.printable(description)));
            table.print(console.text());
        }
        return 0;
    }

    /** A daemon that the user has not asked for may be absent. */
    private Map<String, String> e1dLines() throws IOException {
        if (socket != null) {
            return E1dLines.list(socket);
        }
        try {
            return new File(E1dLines.USUAL_SOCKET).exists() ? E1dLines.list(E1dLines.USUAL_SOCKET) : Map.of();
        } catch (IOException e) {
            console.note(UsageException.reason(e));
            return Map.of();
        }
    }
}
