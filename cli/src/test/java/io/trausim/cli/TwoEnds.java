package io.trausim.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Two processes on loopback lines. Nothing here waits for a fixed time: each step waits until the meters show it. */
abstract class TwoEnds {
    /** Long enough that no stall of a busy machine is taken for a fault. */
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
        String pty = "serial:tty" + (bts ? "A" : "B");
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
                                + (bts ? "UNIX-CONNECT:pipe,retry=999,interval=0.1?" : "UNIX-LISTEN:pipe?")
                                + "timeslots=1";
                }
                + (bts ? "&clock=internal" : "");
    }

    Processes.Started start(boolean bts, String line, String flags) throws Exception {
        int meters = bts ? btsMeters : trauMeters;
        Processes.Started end = processes.trausim(
                bts ? "bts" : "trau",
                "--json --response-limit 10s --metrics " + meters,
                flags,
                "--line",
                Processes.whole(line));
        Processes.await("the line to open", () -> !end.process().isAlive() || isOpen(meters));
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
