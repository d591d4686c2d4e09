package io.trausim.cli;

import io.trausim.engine.text.Choices;
import io.trausim.engine.text.Value;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Rewrites the other ways in which people type an option into the one that the parser knows. */
final class Spellings {
    private static final Set<String> SWITCH_WORDS = Set.of("on", "yes", "true", "off", "no", "false");

    private Spellings() {}

    /** The words of a command, with such as {@code --no-dtx}, {@code --dtx on} and {@code --channel} made regular. */
    static List<String> regular(CommandSpec command, List<String> typed) {
        List<String> words = new ArrayList<>();
        Deque<String> rest = new ArrayDeque<>(typed);
        while (!rest.isEmpty() && !rest.element().equals("--")) {
            String word = rest.remove();
            String[] nameAndValue = word.split("=", 2);
            OptionSpec option = optionNamed(command, nameAndValue[0]);
            OptionSpec negated = word.startsWith("--no-") ? optionNamed(command, word.replaceFirst("no-", "")) : null;
            if (option == null) {
                words.add(negated != null && isSwitch(negated) ? negated.longestName() + "=false" : word);
            } else if (isSwitch(option)) {
                String value = nameAndValue.length > 1 ? nameAndValue[1] : takeSwitchWord(rest);
                words.add(option.longestName()
                        + (value == null
                                ? ""
                                : "=" + Value.of(value, nameAndValue[0]).flag()));
            } else {
                words.add(option.longestName() + word.substring(nameAndValue[0].length()));
                if (nameAndValue.length == 1 && !rest.isEmpty()) {
                    words.add(rest.remove());
                }
            }
        }
        words.addAll(rest);
        return words;
    }

    private static @Nullable OptionSpec optionNamed(CommandSpec command, String name) {
        if (!name.startsWith("--")) {
            return command.optionsMap().get(name);
        }
        List<String> longNames = command.optionsMap().keySet().stream()
                .filter(each -> each.startsWith("--"))
                .toList();
        return Choices.find(name, longNames).map(command.optionsMap()::get).orElse(null);
    }

    private static boolean isSwitch(OptionSpec option) {
        return option.typeInfo().isBoolean();
    }

    /** The next word if it is "on", "off" or the like, unless it is the name of a file. */
    private static @Nullable String takeSwitchWord(Deque<String> rest) {
        boolean isValue = !rest.isEmpty()
                && SWITCH_WORDS.contains(rest.element().toLowerCase(Locale.ROOT))
                && !Files.exists(Path.of(rest.element()));
        return isValue ? rest.remove() : null;
    }
}
