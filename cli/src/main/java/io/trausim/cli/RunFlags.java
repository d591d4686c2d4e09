package io.trausim.cli;

import static java.util.Objects.requireNonNull;

import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import io.trausim.engine.text.Value;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The settings of a run as flags. */
final class RunFlags {
    private final Map<Setting<?>, OptionSpec> flags = new LinkedHashMap<>();

    void addTo(CommandSpec spec, Collection<Setting<?>> settings) {
        addTo(spec, settings, Set.of());
    }

    /** Adds flags, of which some are accepted but left out of the help. */
    void addTo(CommandSpec spec, Collection<Setting<?>> settings, Set<Setting<?>> hidden) {
        for (Setting<?> setting : settings) {
            Setting.Help help = setting.help();
            OptionSpec.Builder flag = OptionSpec.builder("--" + setting)
                    .description(help.text().replace("%", "%%"))
                    .hidden(hidden.contains(setting));
            if (help.valueLabel().isEmpty()) {
                flag.type(Boolean.class);
            } else {
                flag.type(String.class).paramLabel(help.valueLabel());
            }
            flags.put(setting, flag.build());
            spec.addOption(flags.get(setting));
        }
    }

    /** The flags that were given. */
    Settings given() {
        Settings settings = Settings.NONE;
        for (Map.Entry<Setting<?>, OptionSpec> flag : flags.entrySet()) {
            Object value = flag.getValue().getValue();
            if (value != null) {
                settings = settings.parsing(flag.getKey(), Value.of(value.toString(), "--" + flag.getKey()));
            }
        }
        return settings;
    }

    /** A flag and its value as they were typed, or nothing if it was not given. */
    List<String> asTyped(Setting<?> setting) {
        Object value = requireNonNull(flags.get(setting)).getValue();
        return value == null ? List.of() : List.of("--" + setting, value.toString());
    }
}
