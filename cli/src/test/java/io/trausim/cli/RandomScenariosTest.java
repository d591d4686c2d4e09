package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.trausim.cli.io.Console;
import io.trausim.e1.Timeslots;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Sound scenarios must never be blamed, and one fault must be found at its time and place and nowhere else. The
 * properties trausim.scenarios and trausim.seed set how many are drawn, and from where.
 */
class RandomScenariosTest {
    private static final int COUNT = Integer.getInteger("trausim.scenarios", 200);
    private static final int FIRST_SEED = Integer.getInteger("trausim.seed", 1);
    private static final int MOST_SHOWN = 20;

    /** Time for a fault to be reported back, and for the ends to get over it. */
    private static final int AFTERMATH_MILLIS = 400;

    /**
     * At 8 kbit/s, regaining sync in mode 7.40 takes a round trip, and on a long line the BTS's timer runs out first.
     */
    private static final int TIMER_MILLIS = 1500;

    @TempDir
    Path folder;

    private final List<String> complaints = new ArrayList<>();

    @Test
    void aSoundScenarioHasNoErrorHoweverItIsSeen() throws IOException {
        Path uplink = folder.resolve("up.e1");
        Path downlink = folder.resolve("down.e1");
        for (int seed = FIRST_SEED; seed < FIRST_SEED + COUNT; seed++) {
            RandomScenario scenario = new RandomScenario(seed);
            Trausim run = loopback(scenario, seed, "--record-uplink", uplink, "--record-downlink", downlink);
            complainOfErrors(seed, "run", run);
            complainOfErrors(seed, "analysis", Trausim.run("analyze --json", uplink, downlink));
            int fromMillis = scenario.random.nextInt(scenario.durationMillis);
            int fromTick = 8 * fromMillis + scenario.random.nextInt(8);
            int toTick = fromTick + 8 * scenario.random.nextInt(scenario.durationMillis);
            Trausim cut = Trausim.run("analyze --json", cut(uplink, fromTick, toTick), cut(downlink, fromTick, toTick));
            if (!cut.err().contains("no TRAU frames")) {
                complainOfErrors(seed, "ticks " + fromTick + " to " + toTick, cut);
            }
        }
        assertNoComplaints();
    }

    @Test
    void oneFaultIsFoundWhereItIsAndNowhereElse() throws IOException {
        int tried = 0;
        for (int seed = FIRST_SEED; tried < COUNT; seed++) {
            RandomScenario scenario = new RandomScenario(seed);
            RandomScenario.Channel channel = scenario.channels.get(scenario.random.nextInt(scenario.channels.size()));
            int atMillis = scenario.random.nextInt(scenario.durationMillis - scenario.delayMillis - AFTERMATH_MILLIS);
            int marginMillis = 2 * scenario.delayMillis + AFTERMATH_MILLIS;
            int reachMillis = marginMillis + (channel.rateKbps == 8 ? TIMER_MILLIS : 0);
            if (atMillis < marginMillis || !channel.isUpThrough(atMillis - marginMillis, atMillis + AFTERMATH_MILLIS)) {
                continue;
            }
            tried++;
            Set<String> ofSoundRun = new HashSet<>();
            loopback(scenario, seed).json().get("findings").forEach(finding -> ofSoundRun.add(kindOf(finding)));
            String direction = scenario.pick("uplink", "downlink");
            scenario.add(
                    channel,
                    atMillis,
                    "direction: " + direction + ", bad-sync: " + scenario.pick(20, 40, 100, 200) + "ms");
            boolean found = false;
            for (JsonNode finding : loopback(scenario, seed).json().get("findings")) {
                double lateMillis = 1000 * finding.get("time").asDouble() - atMillis;
                boolean inPlace = finding.get("channel").asText().startsWith(channel.name)
                        && lateMillis >= -20
                        && lateMillis <= reachMillis;
                found |= inPlace
                        && isError(finding)
                        && finding.get("direction").asText().equals(direction);
                if (!inPlace && (isError(finding) || !ofSoundRun.contains(kindOf(finding)))) {
                    complain(seed, "fault at " + atMillis + " ms", finding);
                }
            }
            if (!found) {
                complain(seed, "the fault at " + atMillis + " ms was not found");
            }
        }
        assertNoComplaints();
    }

    private Trausim loopback(RandomScenario scenario, int seed, Object... flags) throws IOException {
        Path file = Files.writeString(folder.resolve("scenario.yaml"), "seed: " + seed + "\n" + scenario);

        return Trausim.run(Stream.concat(Stream.of("loopback --json", file), Stream.of(flags))
                .toArray());
    }

    private Path cut(Path whole, int fromTick, int toTick) throws IOException {
        byte[] octets = Files.readAllBytes(whole);
        return Files.write(
                folder.resolve("cut-" + whole.getFileName()),
                Arrays.copyOfRange(
                        octets, Timeslots.COUNT * fromTick, Math.min(octets.length, Timeslots.COUNT * toTick)));
    }

    private static boolean isError(JsonNode finding) {
        return finding.get("severity").asText().equals("error");
    }

    private static String kindOf(JsonNode finding) {
        return finding.get("rule").asText() + " " + finding.get("channel") + finding.get("direction");
    }

    private void complainOfErrors(int seed, String what, Trausim run) throws IOException {
        if (run.status() == Console.UNUSABLE) {
            complain(seed, what + ": " + run.err().trim());
            return;
        }
        Optional<JsonNode> error = run.json()
                .get("findings")
                .valueStream()
                .filter(RandomScenariosTest::isError)
                .findFirst();
        if (error.isPresent()) {
            complain(seed, what, error.get());
        }
    }

    private void complain(int seed, String what, JsonNode finding) throws IOException {
        complain(
                seed,
                what + ": " + kindOf(finding) + " at " + finding.get("time") + ": "
                        + finding.get("message").asText());
    }

    /** Notes what went wrong, and keeps the scenario under target/ for a closer look. */
    private void complain(int seed, String what) throws IOException {
        Path kept = Files.createDirectories(Path.of("target", "random-scenarios"))
                .resolve((what.contains("fault") ? "faulty-" : "sound-") + seed + ".yaml");
        Files.copy(folder.resolve("scenario.yaml"), kept, StandardCopyOption.REPLACE_EXISTING);
        complaints.add("seed " + seed + ", " + what);
    }

    private void assertNoComplaints() {
        assertThat(complaints.size())
                .as("%s", String.join("\n", complaints.subList(0, Math.min(MOST_SHOWN, complaints.size()))))
                .isZero();
    }
}
