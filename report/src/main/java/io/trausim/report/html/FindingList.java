package io.trausim.report.html;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.result.Outcome;
import io.trausim.e1.Ticks;
import io.trausim.engine.Result;
import io.trausim.frame.Frame;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The findings of a page. Each opens to what its rule means, its likely causes, its frames, and a command for more. */
final class FindingList {
    private static final int MOST_FINDINGS = 400;
    private static final int MOST_WITH_FRAMES = 150;
    private static final int MOST_TIMES = 12;
    private static final int MOST_CALLS = 16;

    /** The findings beyond these are folded away, so that the calls stay in sight. */
    private static final int FIRST_FINDINGS = 10;

    /** The frames that the command shows before and after a finding. */
    private static final int MARGIN_TICKS = 5 * Frame.TICKS;

    /** The rules whose findings are dated by a message, and not by a frame. */
    private static final Set<Rule> OF_SIGNALLING = EnumSet.of(
            Rule.LINK_FCS, Rule.LINK_DOWN, Rule.CALL_FAILED, Rule.CONNECTION_FAILURE, Rule.ACTIVATION_WITHOUT_FRAMES);

    private final Outcome outcome;
    private final List<String> captureArguments;
    private final List<Finding> listed;
    private final int unfolded;
    private final RuleGuide guide = new RuleGuide();
    private final FrameViews frameViews;
    private final Map<Integer, Object> excerpts = new LinkedHashMap<>();

    FindingList(Result result) throws IOException {
        outcome = result.outcome();
        captureArguments = result.captureArguments();
        frameViews = new FrameViews(outcome);
        // The first finding of each rule comes before the second of any, so that a frequent rule hides no other.
        Set<Rule> seen = EnumSet.noneOf(Rule.class);
        Map<Boolean, List<Finding>> byFirstOfRule = outcome.findings().stream()
                .sorted(Comparator.comparing(finding -> !outcome.fails(finding)))
                .collect(Collectors.partitioningBy(finding -> seen.add(finding.rule())));
        listed = Stream.of(true, false)
                .flatMap(first -> requireNonNull(byFirstOfRule.get(first)).stream())
                .limit(MOST_FINDINGS)
                .toList();
        unfolded = Math.max(FIRST_FINDINGS, seen.size());
    }

    List<Finding> listed() {
        return listed;
    }

    /** The frames of the findings that have any, by their place in the list. They are known once it has been added. */
    Map<Integer, Object> excerpts() {
        return excerpts;
    }

    Collection<?> layouts() {
        return frameViews.layouts();
    }

    void addTo(HtmlPage page) {
        if (listed.isEmpty()) {
            return;
        }
        page.element("h2", "", "Findings").markup("<div id=\"findings\">");
        for (int index = 0; index < listed.size(); index++) {
            if (index == unfolded) {
                page.markup("<details>")
                        .element("summary", "", (listed.size() - unfolded) + " more findings of these rules");
            }
            add(index, listed.get(index), page);
        }
        page.markup(listed.size() > unfolded ? "</details></div>" : "</div>");
        if (listed.size() < outcome.findings().size()) {
            page.element(
                    "p",
                    "note",
                    (outcome.findings().size() - listed.size()) + " more findings are in the output of --json.");
        }
    }

    private void add(int index, Finding finding, HtmlPage page) {
        page.markup("<details class=\"finding\" id=\"finding-" + index + "\"><summary>")
                .element("span", "severity " + outcome.label(finding), outcome.label(finding))
                .element("b", "", finding.rule())
                .element(
                        "span",
                        "where",
                        finding.place() + " at " + Ticks.clock(finding.tick())
                                + (finding.count() > 1 ? ", " + finding.count() + " times" : ""))
                .element("span", "message", finding.message())
                .markup("</summary><dl>");
        RuleGuide.Entry rule = guide.of(finding.rule());
        define("What it means", rule.meaning(), page);
        define("Clause", rule.clause(), page);
        define("Likely causes", rule.causes(), page);
        define("With it", finding.consequencesInShort(), page);
        define(
                "Times",
                finding.times().size() < 2
                        ? ""
                        : finding.times().stream()
                                        .limit(MOST_TIMES)
                                        .map(Ticks::clock)
                                        .collect(Collectors.joining(", "))
                                + (finding.count() > MOST_TIMES ? ", and more" : ""),
                page);
        addCalls(finding, page);
        // An event of the whole line is shown by the frames of the first call that it harmed.
        Finding shown = finding.andConsequences()
                .filter(each -> each.place().channel() != null
                        && (each.call() != Finding.NO_CALL
                                || finding.consequences().isEmpty()))
                .findFirst()
                .orElse(finding);
        if (shown.place().channel() != null) {
            page.markup("<dt>To see more<dd>").element("code", "", decodeCommand(shown));
            page.element(
                    "span", "note", captureArguments.isEmpty() ? "after running it again with --record run.pcap" : "");
            addFrames(index, shown, page);
        }
        page.markup("</dl></details>\n");
    }

    private static void addCalls(Finding finding, HtmlPage page) {
        Map<Integer, Long> ticksByCall = new TreeMap<>();
        finding.andConsequences().forEach(each -> ticksByCall.putIfAbsent(each.call(), each.tick()));
        ticksByCall.remove(Finding.NO_CALL);
        if (ticksByCall.isEmpty()) {
            return;
        }
        String links = ticksByCall.entrySet().stream()
                .limit(MOST_CALLS)
                .map(call -> "<a href=\"#call-" + call.getKey() + "\" data-tick=\"" + call.getValue() + "\">Call "
                        + call.getKey() + "</a>")
                .collect(Collectors.joining(", "));
        page.markup((ticksByCall.size() == 1 ? "<dt>Call<dd>" : "<dt>Calls<dd>")
                + links
                + (ticksByCall.size() > MOST_CALLS ? ", and " + (ticksByCall.size() - MOST_CALLS) + " more" : ""));
    }

    private void addFrames(int index, Finding finding, HtmlPage page) {
        Map<String, Object> excerpt = excerpts.size() < MOST_WITH_FRAMES ? frameViews.of(finding) : null;
        if (excerpt != null) {
            excerpts.put(index, excerpt);
        } else if (!OF_SIGNALLING.contains(finding.rule())) {
            define("Frames", "None from around this time are in the page.", page);
        }
    }

    private static void define(String term, String text, HtmlPage page) {
        if (!text.isEmpty()) {
            page.element("dt", "", term).element("dd", "", text);
        }
    }

    private String decodeCommand(Finding finding) {
        List<String> words = new ArrayList<>(List.of("trausim", "decode"));
        words.addAll(captureArguments.isEmpty() ? List.of("run.pcap") : captureArguments);
        boolean aboutMessage = OF_SIGNALLING.contains(finding.rule());
        if (!aboutMessage) {
            words.add("--channel=" + finding.place().channelName());
        }
        words.add("--from="
                + Ticks.seconds(Math.max(0, finding.tick() - MARGIN_TICKS)).toPlainString() + "s");
        words.add("--until=" + Ticks.seconds(finding.tick() + MARGIN_TICKS).toPlainString() + "s");
        words.add(aboutMessage ? "--signalling" : "--bits");
        return words.stream()
                .map(word -> word.matches("[\\w./:=,+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }
}
