package io.trausim.report.html;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Verdict;
import io.trausim.engine.Result;
import io.trausim.report.ReportFormat;
import io.trausim.report.Samples;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The page as it is written. What its script makes of it is tested in a browser. */
class HtmlReportTest {
    private static String page(Result result) throws IOException {
        return Samples.written(ReportFormat.HTML, result).replace("\n", "");
    }

    @Test
    void eachFindingHasItsRuleItsCallAndACommandThatShowsIt() throws IOException {
        String page = page(Samples.analysis("abis-line.pcap.gz"));
        assertThat(page)
                .containsSubsequence(
                        "<p class=\"verdict fail\">FAIL: sync-loss, call-failed</p>",
                        "<b>sync-loss</b><span class=\"where\">2.2 downlink at 4.040 s</span>",
                        "<dt>Clause</dt><dd>TS 48.060 6.8</dd>",
                        "<dt>With it</dt><dd>sync-bit 2 times, call-dropped</dd>",
                        "<dt>Call<dd><a href=\"#call-2\" data-tick=\"32320\">Call 2</a>");
        assertThat(Samples.found(page, "<code>trausim decode .*? (--.*?)</code>"))
                .containsExactly(
                        "--channel=2.2 --from=3.94s --until=4.14s --bits",
                        "--from=4.980125s --until=5.180125s --signalling");
    }

    @Test
    void theCallsStandWorstFirstAndTheMapMarksTheFaultyChannel() throws IOException {
        String page = page(Samples.analysis("abis-line.pcap.gz"));
        assertThat(Samples.found(page, "<tr><td class=\"\\w+\">(\\w+<td>\\d+)<td>"))
                .containsExactly("error<td>2", "ok<td>1", "ok<td>3");
        assertThat(Samples.found(page, "<td rowspan=\"(\\d\" class=\"[^\"]+)"))
                .containsExactly("8\" class=\"link", "2\" class=\"efr", "2\" class=\"amr has-error", "2\" class=\"fr");
        assertThat(Samples.found(page, "(<td rowspan=\"2\">)"))
                .as("idle sub-channels")
                .hasSize(1 + 4 * 29);
    }

    @Test
    void theMapDrawsEachChannelAsHighAsItsBits() throws IOException {
        assertThat(Samples.found(
                        page(Samples.analysis("mixed.e1.gz")),
                        "<td rowspan=\"(\\d\"[^>]*><a [^>]*?data-channel=\"[^\"]+)"))
                .map(cell -> cell.replaceAll("\".*\"", " on "))
                .containsExactlyInAnyOrder(
                        "2 on 1.0",
                        "2 on 1.1",
                        "2 on 1.2",
                        "1 on 1.3a",
                        "1 on 1.3b",
                        "4 on 2.0",
                        "2 on 2.2",
                        "2 on 2.3");
    }

    @Test
    void theScriptGetsEachCallsRadioAndFindingsAndTheWrongBitOfAFrame() throws IOException {
        assertThat(page(Samples.analysis("abis-line.pcap.gz")).replace('"', '\''))
                .contains(
                        "{'calls':{'2':{'start':8000,'end':40320,'sides':[['uplink',32320,0,[",
                        "'radio':[3441,-66,0,null,null,3840,-66,0,null,null,",
                        "'findings':[[0,'sync-loss','error',[32320]],[1,'call-failed','error',[40641]]]",
                        "'text':'4.000000 2.2 downlink amr/16k no_data tac=0 rif=1 ufe=1 pab=0 tae=0 cmi=12.2 cmr=12.2"
                                + " bits={sync1=1} BAD SYNC','wrong':[1]}");
    }

    @Test
    void findingsBeyondTheTenthAndCallsBeyondTheTwelfthAreFoldedAway() throws IOException {
        String page = page(Samples.loopback("{channels: [1, 2, 3, 4], duration: 1s, fault: wrong-crc}"));
        assertThat(page)
                .containsSubsequence(
                        "id=\"finding-9\"",
                        "<summary>22 more findings of these rules</summary>",
                        "id=\"finding-10\"",
                        "after running it again with --record run.pcap");
        assertThat(Samples.found(page, "(<tr><td class=\"error\">|<tbody class=\"more\">)")
                        .indexOf("<tbody class=\"more\">"))
                .isEqualTo(12);
        assertThat(page)
                .contains(
                        "<dt>Times</dt><dd>0.180 s, 0.380 s, 0.580 s, 0.780 s, 0.980 s</dd>",
                        "<details class=\"channels\"><summary>");
    }

    @Test
    void aFaultOfTheWholeLineLeadsToEachCallThatItHarmed() throws IOException {
        String page = page(Samples.loopback(
                "{channels: [1.0, 1.1], duration: 2s, events: [{at: 1s, direction: uplink, outage: 100ms}]}"));
        assertThat(Samples.found(page, "<dt>Calls<dd>(.*?)<dt>"))
                .map(links -> links.replaceAll("<.*?>", ""))
                .containsExactly("Call 1, Call 2");
    }

    @Test
    void aUsersTextStaysText() throws IOException {
        String page = page(Samples.loopback("{description: '</script><img src=x>', duration: 1s}"));
        assertThat(page).contains("&#60;/script&#62;&#60;img src=x&#62;</h1>").doesNotContain("<img");
        HtmlPage withData = new HtmlPage("", Verdict.PASS, "");
        withData.addScript(Map.of("text", "</script>"));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        withData.write(out);
        assertThat(out.toString(StandardCharsets.UTF_8)).contains("{\"text\":\"\\u003c/script>\"}");
    }

    @Test
    void theManualExplainsEveryRule() throws IOException {
        RuleGuide guide = new RuleGuide();
        assertThat(Rule.values())
                .allSatisfy(rule ->
                        assertThat(guide.of(rule).meaning()).isNotBlank().doesNotContain("`", "]("));
    }
}
