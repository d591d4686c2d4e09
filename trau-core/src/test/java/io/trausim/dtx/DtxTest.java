package io.trausim.dtx;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.codec.Codec;
import io.trausim.codec.FrameClass;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DtxTest {
    /** Runs VAD flags through a handler. S speech, F SID_FIRST, U a fresh SID_UPDATE, u a repeated one, . NO_DATA. */
    private static String run(TxDtxHandler handler, String vad) {
        StringBuilder types = new StringBuilder();
        for (char flag : vad.toCharArray()) {
            types.append(
                    switch (handler.next(flag == '1', true)) {
                        case SPEECH_GOOD -> 'S';
                        case SID_FIRST -> 'F';
                        case SID_UPDATE -> handler.hasFreshAnalysis() ? 'U' : 'u';
                        default -> '.';
                    });
        }
        return types.toString();
    }

    private static TxDtxHandler justAfterAnUpdate() {
        TxDtxHandler handler = new TxDtxHandler(Codec.AMR);
        run(handler, "0".repeat(11));
        return handler;
    }

    @Test
    void aResetIsFollowedByHangoverSidFirstAndUpdates() {
        assertThat(run(new TxDtxHandler(Codec.AMR), "0".repeat(28))).isEqualTo("SSSSSSSF..U.......U.......U.");
    }

    @Test
    void aShortBurstHasNoHangoverAndRepeatsTheLastUpdate() {
        assertThat(run(justAfterAnUpdate(), "1".repeat(23) + "0".repeat(12)))
                .isEqualTo("S".repeat(23) + "F..u.......U");
    }

    @Test
    void aBurstThatEnds24FramesAfterTheUpdateHasItsHangover() {
        assertThat(run(justAfterAnUpdate(), "1".repeat(24) + "0".repeat(11))).isEqualTo("S".repeat(31) + "F..U");
    }

    @Test
    void withoutDtxSilenceIsSpeechAndEnablingItStartsAHangover() {
        TxDtxHandler handler = justAfterAnUpdate();
        assertThat(handler.next(false, false)).isEqualTo(FrameClass.SPEECH_GOOD);
        assertThat(run(handler, "0".repeat(8))).isEqualTo("SSSSSSSF");
    }

    @Test
    void nsyncFillsThePauseWithUpdatesOrCarriesSpeechToItsEnd() {
        TxDtxHandler handler = justAfterAnUpdate();
        handler.synchronise(12);
        assertThat(run(handler, "0".repeat(16))).isEqualTo("U".repeat(12) + "...U");
        handler.synchronise(12);
        assertThat(run(handler, "01" + "0".repeat(11))).isEqualTo("U" + "S".repeat(11) + "F");
    }

    @Test
    void theReceiverConcealsInSpeechAndIgnoresTheSameFramesInComfortNoise() {
        RxDtxHandler handler = new RxDtxHandler();
        assertThat(Stream.of(
                                "NO_DATA",
                                "SPEECH_GOOD",
                                "SID_FIRST",
                                "SPEECH_BAD",
                                "SID_UPDATE",
                                "ONSET",
                                "SPEECH_DEGRADED",
                                "SPEECH_BAD")
                        .map(name -> handler.next(FrameClass.valueOf(name)).name()))
                .containsExactly(
                        "CONCEAL",
                        "DECODE_SPEECH",
                        "CONTINUE_COMFORT_NOISE",
                        "CONTINUE_COMFORT_NOISE",
                        "UPDATE_COMFORT_NOISE",
                        "CONTINUE_COMFORT_NOISE",
                        "CONCEAL",
                        "CONCEAL");
    }
}
