package io.trausim.cli;

import io.trausim.cli.io.Console;
import io.trausim.cli.watch.Workspace;
import io.trausim.e1.line.Address;
import io.trausim.engine.Result;
import io.trausim.engine.TestBench;
import io.trausim.engine.capture.ChannelFilter;
import io.trausim.engine.capture.Sniffing;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import io.trausim.engine.text.Value;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Say what each channel of a capture or a line carries, and what is wrong with it.")
final class AnalyzeCommand implements Subcommand {
    @Parameters(
            arity = "0..2",
            paramLabel = "CAPTURE",
            description = "Any capture, or one for each direction; - is stdin.")
    private List<Path> captures = new ArrayList<>();

    @Option(
            names = "--line",
            paramLabel = "LINE",
            description = "Watch a line instead, or with sniff:INTERFACE the pseudowires on a network.")
    private @Nullable String line;

    @Option(
            names = {"--channels", "--channel"},
            paramLabel = "LIST",
            description = "Show and judge only these.")
    private @Nullable String channels;

    @Option(names = "--json", description = "Print the result as one JSON object.")
    private boolean json;

    @Option(names = "--timeline", description = "Also print the first events of the first channel.")
    private boolean timeline;

    @Mixin
    private InputFlags inputFlags = new InputFlags();

    private final Console console;
    private final RunFlags flags = new RunFlags();

    AnalyzeCommand(Console console) {
        this.console = console;
    }

    @Override
    public List<String> examples() {
        return List.of(
                "captures/abis-line.pcap.gz --report report.html",
                "captures/amr-uplink.bin captures/amr-downlink.bin --timeline");
    }

    @Override
    public void addOptions(CommandSpec spec) {
        flags.addTo(
                spec,
                List.of(
                        Setting.REPORT,
                        Setting.REPORT_AUDIO,
                        Setting.JUNIT,
                        Setting.RESPONSE_LIMIT,
                        Setting.HOLD_OFF,
                        Setting.DURATION,
                        Setting.RECORD,
                        Setting.METRICS));
    }

    @Override
    public Integer call() throws IOException {
        if (captures.isEmpty() == (line == null)) {
            throw new UsageException("name a capture, or a line with --line, but not both");
        }
        Settings options = flags.given();
        try (Workspace workspace = new Workspace(console)) {
            ResultOutputs outputs = new ResultOutputs(console, workspace, json, options);
            TestBench bench = new TestBench(workspace.watch(options, line != null));
            return outputs.deliver(analyze(bench, ResultOutputs.forEngine(options)), timeline);
        }
    }

    private Result analyze(TestBench bench, Settings settings) throws IOException {
        ChannelFilter filter = Arguments.channels(channels);
        if (line == null) {
            return bench.analyze(inputFlags.capture(captures), settings, filter);
        }
        if (!line.toLowerCase(Locale.ROOT).startsWith("sniff:")) {
            return bench.analyze(Arguments.line(line), inputFlags.direction(), settings, filter);
        }
        int cesopsnMask = inputFlags.cesopsnMask();
        Sniffing sniffing = Value.of(line, "--line").parse(text -> sniffing(text, cesopsnMask));
        return bench.analyze(sniffing, settings, filter);
    }

    private static Sniffing sniffing(String text, int cesopsnMask) {
        Address address = new Address(text);
        Sniffing sniffing =
                new Sniffing(text, address.target("sniff:INTERFACE"), address.text("filter", ""), cesopsnMask);
        address.refuseUnknown();
        return sniffing;
    }
}
