package io.trausim.cli.scenario;

import io.trausim.analyzer.fact.Fact;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.report.Check;
import io.trausim.analyzer.report.LegResult;
import io.trausim.cli.io.Choices;
import io.trausim.cli.io.Node;
import io.trausim.cli.io.Value;
import io.trausim.codec.Codec;
import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import io.trausim.frame.FrameType;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a scenario must show, and which findings it provokes on purpose. */
public final class Expectations {
    private static final String LINE_DAMAGE = "line-damage";
    private static final List<String> DOWNLINK_KEYS = List.of("aligned-within", "answers-within", "max-cmr-latency");
    private static final List<String> KEYS = Stream.of(
                    List.of(
                            "channel",
                            "direction",
                            "after",
                            "findings",
                            "allow",
                            "final-mode",
                            "final-codec",
                            "max-lost-frames",
                            "max-radio-loss",
                            "calls"),
                    DOWNLINK_KEYS,
                    FactExpectations.KEYS)
            .flatMap(List::stream)
            .toList();

    /** One expectation about each of some legs. With {@code device} it is about the device's, if there is a device. */
    private record Expectation(
            String text, Predicate<Place> scope, boolean device, BiFunction<LegResult, List<Fact>, Observation> test) {}

    private final List<Expectation> expectations = new ArrayList<>();
    private final Map<Rule, Predicate<Place>> required = new LinkedHashMap<>();
    private final Map<Rule, Predicate<Place>> excused = new EnumMap<>(Rule.class);
    private boolean needsFacts;

    /** Adds a block of expectations, which its "channel", "direction" and "after" may narrow. */
    void add(Node block) {
        Map<String, Node> entries = block.keyed(KEYS);
        Node channelList = entries.remove("channel");
        Node directionName = entries.remove("direction");
        Node after = entries.remove("after");
        List<SubChannel> channels = channelList == null
                ? List.of()
                : channelList.scalar().parse(list -> SubChannel.parseList(list, 16, Timeslots.ALL));
        Direction direction =
                directionName == null ? null : directionName.scalar().choice("direction", List.of(Direction.values()));
        long afterTick = after == null ? 0 : after.scalar().ticks();
        String where = (channelList == null ? "" : " on " + channelList.scalar().text())
                + (direction == null ? "" : " in the " + direction)
                + (after == null ? "" : " after " + after.scalar().text());
        entries.forEach((key, node) -> {
            boolean ofFacts = FactExpectations.KEYS.contains(key);
            Direction usual = ofFacts
                    ? FactExpectations.usualDirection(key)
                    : DOWNLINK_KEYS.contains(key) ? Direction.DOWNLINK : null;
            Predicate<Place> scope = scope(channels, direction == null ? usual : direction);
            String text = key + " "
                    + (node.scalar().text().isEmpty()
                            ? "none"
                            : node.scalar().text().replace(",", ", ")) + where;
            if (after != null && !ofFacts && !key.equals("allow")) {
                throw node.value().mistake("this holds for the whole run; put it in a block without 'after'");
            } else if (key.equals("findings") || key.equals("allow")) {
                node.list()
                        .forEach(names ->
                                names.scalar().items().forEach(name -> addRule(name, key.equals("findings"), scope)));
            } else if (ofFacts) {
                Function<List<Fact>, Observation> test = FactExpectations.parse(key, node);
                needsFacts = true;
                expectations.add(new Expectation(
                        text,
                        scope,
                        direction == null && usual == null,
                        (leg, facts) -> test.apply(facts.stream()
                                .filter(fact -> fact.tick() >= afterTick)
                                .toList())));
            } else {
                Function<LegResult, Observation> test = parse(key, node.scalar(), scope);
                expectations.add(new Expectation(text, scope, false, (leg, facts) -> test.apply(leg)));
            }
        });
    }

    private static Predicate<Place> scope(List<SubChannel> channels, @Nullable Direction direction) {
        return place -> (direction == null || place.direction() == direction)
                && (channels.isEmpty()
                        || (place.channel() != null && channels.stream().anyMatch(place.channel()::overlaps)));
    }

    private void addRule(Value name, boolean mustAppear, Predicate<Place> scope) {
        if (!mustAppear && Choices.same(name.text(), LINE_DAMAGE)) {
            excuse(Rule.LINE_DAMAGE, scope);
            return;
        }
        Rule rule = name.choice("rule", List.of(Rule.values()));
        excuse(Set.of(rule), scope);
        if (mustAppear) {
            required.merge(rule, scope, Predicate::or);
        }
    }

