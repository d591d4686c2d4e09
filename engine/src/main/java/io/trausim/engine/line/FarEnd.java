package io.trausim.engine.line;

import io.trausim.e1.line.LineSpec;

/** What is at the other end of the line, to be tested. */
public sealed interface FarEnd {
    /** Our own simulator, in simulated time. */
    static FarEnd simulator() {
        return new Simulator();
    }

    static FarEnd inMemory(Device device) {
        return new InMemory(device);
    }

    /** Equipment on a line, in real time. {@link LineSpec#parse} reads what {@code --line} takes. */
    static FarEnd onLine(LineSpec line) {
        return new OnLine(line);
    }

    /** See {@link #simulator}. */
    record Simulator() implements FarEnd {}

    /** See {@link #inMemory}. */
    record InMemory(Device device) implements FarEnd {}

    /** See {@link #onLine}. */
    record OnLine(LineSpec line) implements FarEnd {}
}
