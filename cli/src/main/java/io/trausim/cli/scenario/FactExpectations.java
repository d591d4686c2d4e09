package io.trausim.cli.scenario;

import io.trausim.analyzer.fact.Fact;
import io.trausim.analyzer.fact.FactLog;
import io.trausim.cli.io.Node;
import io.trausim.cli.io.Value;
import io.trausim.codec.FrameClass;
import io.trausim.e1.Ticks;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameType;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The expectations about what a leg does over time. Each is tested on its facts from some moment on. */
final class FactExpectations {
    static final List<String> KEYS = List.of(
            "moves",
            "net-move",
            "min-moves",
            "inversions",
            "max-orders",
            "min-error-reports",
            "max-error-reports",
            "sends",
            "never-sends");

    private static final List<String> SENDABLE = Stream.<List<?>>of(
                    List.of(FrameType.values()), List.of(FrameClass.values()), List.of(Fact.IDLE_PATTERN, Fact.ALARM))
            .flatMap(List::stream)
            .map(Object::toString)
            .toList();

    private FactExpectations() {}

    /** The direction that a key is about unless the scenario says another, or null for both. */
    static @Nullable Direction usualDirection(String key) {
        if (key.endsWith("sends")) {
            return null;
        }
        return key.equals("max-orders") ? Direction.UPLINK : Direction.DOWNLINK;
    }

    static Function<List<Fact>, Observation> parse(String key, Node node) {
        return switch (key) {
            case "moves" ->
                moves(node.list().stream().map(item -> shift(item.scalar())).toList());
            case "net-move" -> netMove(shift(node.scalar()));
            case "min-moves" -> count(Fact.Kind.MOVE, number(node), Long.MAX_VALUE);
            case "inversions" -> count(Fact.Kind.INVERSION, number(node), number(node));
            case "max-orders" -> count(Fact.Kind.ORDER, 0, number(node));
            case "min-error-reports" -> count(Fact.Kind.ERROR_REPORT, number(node), Long.MAX_VALUE);
            case "max-error-reports" -> count(Fact.Kind.ERROR_REPORT, 0, number(node));
            case "sends" -> sends(names(node));
            default -> neverSends(names(node));
        };
    }

    private static long number(Node node) {
        return node.scalar().whole(0, FactLog.MAX_FACTS);
    }

    private static int shift(Value value) {
        return (int) value.ticks(-Frame.TICKS, Frame.TICKS);
    }

    static List<String> names(Node node) {
        return node.scalar().items().stream()
                .map(item -> item.text().matches("[\\d.]+")
                        ? item.adaptiveMode().toString()
                        : item.choice("type, class or mode", SENDABLE))
                .toList();
    }

    private static List<Fact> only(Fact.Kind kind, List<Fact> facts) {
        return facts.stream().filter(fact -> fact.kind() == kind).toList();
    }

    private static String describe(List<Fact> moves) {
        return moves.isEmpty()
                ? "no move"
                : moves.stream().limit(6).map(move -> Ticks.span(move.ticks())).collect(Collectors.joining(", "))
                        + (moves.size() > 6 ? ", ..." : "");
    }

    private static Function<List<Fact>, Observation> moves(List<Integer> wanted) {
        return facts -> {
            List<Fact> moves = only(Fact.Kind.MOVE, facts);
            return new Observation(
                    moves.stream().map(Fact::ticks).toList().equals(wanted),
                    describe(moves),
                    moves.isEmpty() ? -1 : moves.get(0).tick());
        };
    }

    /** The moves must add up to the figure, within the 125 us that speech frames cannot correct. */
    private static Function<List<Fact>, Observation> netMove(int wanted) {
        return facts -> {
            List<Fact> moves = only(Fact.Kind.MOVE, facts);
            int error =
                    Math.floorMod(moves.stream().mapToInt(Fact::ticks).sum() - wanted + Frame.TICKS / 2, Frame.TICKS)
                            - Frame.TICKS / 2;
            return Observation.of(
                    Math.abs(error) <= 1, Ticks.span(error + wanted) + " in all, from " + describe(moves));
        };
    }

    private static Function<List<Fact>, Observation> count(Fact.Kind kind, long min, long max) {
        return facts -> {
            List<Fact> found = only(kind, facts);
            return new Observation(
                    found.size() >= min && found.size() <= max,
                    "" + found.size(),
                    found.size() > max ? found.get((int) max).tick() : -1);
        };
    }

    private static Function<List<Fact>, Observation> sends(List<String> wanted) {
        return facts -> {
            List<String> seen = only(Fact.Kind.SENDS, facts).stream()
                    .map(Fact::what)
                    .distinct()
                    .toList();
            return Observation.of(seen.containsAll(wanted), seen.isEmpty() ? "nothing" : String.join(", ", seen));
        };
    }

    private static Function<List<Fact>, Observation> neverSends(List<String> barred) {
        return facts -> only(Fact.Kind.SENDS, facts).stream()
                .filter(fact -> barred.contains(fact.what()))
                .findFirst()
                .map(fact -> new Observation(false, fact.what() + " at " + Ticks.clock(fact.tick()), fact.tick()))
                .orElse(Observation.of(true, "none of them"));
    }
}
