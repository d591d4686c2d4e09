package io.trausim.cli;

import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.CaptureFormat;
import io.trausim.engine.capture.Capture;
import io.trausim.engine.text.Value;
import io.trausim.frame.Direction;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how to read a capture, where its content does not or should not decide. */
final class InputFlags {

    @Option(
            names = "--format",
            paramLabel = "NAME",
            description = "bin, e1, superchannel, hex, pcap, tracer or recorder; for convert also a"
                    + " speech format. Default: by content.")
    private @Nullable String format;

    @Option(
            names = "--bit-order",
            paramLabel = "msb|lsb",
            description = "Which bit of an octet is first on the line. Default: by content.")
    private @Nullable String bitOrder;

    @Option(
            names = "--direction",
            paramLabel = "uplink|downlink",
            description = "The direction, where the capture cannot say; of a capture that has both, the one to use.")
    private @Nullable String direction;

    @Option(
            names = "--timeslots",
            paramLabel = "LIST",
            description = "The timeslots of CESoPSN packets. Default: 1, 2 and so on.")
    private @Nullable String timeslots;

    @Option(
            names = "--skew",
            paramLabel = "TIME",
            description = "Of two captures, how much later the second starts; negative if it starts earlier.")
    private @Nullable String skew;

    /** What --format says, as typed. */
    @Nullable
    String formatName() {
        return format;
    }

    /** One or two files, to be read as these flags say. */
    Capture capture(List<Path> paths) {
        Capture capture = paths.size() == 1 ? Capture.of(paths.get(0)) : Capture.of(paths.get(0), paths.get(1));
        Direction stated = direction();
        if (stated != null) {
            capture = capture.withDirection(stated);
        }
        if (format != null) {
            capture = capture.withFormat(Value.of(format.replaceFirst("(?i)ng$", ""), "--format")
                    .choice("format", List.of(CaptureFormat.values())));
        }
        if (bitOrder != null) {
            boolean lsb = Value.of(bitOrder, "--bit-order")
                    .choice("bit order", List.of("msb", "lsb"))
                    .equals("lsb");
            capture = capture.withBitOrder(lsb ? Capture.BitOrder.LSB : Capture.BitOrder.MSB);
        }
        if (skew != null) {
            capture = capture.withSkew(Capture.SKEW.parse(Value.of(skew, "--skew")));
        }
        return capture.withTimeslots(cesopsnMask());
    }

    @Nullable
    Direction direction() {
        return direction == null
                ? null
                : Value.of(direction, "--direction").choice("direction", List.of(Direction.values()));
    }

    int cesopsnMask() {
        return timeslots == null ? 0 : Value.of(timeslots, "--timeslots").parse(Timeslots::parse);
    }
}
