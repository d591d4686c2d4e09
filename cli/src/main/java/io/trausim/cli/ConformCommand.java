package io.trausim.cli;

import io.trausim.cli.conform.Bench;
import io.trausim.cli.conform.CaseResult;
import io.trausim.cli.conform.LineBench;
import io.trausim.cli.conform.SimulatedBench;
import io.trausim.cli.conform.Suite;
import io.trausim.cli.conform.SuiteReport;
import io.trausim.cli.conform.TestCase;
import io.trausim.cli.fault.Fault;
import io.trausim.cli.io.Console;
import io.trausim.cli.io.JsonOut;
import io.trausim.cli.io.Table;
import io.trausim.cli.io.UsageException;
import io.trausim.cli.io.UserFiles;
import io.trausim.cli.io.Value;
import io.trausim.cli.live.LiveLines;
import io.trausim.cli.run.Role;
import io.trausim.cli.scenario.Key;
import io.trausim.cli.scenario.RunOptions;
import io.trausim.cli.watch.Interruption;
import io.trausim.codec.Codec;
import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.SubChannel;
import io.trausim.e1.line.LineSpec;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Run a test suite against a TRAU or a BTS; without --line, against our own simulator.")
final class ConformCommand implements Subcommand {
    @Parameters(
            paramLabel = "CASE",
            description = "Your own case files, or folders of them. Default: the cases that come with trausim.")
    private List<Path> ownCases = new ArrayList<>();

    @Option(names = "--dut", paramLabel = "trau|bts", description = "The device under test.")
    private @Nullable String dut;

    @Option(names = "--line", paramLabel = "LINE", description = EndCommand.LINE_HELP)
    private @Nullable String line;

    @Option(
            names = {"--channel", "--channels"},
            paramLabel = "CHANNEL",
            description = "Where the device is. Default: sub-channel 0 of the line's first timeslot.")
    private @Nullable String channelName;

    @Option(
            names = "--codec",
            paramLabel = "NAME",
            description = "Only the cases that can run in this codec, and in no other.")
    private @Nullable String codec;

    @Option(names = "--only", paramLabel = "LIST", description = "Only these cases; * stands for anything.")
    private @Nullable String only;

    @Option(names = "--fail-fast", description = "Stop at the first failure.")
    private boolean failFast;

    @Option(names = "--strict", description = "Count a warning as a failure.")
    private boolean strict;

    @Option(names = "--list", description = "List the cases instead of running them.")
    private boolean list;

    @Option(names = "--list-faults", description = "List the faults that --fault can give the simulators.")
    private boolean listFaults;

    @Option(
            names = "--evidence",
            paramLabel = "FOLDER",
            description = "Where the captures of failures are saved. Default: trausim-evidence.")
    private Path evidence = Path.of("trausim-evidence");

    @Option(names = "--json", description = "Print the result as one JSON object.")
    private boolean json;

    private final Console console;
    private final RunFlags flags = new RunFlags();

    ConformCommand(Console console) {
        this.console = console;
    }

    @Override
    public void addOptions(CommandSpec spec) {
        flags.addTo(spec, List.of(Key.REPORT, Key.JUNIT, Key.FAULT, Key.RESPONSE_LIMIT, Key.HOLD_OFF));
    }

    @Override
    public Integer call() throws IOException {
        if (listFaults) {
            return printList(
                    "faults",
                    Stream.of(Fault.values())
                            .map(fault -> List.of(fault.toString(), fault.ends(), fault.description()))
                            .toList(),
                    "end");
        }
        if (dut == null) {
            throw new UsageException("say what the device is, with --dut trau or --dut bts");
        }
        String device = Value.of(dut, "--dut").choice("device", List.of("trau", "bts"));
        try (UserFiles files = new UserFiles(console)) {
            List<TestCase> cases = select(ownCases.isEmpty() ? TestCase.builtIn(device) : loadOwnCases(files));
            if (list) {
                return printList(
                        "cases",
                        cases.stream()
                                .map(each -> List.of(
                                        each.name(),
                                        each.about().clause() + (each.about().recalled() ? ", recalled" : ""),
                                        each.about().description()))
                                .toList(),
                        "clause");
            }
            if (Files.exists(evidence) && !Files.isDirectory(evidence)) {
                throw new UsageException("--evidence: " + evidence + " is a file; name a folder");
            }
            RunOptions given = flags.given();
            OutputStream junit =
                    given.has(Key.JUNIT) ? files.write(given.get(Key.JUNIT).path()) : null;
            OutputStream page =
                    given.has(Key.REPORT) ? files.write(given.get(Key.REPORT).path()) : null;
            Role role = device.equals("trau") ? Role.TRAU : Role.BTS;
            SuiteReport report = new SuiteReport(
                    console,
                    json,
                    "Conformance of " + (line == null ? "our simulated " + role : "the " + role + " on " + line));
            connectAndRun(role, cases, report, files);
            return report.finish(junit, page, files);
        }
    }

