package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The suites as a user runs them: in memory, and over a line. */
@Execution(ExecutionMode.CONCURRENT)
class ConformTest {
    /** A case of each kind, for the runs over a line. The property trausim.cases names others, and "*" all of them. */
    private static final Map<String, String> CASES_ON_A_LINE = Map.of(
            "trau",
            "start-up,amr-8k-low-modes,tac-500us,ufe-crc,data-9600",
            "bts",
            "framing,taf,corrects-late,cmr-limit,brief-ufe");

    @TempDir
    Path folder;

    @Test
    void theFlagsChooseTheCasesOrOnlyListThem() {
        JsonNode run = Trausim.run("conform --json --dut trau --codec fr --only codec-* --evidence", folder)
                .exits(0)
                .json();
        JsonNode list = Trausim.run("conform --list --json --dut bts").exits(0).json();

        assertThat(run.findValuesAsText("name")).containsExactly("codec-fr", "codec-change");
        assertThat(run.findValuesAsText("status")).containsOnly("pass");
        assertThat(list.findValuesAsText("clause")).hasSize(28);
    }

    /** In lockstep the far end follows our clock, so minutes of line time take seconds. */
    @ParameterizedTest
    @CsvSource({"trau, udp", "bts, udp", "trau, pty", "bts, pty"})
    void theSuitesPassOverALine(String dut, String kind) throws Exception {
        try (Processes processes = new Processes(folder)) {
            int a = Processes.port();
            int b = Processes.port();
            String far = "cesopsn://127.0.0.1:" + a + "?listen=" + b + "&frames=32";
            String near = "cesopsn://127.0.0.1:" + b + "?listen=" + a + "&frames=32";
            if (kind.equals("pty")) {
                processes.ptyPair();
                far = "serial:" + folder.resolve("ttyA") + "?baud=115200";
                near = "serial:" + folder.resolve("ttyB") + "?baud=115200";
            }
            processes.trausim(dut, dut.equals("bts") ? "--dtx" : "", "--line", far + "&" + TwoEnds.PATIENT);

            String cases = System.getProperty("trausim.cases", CASES_ON_A_LINE.get(dut));
            JsonNode result = processes
                    .trausim(
                            "conform --json --dut",
                            dut,
                            "--only",
                            cases,
                            "--line",
                            near + "&clock=lockstep&" + TwoEnds.PATIENT)
                    .end()
                    .exits(0)
                    .json();

            assertThat(result.findValuesAsText("status"))
                    .as("%s", result)
                    .isSubsetOf("pass", "skip")
                    .filteredOn("pass"::equals)
                    .hasSizeGreaterThanOrEqualTo(4);
            assertThat(result.findValuesAsText("reason"))
                    .allMatch(reason -> reason.matches("|the BTS's call is in amr"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"trau", "bts"})
    void aLoopedLineFails(String dut) {
        Trausim run =
                Trausim.run("conform --fail-fast --line pipe:cat?clock=internal&" + TwoEnds.PATIENT, "--dut", dut);

        assertThat(run.exits(1).out()).contains("looped back", "0 passed, 1 failed");
    }

    @ParameterizedTest
    @CsvSource({
        "trau, ignore-pac, pac",
        "trau, half-delay, tac-19500us",
        "trau, no-ufe, ufe-crc",
        "bts, wrong-crc, framing",
        "bts, ignore-cmr, cmr-limit"
    })
    void theSavedCaptureRepeatsAFailureAndOnlyWithTheFault(String dut, String fault, String name) {
        String out = Trausim.run("conform --dut", dut, "--only", name, "--fault", fault, "--evidence", folder)
                .exits(1)
                .out();
        String repeat = out.replaceAll("(?s).*repeat: +trausim ([^\n]*).*", "$1");

        assertThat(out).contains("expected: ", "observed: ", " uplink ", " downlink ");
        Trausim.run(repeat).exits(1);
        Trausim.run(repeat.replace("--fault " + fault, "")).exits(0);
    }

    @Test
    void failFastStopsAtTheFirstFailureAndTheFilesShowIt() throws Exception {
        Path junit = folder.resolve("junit.xml");
        Path page = folder.resolve("page.html");

        JsonNode result = Trausim.run(
                        "conform --dut trau --fault ignore-tae --only tac-500us,tae-* --fail-fast --json --evidence",
                        folder,
                        "--junit",
                        junit,
                        "--report",
                        page)
                .exits(1)
                .json();

        assertThat(result.findValuesAsText("status")).containsExactly("pass", "fail");
        assertThat(junit).content().contains("tests=\"2\"", "failures=\"1\"", "tae-one-step");
        assertThat(page).content().contains("FAIL tae-one-step", "expected: moves");
    }

    @Test
    void theRepeatCommandKeepsTheLimitsAndQuotesPaths() {
        Trausim run = Trausim.run(
                "conform --dut trau --only pac --fault ignore-pac --response-limit 100ms --evidence",
                folder.resolve("my ev"));

        assertThat(run.out()).contains("my ev/trau-pac.pcap.gz' --direction", "--response-limit 100ms --into trau");
    }

    @Test
    void ownCasesAreProtectedAndChecked() throws IOException {
        Path mine = Files.writeString(folder.resolve("mine.yaml"), "duration: 1s");

        Trausim.run("conform --dut trau", mine, "--report", mine).refuses("named twice");
        Trausim.run("conform --dut trau", folder, "--junit", mine).refuses("named twice");
        Trausim.run("conform --dut trau", mine, "--evidence", mine).refuses("is a file");
        Trausim.run("conform --dut trau", mine, Files.writeString(folder.resolve("2-mine.yaml"), "duration: 1s"))
                .refuses("two cases");
        assertThat(mine).hasContent("duration: 1s");
        Trausim.run("conform --dut trau", Files.writeString(mine, "fault: silent"))
                .refuses("fault", "a case cannot");
        Trausim.run("conform --dut trau", Files.writeString(mine, "channels: [2.1]"))
                .refuses("--channel");
    }

    @Test
    void aUsersOwnCaseRunsAndItsTextStaysText() throws IOException {
        Path mine = Files.writeString(
                folder.resolve("mine.yaml"),
                "description: <b>wrong</b>\nclause: ours\nduration: 1s\nexpect: {moves: [1ms]}\n");
        Path page = folder.resolve("page.html");

        assertThat(Trausim.run("conform --dut trau", mine, "--evidence", folder, "--report", page)
                        .exits(1)
                        .out())
                .contains("FAIL  mine");
        assertThat(page).content().contains("&#60;b&#62;wrong").doesNotContain("<b>wrong");
    }

    @Test
    void mistakesAreNamed() {
        Trausim.run("conform").refuses("--dut");
        Trausim.run("conform --dut trau --only nonsense").refuses("nonsense");
        Trausim.run("conform --dut bts --fault ignore-pac").refuses("ignore-pac", "trau");
        Trausim.run("conform --dut trau --fault ignore-pac --line pipe:cat").refuses("--fault");
        Trausim.run("conform --dut trau", folder).refuses("no .yaml");
    }
}
