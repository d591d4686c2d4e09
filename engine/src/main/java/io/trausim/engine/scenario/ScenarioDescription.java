package io.trausim.engine.scenario;

import io.trausim.analyzer.finding.Rule;
import io.trausim.codec.Codec;
import io.trausim.engine.text.Choices;
import io.trausim.engine.text.Node;
import io.trausim.engine.text.Value;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * What a scenario says about itself. All but the description matter only when it is a case of a test suite.
 *
 * @param file its file's name, or empty
 * @param recalled whether its rule is only recalled, so that breaking it is a warning
 * @param codecs the codecs in which it can run; any if empty
 * @param everyCodec whether it runs in each of its codecs that the device has, and not only in one
 * @param rules the rules that it is about, which alone can fail it
 */
public record ScenarioDescription(
        String file,
        String description,
        String clause,
        boolean recalled,
        List<Codec> codecs,
        boolean everyCodec,
        Set<Rule> rules) {
    static final List<String> KEYS = List.of("description", "clause", "recalled", "codecs", "every-codec", "rules");
    static final ScenarioDescription NOTHING = of("", Map.of());

    private static final String FRAMING = "framing";

    static ScenarioDescription of(String file, Map<String, Node> entries) {
        Function<String, Optional<Value>> entry =
                key -> Optional.ofNullable(entries.get(key)).map(Node::scalar);
        return new ScenarioDescription(
                file,
                entry.apply("description").map(Value::text).orElse(file),
                entry.apply("clause").map(Value::text).orElse(""),
                entry.apply("recalled").map(Value::flag).orElse(false),
                entry.apply("codecs")
                        .map(list -> list.items().stream()
                                .map(item -> item.choice("codec", List.of(Codec.values())))
                                .toList())
                        .orElse(List.of()),
                entry.apply("every-codec").map(Value::flag).orElse(false),
                entry.apply("rules").map(ScenarioDescription::rules).orElse(EnumSet.allOf(Rule.class)));
    }

    /** Reads a list of rules. No case can do without a call, so every case is also about missing and dropped calls. */
    private static Set<Rule> rules(Value list) {
        Set<Rule> rules = EnumSet.of(Rule.NO_FRAMES, Rule.CALL_DROPPED);
        for (Value name : list.text().isEmpty() ? List.<Value>of() : list.items()) {
            rules.addAll(
                    Choices.same(name.text(), FRAMING)
                            ? Rule.FRAMING
                            : Set.of(name.choice("rule", List.of(Rule.values()))));
        }
        return rules;
    }
}
