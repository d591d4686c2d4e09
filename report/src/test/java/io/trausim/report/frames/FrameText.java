package io.trausim.report.frames;

import io.trausim.analyzer.scan.FrameScanner;
import io.trausim.engine.capture.Capture;
import io.trausim.engine.capture.CaptureSet;
import io.trausim.engine.capture.Selection;
import io.trausim.engine.io.UserFiles;
import io.trausim.frame.Direction;
import io.trausim.report.out.TextOut;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Turns captures into printed frames, and lines of JSON into frames. Its JSON has apostrophes for quotation marks. */
final class FrameText {
    private FrameText() {}

    static void scan(Capture capture, FrameScanner.Listeners printer) throws IOException {
        try (UserFiles files = new UserFiles()) {
            CaptureSet.openToPick(capture, files).readAll(new FrameScanner(printer), () -> true);
        }
    }

    static String print(Capture capture, boolean json, boolean bits, FramePrinter.Filter filter) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        FramePrinter printer = new FramePrinter(new TextOut(out), json, bits, Selection.EVERYTHING, filter);
        scan(capture, printer);
        printer.finish();
        return out.toString(StandardCharsets.UTF_8).replace('"', '\'');
    }

    /** Prints frames in hex, which travel in a direction unless that is null. */
    static String decode(List<String> frames, Direction direction, boolean json, Path folder) throws IOException {
        Capture capture = Capture.of(Files.write(folder.resolve("frames.hex"), frames));
        return print(
                direction == null ? capture : capture.withDirection(direction),
                json,
                false,
                (tick, fields, faulty) -> true);
    }

    /** The frames of some lines, in hex. */
    static List<String> encode(String json) throws IOException {
        FrameLines lines = new FrameLines(
                new ByteArrayInputStream(json.replace('\'', '"').getBytes(StandardCharsets.UTF_8)), Path.of("in"));
        return Stream.generate(lines::next)
                .takeWhile(Objects::nonNull)
                .map(frame -> HexFormat.of().formatHex(frame.octets()))
                .toList();
    }
}
