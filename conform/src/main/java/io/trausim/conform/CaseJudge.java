package io.trausim.conform;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Party;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.result.Check;
import io.trausim.analyzer.result.Outcome;
import io.trausim.e1.pcap.SatopPcapWriter;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.run.CaseOutcome;
import io.trausim.engine.scenario.ScenarioEvent;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Gives a case its status from what the line showed, and gathers the evidence. What our own end sent is not judged. */
final class CaseJudge {
    private static final int MOST_SHOWN = 4;
    private static final Set<Rule> LINE_TROUBLES =
            EnumSet.of(Rule.PACKET_LOSS, Rule.LINE_ALARM, Rule.LINE_SLIP, Rule.TRAUSIM_LATE);

    /** The suite plays nothing into a TRAU's A side, so a sound TRAU may have nothing to say, or the same again. */
    private static final Set<Rule> OF_A_SIDE = EnumSet.of(Rule.FROZEN_FRAME, Rule.NO_SPEECH);

    private final Direction device;
    private final @Nullable Path evidenceFolder;
    private final UserFiles files;
    private final Set<Rule> reported = EnumSet.noneOf(Rule.class);

    /**
     * The breaches of rules that their case was not about: for each rule the first error, or else the first warning.
     */
    private final Map<Rule, OffTopicBreach> offTopicBreaches = new EnumMap<>(Rule.class);

    private record OffTopicBreach(Finding finding, TestCase testCase, String fileStem, CaseRecording recording) {}

    CaseJudge(Direction device, @Nullable Path evidenceFolder, UserFiles files) {
        this.device = device;
        this.evidenceFolder = evidenceFolder;
        this.files = files;
    }

    /** The device's breaches of the rules that a case is about, the worst first. It sets the others aside. */
    private List<Finding> findings(TestCase testCase, String fileStem, Outcome outcome, CaseRecording recording) {
        List<Finding> findings = new ArrayList<>();
        for (Finding finding : ofDevice(outcome)) {
            if (finding.andConsequences()
                    .filter(outcome.excused().negate())
                    .map(Finding::rule)
                    .anyMatch(testCase.about().rules()::contains)) {
                findings.add(finding);
            } else {
                offTopicBreaches.merge(
                        finding.rule(),
                        new OffTopicBreach(finding, testCase, fileStem, recording),
                        (first, later) -> finding.isError() && !first.finding.isError() ? later : first);
            }
        }
        findings.sort(Comparator.comparing(Finding::severity));
        return findings;
    }

    /**
     * The device's breaches that the case had not allowed. They include the consequences of what the case did to the
     * line or to our own frames, except a dropped call, which is a lawful answer to that.
     */
    private List<Finding> ofDevice(Outcome outcome) {
        List<Finding> findings = new ArrayList<>();
        for (Finding finding : outcome.findings()) {
            if (finding.place().direction() == device && finding.place().channel() != null) {
                findings.add(finding);
            } else if (!outcome.caveats().reportedEvents().contains(finding)) {
                finding.consequences().stream()
                        .filter(each -> each.place().direction() == device && each.rule() != Rule.CALL_DROPPED)
                        .forEach(findings::add);
            }
        }
        findings.removeIf(outcome::isExpected);
        if (device == Direction.DOWNLINK) {
            findings.removeIf(finding -> OF_A_SIDE.contains(finding.rule()));
        }
        return findings;
    }

