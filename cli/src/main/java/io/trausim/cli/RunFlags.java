package io.trausim.cli;

import io.trausim.cli.io.Value;
import io.trausim.cli.scenario.Key;
import io.trausim.cli.scenario.RunOptions;
import java.util.Collection;
import java.util.EnumMap;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The simulator options as flags. */
final class RunFlags {
    private final Map<Key, OptionSpec> flags = new EnumMap<>(Key.class);

    void addTo(CommandSpec spec, Collection<Key> keys) {
        for (Key key : keys) {
            OptionSpec.Builder flag =
                    OptionSpec.builder("--" + key).description(key.help().replace("%", "%%"));
            if (key.label().isEmpty()) {
                flag.type(Boolean.class);
            } else {
                flag.type(String.class).paramLabel(key.label());
            }
            flags.put(key, flag.build());
            spec.addOption(flags.get(key));
        }
    }

    /** The flags that were given. */
    RunOptions given() {
        RunOptions options = new RunOptions();
        flags.forEach((key, flag) -> {
            Object value = flag.getValue();
            if (value != null) {
                options.put(key, Value.of(value.toString(), "--" + key));
            }
        });
        return options;
    }
}
