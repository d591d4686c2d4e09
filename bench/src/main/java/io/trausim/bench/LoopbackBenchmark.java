package io.trausim.bench;

import static java.util.Objects.requireNonNull;

import io.trausim.engine.io.UserFiles;
import io.trausim.engine.run.Loopback;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.setting.Setting;
import io.trausim.frame.Frame;
import java.io.IOException;
import java.time.Duration;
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
        loopback = new Loopback(Scenario.USUAL.with(Setting.DURATION, Duration.ofHours(8000)), new UserFiles());
    }

    @Benchmark
    public boolean advance() throws IOException {
        return requireNonNull(loopback).advance((long) FRAME_PERIODS * Frame.TICKS);
    }
}
