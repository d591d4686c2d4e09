package io.trausim.trau;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.codec.FillFrames;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.data.DataBlock;
import io.trausim.data.DataFormat;
import io.trausim.frame.Control;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameEncoder;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.frame.Rate;
import io.trausim.link.FrameReceiver;
import io.trausim.link.Transmission;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How a TRAU follows the modes, the phase and the service of its uplink. */
class TrauFollowsUplinkTest {
    private final Transmission sent = new Transmission();
    private Trau trau;
    private FrameReceiver receiver;
    private int rateKbps;
    private long tick;
    private int uplinkFrames;

    private void open(int rate, boolean invertedPhase, boolean mirrorsCmr) {
        rateKbps = rate;
        trau = new Trau(
                new TrauSettings(rate, 0, invertedPhase, mirrorsCmr, 3, 8000),
                (mode, dtx, frame) -> frame.reset(mode, FrameClass.SPEECH_GOOD),
                frame -> {});
        receiver = new FrameReceiver(rate, Direction.UPLINK, trau);
    }

    /** The next uplink frame, with RIF 0 in the first. It asks for its own mode. */
    private FrameFields uplink(Mode mode, FrameClass frameClass) {
        FrameFields fields = new FrameFields().reset(FrameType.of(mode.codec()), rateKbps, Direction.UPLINK);
        fields.speech().reset(mode, frameClass);
        return fields.set(Control.RIF, uplinkFrames & 1).setCmr(mode);
    }

    private FrameFields data(DataFormat format) {
        return new DataBlock().reset(format).write(rateKbps, Direction.UPLINK, new FrameFields());
    }

    private FrameFields answerTo(FrameFields uplink) {
        long startBit = tick * Rate.of(rateKbps).bitsPerTick();
        receiver.onFrame(FrameEncoder.encode(uplink, new Frame()), startBit, startBit);
        uplinkFrames++;
        tick += Frame.TICKS;
        trau.next(tick, sent);
        return sent.fields();
    }

    private FrameFields speak(int frames, Mode mode) {
        for (int i = 0; i < frames; i++) {
            answerTo(uplink(mode, FrameClass.SPEECH_GOOD));
        }
        return sent.fields();
    }

    private FrameClass classOfAnswerTo(FrameFields uplink) {
        return answerTo(uplink).speech().frameClass();
    }

    @ParameterizedTest
    @CsvSource({"false, 0", "true, 1"})
    void theDownlinkStartsInThePhaseOppositeToTheUplinksUnlessInverted(boolean inverted, int rifBesideSecondFrame) {
        open(16, inverted, false);
        assertThat(speak(1, Mode.AMR_5_90).get(Control.RIF)).isEqualTo(rifBesideSecondFrame);
    }

    @Test
    void pacMakesItSendCmiTwiceInARow() {
        open(16, false, false);
        speak(3, Mode.AMR_5_90);
        int second = answerTo(uplink(Mode.AMR_5_90, FrameClass.SPEECH_GOOD).set(Control.TAC, 61))
                .get(Control.RIF);
        assertThat(List.of(second, speak(1, Mode.AMR_5_90).get(Control.RIF))).containsExactly(0, 1);
    }

    @Test
    void withoutUplinkSpeechItSpeaksAfterThreeSeconds() {
        open(16, false, false);
        for (int i = 0; i < 150; i++) {
            assertThat(classOfAnswerTo(uplink(Mode.AMR_5_90, FrameClass.NO_DATA)))
                    .isEqualTo(FrameClass.NO_DATA);
        }
        assertThat(classOfAnswerTo(uplink(Mode.AMR_5_90, FrameClass.NO_DATA))).isEqualTo(FrameClass.SPEECH_GOOD);
    }

    @Test
    void theDownlinkModeFollowsTheRequest() {
        open(16, false, false);
        speak(3, Mode.AMR_5_90);
        answerTo(uplink(Mode.AMR_5_90, FrameClass.SPEECH_GOOD).setCmr(Mode.AMR_12_2));
        assertThat(speak(1, Mode.AMR_5_90).speech().mode()).isEqualTo(Mode.AMR_12_2);
    }

