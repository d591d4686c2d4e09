package io.trausim.report.html;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.finding.Rule;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What each rule means, as the manual's page of rules says it. That page is packed with this module. */
final class RuleGuide {
    /** One row of the page, as plain text. The clause may be empty. */
    record Entry(String clause, String meaning, String causes) {}

    private static final Pattern LINK = Pattern.compile("\\[([^]]*)]\\([^)]*\\)");

    private final Map<String, Entry> entries = new HashMap<>();

    RuleGuide() throws IOException {
        List<String> columns = List.of();
        for (String line : HtmlPage.resource("rules.md")
                .lines()
                .filter(each -> each.startsWith("| "))
                .toList()) {
            List<String> cells = Stream.of(LINK.matcher(line)
                            .replaceAll("$1")
                            .replace("`", "")
                            .substring(1)
                            .split("\\|", -1))
                    .map(String::strip)
                    .toList();
            if (cells.get(0).equals("Rule")) {
                columns = cells;
            } else if (cells.size() == columns.size()) {
                String clause = columns.contains("Clause") ? cells.get(columns.indexOf("Clause")) : "";
                entries.put(
                        cells.get(0),
                        new Entry(
                                clause.matches("\\d.*") ? "TS 48.060 " + clause : clause,
                                cells.get(columns.indexOf("What it means")),
                                cells.get(columns.indexOf("Likely causes"))));
            }
        }
    }

    Entry of(Rule rule) {
        return requireNonNull(entries.get(rule.toString()), () -> "docs/rules.md has no row for " + rule);
    }
}
