package io.trausim.analyzer.occurrence;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.frame.Control;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameEncoder;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.link.FrameReceiver;
import io.trausim.sync.Background;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class OccurrenceReaderTest {
    private final List<String> told = new ArrayList<>();
    private final OccurrenceReader reader = new OccurrenceReader(each -> told.add(each.tick() + " "
            + (each.kind() == Occurrence.Kind.SENDS ? each.what() : each.kind() + " " + each.ticks())));
    private final FrameReceiver receiver = new FrameReceiver(16, Direction.DOWNLINK, reader);

    private void send(long tick, Mode mode, Control control, int value) {
        FrameFields fields =
                new FrameFields().reset(FrameType.AMR, 16, Direction.DOWNLINK).set(control, value);
        fields.speech().reset(mode, FrameClass.SPEECH_GOOD);
        receiver.onFrame(FrameEncoder.encode(fields, new Frame()), 2 * tick, 2 * tick);
    }

    @Test
    void eachFrameTellsItsTypeClassAndModeAfterWhatHasChanged() {
        send(0, Mode.AMR_12_2, Control.TAC, 1);
        send(164, Mode.AMR_7_40, Control.UFE, 0);
        send(324, Mode.AMR_7_40, Control.RIF, 1);
        assertThat(told)
                .containsExactly(
                        "0 ORDER 0",
                        "0 amr",
                        "0 speech_good",
                        "0 12.2",
                        "164 MOVE 4",
                        "164 INVERSION 0",
                        "164 ERROR_REPORT 0",
                        "164 MODE_CHANGE 0",
                        "164 amr",
                        "164 speech_good",
                        "164 7.40",
                        "324 amr",
                        "324 speech_good",
                        "324 7.40");
    }

    @Test
    void aBackgroundIsToldAtItsStartAndEndOnceThereHaveBeenFrames() {
        reader.onBackground(0, Background.IDLE);
        send(160, Mode.AMR_12_2, Control.RIF, 0);
        reader.onLoss(640, Background.ZEROS);
        reader.onBackground(1000, Background.IDLE);
        reader.onBackground(2000, Background.NOISE);
        assertThat(told)
                .containsExactly(
                        "160 amr",
                        "160 speech_good",
                        "160 12.2",
                        "640 alarm",
                        "999 alarm",
                        "1000 idle-pattern",
                        "1999 idle-pattern");
    }
}
