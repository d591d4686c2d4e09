package io.trausim.cli.scenario;

import io.trausim.cli.io.Node;
import io.trausim.codec.Codec;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * What a scenario says about itself. All but the description matter only when it is a case of a test suite.
 *
 * @param file its file's name, or empty
 * @param recalled whether its rule is only recalled, so that breaking it is a warning
 * @param codecs the codecs in which it can run; any if empty
 * @param skipUnlessSends what the device must send at some point for the case to mean anything
 */
public record About(
        String file,
        String description,
        String clause,
        boolean recalled,
        List<Codec> codecs,
        List<String> skipUnlessSends) {
    static final About NOTHING = of("", Map.of());

    static About of(String file, Map<String, Node> entries) {
        Function<String, Optional<Node>> entry = key -> Optional.ofNullable(entries.get(key));
        return new About(
                file,
                entry.apply("description").map(node -> node.scalar().text()).orElse(file),
                entry.apply("clause").map(node -> node.scalar().text()).orElse(""),
                entry.apply("recalled").map(node -> node.scalar().flag()).orElse(false),
                entry.apply("codecs")
                        .map(node -> node.scalar().items().stream()
                                .map(item -> item.choice("codec", List.of(Codec.values())))
                                .toList())
                        .orElse(List.of()),
                entry.apply("skip-unless-sends").map(FactExpectations::names).orElse(List.of()));
    }
}
