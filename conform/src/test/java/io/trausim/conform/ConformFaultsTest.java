package io.trausim.conform;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.finding.Verdict;
import io.trausim.codec.Codec;
import io.trausim.engine.fault.Fault;
import io.trausim.engine.fault.FaultChoice;
import io.trausim.engine.host.Environment;
import io.trausim.engine.line.FarEnd;
import io.trausim.engine.setting.Role;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import io.trausim.engine.text.Choices;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Shows that the suites can fail: each fault against the cases that are meant for it. {@link SuiteTest} shows that the
 * same cases pass without it.
 */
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
            trau data wrong-ir       data-9600,data-4800
            trau data wrong-sync     data-8k,data-14400-ufe
            trau data data-errors    data-bits,data-8k
            trau data data-slips     data-bits
            trau data stuck-data-sync data-14400-start-up
            trau data no-ufe         data-14400-ufe
            trau data inverted-ufe   data-14400-ufe
            trau data fixed-codec    data-and-speech
            bts data wrong-sync      data-framing
            bts data data-errors     data-bits
            bts data data-slips      data-bits
            bts data stuck-data-sync data-14400-start-up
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

    static Stream<String[]> table() {
        return TABLE.lines().map(row -> row.split(" +"));
    }

    static Stream<Arguments> rows() {
        return table().map(row -> Arguments.of((Object[]) row));
    }

    static Stream<Arguments> faultsByDevice() {
        return table().map(row -> List.of(row[0], row[2])).distinct().map(pair -> Arguments.of(pair.toArray()));
    }

    private static Suite suite(String device) throws IOException {
        return Suite.of(Choices.pick("device", device, List.of(Role.values())));
    }

    private static Suite suite(String device, String names) throws IOException {
        return suite(device).only(each -> List.of(names.split("[, ]")).contains(each.name()));
    }

    private static SuiteResult run(Suite suite, String fault) throws IOException {
        FaultChoice choice = FaultChoice.of(Choices.pick("fault", fault, List.of(Fault.values())));
        return suite.with(Settings.NONE.with(Setting.FAULT, List.of(choice))).run(FarEnd.simulator());
    }

    @ParameterizedTest
    @MethodSource("rows")
    void aFaultIsCaughtByItsCases(String device, String codec, String fault, String names) throws IOException {
        Suite suite = codec.equals("data")
                ? suite(device, names).inData()
                : suite(device, names).inCodec(Choices.pick("codec", codec, List.of(Codec.values())));

        List<CaseResult> faulty = run(suite, fault).cases();
        assertThat(faulty).extracting(CaseResult::name).containsExactlyInAnyOrder(names.split(","));
        assertThat(faulty).extracting(CaseResult::status).isSubsetOf(CaseResult.Status.FAIL, CaseResult.Status.WARN);
    }

    @ParameterizedTest
    @MethodSource("faultsByDevice")
    void everyFaultFailsTheStrictSuite(String device, String fault) throws IOException {
        assertThat(run(suite(device).strict().failingFast(), fault).verdict()).isEqualTo(Verdict.FAIL);
    }

    @ParameterizedTest
    @CsvSource({
        "trau, no-dtx, dtx-hangover",
        "bts, ignore-cmr, mode-steps",
        "bts, no-orders, align-19875us",
        "bts, no-orders, stays-aligned"
    })
    void aCaseWhoseSubjectNeverHappenedDoesNotPass(String device, String fault, String name) throws IOException {
        SuiteResult result = run(suite(device, name), fault);
        assertThat(result.cases()).extracting(CaseResult::status).containsExactly(CaseResult.Status.SKIP);
        assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    }

    @ParameterizedTest
    @CsvSource({
        "ignore-pac, pac",
        "no-ufe, ufe-crc ufe-sync-bit sync-loss data-14400-ufe",
        "always-dtx, dtx-off",
        "no-hangover, dtx-hangover"
    })
    void oneDefectTroublesOnlyTheCasesThatAreAboutIt(String fault, String names) throws IOException {
        assertThat(run(suite("trau"), fault).cases())
                .filteredOn(each -> each.status() != CaseResult.Status.PASS)
                .extracting(CaseResult::name)
                .containsExactly(names.split(" "));
    }

    @Test
    void aBreachThatNoCaseIsAboutStillFailsTheSuite() throws IOException {
        assertThat(run(suite("trau", "tac-500us"), "wrong-crc").cases())
                .extracting(each -> each.status() + " " + each.name())
                .containsExactly("PASS tac-500us", "FAIL other-rules");
    }

    @Test
    void aCaseWhoseStartingStateWasNotReachedWarns() throws IOException {
        CaseResult result =
                run(suite("trau", "tac-500us"), "slow-start").cases().get(0);
        assertThat(result.status()).isEqualTo(CaseResult.Status.WARN);
        assertThat(result.evidence().premises()).isNotEmpty();
    }

    @Test
    void theTableHasEveryFaultButSilence() {
        assertThat(Fault.values())
                .filteredOn(fault -> !TABLE.contains(" " + fault + " "))
                .containsExactly(Fault.SILENT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"trau", "bts"})
    void theTableHasEveryCase(String device) throws IOException {
        List<String> caught = table().filter(row -> row[0].equals(device))
                .flatMap(row -> Stream.of(row[3].split(",")))
                .toList();
        assertThat(suite(device).cases())
                .extracting(TestCase::name)
                .hasSizeGreaterThan(20)
                .isSubsetOf(caught);
    }

    @ParameterizedTest
    @CsvSource({"trau, answers no call", "bts, sends no frames"})
    void aSilentDeviceFailsBeforeAnyCase(String device, String diagnosis) throws IOException {
        SuiteResult result = suite(device).run(FarEnd.inMemory((timeslot, received, reply) -> {}));
        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(result.cases())
                .singleElement()
                .satisfies(only -> assertThat(only.reason()).contains(diagnosis));
    }

    @Test
    void aCancelledSuiteIsInconclusive() throws IOException {
        List<CaseResult> seen = new ArrayList<>();
        SuiteResult result = suite("trau")
                .run(FarEnd.simulator(), Environment.QUIET.withCancellation(() -> seen.size() == 2), seen::add);
        assertThat(result.cases()).hasSize(2);
        assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    }
}