    private void excuse(Set<Rule> rules, Predicate<Place> scope) {
        rules.forEach(rule -> excused.merge(rule, scope, Predicate::or));
    }

    private Function<LegResult, Observation> parse(String key, Value value, Predicate<Place> scope) {
        return switch (key) {
            case "aligned-within" ->
                within(value, "never aligned", result -> result.circuit().alignedTick());
            case "answers-within" ->
                within(value, "never", result -> result.circuit().answerTicks());
            case "max-cmr-latency" ->
                within(
                        value,
                        "no CMR was followed",
                        result -> result.circuit().slowestCmrTicks() < 0
                                ? -1
                                : Math.max(
                                        0,
                                        result.circuit().slowestCmrTicks()
                                                - result.circuit().answerTicks()));
            case "final-mode" ->
                equal(
                        value.adaptiveMode(),
                        result -> Objects.requireNonNullElse(result.leg().mode(), "none"));
            case "final-codec" ->
                equal(
                        FrameType.of(value.choice("codec", List.of(Codec.values()))),
                        result -> result.leg().type());
            case "calls" -> {
                excuse(Set.of(Rule.CALL_DROPPED), scope);
                yield equal(
                        "" + value.whole(1, Long.MAX_VALUE),
                        result -> result.leg().counters().calls()
                                + (result.leg().isInSync() ? "" : ", and down at the end"));
            }
            case "max-radio-loss" -> atMost(value, LegResult::radioLoss);
            default -> {
                excuse(Rule.LINE_DAMAGE, scope);
                yield atMost(
                        value,
                        result -> result.speech() == null
                                ? result.leg().counters().lineDamage()
                                : Math.max(
                                        result.leg().counters().lineDamage(),
                                        result.speech().lost() + result.speech().damaged()));
            }
        };
    }

    private static Function<LegResult, Observation> equal(Object wanted, Function<LegResult, Object> observe) {
        return result -> Observation.equal(wanted, observe.apply(result));
    }

    private static Function<LegResult, Observation> atMost(Value value, ToLongFunction<LegResult> count) {
        long limit = value.whole(0, Long.MAX_VALUE);
        return result -> Observation.of(count.applyAsLong(result) <= limit, count.applyAsLong(result));
    }

    /** A time that is -1 if the thing never happened. */
    private static Function<LegResult, Observation> within(Value value, String never, ToLongFunction<LegResult> time) {
        long limit = value.ticks();
        return result -> {
            long ticks = time.applyAsLong(result);
            return Observation.of(ticks >= 0 && ticks <= limit, ticks < 0 ? never : Ticks.clock(ticks));
        };
    }

    /** Whether a {@link FactLog} must watch the run. */
    public boolean needsFacts() {
        return needsFacts;
    }

    /** Whether a finding is one that does not fail the run. */
    public boolean excuses(Finding finding) {
        return excused.getOrDefault(finding.rule(), place -> false).test(finding.place());
    }

    /**
     * Tests each expectation. One that concerns no leg fails, because nothing has shown it.
     *
     * @param device the direction that the far end sends in, or null if both ends are ours
     */
    public List<Check> check(
            List<LegResult> legs,
            List<Finding> findings,
            Function<Place, List<Fact>> facts,
            @Nullable Direction device) {
        List<Check> checks = new ArrayList<>();
        for (Expectation each : expectations) {
            Map<Place, Observation> seen = new LinkedHashMap<>();
            for (LegResult result : legs) {
                Place place = result.leg().place();
                if (each.scope.test(place) && (!each.device || device == null || place.direction() == device)) {
                    seen.put(place, each.test.apply(result, facts.apply(place)));
                }
            }
            boolean passed = !seen.isEmpty() && seen.values().stream().allMatch(Observation::holds);
            seen.values().removeIf(observation -> !passed && observation.holds());
            String observed = seen.entrySet().stream()
                    .limit(2)
                    .map(entry -> entry.getKey() + ": " + entry.getValue().text())
                    .collect(Collectors.joining("; "));
            checks.add(new Check(
                    each.text,
                    passed,
                    seen.isEmpty() ? "no frames there" : observed,
                    seen.values().stream()
                            .mapToLong(Observation::tick)
                            .findFirst()
                            .orElse(-1)));
        }
        required.forEach((rule, scope) -> {
            long count = findings.stream()
                    .filter(finding -> finding.rule() == rule && scope.test(finding.place()))
                    .mapToLong(Finding::count)
                    .sum();
            checks.add(new Check(
                    "finding " + rule, count > 0, count == 1 ? "found once" : "found " + count + " times", -1));
        });
        return checks;
    }
}
