package io.trausim.bts.radio;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.Payloads;
import io.trausim.codec.SpeechFrame;
import java.math.BigInteger;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AirSchedulerTest {
    private static final String LETTERS = "SdbFUuO.";

    /** Frames are letters in the order of {@link FrameClass}; a message is sent before the frame at {@code stealAt}. */
    private static String receive(boolean halfRate, String sent, int stealAt) {
        AirScheduler scheduler = new AirScheduler(halfRate);
        StringBuilder received = new StringBuilder();
        for (int i = 0; i < sent.length(); i++) {
            if (i == stealAt) {
                scheduler.steal(AirFormat.FACCH, 1);
            }
            SpeechFrame frame =
                    new SpeechFrame().reset(Mode.AMR_4_75, FrameClass.values()[LETTERS.indexOf(sent.charAt(i))]);
            scheduler.schedule(frame, sent.startsWith("S", i + 1), false, false);
            received.append(LETTERS.charAt(frame.frameClass().ordinal()));
        }
        return received.toString();
    }

    @ParameterizedTest
    @CsvSource({
        "false, SSSSS, 1, S.SSS",
        "true, SSSSS, 1, S..SS",
        "false, SSF..U., 2, SS.F.U.",
        "false, SF..U...., 4, SF..O.FU.",
        "true, SF..U....., 4, SF..O..FU.",
        "false, SF.SS, -1, SFOSS",
        "false, SF..USS, -1, SF..USS",
        "true, SF..USS, -1, SF..OSS",
        "false, SFSS, 1, S.SS"
    })
    void stolenSidsAreRescheduledAndSpeechIsAnnounced(boolean halfRate, String sent, int stealAt, String received) {
        assertThat(receive(halfRate, sent, stealAt)).isEqualTo(received);
    }

    @Test
    void aDownlinkWithoutDtxRadiatesFillersThatArriveAsNoData() {
        SpeechFrame frame = new SpeechFrame();
        assertThat(new AirScheduler(false).schedule(frame, false, false, true)).isEqualTo(AirFormat.SID_FILLER);
        assertThat(frame.frameClass()).isEqualTo(FrameClass.NO_DATA);
    }

    @Test
    void classAIsHitOnlyInBadFramesAndTheRateIsAsSet() {
        RadioQuality quality = new RadioQuality(1);
        quality.setErasureRatio(0.03);
        Map<FrameClass, Integer> counts = new EnumMap<>(FrameClass.class);
        for (int i = 0; i < 20_000; i++) {
            SpeechFrame frame = new SpeechFrame().reset(Mode.AMR_12_2, FrameClass.SPEECH_GOOD);
            quality.pass(frame, true, 16);
            counts.merge(frame.frameClass(), 1, Integer::sum);
            BigInteger byImportance = new BigInteger(new Payloads().toHex(frame), 16);
            assertThat(byImportance.bitLength() > 248 - 81).isEqualTo(frame.frameClass() == FrameClass.SPEECH_BAD);
            assertThat(byImportance.signum() == 0).isEqualTo(frame.frameClass() == FrameClass.SPEECH_GOOD);
        }
        assertThat(List.of(counts.get(FrameClass.SPEECH_BAD), counts.get(FrameClass.SPEECH_DEGRADED)))
                .allMatch(count -> Math.abs(count - 600) < 80);
    }
}
