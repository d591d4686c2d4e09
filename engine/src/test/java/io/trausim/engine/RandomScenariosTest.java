package io.trausim.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.finding.Finding;
import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.engine.capture.Capture;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.setting.Setting;
import io.trausim.frame.Direction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Sound scenarios must never be blamed, and one fault must be found at its time and place and nowhere else. The
 * properties trausim.scenarios and trausim.seed set how many are drawn, and from where.
 */
class RandomScenariosTest {
    private static final int COUNT = Integer.getInteger("trausim.scenarios", 100);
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

    private final TestBench bench = new TestBench();
    private final List<String> complaints = new ArrayList<>();

    @Test
    void aSoundScenarioHasNoErrorHoweverItIsSeen() throws IOException {
        Path uplink = folder.resolve("up.e1");
        Path downlink = folder.resolve("down.e1");
        for (int seed = FIRST_SEED; seed < FIRST_SEED + COUNT; seed++) {
            RandomScenario scenario = new RandomScenario(seed);
            complainOfErrors(
                    seed,
                    "run",
                    bench.loopback(load(scenario, seed)
                            .with(Setting.RECORD_UPLINK, uplink)
                            .with(Setting.RECORD_DOWNLINK, downlink)));
            complainOfErrors(seed, "analysis", bench.analyze(Capture.of(uplink, downlink)));
            int fromMillis = scenario.random.nextInt(scenario.durationMillis);
            int fromTick = 8 * fromMillis + scenario.random.nextInt(8);
            int toTick = fromTick + 8 * scenario.random.nextInt(scenario.durationMillis);
            try {
                complainOfErrors(
                        seed,
                        "ticks " + fromTick + " to " + toTick,
                        bench.analyze(Capture.of(cut(uplink, fromTick, toTick), cut(downlink, fromTick, toTick))));
            } catch (UsageException refused) {
                assertThat(refused).as("seed " + seed).hasMessageContaining("no TRAU frames");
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
            bench.loopback(load(scenario, seed)).findings().forEach(finding -> ofSoundRun.add(kindOf(finding)));
            Direction direction = scenario.pick(Direction.UPLINK, Direction.DOWNLINK);
            scenario.add(
                    channel,
                    atMillis,
                    "direction: " + direction + ", bad-sync: " + scenario.pick(20, 40, 100, 200) + "ms");
            boolean found = false;
            for (Finding finding : bench.loopback(load(scenario, seed)).findings()) {
                long lateMillis = finding.tick() / Ticks.PER_MILLISECOND - atMillis;
                boolean inPlace = finding.place().channelName().startsWith(channel.name)
                        && lateMillis >= -20
                        && lateMillis <= reachMillis;
                found |= inPlace && finding.isError() && finding.place().direction() == direction;
                if (!inPlace && (finding.isError() || !ofSoundRun.contains(kindOf(finding)))) {
                    complain(seed, "fault at " + atMillis + " ms: " + finding);
                }
            }
            if (!found) {
                complain(seed, "the fault at " + atMillis + " ms was not found");
            }
        }
        assertNoComplaints();
    }

    private Scenario load(RandomScenario scenario, int seed) throws IOException {
        return Scenario.load(Files.writeString(folder.resolve("scenario.yaml"), "seed: " + seed + "\n" + scenario));
    }

    private Path cut(Path whole, int fromTick, int toTick) throws IOException {
        byte[] octets = Files.readAllBytes(whole);
        return Files.write(
                folder.resolve("cut-" + whole.getFileName()),
                Arrays.copyOfRange(
                        octets, Timeslots.COUNT * fromTick, Math.min(octets.length, Timeslots.COUNT * toTick)));
    }

    private static String kindOf(Finding finding) {
        return finding.rule() + " " + finding.place();
    }

    private void complainOfErrors(int seed, String what, Result result) throws IOException {
        if (!result.failures().isEmpty()) {
            complain(seed, what + ": " + result.failures().get(0));
        }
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
