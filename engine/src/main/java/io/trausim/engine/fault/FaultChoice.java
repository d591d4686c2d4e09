package io.trausim.engine.fault;

import io.trausim.frame.Direction;
import org.jspecify.annotations.Nullable;

/**
 * A fault to give to a simulator.
 *
 * @param sender the direction in which the end that gets it sends, or null for each end that can have it
 */
public record FaultChoice(Fault fault, @Nullable Direction sender) {
    public static FaultChoice of(Fault fault) {
        return new FaultChoice(fault, null);
    }
}
