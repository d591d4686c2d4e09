package io.trausim.cli;

import io.trausim.analyzer.scan.FrameScanner;
import io.trausim.cli.frames.FramePrinter;
import io.trausim.cli.io.Console;
import io.trausim.cli.io.UsageException;
import io.trausim.cli.io.UserFiles;
import io.trausim.cli.io.Value;
import io.trausim.e1.capture.CaptureReader;
import io.trausim.e1.capture.Captures;
import io.trausim.frame.Direction;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Print one line for each frame of a capture.")
final class DecodeCommand implements Subcommand {
    @Parameters(paramLabel = "CAPTURE", description = "A raw timeslot or a file of hex frames; - is stdin.")
    private Path file = Path.of("");

    @Option(
            names = "--direction",
            paramLabel = "uplink|downlink",
            description = "The direction, where the capture cannot say.")
    private @Nullable String direction;

    @Option(names = "--json", description = "Print each frame as a JSON object.")
    private boolean json;

    private final Console console;

    DecodeCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        FramePrinter printer = new FramePrinter(console, json);
        FrameScanner scanner = new FrameScanner(
                direction == null
                        ? null
                        : Value.of(direction, "--direction").choice("direction", List.of(Direction.values())),
                printer);
        try (UserFiles files = new UserFiles(console)) {
            CaptureReader reader = Captures.open(files.read(file));
            while (reader.pump(scanner)) {
                printer.print(false);
            }
            scanner.finish();
            printer.print(true);
            reader.warnings().forEach(console::note);
            if (printer.frameCount() == 0) {
                throw new UsageException("no TRAU frames in " + file + ", read as " + reader.description());
            }
        } catch (IOException e) {
            throw UsageException.cannot("read", file, e);
        }
        return 0;
    }
}
