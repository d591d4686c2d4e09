package io.trausim.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;

class JunitXmlTest {
    @Test
    void eachStatusHasItsElementAndItsCount() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        JunitXml.write(
                "a",
                List.of(
                        new JunitXml.Case("p", JunitXml.Status.PASSED, "", "one\ntwo"),
                        new JunitXml.Case("f", JunitXml.Status.FAILURE, "why", ""),
                        new JunitXml.Case("s", JunitXml.Status.SKIPPED, "no codec", ""),
                        JunitXml.inconclusive(List.of("late", "cut"))),
                out);
        assertThat(out.toString(StandardCharsets.UTF_8)).isEqualTo("""
<?xml version="1.0" encoding="UTF-8"?>
<testsuite name="a" tests="4" failures="1" errors="1" skipped="1">
  <testcase classname="a" name="p">
    <system-out>one
two</system-out>
  </testcase>
  <testcase classname="a" name="f">
    <failure message="why"/>
  </testcase>
  <testcase classname="a" name="s">
    <skipped message="no codec"/>
  </testcase>
  <testcase classname="a" name="conclusive">
    <error message="inconclusive: late; cut"/>
  </testcase>
</testsuite>
""");
    }

    @Test
    void aParserReadsAnyTextBackButForTheCharactersThatXmlForbids() throws Exception {
        String kept = "<a href='x'>&\"]]> é \uD83D\uDCDE";
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        JunitXml.write(kept + "\0\u001b\uD800\uFFFE\uFFFF.", List.of(), out);
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(new ByteArrayInputStream(out.toByteArray()))
                        .getDocumentElement()
                        .getAttribute("name"))
                .isEqualTo(kept + "     .");
    }
}
