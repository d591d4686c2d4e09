package io.trausim.cli;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.scan.FrameScanner;
import io.trausim.analyzer.signalling.Signalling;
import io.trausim.cli.io.Console;
import io.trausim.cli.watch.Workspace;
import io.trausim.codec.FrameClass;
import io.trausim.e1.capture.CaptureSink;
import io.trausim.engine.capture.BreachesByFrame;
import io.trausim.engine.capture.Capture;
import io.trausim.engine.capture.CaptureSet;
import io.trausim.engine.capture.LaggingTee;
import io.trausim.engine.capture.Selection;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.setting.Settings;
import io.trausim.engine.text.Value;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.report.frames.FramePrinter;
import io.trausim.report.frames.SignallingPrinter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Print one line for each frame of a capture.")
final class DecodeCommand implements Subcommand {
    @Parameters(
            arity = "1..2",
            paramLabel = "CAPTURE",
            description = "Any capture, or one for each direction; - is stdin.")
    private List<Path> paths = new ArrayList<>();

    @Option(names = "--signalling", description = "Print the LAPD frames and TFO messages instead of the TRAU frames.")
    private boolean signalling;

    @Option(names = "--json", description = "Print each frame as a JSON object.")
    private boolean json;

    @Option(names = "--bits", description = "Draw each frame with its fields named.")
    private boolean bits;

    @Option(
            names = {"--channel", "--channels"},
            paramLabel = "LIST",
            description = "Only these channels.")
    private @Nullable String channels;

    @Option(names = "--call", paramLabel = "N", description = Arguments.CALL_HELP)
    private @Nullable String call;

    @Option(names = "--from", paramLabel = "TIME", description = "Only frames from this time on.")
    private String from = "0";

    @Option(names = "--until", paramLabel = "TIME", description = "Only frames before this time.")
    private @Nullable String until;

    @Option(
            names = "--type",
            paramLabel = "LIST",
            description = "Only these types or classes, such as efr or sid_update.")
    private @Nullable String types;

    @Option(
            names = "--errors",
            description = "Only frames that are damaged or that a finding is about, each with the reason.")
    private boolean errors;

    @Mixin
    private InputFlags inputFlags = new InputFlags();

    private final Console console;

    DecodeCommand(Console console) {
        this.console = console;
    }

    @Override
    public List<String> examples() {
        return List.of("captures/faults.pcap.gz --errors", "captures/amr-uplink.bin --from 0.5s --until 0.52s --bits");
    }

    @Override
    public Integer call() throws IOException {
        if (json && bits) {
            throw new UsageException("--bits draws for people and --json prints for programs; give one of them");
        }
        if (signalling && (bits || types != null)) {
            throw new UsageException("--bits and --type are about TRAU frames; leave them out with --signalling");
        }
        long fromTick = Value.of(from, "--from").ticks();
        long untilTick =
                until == null ? Value.MAX_TICKS : Value.of(until, "--until").ticks();
        SignallingPrinter.Filter filter =
                (tick, damaged) -> tick >= fromTick && tick < untilTick && (!errors || damaged);
        Predicate<FrameFields> ofShownType = ofShownType();
        Capture capture = inputFlags.capture(paths);
        try (Workspace workspace = new Workspace(console)) {
            Selection selection = Arguments.selection(channels, call, capture, workspace.watchFileWork());
            workspace.stopWatching();
            CaptureSet captures = CaptureSet.openToPick(capture, workspace.files());
            long stopTick = untilTick + Signalling.SORTING_TICKS;
            if (signalling) {
                selection.requireSignalling();
                printSignalling(captures, new SignallingPrinter(console.text(), json, selection, filter), stopTick);
            } else {
                FramePrinter.Filter shown =
                        (tick, fields, faulty) -> filter.shows(tick, faulty) && ofShownType.test(fields);
                printFrames(captures, new FramePrinter(console.text(), json, bits, selection, shown), stopTick);
            }
            captures.reportRemarksTo(console::note);
        }
        return 0;
    }

    private Predicate<FrameFields> ofShownType() {
        if (types == null) {
            return fields -> true;
        }
        List<Object> kinds = new ArrayList<>(List.of(FrameType.values()));
        kinds.addAll(List.of(FrameClass.values()));
        List<Object> shown = Value.of(types, "--type").items().stream()
                .map(item -> item.choice("type", kinds))
                .toList();
        return fields -> shown.contains(fields.type())
                || (fields.type().codec() != null
                        && shown.contains(fields.speech().frameClass()));
    }

    private void printFrames(CaptureSet captures, FramePrinter printer, long stopTick) throws IOException {
        FrameScanner scanner = new FrameScanner(printer);
        CaptureSink sink = scanner;
        BreachesByFrame breaches = new BreachesByFrame(Settings.NONE.limitsOfUnknownLine(0));
        if (errors) {
            printer.explainWith(breaches);
            sink = new LaggingTee(breaches.sink(), scanner, BreachesByFrame.LEAD_TICKS, captures::tick);
        }
        long lastTick = stopTick + (errors ? BreachesByFrame.LEAD_TICKS : 0);
        captures.readAll(sink, () -> printer.frameCount() == 0 || captures.tick() < lastTick);
        printer.finish();
        if (printer.frameCount() == 0) {
            throw captures.noFrames(scanner);
        }
        printer.whyNothingIsShown().ifPresent(console::note);
        List<Finding> others = breaches.withoutFrames();
        if (!others.isEmpty()) {
            console.note("analyze also finds what is about no one frame: " + others.get(0)
                    + (others.size() > 1 ? " (and " + (others.size() - 1) + " more)" : ""));
        }
    }

    private static void printSignalling(CaptureSet captures, SignallingPrinter printer, long stopTick)
            throws IOException {
        FrameScanner scanner = new FrameScanner(printer);
        captures.readAll(scanner, () -> printer.count() == 0 || captures.tick() < stopTick);
        printer.finish();
        if (printer.count() == 0 && scanner.links().isEmpty()) {
            throw captures.noSignalling();
        }
    }
}
