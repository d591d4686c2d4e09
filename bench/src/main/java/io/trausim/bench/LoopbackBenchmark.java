package io.trausim.bench;

import static java.util.Objects.requireNonNull;

import io.trausim.cli.io.Console;
import io.trausim.cli.io.UserFiles;
import io.trausim.cli.io.Value;
import io.trausim.cli.run.Loopback;
import io.trausim.cli.scenario.Key;
import io.trausim.cli.scenario.RunOptions;
import io.trausim.cli.scenario.Scenario;
import io.trausim.frame.Frame;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One AMR call in a loopback: both ends, the line and the judge. */
@State(Scope.Thread)
public class LoopbackBenchmark {
    static final int FRAME_PERIODS = 1000;

    private @Nullable Loopback loopback;

    @Setup
    public void start() throws IOException {
        RunOptions options = new RunOptions().put(Key.DURATION, Value.of("8000h", "duration"));
        loopback = new Loopback(Scenario.of(options), new UserFiles(Console.system()));
    }

    @Benchmark
    public boolean advance() throws IOException {
        return requireNonNull(loopback).advance((long) FRAME_PERIODS * Frame.TICKS);
    }
}