    private List<TestCase> loadOwnCases(UserFiles files) {
        List<TestCase> cases = ownCases.stream()
                .flatMap(path -> TestCase.load(path, files).stream())
                .toList();
        Set<String> names = new HashSet<>();
        for (TestCase each : cases) {
            if (!names.add(each.name())) {
                throw new UsageException("two cases are called '" + each.name() + "'; rename one of their files");
            }
        }
        return cases;
    }

    private List<TestCase> select(List<TestCase> all) {
        List<TestCase> chosen = new ArrayList<>(all);
        if (only != null) {
            Set<String> names = new HashSet<>();
            for (Value item : Value.of(only, "--only").items()) {
                Pattern pattern =
                        Pattern.compile(Pattern.quote(item.text()).replace("*", "\\E.*\\Q"), Pattern.CASE_INSENSITIVE);
                List<String> matching = all.stream()
                        .map(TestCase::name)
                        .filter(pattern.asMatchPredicate())
                        .toList();
                names.addAll(
                        matching.isEmpty()
                                ? List.of(item.choice(
                                        "case", all.stream().map(TestCase::name).toList()))
                                : matching);
            }
            chosen.removeIf(each -> !names.contains(each.name()));
        }
        if (codec != null) {
            Codec wanted = Value.of(codec, "--codec").choice("codec", List.of(Codec.values()));
            chosen.removeIf(each -> !each.suits(wanted));
        }
        if (chosen.isEmpty()) {
            throw new UsageException("none of those cases runs in " + codec);
        }
        return chosen;
    }

    private int printList(String what, List<List<String>> rows, String middle) throws IOException {
        if (json) {
            new JsonOut(console.out())
                    .println(Map.of(
                            what,
                            rows.stream()
                                    .map(row -> new TreeMap<>(
                                            Map.of("name", row.get(0), middle, row.get(1), "description", row.get(2))))
                                    .toList()));
        } else {
            Table table = new Table();
            rows.forEach(row -> table.add(row.stream().map(Console::printable).toArray()));
            table.print(console);
        }
        return 0;
    }

    private void connectAndRun(Role role, List<TestCase> cases, SuiteReport report, UserFiles files)
            throws IOException {
        RunOptions given = flags.given();
        if (codec != null) {
            given.put(Key.CODEC, Value.of(codec, "--codec"));
        }
        if (line == null) {
            SubChannel channel = channel(Timeslots.ALL);
            run(new SimulatedBench(role, channel, given, files), role, channel, given, cases, report, files);
            return;
        }
        if (given.has(Key.FAULT)) {
            throw new UsageException("--fault is for our own simulator; on a line, give it to the 'trausim bts' or"
                    + " 'trausim trau' at the far end");
        }
        LineSpec spec = LiveLines.parse(List.of(line)).get(0);
        SubChannel channel = channel(spec.mask());
        try (LiveLines open = new LiveLines(console, List.of(spec), 1)) {
            run(new LineBench(open, spec), role, channel, given, cases, report, files);
        }
    }

    private SubChannel channel(int mask) {
        Value name = Value.of(channelName == null ? Timeslots.first(mask) + ".0" : channelName, "--channel");
        SubChannel channel = name.parse(text -> SubChannel.parse(text, 16));
        if ((mask >>> channel.timeslot() & 1) == 0) {
            throw name.mistake("the line carries only timeslots " + Timeslots.describe(mask));
        }
        return channel;
    }

    private void run(
            Bench bench,
            Role role,
            SubChannel channel,
            RunOptions given,
            List<TestCase> cases,
            SuiteReport report,
            UserFiles files)
            throws IOException {
        Suite suite = new Suite(
                bench, role == Role.TRAU ? Role.BTS : Role.TRAU, channel, given.without(Key.FAULT), evidence, files);
        String trouble = suite.diagnose();
        if (trouble != null && !Interruption.isRequested()) {
            report.add(CaseResult.ofSuite("device", "Is on the line", CaseResult.Status.FAIL, trouble, List.of()));
            return;
        }
        for (TestCase each : cases) {
            CaseResult result = Interruption.isRequested() ? null : suite.run(each);
            if (result == null || Interruption.isRequested()) {
                report.interrupt();
                return;
            }
            if (!add(result, report) && failFast) {
                return;
            }
        }
        Optional<CaseResult> remainder = suite.remainder();
        if (remainder.isPresent()) {
            add(remainder.get(), report);
        }
        report.addHints(bench.hints());
    }

    /** Reports a result, and returns false if it is a failure. */
    private boolean add(CaseResult result, SuiteReport report) throws IOException {
        CaseResult counted = strict ? result.strictly() : result;
        report.add(counted);
        return counted.status() != CaseResult.Status.FAIL;
    }
}
