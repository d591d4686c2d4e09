package io.trausim.engine.scenario;

import io.trausim.analyzer.occurrence.Occurrence;
import io.trausim.codec.FrameClass;
import io.trausim.data.DataFormat;
import io.trausim.engine.text.Node;
import io.trausim.engine.text.Value;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameType;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the expectations about what a stream does over time. */
final class OccurrenceExpectations {
    static final List<String> KEYS = List.of(
            "moves",
            "never-moves",
            "net-move",
            "min-moves",
            "inversions",
            "max-orders",
            "min-orders",
            "min-error-reports",
            "max-error-reports",
            "min-mode-changes",
            "sends",
            "never-sends");

    private static final List<String> SENDABLE = Stream.<List<?>>of(
                    List.of(FrameType.values()),
                    List.of(FrameClass.values()),
                    List.of(DataFormat.values()),
                    List.of(Occurrence.IDLE_PATTERN, Occurrence.ALARM, Occurrence.TAF))
            .flatMap(List::stream)
            .map(Object::toString)
            .toList();

    private OccurrenceExpectations() {}

    /** The direction that a key is about unless the scenario says another, or null for both. */
    static @Nullable Direction usualDirection(String key) {
        if (key.endsWith("sends") || key.equals("min-mode-changes")) {
            return null;
        }
        return key.endsWith("-orders") ? Direction.UPLINK : Direction.DOWNLINK;
    }

    /**
     * Returns what makes an observer for each stream. The value is read at once, so that a mistake shows before the
     * run.
     */
    static Supplier<OccurrenceObserver> parse(String key, Node node) {
        return switch (key) {
            case "moves" -> of(shifts(node), OccurrenceObserver.Moves::new);
            case "never-moves" -> of(shifts(node), OccurrenceObserver.NeverMoves::new);
            case "net-move" -> of(shift(node.scalar()), OccurrenceObserver.NetMove::new);
            case "min-moves" -> count(Occurrence.Kind.MOVE, number(node), Long.MAX_VALUE);
            case "inversions" -> count(Occurrence.Kind.INVERSION, number(node), number(node));
            case "max-orders" -> count(Occurrence.Kind.ORDER, 0, number(node));
            case "min-orders" -> count(Occurrence.Kind.ORDER, number(node), Long.MAX_VALUE);
            case "min-error-reports" -> count(Occurrence.Kind.ERROR_REPORT, number(node), Long.MAX_VALUE);
            case "max-error-reports" -> count(Occurrence.Kind.ERROR_REPORT, 0, number(node));
            case "min-mode-changes" -> count(Occurrence.Kind.MODE_CHANGE, number(node), Long.MAX_VALUE);
            case "sends" -> of(names(node), OccurrenceObserver.Sends::new);
            default -> of(names(node), OccurrenceObserver.NeverSends::new);
        };
    }

    private static <T> Supplier<OccurrenceObserver> of(T value, Function<T, OccurrenceObserver> create) {
        return () -> create.apply(value);
    }

    private static Supplier<OccurrenceObserver> count(Occurrence.Kind kind, long min, long max) {
        return () -> new OccurrenceObserver.Count(kind, min, max);
    }

    private static long number(Node node) {
        return node.scalar().whole(0, Integer.MAX_VALUE);
    }

    private static List<Integer> shifts(Node node) {
        return node.list().stream().map(item -> shift(item.scalar())).toList();
    }

    private static int shift(Value value) {
        return (int) value.ticks(-Frame.TICKS, Frame.TICKS);
    }

    private static List<String> names(Node node) {
        return node.scalar().items().stream()
                .map(item -> item.text().matches("[\\d.]+")
                        ? item.adaptiveMode().toString()
                        : item.choice("type, class or mode", SENDABLE))
                .toList();
    }
}
