package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Shows that the suites can fail: each fault against the cases that are meant for it. */
class ConformFaultsTest {
    /** The device, its codec, the fault, and the cases that must fail or warn. */
    private static final String TABLE = """
            trau amr slow-start      start-up
            trau amr wrong-crc       framing
            trau efr wrong-crc       codec-efr
            trau fr  wrong-sync      framing,codec-fr
            trau hr  wrong-sync      codec-hr-16k,codec-hr-8k
            trau amr zero-t-bit      framing
            trau amr wandering       framing
            trau amr stuck-rif       framing
            trau amr ignore-cmr      cmr,amr-low-modes,amr-high-modes,amr-8k-low-modes,amr-8k-high-modes
            trau amr-wb ignore-cmr   amr-wb-16k-modes,amr-wb-32k-modes
            trau amr slow-cmr        cmr-latency
            trau amr ignore-tac      tac-500us,tac-delay-250us,tac-advance-250us,handover
            trau amr half-delay      tac-19500us
            trau amr no-echo         tac-500us
            trau amr no-states       initial-advance,static-limit
            trau amr ignore-tae      tae-one-step,tae-delay-125us,tae-advance-250us,tae-advance-125us
            trau amr ignore-pac      pac
            trau amr ignore-pab      pab
            trau amr no-hold-off     hold-off
            trau amr obey-reserved   reserved-codes
            trau amr no-dtx          dtx-on
            trau amr no-sid-update   dtx-on
            trau fr  unmarked-sid    dtx-on
            trau amr always-dtx      dtx-off
            trau amr no-hangover     dtx-hangover
            trau amr inverted-ufe    ufe-crc
            trau amr no-ufe          ufe-crc,ufe-sync-bit,sync-loss
            trau amr sticky-ufe      ufe-crc,ufe-sync-bit
            trau amr ufe-on-bfi      ufe-radio-loss
            trau fr  no-release      urgent-alarm,release
            trau fr  fixed-codec     codec-change
            bts amr wrong-crc        framing
            bts amr wandering        uplink-timing
            bts amr stuck-rif        rif
            bts fr  extra-taf        taf
            bts fr  unmarked-sid     sid-flags
            bts amr no-orders        align-1ms,align-7375us,align-12ms,align-3ms-other-phase
            bts amr no-orders        corrects-late,corrects-early,corrects-2ms
            bts amr restless         stays-aligned,align-19875us
            bts amr no-phase-orders  corrects-phase,align-15ms-and-phase
            bts amr fragile-sync     sync-through-shifts
            bts amr ignore-cmr       cmr-limit
            bts amr mode-jumps       mode-steps
            bts amr no-sid-update    dtx-timing
            bts amr hasty-release    brief-ufe,bad-downlink-crc,brief-downlink-loss
            bts amr no-release       lasting-ufe,lost-downlink
            """;

    @TempDir
    Path folder;

    static List<Arguments> rows() {
        return TABLE.lines()
                .map(row -> Arguments.of((Object[]) row.split(" +")))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("rows")
    void aFaultIsCaughtByItsCases(String dut, String codec, String fault, String cases) {
        String flags = "conform --json --dut " + dut + " --codec " + codec + " --only " + cases;

        JsonNode sound = Trausim.run(flags, "--evidence", folder).exits(0).json();
        JsonNode faulty =
                Trausim.run(flags, "--evidence", folder, "--fault", fault).json();

        assertThat(sound.findValuesAsText("status")).containsOnly("pass");
        assertThat(faulty.findValuesAsText("name")).containsExactlyInAnyOrder(cases.split(","));
        assertThat(faulty.findValuesAsText("status")).isSubsetOf("fail", "warn");
    }

    static Stream<Arguments> faultsByDevice() {
        return TABLE.lines()
                .map(row -> row.split(" +"))
                .map(row -> List.of(row[0], row[2]))
                .distinct()
                .map(pair -> Arguments.of(pair.toArray()));
    }

    @ParameterizedTest
    @MethodSource("faultsByDevice")
    void everyFaultFailsTheStrictSuite(String dut, String fault) {
        Trausim.run("conform --strict --fail-fast --dut", dut, "--fault", fault, "--evidence", folder)
                .exits(1);
    }

    @ParameterizedTest
    @CsvSource({
        "trau, no-dtx, dtx-hangover",
        "bts, ignore-cmr, mode-steps",
        "bts, no-orders, align-19875us",
        "bts, no-orders, stays-aligned"
    })
    void aCaseWhoseSubjectNeverHappenedDoesNotPass(String dut, String fault, String name) {
        assertThat(Trausim.run("conform --json --dut", dut, "--fault", fault, "--only", name, "--evidence", folder)
                        .exits(3)
                        .json()
                        .findValuesAsText("status"))
                .containsExactly("skip");
    }

    @ParameterizedTest
    @CsvSource({
        "ignore-pac, pac",
        "no-ufe, ufe-crc ufe-sync-bit sync-loss",
        "always-dtx, dtx-off dtx-hangover",
        "no-hangover, dtx-hangover"
    })
    void oneDefectTroublesOnlyTheCasesThatAreAboutIt(String fault, String names) {
        assertThat(Trausim.run("conform --json --dut trau --fault", fault, "--evidence", folder)
                        .json()
                        .get("cases")
                        .valueStream()
                        .filter(each -> !each.get("status").asText().equals("pass"))
                        .map(each -> each.get("name").asText()))
                .isNotEmpty()
                .isSubsetOf(names.split(" "));
    }

    @Test
    void aBreachThatNoCaseIsAboutStillFailsTheSuite() {
        JsonNode result = Trausim.run("conform --json --dut trau --only tac-500us --fault wrong-crc --evidence", folder)
                .exits(1)
                .json();
        assertThat(result.findValuesAsText("name")).containsExactly("tac-500us", "other-rules");
        assertThat(result.findValuesAsText("status")).containsExactly("pass", "fail");
    }

    @Test
    void aCaseWhoseStartingStateWasNotReachedWarns() {
        assertThat(Trausim.run("conform --dut trau --only tac-500us --fault slow-start --evidence", folder)
                        .exits(0)
                        .out())
                .contains("WARN  tac-500us", "recalled procedure");
    }

    @Test
    void theTableHasEveryFaultButSilence() {
        List<String> faults = Trausim.run("conform --list-faults --json").json().findValuesAsText("name");

        assertThat(faults)
                .hasSizeGreaterThan(20)
                .filteredOn(fault -> !TABLE.contains(" " + fault + " "))
                .containsExactly("silent");
    }

    @ParameterizedTest
    @ValueSource(strings = {"trau", "bts"})
    void theTableHasEveryCase(String dut) {
        List<String> caught = TABLE.lines()
                .filter(row -> row.startsWith(dut))
                .flatMap(row -> Stream.of(row.split(" +")[3].split(",")))
                .toList();

        assertThat(Trausim.run("conform --list --json --dut", dut).json().findValuesAsText("name"))
                .hasSizeGreaterThan(20)
                .isSubsetOf(caught);
    }

    @ParameterizedTest
    @CsvSource({"trau, answers no call", "bts, sends no frames"})
    void aSilentDeviceFailsBeforeAnyCase(String dut, String diagnosis) {
        JsonNode cases = Trausim.run("conform --json --fault silent --dut", dut)
                .exits(1)
                .json()
                .get("cases");

        assertThat(cases).hasSize(1);
        assertThat(cases.get(0).get("reason").asText()).contains(diagnosis);
    }
}
