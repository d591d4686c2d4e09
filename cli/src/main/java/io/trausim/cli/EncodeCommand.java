package io.trausim.cli;

import io.trausim.cli.io.Console;
import io.trausim.e1.capture.FrameLayer;
import io.trausim.e1.capture.Track;
import io.trausim.engine.capture.OutputFormat;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.text.Value;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.report.frames.FrameLines;
import io.trausim.report.frames.FrameParser;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Build frames from the lines of 'decode --json', edited or not.")
final class EncodeCommand implements Subcommand {
    /** Frames for a line are held in memory to be put in order. */
    private static final int MOST_FRAMES = 1_000_000;

    private record Placed(FrameParser.Built frame, long startBit) {
        long tick() {
            return frame.channel().isOneBit() ? startBit : startBit / 2;
        }
    }

    @Parameters(paramLabel = "FRAMES.jsonl", description = "One JSON object a line; - is stdin.")
    private Path file = Path.of("");

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "The capture to write. Default: hex frames on stdout.")
    private String output = "-";

    @Option(names = "--to", paramLabel = "FORMAT", description = "hex, bin, e1 or pcap, if the suffix does not say.")
    private @Nullable String to;

    private final Console console;
    private final List<Placed> placed = new ArrayList<>();
    private final Map<String, Placed> latest = new HashMap<>();

    EncodeCommand(Console console) {
        this.console = console;
    }

    @Override
    public List<String> examples() {
        return List.of("frames.jsonl -o frames.bin");
    }

    @Override
    public Integer call() throws IOException {
        Value target = Value.of(output, "-o");
        OutputFormat format = Arguments.captureFormat(target, to);
        try (UserFiles files = new UserFiles(console.in(), console.out())) {
            FrameLines lines = new FrameLines(files.read(file), file);
            OutputStream out = files.write(target.path());

            long count = 0;
            for (FrameParser.Built frame = lines.next(); frame != null; frame = lines.next()) {
                count++;
                if (format == OutputFormat.HEX) {
                    out.write((HexFormat.of().formatHex(frame.octets()) + "\n").getBytes(StandardCharsets.US_ASCII));
                } else {
                    place(frame);
                }
            }
            if (count == 0) {
                throw new UsageException(file + " holds no frames; 'trausim decode --json' shows how they are written");
            }
            if (format != OutputFormat.HEX) {
                layOut(format, out);
            }
            files.commit();
        }
        return 0;
    }

    /** A frame goes to its "bit"; without one, or if that place is taken, it follows the one before in its channel. */
    private void place(FrameParser.Built frame) {
        if (placed.size() == MOST_FRAMES) {
            throw new UsageException(file + " has more than " + MOST_FRAMES + " frames; split it, or write hex frames");
        }
        String key = frame.channel() + " " + frame.direction();
        Placed before = latest.get(key);
        int frameBits = frame.channel().isOneBit() ? Frame.BITS_8K : Frame.BITS_16K;
        long free = before == null ? 0 : before.startBit + frameBits / 2;
        long following = before == null ? 0 : before.startBit + frameBits + before.frame.shiftBits();
        latest.put(key, new Placed(frame, frame.startBit() >= free ? frame.startBit() : following));
        placed.add(latest.get(key));
    }

    private void layOut(OutputFormat format, OutputStream out) throws IOException {
        // A few frames of the other direction are damaged type codes; frames side by side in one channel are not.
        Map<Direction, Long> counts =
                placed.stream().collect(Collectors.groupingBy(entry -> entry.frame.direction(), Collectors.counting()));
        if (!format.holdsBothDirections()
                && counts.size() > 1
                && 10 * Collections.min(counts.values()) > placed.size()) {
            throw new UsageException(file + " has both directions, but a ." + format
                    + " file holds one; filter the lines, or write .pcap");
        }
        Track[] tracks = {Track.of(0, true), Track.of(0, false)};
        FrameLayer layer = new FrameLayer(format.open(out));
        placed.sort(Comparator.comparingLong(Placed::tick));
        for (Placed entry : placed) {
            FrameParser.Built frame = entry.frame;
            layer.lay(
                    tracks[format.holdsBothDirections() ? frame.direction().ordinal() : 0],
                    frame.channel(),
                    entry.startBit,
                    frame.octets(),
                    frame.octets().length);
        }
        layer.finish();
    }
}
