package io.trausim.analyzer.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.call.CallPlan;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.frame.Control;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FramingCheckTest extends OneCircuit {
    private static final String STRAY_AT_4 = "error undefined-code uplink at 4 x1 by device";

    @ParameterizedTest
    @EnumSource(names = {"FR", "EFR", "HR", "AMR_4_75", "AMR_12_2", "WB_12_65"})
    void aSoundCallBreaksNoRule(Mode mode) {
        bothSpeak(mode);
        uplink.send(50);
        downlink.send(50);
        assertNoFindings();
        assertThat(typeMismatches()).isEmpty();
    }

    @Test
    void eachFrameWithAWrongSyncBitCounts() {
        uplink.send("SSxxSSxS");
        assertFindings("error sync-bit uplink at 2 x2 by device", "error sync-bit uplink at 6 x1 by device");
    }

    @Test
    void wrongCrcsAreNamed() {
        uplink.speak(Mode.EFR)
                .send(2)
                .send(fields -> fields.setCrcSyndrome(0, 1).setCrcSyndrome(4, 4))
                .send(2);
        assertFindings("error crc uplink at 2 x1 by device");
        assertMessages("wrong CRC1 and CRC5 in a frame of type efr");
    }

    @Test
    void sidFlagsOf11AreUndefined() {
        uplink.speak(Mode.EFR).send(4).send(set(Control.SID, 3)).send(2);
        assertFindings(STRAY_AT_4);
        assertMessages("undefined SID");
    }

    @Test
    void aWrongCrcExplainsAnUndefinedCode() {
        uplink.speak(Mode.EFR)
                .send(2)
                .send(fields -> fields.set(Control.SID, 3).setCrcSyndrome(1, 1))
                .send(2);
        assertFindings("error crc uplink at 2 x1 by device");
    }

    @ParameterizedTest
    @CsvSource({
        "FR, 39, false",
        "FR, 40, true",
        "FR, 61, true",
        "FR, 62, false",
        "AMR_12_2, 55, true",
        "AMR_12_2, 56, false"
    })
    void someValuesOfTacAreReserved(Mode mode, int tac, boolean isReserved) {
        tfo(1, 0);
        uplink.speak(mode).send(2).send(tac(tac)).send(2);
        assertFindings(onlyIf(isReserved, "warning reserved-tac uplink at 2 x1 by device"));
    }

    @ParameterizedTest
    @EnumSource(names = {"TAE", "PAB"})
    void taeAndPabMayNotComeWithATacAbove39(Control control) {
        Consumer<FrameFields> edit = as(FrameClass.NO_DATA).andThen(set(control, 1));
        uplink.send(edit.andThen(tac(39))).send(edit.andThen(tac(62)));
        assertFindings("warning reserved-tac uplink at 1 x1 by device");
        assertMessages("TAC 62 is reserved, or came with TAE or PAB");
    }

    @Test
    void aDownlinkMayNotHaveTheTypeCodeOfTheUplink() {
        downlink.speak(Mode.FR)
                .send(2)
                .send(fields -> fields.reset(FrameType.FR, 16, Direction.UPLINK))
                .send(2);
        assertFindings("error wrong-direction downlink at 2 x1 by line");
        assertMessages("a frame has the type code of the uplink; the line may be looped back");
        assertThat(flaws(downlink)).containsExactly("OTHER_DIRECTION 2 to 3");
    }

    @Test
    void c23ToC25OfANoSpeechFrameAreZero() {
        uplink.send("S.").sendInverted("C25", as(FrameClass.NO_DATA)).send(".S");
        assertFindings("error reserved-field uplink at 2 x1 by device");
        assertMessages("C23..C25 of a No_Speech frame are not 000");
    }

    @ParameterizedTest
    @CsvSource({"WB_12_65, CONFIG_PROT, true", "WB_12_65, MESSAGE_NO, true", "AMR_12_2, CONFIG_PROT, false"})
    void theFieldsForTfoAreReservedInAmrWb(Mode mode, Control control, boolean isWrong) {
        downlink.speak(mode).send(2).send(set(control, 1)).send(2);
        assertFindings(onlyIf(isWrong, "error reserved-field downlink at 2 x1 by device"));
    }

    @Test
    void theyAreReservedInItsUplinkTooWhateverTfoeSays() {
        uplink.speak(Mode.WB_12_65).send(2).send(set(Control.CONFIG_PROT, 1)).send(2);
        assertFindings("error reserved-field uplink at 2 x1 by device");
        assertMessages("Config_Prot and Message_No are reserved in AMR-WB, and are not 0");
    }

    @ParameterizedTest
    @CsvSource({
        "CONFIG_PROT, 1, Config_Prot or Message_No",
        "MESSAGE_NO, 1, Config_Prot or Message_No",
        "TAC, 56, TAC 56",
        "TAC, 60, TAC 60"
    })
    void anUplinkUsesTheFieldsForTfoOnlyWhileTfoeIsSet(Control control, int value, String words) {
        uplink.send(2, set(control, value).andThen(set(Control.TFOE, 1)))
                .send(set(control, value))
                .send(2);
        assertFindings("warning tfo-disabled uplink at 2 x1 by device");
        assertMessages(words + " is for TFO, but TFOE is 0");
    }

    @Test
    void spareBitsAndTBitsAreOnes() {
        uplink.speak(Mode.FR).send(2).sendInverted("C18 T4").send(2).sendInverted("T1");
        assertFindings("warning spare-bits uplink at 2 x1 by device", "warning spare-bits uplink at 5 x1 by device");
        assertMessages(
                "2 of a frame's spare or T-bits are 0 instead of 1",
                "1 of a frame's spare or T-bits are 0 instead of 1");
    }

    @ParameterizedTest
    @CsvSource({"T3..T4, false", "T2..T4, true"})
    void anAdvanceOf125UsPutsTheNextFramesZerosInTwoTBits(String zeros, boolean isWrong) {
        downlink.send(2).sendInverted(zeros).shift(-1).send(2);
        assertFindings(onlyIf(isWrong, "warning spare-bits downlink at 2 x1 by device"));
    }

    @ParameterizedTest
    @CsvSource({"63, false", "62, true", "0, true"})
    void theLastFrameOfACaptureMayLackTheTBitsOfAnAdvanceThatItAnnounces(int tac, boolean isWrong) {
        downlink.send(2).sendInverted("T1..T4", tac(tac));
        assertFindings(onlyIf(isWrong, "warning spare-bits downlink at 2 x1 by device"));
    }

    @Test
    void anUplinksOrderAnnouncesNothing() {
        uplink.send(2).sendInverted("T1..T4", tac(63));
        assertFindings("warning spare-bits uplink at 2 x1 by device");
    }

    @Test
    void theIdlePatternMayBeginInTheTBitsOfTheLastFrame() {
        uplink.send(2).sendInverted("T1 T3").idle(4);
        assertNoFindings();
    }

    @ParameterizedTest
    @CsvSource({"0, 0, true", "1, 0, false", "0, 1, false"})
    void tfoHasItsOwnUseForTheSpareBitsOfAmr(int tfoe, int configProt, boolean isWrong) {
        tfo(tfoe, configProt);
        uplink.send(5);
        downlink.send(2).sendInverted("T1").send(2);
        assertFindings(onlyIf(isWrong, "warning spare-bits downlink at 2 x1 by device"));
    }

    private Sender wideband() {
        return uplink.atRate(32).speak(Mode.WB_23_85);
    }

    @Test
    void theFrameCounterCountsUpAndWrapsAfter31() {
        wideband().send(35);
        assertNoFindings();
    }

    @Test
    void itMayNotSkipANumber() {
        wideband().send(1).send(set(Control.COUNTER, 2)).send(set(Control.COUNTER, 0));
        assertFindings("error frame-counter uplink at 1 x2 by device");
        assertMessages("the frame synchronisation counter went from 0 to 2");
    }

    @Test
    void itIsNotFollowedAcrossAMissingFrameOrOneWithoutIt() {
        wideband().send(2).noise(1).send(2).send(".").send(2);
        assertFindings("error frame-missing uplink at 2 x1 by device");
    }

    @Test
    void aFrameOf32kNeedsItsHalfOnChannelB() {
        wideband().send(4).withChannelB(false).send(1).withChannelB(true).send(3);
        assertFindings("error extension-missing uplink at 4 x1 by device");
        assertMessages("channel b has no frame with counter 4 for mode 23.85");
    }

    @ParameterizedTest
    @CsvSource({"16, false", "17, true"})
    void theHalvesOfTheFirst16FramesMayLieBeforeTheCapture(int frames, boolean isMissing) {
        captureStartTick = 100 * Frame.TICKS;
        wideband().withChannelB(false).send(frames).withChannelB(true).send(3);
        assertFindings(onlyIf(isMissing, "error extension-missing uplink at 116 x1 by device"));
    }

    @Test
    void butNotIfTheWatchBeganBeforeTheCall() {
        plan = new CallPlan(null, true, null, Set.of());
        wideband().withChannelB(false).send(2).withChannelB(true).send(3);
        assertFindings("error extension-missing uplink at 0 x2 by device");
    }

    @Test
    void theHalvesOfTheLastFramesMayLieAfterTheCapture() {
        wideband().send(4).withChannelB(false).send(3);
        assertNoFindings();
    }

    @Test
    void butNotThoseOfAllFrames() {
        wideband().skip(20).withChannelB(false).send(3);
        assertFindings("error extension-missing uplink at 20 x1 by device");
    }

    @Test
    void aSingleFrameOfAnotherTypeHasAWrongCode() {
        uplink.speak(Mode.EFR).send(4).speak(Mode.FR).send(1).speak(Mode.EFR).send(3);
        assertFindings(STRAY_AT_4);
        assertMessages("a single frame of type fr among those of type efr");
        assertThat(flaws(uplink)).containsExactly("DAMAGE 4 to 5");
        assertThat(streamOf(uplink).counters().frames()).isEqualTo(8);
    }

    @Test
    void aSecondOneChangesTheType() {
        uplink.speak(Mode.EFR).send(4).speak(Mode.FR).send(2);
        assertNoFindings();
        assertThat(timeline(uplink)).containsExactly("0: efr frames start", "5: type changes to fr");
    }

    @Test
    void aSecondOneOfAThirdTypeDoesNot() {
        uplink.speak(Mode.EFR)
                .send(4)
                .speak(Mode.FR)
                .send(1)
                .speak(Mode.HR)
                .send(1)
                .speak(Mode.EFR)
                .send(3);
        assertFindings("error undefined-code uplink at 4 x2 by device");
    }

    @Test
    void norDoesADamagedOne() {
        uplink.speak(Mode.EFR).send(4).speak(Mode.FR).send("Sx");
        assertFindings(STRAY_AT_4, "error sync-bit uplink at 5 x1 by device");
    }

    @Test
    void oneAmrFrameIsEnoughAsItsCrcCoversTheTypeCode() {
        uplink.speak(Mode.EFR)
                .send(4)
                .speak(Mode.AMR_12_2)
                .send(1)
                .speak(Mode.EFR)
                .send(2);
        assertNoFindings();
        assertThat(timeline(uplink)).contains("4: type changes to amr", "6: type changes to efr");
    }

    @ParameterizedTest
    @CsvSource({"FR, 1, false", "EFR, 1, false", "AMR_12_2, 1, true", "AMR_12_2, 3, false"})
    void oneIdleSpeechFrameMayStandInOnlyForFrAndEfr(Mode mode, int idleFrames, boolean isWrong) {
        uplink.speak(mode).send(4).send(idleFrames, FrameType.IDLE).send(3);
        assertFindings(onlyIf(isWrong, STRAY_AT_4));
    }

    @ParameterizedTest
    @CsvSource({"EFR, OAM", "EFR, CONFIG", "AMR_12_2, OAM", "AMR_12_2, CONFIG"})
    void maintenanceAndConfigurationFramesMayComeAtAnyTime(Mode mode, FrameType type) {
        uplink.speak(mode).send(4).send(1, type).send(3);
        assertNoFindings();
        assertThat(flaws(uplink)).containsExactly("MAINTENANCE 4 to 5");
        assertThat(timeline(uplink)).noneMatch(event -> event.contains("type changes"));
    }

    @Test
    void butNotOneWithTheFiveRightCrcsOfAnEfrFrame() {
        uplink.speak(Mode.EFR).send(4).sendInverted("C3").send(3);
        assertFindings(STRAY_AT_4);
        assertMessages("a single frame of type config among those of type efr");
    }
}
