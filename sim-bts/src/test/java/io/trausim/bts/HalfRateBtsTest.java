package io.trausim.bts;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.bts.radio.Radio;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import io.trausim.data.DataFormat;
import io.trausim.frame.Control;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameEncoder;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.link.FrameReceiver;
import io.trausim.link.Transmission;
import io.trausim.sync.Background;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A BTS with AMR at 8 kbit/s, where speech must give way to anything else that has to be said. */
class HalfRateBtsTest {
    private final Radio radio =
            new Radio(8, 1, (mode, dtx, frame) -> frame.reset(mode, FrameClass.SPEECH_GOOD), frame -> {});
    private final Bts bts = new Bts(
            new BtsSettings(8, 0, false, false, 8000),
            new CodecSet(List.of(Mode.AMR_4_75, Mode.AMR_7_40), List.of(10.0), 2),
            radio,
            frame -> {});
    private final FrameReceiver receiver = new FrameReceiver(8, Direction.DOWNLINK, bts);
    private final Transmission sent = new Transmission();
    private Consumer<FrameFields> downlinkEdit = fields -> {};
    private long tick;
    private int frameNumber;

    /** Runs against a downlink that is in place. Speech is shown by its mode, and a No_Speech frame by its DFE. */
    private List<String> uplink(int frames) {
        List<String> seen = new ArrayList<>();
        for (int i = 0; i < frames; i++) {
            bts.next(tick, sent);
            SpeechFrame speech = sent.fields().speech();
            seen.add(
                    speech.frameClass().isSpeech()
                            ? speech.mode().toString()
                            : "dfe=" + sent.fields().get(Control.DFE));
            FrameFields downlink = new FrameFields().reset(FrameType.AMR, 8, Direction.DOWNLINK);
            downlink.set(Control.RIF, ++frameNumber & 1).setCmr(Mode.AMR_7_40);
            downlinkEdit.accept(downlink);
            receiver.onFrame(FrameEncoder.encode(downlink, new Frame()), tick, tick);
            tick += sent.ticks();
        }
        return seen;
    }

    @BeforeEach
    void startTheCall() {
        assertThat(uplink(20)).startsWith("dfe=1").endsWith("7.40");
    }

    @Test
    void aDamagedOrMissingFrameIsReportedOnce() {
        bts.onMiss(tick);
        assertThat(uplink(2)).containsExactly("dfe=0", "7.40");
        downlinkEdit = fields -> fields.setCrcSyndrome(0, 1).speech().reclassify(FrameClass.SID_UPDATE);
        uplink(1);
        downlinkEdit = fields -> {};
        assertThat(uplink(2)).containsExactly("dfe=0", "7.40");
    }

    @Test
    void aChangeOfDtxTakesOneFrame() {
        bts.setDtx(true);
        assertThat(uplink(2)).containsExactly("dfe=1", "7.40");
    }

    @Test
    void afterThreeErrorReportsTheTrauIsGivenFramesThatItCanFind() {
        downlinkEdit = fields -> fields.set(Control.UFE, 0);
        assertThat(uplink(4)).containsExactly("7.40", "7.40", "7.40", "dfe=1");
    }

    @Test
    void theTrausRequestLimitsTheUplinkMode() {
        downlinkEdit = fields -> fields.setCmr(Mode.AMR_4_75);
        assertThat(uplink(10)).startsWith("7.40").endsWith("4.75");
    }

    @Test
    void aForcedModeIsUsedInTheUplinkAndRequestedForTheDownlink() {
        bts.forceMode(Direction.DOWNLINK, Mode.AMR_4_75);
        assertThat(uplink(10)).containsOnly("7.40");
        assertThat(sent.fields().cmr()).isEqualTo(Mode.AMR_4_75);
        bts.forceMode(Direction.UPLINK, Mode.AMR_4_75);
        assertThat(uplink(10)).endsWith("4.75");
    }

    @ParameterizedTest
    @CsvSource({"7999, true", "8000, false"})
    void aLossOfSyncReleasesTheCallAfterASecond(int laterTicks, boolean sendsFrame) {
        bts.onLoss(tick, Background.NOISE);
        bts.next(tick + laterTicks, sent);
        assertThat(sent.background() == null).isEqualTo(sendsFrame);
    }

    @Test
    void itChangesToDataAndBackWithoutAGap() {
        bts.setDataFormat(DataFormat.HR_V110);
        uplink(1);
        assertThat(DataFormat.of(sent.fields())).isEqualTo(DataFormat.HR_V110);
        bts.setDataFormat(null);
        assertThat(uplink(20)).startsWith("dfe=1").endsWith("7.40");
    }
}
