package io.trausim.engine.scenario;

import io.trausim.bts.radio.AirLink;
import io.trausim.codec.Codec;
import io.trausim.e1.fault.FaultyLine;
import io.trausim.engine.setting.Settings;
import io.trausim.frame.Direction;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What happens at a {@link ScenarioEvent}. */
public sealed interface Action {
    /**
     * Something done to each call, in some directions.
     *
     * @param codec the codec that a call must have for the action to take effect, or null for any
     */
    record OnCall(
            BiConsumer<CallControl, List<Direction>> effect,
            @Nullable Codec codec) implements Action {}

    /** The BTS changes to the codec and the modes, or to the data rate, of some settings. */
    record CodecChange(Settings settings) implements Action {
        public void applyTo(CallControl call) {
            call.changeTo(call.plan().changedTo(settings));
        }
    }

    /** Something done to each direction of the radio of each call. */
    record OnRadio(Consumer<AirLink> effect) implements Action {}

    /** Something done to the frames that each call sends in each direction. */
    record OnFrames(Consumer<FrameScript> effect) implements Action {}

    /**
     * Something done to each direction of the line.
     *
     * @param droppedTicks the E1 frames that the action takes out of the line at once
     * @param driftPpm the rate at which the line goes on losing E1 frames
     * @param delayTicks the delay that it sets, or 0
     */
    record OnLine(Consumer<FaultyLine> effect, int droppedTicks, double driftPpm, int delayTicks) implements Action {
        OnLine(Consumer<FaultyLine> effect) {
            this(effect, 0, 0, 0);
        }
    }
}
