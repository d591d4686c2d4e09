package io.trausim.report;

import io.trausim.analyzer.scan.FrameScanner;
import io.trausim.conform.Evidence;
import io.trausim.engine.capture.Selection;
import io.trausim.frame.Frame;
import io.trausim.report.frames.FramePrinter;
import io.trausim.report.out.TextOut;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The evidence of a suite's case as lines: expected and observed, the frames around it, and how to repeat it. */
final class EvidenceText {
    private static final int FRAMES_BEFORE = 2;
    private static final int FRAMES_AFTER = 4;

    private EvidenceText() {}

    /** The flags are those with which {@code replay} reaches the same device and judges it in the same way. */
    static List<String> lines(Evidence evidence, List<String> replayFlags) throws IOException {
        List<String> lines = new ArrayList<>();
        evidence.premises()
                .forEach(check ->
                        lines.addAll(List.of("premise:  " + check.expected(), "observed: " + check.observed())));
        evidence.unmet()
                .forEach(check ->
                        lines.addAll(List.of("expected: " + check.expected(), "observed: " + check.observed())));
        evidence.findings()
                .forEach(finding -> lines.addAll(List.of(
                        "expected: no " + finding.rule(),
                        "observed: " + finding + OutcomeText.consequences(finding, "; "))));
        evidence.hints().forEach(hint -> lines.add("hint:     " + hint));
        if (evidence.frames() != null) {
            lines.addAll(frames(evidence.frames()));
        }
        if (evidence.saved() != null) {
            lines.add("repeat:   " + command(evidence.saved(), replayFlags));
        }
        return lines;
    }

    private static List<String> frames(Evidence.Excerpt excerpt) throws IOException {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        long fromTick = excerpt.tick() - FRAMES_BEFORE * Frame.TICKS;
        long untilTick = excerpt.tick() + FRAMES_AFTER * Frame.TICKS;
        FramePrinter printer = new FramePrinter(
                new TextOut(text),
                false,
                false,
                Selection.EVERYTHING,
                (tick, fields, faulty) -> tick >= fromTick && tick < untilTick);
        excerpt.recording()
                .play(new FrameScanner(printer, List.of(excerpt.recording().channel())));
        printer.finish();
        return text.toString(StandardCharsets.UTF_8).lines().toList();
    }

    private static String command(Evidence.Saved saved, List<String> replayFlags) {
        Stream<String> start = Stream.of(
                "trausim",
                "replay",
                saved.capture().toString(),
                "--direction",
                saved.played().toString(),
                "--expect",
                saved.testCase().toString());
        return Stream.concat(start, replayFlags.stream())
                .map(word -> word.matches("[\\w./,:=-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }
}