    @ParameterizedTest
    @CsvSource({
        "16, false, AMR_10_2, AMR_10_2",
        "8, false, AMR_10_2, AMR_7_40",
        "16, true, AMR_10_2, AMR_5_90",
        "16, false, WB_6_60, "
    })
    void itsOwnRequestIsTheLimitThatFitsOrItsOwnMode(int rate, boolean mirrors, Mode limit, Mode cmr) {
        open(rate, false, mirrors);
        speak(1, Mode.AMR_5_90);
        trau.limitUplink(limit);
        assertThat(speak(1, Mode.AMR_5_90).cmr()).isEqualTo(cmr);
    }

    @Test
    void amrNeedsOnlyOneFrameToChangeTheCodecAsItsCrcCoversTheType() {
        open(16, false, false);
        speak(2, Mode.EFR);
        assertThat(speak(1, Mode.AMR_5_90).type()).isEqualTo(FrameType.AMR);
    }

    @Test
    void aDamagedFrameOrOneWithoutSpeechOrDataDoesNotWakeIt() {
        open(16, false, false);
        answerTo(uplink(Mode.EFR, FrameClass.SPEECH_GOOD).setCrcSyndrome(0, 1));
        answerTo(new FrameFields().reset(FrameType.OAM, 16, Direction.UPLINK));
        assertThat(trau.isIdle()).isTrue();
        assertThat(answerTo(new FrameFields().reset(FrameType.IDLE, 16, Direction.UPLINK))
                        .type())
                .isEqualTo(FrameType.FR);
        assertThat(trau.isIdle()).isFalse();
    }

    @Test
    void twoLoopedDownlinkFramesReleaseIt() {
        open(16, false, false);
        speak(1, Mode.HR);
        FrameFields looped = new FrameFields().reset(FrameType.FR, 16, Direction.DOWNLINK);
        FillFrames.fill(Mode.FR, looped.speech());
        answerTo(looped);
        assertThat(trau.isIdle()).isFalse();
        answerTo(looped);
        assertThat(trau.isIdle()).isTrue();
    }

    @Test
    void aChangeBetweenSpeechAndDataTakesTwoFramesEachWay() {
        open(16, false, false);
        speak(2, Mode.EFR);
        assertThat(List.of(
                        answerTo(data(DataFormat.V110_16K)).type(),
                        answerTo(data(DataFormat.V110_16K)).type(),
                        speak(1, Mode.EFR).type(),
                        speak(1, Mode.EFR).type()))
                .containsExactly(FrameType.EFR, FrameType.DATA, FrameType.DATA, FrameType.EFR);
    }

    @Test
    void itFollowsTheStartUpOf14kData() {
        open(16, false, false);
        assertThat(Stream.of(DataFormat.SYNC_14400, DataFormat.E_TRAU, DataFormat.E_TRAU)
                        .map(format -> DataFormat.of(answerTo(data(format)))))
                .containsExactly(DataFormat.SYNC_14400, DataFormat.SYNC_14400, DataFormat.E_TRAU);
    }

    @Test
    void at8KbpsSpeechGivesWayToAnErrorReportAndToAnEcho() {
        open(8, false, false);
        speak(4, Mode.AMR_5_90);
        trau.onMiss(tick);
        assertThat(speak(1, Mode.AMR_5_90).speech().frameClass()).isEqualTo(FrameClass.NO_DATA);
        assertThat(sent.fields().get(Control.UFE)).isZero();
        assertThat(classOfAnswerTo(uplink(Mode.AMR_5_90, FrameClass.NO_DATA).set(Control.TAC, 5)))
                .isEqualTo(FrameClass.NO_DATA);
        assertThat(sent.ticks()).isEqualTo(180);
        assertThat(speak(1, Mode.AMR_5_90).speech().frameClass()).isEqualTo(FrameClass.SPEECH_GOOD);
    }

    @ParameterizedTest
    @CsvSource({"AMR_7_40, 2, SPEECH_GOOD", "AMR_7_40, 3, NO_DATA", "AMR_6_70, 3, SPEECH_GOOD"})
    void aBtsThatHasLostSyncIsNotSentMode740(Mode mode, int errorReports, FrameClass answer) {
        open(8, false, false);
        answerTo(uplink(mode, FrameClass.NO_DATA));
        speak(3, mode);
        for (int i = 0; i < errorReports; i++) {
            answerTo(uplink(mode, FrameClass.NO_DATA).set(Control.DFE, 0));
        }
        assertThat(sent.fields().speech().frameClass()).isEqualTo(answer);
    }
}
