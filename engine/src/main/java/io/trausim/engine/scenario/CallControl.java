package io.trausim.engine.scenario;

import io.trausim.bts.Bts;
import io.trausim.frame.Direction;
import io.trausim.speech.source.TestSpeech;
import io.trausim.trau.Trau;
import java.util.Optional;

/** The parts of a call that a scenario's events can act on. An end that is not simulated here is absent. */
public interface CallControl {
    ChannelPlan plan();

    Optional<Bts> bts();

    Optional<Trau> trau();

    /** The speech of a direction, if it is test speech. */
    Optional<TestSpeech> testSpeech(Direction direction);

    /** Lets the source of a direction give nothing for some frames. */
    void starve(Direction direction, long frames);

    /** Has our BTS, if there is one, start the call or release it. */
    void setWanted(boolean wanted);

    /** Has our BTS, if there is one, change to the speech or the data of another plan. */
    void changeTo(ChannelPlan changed);
}
