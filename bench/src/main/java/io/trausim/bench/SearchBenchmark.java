package io.trausim.bench;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.scan.FrameScanner;
import io.trausim.e1.capture.Track;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A timeslot without frames, searched at 16 and at 8 kbit/s as {@code analyze} does. */
@State(Scope.Thread)
public class SearchBenchmark {
    @Param({"idle.bin", "noise.bin"})
    public String file = "idle.bin";

    private final Track track = Track.of(0, true);
    private long frames;
    private final FrameScanner scanner = new FrameScanner((ignored, channel) -> received -> frames++);
    private @Nullable TimeslotFile timeslot;

    @Setup
    public void load() {
        timeslot = new TimeslotFile(file);
    }

    @Benchmark
    public long search() {
        requireNonNull(timeslot).play(block -> scanner.onOctets(track, block));
        return frames;
    }
}
