package io.trausim.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Two ends on loopback lines. Nothing here waits for a fixed time: each step waits until the meters show it. */
@Execution(ExecutionMode.CONCURRENT)
abstract class TwoEnds {
    /** For tests of something else than timing: no stall of a busy machine is taken for an underrun. */
    static final String PATIENT = "jitter=10000";

    @TempDir
    Path folder;

    Processes processes;
    final int a = Processes.port();
    final int b = Processes.port();
    final int btsMeters = Processes.port();
    final int trauMeters = Processes.port();

    @BeforeEach
    void open() {
        processes = new Processes(folder);
    }

    @AfterEach
    void close() {
        processes.close();
    }

    String line(String kind, boolean bts) throws Exception {
        String udp = "://127.0.0.1:" + (bts ? b : a) + "?listen=" + (bts ? a : b);
        String pty = "serial:" + folder.resolve(bts ? "ttyA" : "ttyB");
        Path pipe = folder.resolve("pipe");
        if (kind.startsWith("serial") && !Files.exists(folder.resolve("ttyA"))) {
            processes.ptyPair();
        }
        return switch (kind) {
                    case "satop" -> "satop" + udp + "&frames=40";
                    case "satop-rtp" -> "satop" + udp + "&frames=40&rtp=true&crc4=off";
                    case "cesopsn-1" -> "cesopsn" + udp + "&rtp=" + bts;
                    case "cesopsn-all" -> "cesopsn" + udp + "&timeslots=all&frames=40";
                    case "octoi" -> bts ? "octoi://lab@127.0.0.1:" + a + "?" : "octoi-server://" + a + "?user=lab";
                    case "serial-1" -> pty + "?baud=115200&bit-order=lsb";
                    case "serial-all" -> pty + "?baud=3000000&timeslots=all";
                    default ->
                        "pipe:" + String.join(" ", Outside.program("socat -").command()) + " "
                                + (bts
                                        ? "UNIX-CONNECT:" + pipe + ",retry=999,interval=0.1?"
                                        : "UNIX-LISTEN:" + pipe + "?")
                                + "timeslots=1";
                }
                + (bts ? "&clock=internal" : "");
    }

    Object[] arguments(boolean bts, String line, String flags) {
        return new Object[] {
            bts ? "bts" : "trau",
            "--json --metrics " + (bts ? btsMeters : trauMeters),
            flags,
            "--line",
            Processes.whole(line)
        };
    }

    Running start(boolean bts, String line, String flags) throws Exception {
        return opened(bts, processes.trausim(arguments(bts, line, flags)));
    }

    <T extends Running> T opened(boolean bts, T end) throws Exception {
        Processes.await("the line to open", () -> !end.isAlive() || isOpen(bts ? btsMeters : trauMeters));
        return end;
    }

    static boolean isOpen(int meters) {
        return Processes.scrape(meters).contains("trausim_line_alarm");
    }

    /** Waits until each of some calls has had this many more frames in both directions, and all are aligned. */
    void awaitCall(int calls, int frames) throws Exception {
        double before = Processes.meter(btsMeters, "trausim_frames_total", "downlink");
        Processes.await(
                "the calls",
                () -> Processes.meter(btsMeters, "trausim_frames_total", "downlink") >= before + calls * frames
                        && Processes.meter(btsMeters, "trausim_aligned") == calls
                        && Processes.meter(btsMeters, "trausim_in_sync") == 2 * calls);
    }
}
