package io.trausim.engine.scenario;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.SubChannel;
import io.trausim.engine.text.Choices;
import io.trausim.engine.text.Node;
import io.trausim.engine.text.Value;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a scenario must show, and which findings it provokes on purpose. An {@link ExpectationWatch} tests it on a run.
 */
public final class Expectations {
    private static final String LINE_DAMAGE = "line-damage";
    private static final List<String> KEYS = Stream.of(
                    List.of("channel", "direction", "after", "findings", "allow"),
                    ResultExpectations.OTHER_KEYS,
                    ResultExpectations.DOWNLINK_KEYS,
                    OccurrenceExpectations.KEYS)
            .flatMap(List::stream)
            .toList();

    /** A slip of the line shows in the frames as one of these, so a scenario that allows one also allows a slip. */
    private static final Set<Rule> SIGNS_OF_SLIP = Set.of(Rule.TIMING_JUMP, Rule.SYNC_LOSS);

    private final List<Expectation> expectations = new ArrayList<>();
    private final Map<Rule, Predicate<Place>> required = new LinkedHashMap<>();
    private final Map<Rule, Predicate<Finding>> excused = new EnumMap<>(Rule.class);

    /** Where and from when a block of expectations applies. */
    private record Scope(
            List<SubChannel> channels,
            @Nullable Direction direction,
            @Nullable Value after,
            String words) {
        static Scope takeFrom(Map<String, Node> entries) {
            Value list = take(entries, "channel");
            Value directionName = take(entries, "direction");
            Value after = take(entries, "after");
            Direction direction =
                    directionName == null ? null : directionName.choice("direction", List.of(Direction.values()));
            return new Scope(
                    list == null ? List.of() : list.parse(text -> SubChannel.parseList(text, 16, Timeslots.ALL)),
                    direction,
                    after,
                    (list == null ? "" : " on " + list.text())
                            + (direction == null ? "" : " in the " + direction)
                            + (after == null ? "" : " after " + after.text()));
        }

        private static @Nullable Value take(Map<String, Node> entries, String key) {
            Node node = entries.remove(key);
            return node == null ? null : node.scalar();
        }

        long afterTick() {
            return after == null ? 0 : after.ticks();
        }

        /** The places in this scope. If it names no direction, the usual one holds, and null stands for both. */
        Predicate<Place> places(@Nullable Direction usual) {
            Direction wanted = direction == null ? usual : direction;
            return place -> (wanted == null || place.direction() == wanted) && hasChannel(place.channel());
        }

        private boolean hasChannel(@Nullable SubChannel channel) {
            if (channels.isEmpty()) {
                return true;
            }
            return channel != null && channels.stream().anyMatch(channel::overlaps);
        }
    }

    /** Adds a block of expectations, which its "channel", "direction" and "after" may narrow. */
    void add(Node block, Purpose purpose) {
        Map<String, Node> entries = block.keyed(KEYS);
        Scope scope = Scope.takeFrom(entries);
        entries.forEach((key, node) -> add(key, node, scope, purpose));
    }

    /** Adds what the device must send at some time, or else the case is skipped. */
    void addSubjectSent(Node names) {
        add("sends", names, new Scope(List.of(), null, null, ""), Purpose.SUBJECT);
    }

    private void add(String key, Node node, Scope scope, Purpose purpose) {
        String text = key + " "
                + (node.scalar().text().isEmpty()
                        ? "none"
                        : node.scalar().text().replace(",", ", ")) + scope.words;
        if (OccurrenceExpectations.KEYS.contains(key)) {
            Direction usual = OccurrenceExpectations.usualDirection(key);
            expectations.add(new Expectation(
                    text,
                    purpose,
                    scope.places(usual),
                    scope.direction == null && usual == null,
                    scope.afterTick(),
                    OccurrenceExpectations.parse(key, node),
                    null));
        } else if (scope.after != null && !key.equals("allow")) {
            throw node.value().mistake("this holds for the whole run; put it in a block without 'after'");
        } else if (key.equals("findings") || key.equals("allow")) {
            if (purpose != Purpose.RESULT) {
                throw node.value().mistake("this key belongs under 'expect'");
            }
            node.list()
                    .forEach(names ->
                            names.scalar().items().forEach(name -> addRule(name, key.equals("findings"), scope)));
        } else {
            // On a line, only the data that the device sends is checked.
            boolean ofReceiver = key.equals("min-data-bits");
            Direction usual = ResultExpectations.DOWNLINK_KEYS.contains(key) ? Direction.DOWNLINK : null;
            expectations.add(new Expectation(
                    text,
                    purpose,
                    scope.places(usual),
                    ofReceiver && scope.direction == null,
                    0,
                    null,
                    ResultExpectations.parse(key, node.scalar())));
            if (purpose == Purpose.RESULT && (key.equals("calls") || key.equals("max-lost-frames"))) {
                excuse(key.equals("calls") ? Set.of(Rule.CALL_DROPPED) : Rule.LINE_DAMAGE, scope);
            }
        }
    }

    private void addRule(Value name, boolean mustAppear, Scope scope) {
        if (!mustAppear && Choices.same(name.text(), LINE_DAMAGE)) {
            excuse(Rule.LINE_DAMAGE, scope);
            return;
        }
        Rule rule = name.choice("rule", List.of(Rule.values()));
        excuse(SIGNS_OF_SLIP.contains(rule) ? Set.of(rule, Rule.LINE_SLIP) : Set.of(rule), scope);
        if (mustAppear) {
            required.merge(rule, scope.places(null), Predicate::or);
        }
    }

    private void excuse(Set<Rule> rules, Scope scope) {
        Predicate<Place> places = scope.places(null);
        // A finding is dated by the start of its frame, which an event may hit in the middle.
        long earliestTick = scope.after == null ? Ticks.FAR_PAST : scope.afterTick() - Frame.TICKS;
        rules.forEach(rule -> excused.merge(
                rule, finding -> places.test(finding.place()) && finding.tick() >= earliestTick, Predicate::or));
    }

    /** Whether a finding is one that does not fail the run. */
    public boolean excuses(Finding finding) {
        return excused.getOrDefault(finding.rule(), any -> false).test(finding);
    }

    boolean isEmpty() {
        return expectations.isEmpty() && required.isEmpty() && excused.isEmpty();
    }

    List<Expectation> all() {
        return expectations;
    }

    /** The rules that must be broken, and where. */
    Map<Rule, Predicate<Place>> required() {
        return required;
    }
}
