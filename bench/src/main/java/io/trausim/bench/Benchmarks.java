package io.trausim.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.openjdk.jmh.runner.RunnerException;

/** Runs the named parts, or all. The exit status is 1 if a figure is worse than its limit. */
public final class Benchmarks {
    private static final List<String> PARTS =
            List.of("frames", "analyze", "decode", "start-up", "hour", "soak", "gateway", "real-time");

    private Benchmarks() {}

    public static void main(String[] args) throws IOException, RunnerException {
        List<String> parts = args.length == 0 ? PARTS : List.of(args);
        if (!PARTS.containsAll(parts)) {
            System.err.println("bench/run: the parts are " + String.join(", ", PARTS) + ".");
            System.exit(2);
        }
        Files.createDirectories(Programs.FOLDER);
        Scoreboard board = new Scoreboard();
        for (String part : parts) {
            switch (part) {
                case "frames" -> FrameSpeed.measure(board);
                case "analyze" -> ProcessSpeed.analyze(board);
                case "decode" -> ProcessSpeed.decode(board);
                case "start-up" -> ProcessSpeed.startUp(board);
                case "hour" -> ProcessSpeed.hour(board);
                case "soak" -> Soak.measure(board);
                case "gateway" -> GatewaySoak.measure(board);
                default -> RealTime.measure(board);
            }
        }
        System.exit(board.allMet() ? 0 : 1);
    }
}
