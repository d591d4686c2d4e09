package io.trausim.engine.capture;

import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.CaptureFormat;
import io.trausim.engine.io.Internal;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.setting.Form;
import io.trausim.engine.setting.Times;
import io.trausim.frame.Direction;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One capture file, or two that hold the two directions of a line, and what their content cannot say. It is immutable.
 */
public final class Capture {
    private static final int MOST_SKEW_TICKS = 3600 * Ticks.PER_SECOND;

    /** The range of {@link #withSkew}. */
    @Internal
    public static final Form<Duration> SKEW = Form.time(-MOST_SKEW_TICKS, MOST_SKEW_TICKS);

    /** Which bit of an octet in the file was first on the line. */
    public enum BitOrder {
        MSB,
        LSB
    }

    final List<Path> paths;
    final @Nullable CaptureFormat format;
    final @Nullable BitOrder bitOrder;
    final @Nullable Direction direction;
    final int cesopsnMask;
    final long skewTicks;

    private Capture(
            List<Path> paths,
            @Nullable CaptureFormat format,
            @Nullable BitOrder bitOrder,
            @Nullable Direction direction,
            int cesopsnMask,
            long skewTicks) {
        this.paths = paths;
        this.format = format;
        this.bitOrder = bitOrder;
        this.direction = direction;
        this.cesopsnMask = cesopsnMask;
        this.skewTicks = skewTicks;
    }

    public static Capture of(Path file) {
        return new Capture(List.of(file), null, null, null, 0, 0);
    }

    /** One file for each direction, in either order. */
    public static Capture of(Path first, Path second) {
        return new Capture(List.of(first, second), null, null, null, 0, 0);
    }

    public Capture withFormat(CaptureFormat named) {
        return new Capture(paths, named, bitOrder, direction, cesopsnMask, skewTicks);
    }

    public Capture withBitOrder(BitOrder order) {
        return new Capture(paths, format, order, direction, cesopsnMask, skewTicks);
    }

    /** Names the direction of the first file. If that file has both directions, it names the one to use. */
    public Capture withDirection(Direction stated) {
        return new Capture(paths, format, bitOrder, stated, cesopsnMask, skewTicks);
    }

    /** Names the timeslots of CESoPSN packets, as a mask in which bit n stands for timeslot n. */
    public Capture withTimeslots(int mask) {
        return new Capture(paths, format, bitOrder, direction, mask, skewTicks);
    }

    /** Says how much later the second file starts than the first. */
    public Capture withSkew(Duration skew) {
        return new Capture(
                paths, format, bitOrder, direction, cesopsnMask, Times.ticks(skew, -MOST_SKEW_TICKS, MOST_SKEW_TICKS));
    }

    public List<Path> paths() {
        return paths;
    }

    /** The arguments with which a command reads this capture in the same way. */
    @Internal
    public List<String> asArguments() {
        List<String> arguments = new ArrayList<>();
        paths.forEach(path -> arguments.add(
                UserFiles.isStandard(path) ? "CAPTURE" : path.toString().replaceFirst("^-", "./-")));
        BiConsumer<String, @Nullable Object> flag = (name, value) -> {
            if (value != null) {
                arguments.add(name + "=" + value.toString().toLowerCase(Locale.ROOT));
            }
        };
        flag.accept("--format", format);
        flag.accept("--bit-order", bitOrder);
        // Of two files, --direction would pick one.
        flag.accept("--direction", paths.size() == 1 ? direction : null);
        flag.accept("--timeslots", cesopsnMask == 0 ? null : Timeslots.describe(cesopsnMask));
        flag.accept("--skew", skewTicks == 0 ? null : Ticks.seconds(skewTicks).toPlainString() + "s");
        return arguments;
    }

    /** The direction that has been named, or null. */
    public @Nullable Direction direction() {
        return direction;
    }
}
