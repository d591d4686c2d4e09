package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

class ScenarioTest {
    @TempDir
    Path folder;

    private Trausim run(String yaml, Object... flags) throws IOException {
        Path file = Files.writeString(folder.resolve("call.yaml"), yaml);
        return Trausim.run(
                Stream.concat(Stream.of("loopback", file), Stream.of(flags)).toArray());
    }

    static byte[] read(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void flagsOverrideTheFile() throws IOException {
        run("codec: bogus\nduration: 10", "--json --codec efr --duration 2s").isClean();
        Trausim run = run("modes: [4.75]\ndtx: true\nduration: 9s", "--json --codec fr --dtx=false --duration 2s")
                .isClean();
        assertThat(run.channel("downlink").get("classes").toString()).doesNotContain("sid");
        assertThat(run.channel("uplink").at("/types/fr").asInt()).isEqualTo(100);
    }

    @Test
    void junitXmlKeepsAUsersTextAsText() throws Exception {
        Path xml = folder.resolve("result.xml");
        run("description: \"<a> & \\\"b\\\" \\x01\"\nduration: 2s\nexpect: {final-mode: 4.75}", "--junit", xml)
                .exits(1);
        Element suite = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(xml.toFile())
                .getDocumentElement();
        assertThat(suite.getAttribute("name")).contains("<a> & \"b\"");
        assertThat(List.of(suite.getAttribute("tests"), suite.getAttribute("failures")))
                .containsExactly("3", "1");
    }

    @Test
    void aMistakeNamesTheFileLineAndKey() throws IOException {
        run("dtx: on\ncodek: fr\n").refuses("call.yaml, line 2, codek: unknown key 'codek'; did you mean 'codec'?");
    }
}
