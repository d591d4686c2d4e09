package io.trausim.sync;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.align.TimeAlignment;
import io.trausim.bits.Bits;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.frame.Control;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameEncoder;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.frame.SyncPattern;
import io.trausim.link.Endpoint;
import io.trausim.link.FramePort;
import io.trausim.link.ReceivedFrame;
import io.trausim.link.Transmission;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FrameSyncTest {
    private static final String GOOD = frame(FrameType.FR, 0);

    static String bits(Frame frame) {
        StringBuilder text = new StringBuilder();
        IntStream.range(0, frame.bitCount()).forEach(i -> text.append(frame.bit(i)));
        return text.toString();
    }

    private static String frame(FrameType type, int tac) {
        FrameFields fields =
                new FrameFields().reset(type, 16, Direction.DOWNLINK).set(Control.TAC, tac);
        fields.speech().reset(Mode.FR, FrameClass.SPEECH_GOOD);
        return bits(FrameEncoder.encode(fields, new Frame()));
    }

    private static String flip(String bits, int offset) {
        return bits.substring(0, offset) + (bits.charAt(offset) ^ '1') + bits.substring(offset + 1);
    }

    static List<String> run(int rateKbps, String line, int pieceBits) {
        List<String> events = new ArrayList<>();
        FrameSync sync = new FrameSync(rateKbps, new SyncListener() {
            @Override
            public void onFrame(Frame frame, long startBit, long knownAtBit) {
                boolean flawless =
                        SyncPattern.nearest(frame, SyncPattern.STANDARD_8K).errors(frame) == 0;
                events.add((flawless ? "" : "bad ") + startBit);
            }

            @Override
            public void onMiss(long startBit, long knownAtBit) {
                events.add("miss " + startBit);
            }

            @Override
            public void onLoss(Background background, long startBit, long knownAtBit) {
                events.add(background + " " + startBit);
            }
        });
        for (int start = 0; start < line.length(); start += pieceBits) {
            int count = Math.min(pieceBits, line.length() - start);
            long[] words = new long[count / 64 + 1];
            for (int i = 0; i < count; i++) {
                Bits.put(words, i, 1, line.charAt(start + i));
            }
            sync.feed(words, count);
        }
        sync.finish();
        return events;
    }

    private static List<String> run(String line) {
        return run(16, line, 320);
    }

    @Test
    void startingSixteenBitsIntoAFrameInventsNone() {
        assertThat(run(GOOD.substring(16) + GOOD + GOOD)).containsExactly("304", "624");
    }

    @Test
    void zerosAtTheEndOfAFrameDoNotMoveTheNext() {
        assertThat(run(GOOD.substring(0, 312) + "11111100" + GOOD)).containsExactly("0", "320");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 7, 160})
    void piecesOfAnyNumberOfOctetsGiveTheSameFrames(int octets) {
        assertThat(run(16, "1" + GOOD + GOOD + "1", 2 * octets)).containsExactly("1", "321");
    }

    @ParameterizedTest
    @CsvSource({
        "FR, 1, 328",
        "FR, 39, 632",
        "FR, 62, 324",
        "FR, 63, 316",
        "IDLE, 1, 328",
        "IDLE, 39, 632",
        "IDLE, 62, 324",
        "IDLE, 63, 316",
        "FR, 45, 320"
    })
    void aPortMovesTheLineAsTheTacSaysAndSyncFollows(FrameType type, int tac, int spacingBits) {
        FramePort port = new FramePort(16, Direction.DOWNLINK, new Endpoint() {
            @Override
            public void onFrame(ReceivedFrame received) {}

            @Override
            public void next(long tick, Transmission transmission) {
                FrameFields fields = transmission
                        .fields()
                        .reset(type, 16, Direction.DOWNLINK)
                        .set(Control.TAC, tick == 0 ? tac : 0);
                fields.speech().reset(Mode.FR, FrameClass.SPEECH_GOOD);
                transmission.sendFrame(TimeAlignment.ticks(fields));
            }
        });
        long[][] lanes = {new long[16]};
        port.transmit(lanes, (spacingBits + 320) / 2);
        StringBuilder line = new StringBuilder();
        IntStream.range(0, spacingBits + 320).forEach(i -> line.append(Bits.get(lanes[0], i, 1)));
        String first = (frame(type, tac) + "1".repeat(320)).substring(0, spacingBits);
        assertThat(line).hasToString(first + frame(type, 0));
        assertThat(run(line.toString())).containsExactly("0", "" + spacingBits);
    }

    @Property(seed = "2")
    void unannouncedShiftsLoseNoFrame(@ForAll long seed, @ForAll @IntRange(min = 1, max = 5000) int pieceBits) {
        SplittableRandom random = new SplittableRandom(seed);
        StringBuilder line = new StringBuilder("01".repeat(random.nextInt(200)));
        List<String> starts = new ArrayList<>();
        for (int i = 0; i < 12; i++) {
            starts.add("" + line.length());
            line.append(
                    GOOD + "1".repeat(320), 0, i < 11 && random.nextBoolean() ? 320 + random.nextInt(-4, 316) : 320);
        }
        assertThat(run(16, line.toString(), pieceBits)).isEqualTo(starts);
    }

    @Test
    void theThirdBadFrameInARowLosesSync() {
        String bad = flip(GOOD, 160);
        assertThat(run(GOOD + bad + bad + GOOD + bad + bad + bad + bad + GOOD))
                .containsExactly("0", "bad 320", "bad 640", "960", "bad 1280", "bad 1600", "NOISE 1920", "2560");
    }

    @Test
    void aDamagedFrameIsFoundWhereItWasAnnounced() {
        assertThat(run(frame(FrameType.FR, 10) + "1".repeat(80) + flip(GOOD, 3) + GOOD))
                .containsExactly("0", "bad 400", "720");
    }

    @Test
    void aFrameCutByASlipIsNotMistakenForAGap() {
        assertThat(run(GOOD + GOOD.substring(0, 100) + GOOD.substring(102) + GOOD))
                .containsExactly("0", "miss 320", "638");
    }

    @Test
    void theEndOfACallGivesNoFrames() {
        assertThat(run(GOOD + "01".repeat(2000))).containsExactly("0", "miss 320", "miss 640", "IDLE 960");
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 16})
    void idleLinesAndNoiseHoldNoFrames(int rateKbps) {
        StringBuilder noise = new StringBuilder();
        new Random(3).ints(4_000_000, 0, 2).forEach(noise::append);
        for (String line : List.of("0".repeat(9999), "1".repeat(9999), "01".repeat(9999), noise.toString())) {
            assertThat(run(rateKbps, line, 4096)).isEmpty();
        }
    }

    @Test
    void the740PatternHoldsSyncButNeitherFindsItNorHoldsItOnNoise() {
        String noSpeech = bits(Frame.ofHex("0081c040bffffffffff883ffffffffffffffffff"));
        String speech = bits(Frame.ofHex("3f7fff7f" + "a5".repeat(16)));
        assertThat(run(8, speech.repeat(5), 64)).isEmpty();
        assertThat(run(8, noSpeech + noSpeech + speech + speech + noSpeech, 7))
                .containsExactly("0", "160", "320", "480", "640");
        StringBuilder noise = new StringBuilder(noSpeech + noSpeech + speech);
        new Random(1).ints(16_000, 0, 2).forEach(noise::append);
        assertThat(run(8, noise.toString(), 160)).last().isEqualTo("NOISE 800");
    }

    @ParameterizedTest
    @ValueSource(strings = {"01", "10", "11"})
    void theEndOfAnOutageIsNoFrame(String pair) {
        assertThat(run("0".repeat(600) + pair.repeat(400) + GOOD)).containsExactly("1400");
    }
}
