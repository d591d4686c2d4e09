package io.trausim.cli.conform;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.report.Check;
import io.trausim.analyzer.report.Outcome;
import io.trausim.cli.io.UsageException;
import io.trausim.cli.io.UserFiles;
import io.trausim.cli.scenario.Cue;
import io.trausim.cli.scenario.Key;
import io.trausim.cli.scenario.RunOptions;
import io.trausim.e1.pcap.SatopPcapWriter;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** Gives a case its status from what the line showed, and gathers the evidence. What our own end sent is not judged. */
final class CaseJudge {
    private static final int MOST_SHOWN = 4;

    private final Direction device;
    private final Bench bench;
    private final RunOptions options;
    private final Path evidenceFolder;
    private final UserFiles files;

    CaseJudge(Direction device, Bench bench, RunOptions options, Path evidenceFolder, UserFiles files) {
        this.options = options;
        this.device = device;
        this.bench = bench;
        this.evidenceFolder = evidenceFolder;
        this.files = files;
    }

    /** The rules that the device broke, the worst first. */
    List<Finding> findings(Outcome outcome) {
        return outcome.findings().stream()
                .filter(finding -> finding.place().direction() == device
                        && !outcome.excused().test(finding))
                .sorted(Comparator.comparing(Finding::severity))
                .toList();
    }

    CaseResult judge(TestCase testCase, Outcome outcome, CaseRecording recording) throws IOException {
        List<Finding> findings = findings(outcome);
        List<Check> unmet =
                outcome.checks().stream().filter(check -> !check.passed()).toList();
        if (findings.isEmpty() && unmet.isEmpty()) {
            return CaseResult.of(testCase, CaseResult.Status.PASS, "", List.of());
        }
        boolean failed = findings.stream().anyMatch(Finding::isError)
                || (!unmet.isEmpty() && !testCase.about().recalled());
        List<String> evidence = new ArrayList<>();
        unmet.forEach(
                check -> evidence.addAll(List.of("expected: " + check.expected(), "observed: " + check.observed())));
        findings.stream()
                .limit(MOST_SHOWN)
                .forEach(finding -> evidence.addAll(List.of("expected: no " + finding.rule(), "observed: " + finding)));
        long tick = LongStream.concat(
                        unmet.stream().mapToLong(Check::tick), findings.stream().mapToLong(Finding::tick))
                .filter(each -> each >= 0)
                .findFirst()
                .orElse(lastCueTick(testCase, outcome));
        evidence.addAll(recording.framesAround(tick));
        evidence.add("repeat:   " + save(testCase, recording));
        String reason = unmet.isEmpty()
                ? findings.get(0).rule().toString()
                : "expected " + unmet.get(0).expected();
        return CaseResult.of(testCase, failed ? CaseResult.Status.FAIL : CaseResult.Status.WARN, reason, evidence);
    }

    /** If something has failed to happen, the place to look is where it was provoked. */
    private static long lastCueTick(TestCase testCase, Outcome outcome) {
        List<Cue> cues = testCase.scenario().cues();
        return cues.isEmpty()
                ? outcome.ticks() - 5 * Frame.TICKS
                : cues.get(cues.size() - 1).tick();
    }

    /** Saves the capture and the case, and returns the command that plays them again. */
    private String save(TestCase testCase, CaseRecording recording) throws IOException {
        String stem = (device == Direction.DOWNLINK ? "trau-" : "bts-") + testCase.name();
        Path capture = evidenceFolder.resolve(stem + ".pcap.gz");
        Path scenario = evidenceFolder.resolve(stem + ".case.yaml");
        try (UserFiles own = files.sibling()) {
            Files.createDirectories(evidenceFolder);
            recording.play(new SatopPcapWriter(own.write(capture), 0));
            own.write(scenario).write(testCase.source());
            own.commit();
        } catch (IOException e) {
            throw UsageException.cannot("save the evidence in", evidenceFolder, e);
        }
        List<String> words = new ArrayList<>(List.of(
                "trausim",
                "replay",
                capture.toString(),
                "--direction",
                device.opposite().toString(),
                "--expect",
                scenario.toString()));
        for (Key key : List.of(Key.RESPONSE_LIMIT, Key.HOLD_OFF)) {
            if (options.has(key)) {
                words.addAll(List.of("--" + key, options.get(key).text()));
            }
        }
        words.addAll(bench.replayArguments());
        return words.stream()
                .map(word -> word.matches("[\\w./,:=-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }
}
