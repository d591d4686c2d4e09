package io.trausim.cli.capture;

import io.trausim.cli.io.Value;
import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.CaptureFormat;
import io.trausim.frame.Direction;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how to read a capture, where its content does not or should not decide. */
public final class InputFlags {
    private static final int MOST_SKEW_TICKS = 3600 * Ticks.PER_SECOND;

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

    int skewTicks() {
        return skew == null ? 0 : (int) Value.of(skew, "--skew").ticks(-MOST_SKEW_TICKS, MOST_SKEW_TICKS);
    }

    /** What --format says, as typed. */
    public @Nullable String formatName() {
        return format;
    }

    @Nullable
    CaptureFormat format() {
        return format == null
                ? null
                : Value.of(format.replaceFirst("(?i)ng$", ""), "--format")
                        .choice("format", List.of(CaptureFormat.values()));
    }

    @Nullable
    Boolean lsbFirst() {
        return bitOrder == null
                ? null
                : (Boolean) Value.of(bitOrder, "--bit-order")
                        .choice("bit order", List.of("msb", "lsb"))
                        .equals("lsb");
    }

    public @Nullable Direction direction() {
        return direction == null
                ? null
                : Value.of(direction, "--direction").choice("direction", List.of(Direction.values()));
    }

    public int cesopsnMask() {
        return timeslots == null ? 0 : Value.of(timeslots, "--timeslots").parse(Timeslots::parse);
    }
}
