package io.trausim.cli.scenario;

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
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/** What a scenario must show, and which findings it provokes on purpose. */
public final class Expectations {
    private static final String LINE_DAMAGE = "line-damage";
    private static final List<String> KEYS = List.of(
            "channel",
            "direction",
            "aligned-within",
            "final-mode",
            "final-codec",
            "max-lost-frames",
            "max-radio-loss",
            "calls",
            "findings",
            "allow");

    /** One expectation about each of some legs. {@code observe} says what a leg shows. */
    private record Expectation(
            String text,
            Predicate<LegResult> concerns,
            Predicate<LegResult> holds,
            Function<LegResult, String> observe) {}

    private final List<Expectation> expectations = new ArrayList<>();
    private final Map<Rule, Predicate<Place>> required = new LinkedHashMap<>();
    private final Map<Rule, Predicate<Place>> excused = new EnumMap<>(Rule.class);

    /** Adds a block of expectations, which its "channel" and "direction" may narrow. */
    void add(Node block) {
        Map<String, Node> entries = block.keyed(KEYS);
        Node channelList = entries.remove("channel");
        Node directionName = entries.remove("direction");
        List<SubChannel> channels = channelList == null
                ? List.of()
                : channelList.scalar().parse(list -> SubChannel.parseList(list, 16, Timeslots.ALL));
        Direction direction =
                directionName == null ? null : directionName.scalar().choice("direction", List.of(Direction.values()));
        Predicate<Place> scope = place -> (direction == null || place.direction() == direction)
                && (channels.isEmpty()
                        || (place.channel() != null && channels.stream().anyMatch(place.channel()::overlaps)));
        String where = (channelList == null ? "" : " on " + channelList.scalar().text())
                + (direction == null ? "" : " in the " + direction);
        entries.forEach((key, node) -> {
            if (key.equals("findings") || key.equals("allow")) {
                node.scalar().items().forEach(name -> addRule(name, key.equals("findings"), scope));
            } else {
                Expectation each = parse(key, node.scalar(), scope);
                expectations.add(new Expectation(
                        key + " " + node.scalar().text() + where,
                        each.concerns.and(result -> scope.test(result.leg().place())),
                        each.holds,
                        each.observe));
            }
        });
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

    private Expectation parse(String key, Value value, Predicate<Place> scope) {
        return switch (key) {
            case "aligned-within" -> {
                long limit = value.ticks();
                yield new Expectation(
                        key,
                        result -> !result.leg().isUplink(),
                        result -> result.circuit().alignedTick() >= 0
                                && result.circuit().alignedTick() <= limit,
                        result -> result.circuit().alignedTick() < 0
                                ? "never aligned"
                                : "at " + Ticks.clock(result.circuit().alignedTick()));
            }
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
                                : result.speech().lost() + result.speech().damaged());
            }
        };
    }

    private static Expectation equal(Object wanted, Function<LegResult, Object> observe) {
        return new Expectation(
                "",
                result -> true,
                result -> observe.apply(result).equals(wanted),
                result -> observe.apply(result).toString());
    }

    private static Expectation atMost(Value value, ToLongFunction<LegResult> count) {
        long limit = value.whole(0, Long.MAX_VALUE);
        return new Expectation(
                "",
                result -> true,
                result -> count.applyAsLong(result) <= limit,
                result -> String.valueOf(count.applyAsLong(result)));
    }

    /** Whether a finding is one that does not fail the run. */
    public boolean excuses(Finding finding) {
        return excused.getOrDefault(finding.rule(), place -> false).test(finding.place());
    }

    /** Tests each expectation. One that concerns no leg fails, because nothing has shown it. */
    public List<Check> check(List<LegResult> legs, List<Finding> findings) {
        List<Check> checks = new ArrayList<>();
        for (Expectation each : expectations) {
            List<LegResult> concerned = legs.stream().filter(each.concerns).toList();
            List<LegResult> failed =
                    concerned.stream().filter(each.holds.negate()).toList();
            String observed = (failed.isEmpty() ? concerned : failed)
                    .stream()
                            .limit(2)
                            .map(result -> result.leg().place() + ": " + each.observe.apply(result))
                            .collect(Collectors.joining(", "));
            checks.add(new Check(
                    each.text,
                    failed.isEmpty() && !concerned.isEmpty(),
                    concerned.isEmpty() ? "no frames there" : observed));
        }
        required.forEach((rule, scope) -> {
            long count = findings.stream()
                    .filter(finding -> finding.rule() == rule && scope.test(finding.place()))
                    .mapToLong(Finding::count)
                    .sum();
            checks.add(
                    new Check("finding " + rule, count > 0, count == 1 ? "found once" : "found " + count + " times"));
        });
        return checks;
    }
}
