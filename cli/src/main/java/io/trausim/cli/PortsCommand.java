package io.trausim.cli;

import io.trausim.cli.io.Console;
import io.trausim.e1.line.SerialTransport;
import io.trausim.report.out.JsonOut;
import io.trausim.report.out.Table;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "List the serial ports that are attached.")
final class PortsCommand implements Subcommand {
    @Option(names = "--json", description = "Print the list as one JSON object.")
    private boolean json;

    private final Console console;

    PortsCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        Map<String, String> ports = SerialTransport.attached();
        if (json) {
            new JsonOut(console.out())
                    .println(Map.of(
                            "ports",
                            ports.entrySet().stream()
                                    .map(port -> new TreeMap<>(
                                            Map.of("device", port.getKey(), "description", port.getValue())))
                                    .toList()));
        } else if (ports.isEmpty()) {
            console.note("no serial port is attached; a pty is never listed, but can be named in serial:");
        } else {
            Table table = new Table();
            ports.forEach((device, description) -> table.add(device, Console.printable(description)));
            table.print(console.text());
        }
        return 0;
    }
}