    /** Judges one run of a case. Its evidence is saved under the case's name and a suffix. */
    CaseResult judge(TestCase testCase, String suffix, CaseOutcome seen, CaseRecording recording) throws IOException {
        Outcome outcome = seen.outcome();
        String fileStem = (device == Direction.DOWNLINK ? "trau-" : "bts-") + testCase.name() + suffix;
        List<Finding> findings = findings(testCase, fileStem, outcome, recording);
        boolean broken = findings.stream().anyMatch(Finding::isError);
        List<String> doubts = troubles(outcome).isEmpty() ? outcome.caveats().doubts() : troubles(outcome);
        if (!broken && !doubts.isEmpty()) {
            return CaseResult.of(testCase, CaseResult.Status.INCONCLUSIVE, String.join("; ", doubts), Evidence.NONE);
        }
        if (findings.isEmpty() && !seen.unshownSubjects().isEmpty()) {
            return CaseResult.of(
                    testCase,
                    CaseResult.Status.SKIP,
                    "the device never did what the case is about: "
                            + seen.unshownSubjects().get(0).expected(),
                    Evidence.NONE);
        }
        List<Check> unmet =
                outcome.checks().stream().filter(check -> !check.passed()).toList();
        if (findings.isEmpty() && unmet.isEmpty()) {
            return CaseResult.of(testCase, CaseResult.Status.PASS, "", Evidence.NONE);
        }
        findings.forEach(finding -> reported.add(finding.rule()));
        List<Check> premises = seen.unmetPremises();

        long tick = LongStream.concat(
                        unmet.stream().mapToLong(Check::tick), findings.stream().mapToLong(Finding::tick))
                .filter(each -> each >= 0)
                .findFirst()
                .orElse(lastEventTick(testCase, outcome));
        Evidence evidence = new Evidence(
                premises,
                unmet,
                findings.stream().limit(MOST_SHOWN).toList(),
                outcome.caveats().hints(),
                new Evidence.Excerpt(recording, tick),
                save(testCase, fileStem, recording));
        boolean missedFirmExpectation = !unmet.isEmpty() && !testCase.about().recalled();
        boolean failed = premises.isEmpty() && (broken || missedFirmExpectation);
        String reason = unmet.isEmpty()
                ? findings.get(0).rule().toString()
                : "expected " + unmet.get(0).expected();
        if (!premises.isEmpty()) {
            reason += ", but the case starts from a recalled procedure that the device did not follow";
        }
        return CaseResult.of(testCase, failed ? CaseResult.Status.FAIL : CaseResult.Status.WARN, reason, evidence);
    }

    /**
     * What went wrong with a real line, or with our own timing, during a case. Even if it hit no frame of the device,
     * it may have hit what the case was about.
     */
    static List<String> troubles(Outcome outcome) {
        return outcome.caveats().reportedEvents().stream()
                .filter(finding -> LINE_TROUBLES.contains(finding.rule()))
                .map(finding -> (finding.party() == Party.LINE ? "the line spoiled it (" : "it was spoiled (")
                        + finding.rule() + ": " + finding.message() + ")")
                .toList();
    }

    /** The breaches that no case has reported because none was about them, as a result of their own. */
    Optional<CaseResult> otherRules() throws IOException {
        List<OffTopicBreach> left = offTopicBreaches.values().stream()
                .filter(breach -> !reported.contains(breach.finding.rule()))
                .sorted(Comparator.comparing(breach -> breach.finding.severity()))
                .toList();
        if (left.isEmpty()) {
            return Optional.empty();
        }
        OffTopicBreach worst = left.get(0);
        Evidence evidence = new Evidence(
                List.of(),
                List.of(),
                left.stream().limit(MOST_SHOWN).map(OffTopicBreach::finding).toList(),
                List.of(),
                new Evidence.Excerpt(worst.recording, worst.finding.tick()),
                save(worst.testCase, worst.fileStem, worst.recording));
        return Optional.of(CaseResult.ofSuite(
                "other-rules",
                "Keeps the rules that the cases were not about",
                worst.finding.isError() ? CaseResult.Status.FAIL : CaseResult.Status.WARN,
                left.stream()
                        .map(breach -> breach.finding.rule() + " during " + breach.testCase.name())
                        .collect(Collectors.joining(", ")),
                evidence));
    }

    /** If something has failed to happen, the place to look is where it was provoked. */
    private static long lastEventTick(TestCase testCase, Outcome outcome) {
        List<ScenarioEvent> events = testCase.scenario().events();
        return events.isEmpty()
                ? outcome.ticks() - 5 * Frame.TICKS
                : events.get(events.size() - 1).tick();
    }

    /** Saves the capture and the case, if there is a folder for them. */
    private Evidence.@Nullable Saved save(TestCase testCase, String fileStem, CaseRecording recording)
            throws IOException {
        if (evidenceFolder == null) {
            return null;
        }
        Path capture = evidenceFolder.resolve(fileStem + ".pcap.gz");
        Path scenario = evidenceFolder.resolve(fileStem + ".case.yaml");
        try (UserFiles own = files.sibling()) {
            Files.createDirectories(evidenceFolder);
            recording.play(new SatopPcapWriter(own.write(capture), 0));
            own.write(scenario).write(testCase.source());
            own.commit();
        } catch (IOException e) {
            throw UsageException.cannot("save the evidence in", evidenceFolder, e);
        }
        return new Evidence.Saved(capture, scenario, device.opposite());
    }
}
