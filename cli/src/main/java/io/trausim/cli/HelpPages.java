package io.trausim.cli;

import io.trausim.engine.setting.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Lays out a command's help: its options in groups, and its examples. */
final class HelpPages {
    /** Options that belong together: the settings of a topic, and some more by their names without the hyphens. */
    private record Group(String heading, Setting.@Nullable Topic topic, String moreNames) {
        boolean has(OptionSpec option) {
            String name = option.longestName().substring(2);
            return List.of(moreNames.split(" ", -1)).contains(name)
                    || Setting.ALL.stream()
                            .anyMatch(setting -> setting.help().topic() == topic
                                    && setting.toString().equals(name));
        }
    }

    private static final Group RESULTS = new Group("Results", Setting.Topic.RESULTS, "json timeline evidence");
    private static final Group JUDGE = new Group("The judge", Setting.Topic.JUDGE, "hold-off strict expect");
    private static final Group GATEWAY = new Group("The media gateway", Setting.Topic.GATEWAY, "");
    private static final List<Group> OF_RUNS = List.of(
            new Group("The call", Setting.Topic.CALL, ""),
            new Group("The radio", Setting.Topic.RADIO, ""),
            new Group("Faults of the line", Setting.Topic.LINE, ""),
            new Group("How the simulators behave", Setting.Topic.SIMULATORS, ""),
            new Group("Speech and data", Setting.Topic.CONTENT, ""),
            GATEWAY,
            JUDGE,
            RESULTS);
    private static final List<Group> OF_OTHERS = List.of(
            new Group("What to pick", null, "channel channels call from until type errors only stream join"),
            new Group("How to read the capture", null, "format bit-order direction timeslots skew"),
            GATEWAY,
            JUDGE,
            RESULTS);

    private HelpPages() {}

    static void layOut(CommandSpec spec, Subcommand command) {
        List<Group> groups = command instanceof RunCommand ? OF_RUNS : OF_OTHERS;
        UsageMessageSpec usage =
                spec.usageMessage().sortOptions(false).abbreviateSynopsis(true).longOptionsMaxWidth(26);
        usage.sectionMap().put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, help -> options(help, groups));
        usage.sectionMap()
                .put(
                        UsageMessageSpec.SECTION_KEY_FOOTER,
                        help -> command.examples().stream()
                                .map(example -> "  trausim " + spec.name() + (" " + example).stripTrailing() + "\n")
                                .collect(Collectors.joining("", "\nExamples:\n", "")));
    }

    /** The options of no group come first, as they are the command's own. */
    private static String options(Help help, List<Group> groups) {
        List<OptionSpec> rest = new ArrayList<>(help.commandSpec().options());
        rest.removeIf(OptionSpec::hidden);
        StringBuilder grouped = new StringBuilder();
        for (Group group : groups) {
            List<OptionSpec> members = rest.stream().filter(group::has).toList();
            if (!members.isEmpty()) {
                rest.removeAll(members);
                grouped.append('\n')
                        .append(group.heading)
                        .append(":\n")
                        .append(help.optionListExcludingGroups(members));
            }
        }
        return help.optionListExcludingGroups(rest) + grouped;
    }
}
