package io.trausim.cli;

import io.trausim.analyzer.scan.FrameScanner;
import io.trausim.cli.capture.CaptureInput;
import io.trausim.cli.capture.ChannelFilter;
import io.trausim.cli.capture.InputFlags;
import io.trausim.cli.frames.FramePrinter;
import io.trausim.cli.io.Console;
import io.trausim.cli.io.UsageException;
import io.trausim.cli.io.UserFiles;
import io.trausim.cli.io.Value;
import io.trausim.codec.FrameClass;
import io.trausim.e1.Ticks;
import io.trausim.frame.FrameType;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Print one line for each frame of a capture.")
final class DecodeCommand implements Subcommand {
    @Parameters(paramLabel = "CAPTURE", description = "Any capture; - is stdin.")
    private Path file = Path.of("");

    @Option(names = "--json", description = "Print each frame as a JSON object.")
    private boolean json;

    @Option(names = "--bits", description = "Draw each frame with its fields named.")
    private boolean bits;

    @Option(
            names = {"--channel", "--channels"},
            paramLabel = "LIST",
            description = "Only these channels.")
    private @Nullable String channels;

    @Option(names = "--from", paramLabel = "TIME", description = "Only frames from this time on.")
    private String from = "0";

    @Option(names = "--until", paramLabel = "TIME", description = "Only frames before this time.")
    private @Nullable String until;

    @Option(
            names = "--type",
            paramLabel = "LIST",
            description = "Only these types or classes, such as efr or sid_update.")
    private @Nullable String types;

    @Option(names = "--errors", description = "Only frames with a wrong CRC, sync bit or code.")
    private boolean errors;

    @Mixin
    private InputFlags inputFlags = new InputFlags();

    private final Console console;

    DecodeCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        if (json && bits) {
            throw new UsageException("--bits draws for people and --json prints for programs; give one of them");
        }
        long fromTick = Value.of(from, "--from").ticks();
        long untilTick =
                until == null ? Value.MAX_TICKS : Value.of(until, "--until").ticks();
        List<Object> kinds = new ArrayList<>(List.of(FrameType.values()));
        kinds.addAll(List.of(FrameClass.values()));
        List<Object> shown = types == null
                ? kinds
                : Value.of(types, "--type").items().stream()
                        .map(item -> item.choice("type", kinds))
                        .toList();
        FramePrinter printer = new FramePrinter(
                console,
                json,
                bits,
                new ChannelFilter(channels),
                (tick, fields) -> tick >= fromTick
                        && tick < untilTick
                        && (!errors || fields.isDamaged())
                        && (shown.contains(fields.type())
                                || (fields.type().codec() != null
                                        && shown.contains(fields.speech().frameClass()))));
        try (UserFiles files = new UserFiles(console)) {
            CaptureInput input = CaptureInput.open(file, files, inputFlags, inputFlags.direction());
            input.readAll(new FrameScanner(printer), () -> {
                printer.print(false);
                return printer.frameCount() == 0 || input.tick() < untilTick + Ticks.PER_SECOND;
            });
            printer.print(true);
            if (printer.frameCount() == 0) {
                throw input.noFrames();
            }
            input.remarkOn(console);
        }
        return 0;
    }
}
