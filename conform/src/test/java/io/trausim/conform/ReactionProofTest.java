package io.trausim.conform;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.finding.Verdict;
import io.trausim.bits.Bits;
import io.trausim.codec.Codec;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.engine.fault.Fault;
import io.trausim.engine.fault.FaultChoice;
import io.trausim.engine.line.Device;
import io.trausim.engine.line.FarEnd;
import io.trausim.engine.setting.Role;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import io.trausim.frame.Control;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameEncoder;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Devices that keep the rules about single frames, but do not listen. */
class ReactionProofTest {
    /** Plays sound EFR frames on sub-channel 0, whatever it is sent. */
    private static final class TapePlayer implements Device {
        private final Direction direction;
        private final Random random = new Random(1);
        private final Frame frame = new Frame();
        private long tick;

        TapePlayer(Direction direction) {
            this.direction = direction;
        }

        @Override
        public void exchange(int timeslot, byte[] received, byte[] reply) {
            for (int i = 0; i < reply.length; i++) {
                int bit = 2 * (int) (tick % Frame.TICKS);
                if (bit == 0) {
                    nextFrame();
                }
                reply[i] = (byte) ((reply[i] & 0x3F) | frame.bit(bit) << 7 | frame.bit(bit + 1) << 6);
                tick++;
            }
        }

        private void nextFrame() {
            FrameFields fields = new FrameFields().reset(FrameType.EFR, 16, direction);
            long[] speech =
                    fields.speech().reset(Mode.EFR, FrameClass.SPEECH_GOOD).bits();
            Arrays.setAll(speech, any -> random.nextLong());
            Bits.truncate(speech, Mode.EFR.bitCount());
            FrameEncoder.encode(fields.set(Control.TAF, tick / Frame.TICKS % 24 == 0 ? 1 : 0), frame);
        }
    }

    private static Suite only(Role device, String name) throws IOException {
        return Suite.of(device).only(each -> each.name().equals(name));
    }

    private static List<String> resultsOfTape(Role device, Direction sends, String name) throws IOException {
        SuiteResult result = only(device, name).inCodec(Codec.EFR).run(FarEnd.inMemory(new TapePlayer(sends)));
        assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(result.cases()).last().extracting(CaseResult::reason).isEqualTo(ReactionProof.NO_REACTION_SEEN);
        return result.cases().stream()
                .map(each -> each.name() + " " + each.status().name().toLowerCase(Locale.ROOT))
                .toList();
    }

    @Test
    void aTapePlayerPassesNoCaseThatAsksForAReaction() throws IOException {
        assertThat(resultsOfTape(Role.TRAU, Direction.DOWNLINK, "framing")).containsExactly("framing inconclusive");
        assertThat(resultsOfTape(Role.BTS, Direction.UPLINK, "brief-ufe"))
                .first()
                .isEqualTo("brief-ufe inconclusive");
    }

    @Test
    void itsSoundFramesPassButNotTheSuite() throws IOException {
        assertThat(resultsOfTape(Role.BTS, Direction.UPLINK, "framing"))
                .containsExactly("framing pass", "listens inconclusive");
    }

    @Test
    void aTrauThatAnswersInTheWrongCodecIsToldSo() throws IOException {
        SuiteResult result =
                only(Role.TRAU, "framing").inCodec(Codec.FR).run(FarEnd.inMemory(new TapePlayer(Direction.DOWNLINK)));
        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(result.cases().get(0).reason())
                .isEqualTo("the TRAU is on channel 1.0 but follows no codec: it answers a call in fr with efr 16k");
    }

    @Test
    void aTrauThatNeverMovesDoesNotPassForIgnoringReservedCodes() throws IOException {
        SuiteResult result = only(Role.TRAU, "reserved-codes")
                .with(Settings.NONE.with(Setting.FAULT, List.of(FaultChoice.of(Fault.IGNORE_TAC))))
                .run(FarEnd.simulator());
        assertThat(result.cases().get(0).status()).isEqualTo(CaseResult.Status.SKIP);
    }
}
