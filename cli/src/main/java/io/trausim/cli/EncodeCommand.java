package io.trausim.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import io.trausim.cli.capture.OutputFormat;
import io.trausim.cli.frames.FrameParser;
import io.trausim.cli.io.Console;
import io.trausim.cli.io.Node;
import io.trausim.cli.io.UsageException;
import io.trausim.cli.io.UserFiles;
import io.trausim.cli.io.Value;
import io.trausim.e1.capture.FrameLayer;
import io.trausim.e1.capture.Track;
import io.trausim.e1.text.TextLines;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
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
            return frame.channel().rateKbps() == 8 ? startBit : startBit / 2;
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
    public Integer call() throws IOException {
        Value target = Value.of(output, "-o");
        OutputFormat format = OutputFormat.of(target, to);
        try (UserFiles files = new UserFiles(console)) {
            TextLines lines = new TextLines(files.read(file));
            OutputStream out = files.write(target.path());
            JsonFactory json = new JsonFactory();
            long count = 0;
            for (FrameParser.Built frame = next(lines, json); frame != null; frame = next(lines, json)) {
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

    private FrameParser.@Nullable Built next(TextLines lines, JsonFactory json) {
        try {
            for (String line = lines.next(); line != null; line = lines.next()) {
                if (!line.isBlank() && !line.stripLeading().startsWith("#")) {
                    try (JsonParser parser = json.createParser(line)) {
                        parser.nextToken();
                        FrameParser.Built frame = FrameParser.parse(
                                Node.read(parser, ignored -> file + ", line " + lines.number(), Path.of("")));
                        if (parser.nextToken() != null) {
                            throw new UsageException(file + ", line " + lines.number()
                                    + ": something follows the frame; give each its own line");
                        }
                        return frame;
                    }
                }
            }
            return null;
        } catch (JsonProcessingException e) {
            throw new UsageException(
                    file + ", line " + lines.number()
                            + " is not one whole JSON object, as 'trausim decode --json' prints them",
                    e);
        } catch (IOException e) {
            throw UsageException.cannot("read", file, e);
        }
    }

    /** A frame goes to its "bit"; without one, or if that place is taken, it follows the one before in its channel. */
    private void place(FrameParser.Built frame) {
        if (placed.size() == MOST_FRAMES) {
            throw new UsageException(file + " has more than " + MOST_FRAMES + " frames; split it, or write hex frames");
        }
        String key = frame.channel() + " " + frame.direction();
        Placed before = latest.get(key);
        int frameBits = frame.channel().rateKbps() == 8 ? Frame.BITS_8K : Frame.BITS_16K;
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
