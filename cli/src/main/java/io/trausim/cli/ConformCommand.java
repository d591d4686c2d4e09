package io.trausim.cli;

import io.trausim.cli.io.Console;
import io.trausim.cli.watch.Workspace;
import io.trausim.conform.Suite;
import io.trausim.conform.TestCase;
import io.trausim.e1.i460.SubChannel;
import io.trausim.engine.fault.Fault;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.line.FarEnd;
import io.trausim.engine.setting.Role;
import io.trausim.engine.setting.Service;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import io.trausim.engine.text.Value;
import io.trausim.frame.Rate;
import io.trausim.report.SuiteReport;
import io.trausim.report.out.JsonOut;
import io.trausim.report.out.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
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
            description = "Only the cases that can run in this codec, and in no other; or data.")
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
    public List<String> examples() {
        return List.of(
                "--dut trau --line 'serial:/dev/ttyUSB0?baud=115200&timeslots=1'",
                "--dut bts --codec efr --report suite.html");
    }

    @Override
    public void addOptions(CommandSpec spec) {
        flags.addTo(
                spec,
                List.of(
                        Setting.REPORT,
                        Setting.JUNIT,
                        Setting.FAULT,
                        Setting.RESPONSE_LIMIT,
                        Setting.HOLD_OFF,
                        Setting.MGCP));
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
        Role role = device.equals("trau") ? Role.TRAU : Role.BTS;
        try (Workspace workspace = new Workspace(console)) {
            Suite suite = narrowed(
                    ownCases.isEmpty()
                            ? Suite.of(role)
                            : Suite.of(
                                    role,
                                    ownCases.stream()
                                            .flatMap(path -> TestCase.load(path, workspace.files()).stream())
                                            .toList()));
            if (list) {
                return printList(
                        "cases",
                        suite.cases().stream()
                                .map(each -> List.of(
                                        each.name(),
                                        each.clause() + (each.isRecalled() ? ", recalled" : ""),
                                        each.description()))
                                .toList(),
                        "clause");
            }
            Settings settings = flags.given();
            FarEnd farEnd = line == null ? FarEnd.simulator() : FarEnd.onLine(Arguments.line(line));
            Suite configured = configured(suite.with(ResultOutputs.forEngine(settings)));
            ResultOutputs outputs = new ResultOutputs(console, workspace, json, settings);
            SuiteReport report = new SuiteReport(suite.title(farEnd), replayFlags(device));
            return outputs.deliver(
                    configured.run(farEnd, workspace.unwatched(), result -> outputs.show(result, report)), report);
        }
    }

    private Suite narrowed(Suite all) {
        Suite chosen = all;
        if (only != null) {
            Set<String> names = matching(
                    Value.of(only, "--only"),
                    all.cases().stream().map(TestCase::name).toList());
            chosen = chosen.only(each -> names.contains(each.name()));
        }
        if (codec != null) {
            boolean data = Service.nameOf(Value.of(codec, "--codec")).equals(Service.DATA);
            chosen = data ? chosen.inData() : chosen.inCodec(Arguments.codec(codec));
        }
        if (chosen.cases().isEmpty()) {
            throw new UsageException("none of those cases runs in " + codec);
        }
        return chosen;
    }

    private static Set<String> matching(Value patterns, List<String> all) {
        Set<String> names = new HashSet<>();
        for (Value item : patterns.items()) {
            Pattern pattern =
                    Pattern.compile(Pattern.quote(item.text()).replace("*", "\\E.*\\Q"), Pattern.CASE_INSENSITIVE);
            List<String> matching =
                    all.stream().filter(pattern.asMatchPredicate()).toList();
            names.addAll(matching.isEmpty() ? List.of(item.choice("case", all)) : matching);
        }
        return names;
    }

    private Suite configured(Suite plain) {
        if (Files.exists(evidence) && !Files.isDirectory(evidence)) {
            throw new UsageException("--evidence: " + evidence + " is a file; name a folder");
        }
        Suite suite = plain.savingEvidenceIn(evidence);
        if (channelName != null) {
            suite = suite.onChannel(
                    Value.of(channelName, "--channel").parse(text -> SubChannel.parse(text, Rate.KBPS_16.kbps())));
        }
        if (strict) {
            suite = suite.strict();
        }
        return failFast ? suite.failingFast() : suite;
    }

    /** The flags with which replay reaches the same device, and judges it by the same limits. */
    private List<String> replayFlags(String device) {
        List<String> words = new ArrayList<>(flags.asTyped(Setting.RESPONSE_LIMIT));
        words.addAll(flags.asTyped(Setting.HOLD_OFF));
        words.addAll(line == null ? List.of("--into", device) : List.of("--line", line));
        words.addAll(flags.asTyped(Setting.FAULT));
        return words;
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
            table.print(console.text());
        }
        return 0;
    }
}
