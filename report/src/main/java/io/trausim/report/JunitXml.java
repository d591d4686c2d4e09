package io.trausim.report;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.result.Check;
import io.trausim.analyzer.result.Outcome;
import io.trausim.report.out.Markup;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Writes results in the JUnit form that CI servers read. */
public final class JunitXml {
    /** How a test case ended, as the name of the element that says so. */
    public enum Status {
        PASSED,
        FAILURE,
        /** It has shown neither a pass nor a failure. */
        ERROR,
        SKIPPED
    }

    /** One test case. {@code details} may have several lines. */
    public record Case(String name, Status status, String message, String details) {}

    private JunitXml() {}

    /** A case for each expectation, for each stream, and for each other place that has findings. */
    public static List<Case> cases(Outcome outcome) {
        Map<String, List<Finding>> byPlace = new LinkedHashMap<>();
        outcome.frameStreams()
                .forEach(result -> byPlace.put(result.frameStream().place().toString(), new ArrayList<>()));
        outcome.findings()
                .forEach(finding -> byPlace.computeIfAbsent(finding.place().toString(), place -> new ArrayList<>())
                        .add(finding));
        List<Case> cases = new ArrayList<>();
        byPlace.forEach((place, findings) -> {
            Optional<Finding> failure = findings.stream().filter(outcome::fails).findFirst();
            String details = findings.stream()
                    .map(finding -> outcome.label(finding) + ": " + finding + OutcomeText.consequences(finding, "\n  "))
                    .collect(Collectors.joining("\n"));
            cases.add(new Case(
                    place,
                    failure.isPresent() ? Status.FAILURE : Status.PASSED,
                    failure.map(Finding::toString).orElse(""),
                    details));
        });
        outcome.checks()
                .forEach(check -> cases.add(
                        new Case(check.expected(), statusOf(check, outcome), "observed " + check.observed(), "")));
        if (!outcome.caveats().reasons().isEmpty()) {
            cases.add(inconclusive(outcome.caveats().reasons()));
        }
        return cases;
    }

    private static Status statusOf(Check check, Outcome outcome) {
        if (check.passed()) {
            return Status.PASSED;
        }
        return outcome.fails(check) ? Status.FAILURE : Status.ERROR;
    }

    /** The case that stands for a run which cannot be a pass. */
    public static Case inconclusive(List<String> reasons) {
        return new Case("conclusive", Status.ERROR, "inconclusive: " + String.join("; ", reasons), "");
    }

    public static void write(String suite, List<Case> cases, OutputStream out) throws IOException {
        StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        xml.append("<testsuite name=\"" + Markup.escape(suite) + "\" tests=\"" + cases.size() + "\" failures=\""
                + count(cases, Status.FAILURE) + "\" errors=\"" + count(cases, Status.ERROR) + "\" skipped=\""
                + count(cases, Status.SKIPPED) + "\">\n");
        for (Case each : cases) {
            xml.append("  <testcase classname=\"" + Markup.escape(suite) + "\" name=\"" + Markup.escape(each.name)
                    + "\">\n");
            if (each.status != Status.PASSED) {
                xml.append("    <" + each.status.name().toLowerCase(Locale.ROOT) + " message=\""
                        + Markup.escape(each.message) + "\"/>\n");
            }
            if (!each.details.isEmpty()) {
                xml.append("    <system-out>" + Markup.escape(each.details) + "</system-out>\n");
            }
            xml.append("  </testcase>\n");
        }
        out.write(xml.append("</testsuite>\n").toString().getBytes(StandardCharsets.UTF_8));
    }

    private static long count(List<Case> cases, Status status) {
        return cases.stream().filter(each -> each.status == status).count();
    }
}
