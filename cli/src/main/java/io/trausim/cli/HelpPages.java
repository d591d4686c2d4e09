package io.trausim.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Lays out a command's help: its options in groups, and its examples. */
final class HelpPages {
    /** Options that belong together, by their names without the hyphens. */
    private record Group(String heading, String names) {
        boolean has(OptionSpec option) {
            return List.of(names.split(" ", -1)).contains(option.longestName().substring(2));
        }
    }

    private static final Group RESULTS = new Group(
            "Results", "json timeline report report-audio junit evidence metrics record record-uplink record-downlink");
    private static final Group JUDGE = new Group("The judge", "response-limit hold-off min-hold-off strict expect");

    private static final List<Group> OF_RUNS = List.of(
            new Group("The call", "codec data-rate rate radio-channel channels duration modes dtx seed"),
            new Group("The radio", "thresholds hysteresis cir fer error-pattern"),
            new Group("Faults of the line", "delay ber drift extension-delay"),
            new Group("How the simulators behave", "offset wrong-phase repeat-orders mirror-cmr fault hold-off tsync"),
            new Group("Speech and data", "uplink-in uplink-out downlink-in downlink-out network"),
            JUDGE,
            RESULTS);

    private static final List<Group> OF_OTHERS = List.of(
            new Group("What to pick", "channel channels call from until type errors only stream join"),
            new Group("How to read the capture", "format bit-order direction timeslots skew"),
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
