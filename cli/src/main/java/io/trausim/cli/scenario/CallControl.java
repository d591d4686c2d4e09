package io.trausim.cli.scenario;

import io.trausim.bts.Bts;
import io.trausim.bts.radio.Radio;
import java.util.Optional;

/** The parts of a call that a timeline can act on. An end that is not simulated here is absent. */
public interface CallControl {
    ChannelPlan plan();

    Optional<Bts> bts();

    Optional<Radio> radio();
}
