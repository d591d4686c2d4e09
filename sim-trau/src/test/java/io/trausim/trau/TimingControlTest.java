package io.trausim.trau;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.align.TimeAlignment;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.Payloads;
import io.trausim.codec.SpeechFrame;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TimingControlTest {
    private final TimingControl timing = new TimingControl(3);
    private FrameType type = FrameType.AMR;
    private long tick;

    /** Gives one order in each uplink frame, and returns the shifts of the downlink frames that follow them. */
    private List<Integer> shifts(int... orders) {
        List<Integer> shifts = new ArrayList<>();
        for (int order : orders) {
            FrameFields uplink = new FrameFields().reset(type, 16, Direction.UPLINK);
            TimeAlignment.write(order, uplink);
            timing.onUplink(tick, uplink);
            tick += Frame.TICKS;
            shifts.add(timing.adjust(tick - 1, new FrameFields().reset(type, 16, Direction.DOWNLINK)));
        }
        return shifts;
    }

    TimingControlTest() {
        timing.enterInitial();
    }

    @Test
    void aRepeatedOrderIsCarriedOutOnlyAfterTheHoldOff() {
        assertThat(shifts(48, 48, 48, 48, 48)).containsExactly(48, 0, 0, 0, 48);
    }

    @Test
    void theInitialStateTurnsAnAdvanceIntoALongDelayAndOutlastsEarlyZeros() {
        type = FrameType.EFR;
        assertThat(shifts(0, 0, 0, 0, -2)).endsWith(156);
    }

    @Test
    void anAdvanceByTaeIsAnAdvanceInTheInitialStateToo() {
        assertThat(shifts(-2, 0, 0, 0, -1)).containsExactly(-2, 0, 0, 0, -1);
    }

    @Test
    void theStaticStateClipsToOneFineStepUntilTheUplinkJumps() {
        shifts(40, 0, 0, 0, 0, 0);
        assertThat(shifts(40, 0, 0, 0, -1, 0, 0, 0)).containsExactly(2, 0, 0, 0, -1, 0, 0, 0);
        tick += 8;
        assertThat(shifts(40, 0, 0, 0)).startsWith(2);
        tick += 9;
        assertThat(shifts(40)).containsExactly(40);
    }

    @Test
    void lastingNoChangeLeadsToTheStaticStateToo() {
        shifts(new int[62]);
        assertThat(shifts(40)).containsExactly(2);
    }

    @ParameterizedTest
    @EnumSource(names = {"NO_DATA", "SPEECH_BAD", "SID_BAD"})
    void emptyAndBadSpeechIsCountedAndReplacedByValidFill(FrameClass frameClass) {
        DownlinkFill fill = new DownlinkFill();
        SpeechFrame frame = new SpeechFrame().reset(Mode.FR, frameClass);
        fill.apply(frame, true);
        assertThat(new Payloads().toHex(frame))
                .isEqualTo("daa7aaa51a502038e46db91b502038e46db91b502038e46db91b502038e46db91b");
        assertThat(fill.filledFrames()).isOne();
    }
}
