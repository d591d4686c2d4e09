package io.trausim.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.util.concurrent.locks.LockSupport;

/** A BTS process and a TRAU process over SAToP on loopback, with 124 calls on each E1, at the default lead. */
final class RealTime {
    private static final int LINES = 16;
    private static final int FIRST_PORT = 29_000;

    /** A shorter run would not show garbage that takes minutes to fill the young generation. */
    private static final int SECONDS = 600;

    private RealTime() {}

    static void measure(Scoreboard board) throws IOException {
        boolean clean = runsClean();
        board.add(
                "real time",
                clean,
                "%d E1s, %d calls, for %d s: %s",
                LINES,
                124 * LINES,
                SECONDS,
                clean ? "no finding" : "see bts.log and trau.log in " + Programs.FOLDER);
    }

    private static ProcessBuilder end(String role, int ownPort, int farPort, String options) {
        StringBuilder arguments = new StringBuilder(role + " --json --channels all --duration " + SECONDS + "s");
        for (int line = 0; line < LINES; line++) {
            arguments.append(
                    " --line satop://127.0.0.1:" + (farPort + 2 * line) + "?listen=" + (ownPort + 2 * line) + options);
        }
        return Programs.trausim(arguments.toString())
                .redirectOutput(Programs.FOLDER.resolve(role + ".json").toFile())
                .redirectError(Programs.FOLDER.resolve(role + ".log").toFile());
    }

    /** Neither end may have any finding, which includes being later than the lead. */
    private static boolean runsClean() throws IOException {
        Process trau = end("trau", FIRST_PORT, FIRST_PORT + 1, "").start();
        // The TRAU is ready once it says that it is waiting.
        while (trau.isAlive() && Files.size(Programs.FOLDER.resolve("trau.log")) == 0) {
            LockSupport.parkNanos(100_000_000);
        }
        Process bts = end("bts", FIRST_PORT + 1, FIRST_PORT, "&clock=internal").start();
        boolean btsPassed = bts.onExit().join().exitValue() == 0;
        boolean trauPassed = trau.onExit().join().exitValue() == 0;
        return btsPassed && trauPassed && hasNoFinding("bts.json") && hasNoFinding("trau.json");
    }

    /** Each call has a list of findings too, so it is the absence of any rule that counts. */
    private static boolean hasNoFinding(String file) throws IOException {
        return !Files.readString(Programs.FOLDER.resolve(file)).contains("\"rule\":");
    }
}
