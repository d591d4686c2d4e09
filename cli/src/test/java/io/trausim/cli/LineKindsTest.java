package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Calls over each kind of line. An end that the machine holds up spoils what the other one sees, and then neither
 * verdict says anything about the line. Such a run is repeated, so each test ends with a pass of both ends, or fails.
 */
class LineKindsTest extends TwoEnds {
    private static final int MOST_ATTEMPTS = 8;

    private record Results(Trausim bts, Trausim trau) {
        /**
         * A stall shows as lateness at the end that had it, or as a burst at the other. A stall of what relays the line
         * shows only as an underrun, which the end that is stopped last may also have without any harm.
         */
        boolean hadStall() {
            boolean bothPassed = bts.status() == 0 && trau.status() == 0;
            return count("late") + count("burst") > 0 || (!bothPassed && count("underrun") > 0);
        }

        private int count(String event) {
            return Stream.of(bts, trau)
                    .flatMap(end -> end.json().get("lines").valueStream())
                    .mapToInt(line -> line.get(event).asInt())
                    .sum();
        }
    }

    /** The first attempt has the timing that is shipped. Later ones have a lead that allows for longer stalls. */
    @ParameterizedTest
    @CsvSource({
        "satop, true",
        "satop-rtp, false",
        "cesopsn-1, true",
        "octoi, true",
        "serial-1, true",
        "serial-all, false",
        "pipe, true",
        "pipe, false"
    })
    void callsPassOverEachKindOfLine(String kind, boolean btsFirst) throws Exception {
        assertBothPass(callInRealTime(kind, btsFirst, ""), () -> callInRealTime(kind, btsFirst, "&lead=200"), 4);
    }

    @ParameterizedTest
    @CsvSource({"satop, false", "cesopsn-all, false", "octoi, false", "serial-all, true"})
    void aFullE1PassesOverEachKindOfLineThatCarriesOne(String kind, boolean btsFirst) throws Exception {
        assertBothPass(callInLockstep(kind, btsFirst), () -> callInLockstep(kind, btsFirst), 124);
    }

    private void assertBothPass(Results firstAttempt, Callable<Results> repeat, int calls) throws Exception {
        Results results = firstAttempt;
        for (int attempt = 2; attempt <= MOST_ATTEMPTS && results.hadStall(); attempt++) {
            close();
            folder = Files.createDirectory(folder.resolve("" + attempt));
            open();
            results = repeat.call();
        }
        assertThat(results.bts.status())
                .as("the TRAU said%n%s%nand the BTS%n%s", results.trau.err(), results.bts.err())
                .isZero();
        results.trau.exits(0);
        assertThat(results.bts.json().get("channels")).hasSize(2 * calls);
        assertThat(results.bts.channel("downlink").at("/speech/intact").asInt()).isPositive();
        assertThat(results.trau.channel("uplink").at("/speech/intact").asInt()).isPositive();
    }

    private Results callInRealTime(String kind, boolean btsFirst, String options) throws Exception {
        Running first = start(btsFirst, line(kind, btsFirst) + options, "--channels 1");
        Running second = start(!btsFirst, line(kind, !btsFirst) + options, "--channels 1");
        awaitCall(4, 75);
        // The mode climbs only while both ends speak, however far one of them lags behind the other.
        Processes.await("speech", () -> Processes.meter(btsMeters, "trausim_mode_kbps", "downlink") > 12 * 4);
        assertThat(Processes.scrape(btsMeters))
                .contains("trausim_lateness_worst_seconds", "trausim_lateness_p999_seconds");
        Trausim bts = (btsFirst ? first : second).stop();
        return new Results(bts, (btsFirst ? second : first).stop());
    }

    /** In lockstep the BTS waits for the TRAU's answers, so a stall can do harm only while the line starts. */
    private Results callInLockstep(String kind, boolean btsFirst) throws Exception {
        String btsLine = line(kind, true).replace("clock=internal", "clock=lockstep") + "&" + PATIENT;
        String trauLine = line(kind, false) + "&" + PATIENT;
        String flags = "--channels all";
        Running bts;
        Running trau;
        if (btsFirst) {
            bts = start(true, btsLine, flags + " --duration 5s");
            trau = start(false, trauLine, flags);
        } else {
            trau = start(false, trauLine, flags);
            bts = start(true, btsLine, flags + " --duration 5s");
        }
        return new Results(bts.end(), trau.stop());
    }
}
