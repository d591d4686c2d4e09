package io.trausim.analyzer;

import static io.trausim.analyzer.TestLine.SECOND;
import static io.trausim.analyzer.TestLine.channel;
import static io.trausim.frame.Direction.UPLINK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.check.Limits;
import io.trausim.analyzer.content.Content;
import io.trausim.analyzer.content.Stretch;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.signalling.Link;
import io.trausim.codec.Mode;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameType;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The analyzer must know what a timeslot carries before it judges anything. */
class DiscoveryTest {
    private static final int LINE_SECONDS = 60;
    private static final int LINES = Integer.getInteger("trausim.lines", 60);
    private static final int TIMESLOTS = Integer.getInteger("trausim.timeslots", 10);
    private static final List<Mode> MODES =
            List.of(Mode.FR, Mode.EFR, Mode.HR, Mode.AMR_4_75, Mode.AMR_6_70, Mode.AMR_12_2, Mode.WB_8_85);
    private static final TestLine.Edit SOUND = (number, fields) -> {};

    private static List<String> other(Analyzer analyzer) {
        return analyzer.inventory().other().stream()
                .map(each -> each.place().channelName() + " " + each.content() + " from "
                        + Math.round((double) each.startTick() / SECOND))
                .toList();
    }

    @Test
    void anHourOfMixedLinesHasEveryCallAndNoOther() {
        for (int seed = Integer.getInteger("trausim.seed", 0); seed < LINES; seed++) {
            Random random = new Random(seed);
            Direction direction = Direction.values()[seed % 2];
            TestLine line = new TestLine(LINE_SECONDS * SECOND);
            List<String> calls = new ArrayList<>();
            List<String> links = new ArrayList<>();
            for (int timeslot = 1; timeslot <= TIMESLOTS; timeslot++) {
                int kind = (timeslot + seed) % 10;
                if (kind < 7) {
                    Clutter.values()[Math.min(kind, Clutter.PROGRAM.ordinal())].fill(
                            line.timeslot(direction, timeslot), 0, line.ticks, random);
                    continue;
                }
                int linkBits = kind == 7 ? 0 : List.of(2, 4, kind == 8 ? 8 : 2).get(random.nextInt(3));
                if (linkBits > 0) {
                    links.add(addLink(line, direction, new SubChannel(timeslot, 0, 8 * linkBits), random));
                }
                for (int bit = linkBits; bit < 8; bit += 2) {
                    addCalls(line, direction, new SubChannel(timeslot, bit, 16), random, calls);
                }
            }
            Analyzer analyzer = new Analyzer(new Limits(SECOND / 2, Limits.USUAL_UNKNOWN_DELAY_TICKS, 3));
            line.play(analyzer, false, direction);
            List<String> found = analyzer.inventory().calls().stream()
                    .map(call -> call.channel() + " " + call.codecs() + " " + call.startTick() + " "
                            + call.sidesWithFrames().get(0).frames())
                    .toList();
            assertThat(found.stream().filter(call -> !calls.contains(call)))
                    .as("invented, seed " + seed)
                    .isEmpty();
            assertThat(calls.stream().filter(call -> !found.contains(call)))
                    .as("missed, seed " + seed)
                    .isEmpty();
            assertThat(analyzer.inventory().links())
                    .as("seed " + seed)
                    .extracting(link -> link.channel() + " " + link.frames())
                    .isEqualTo(links);
            assertThat(analyzer.findings()).as("seed " + seed).isEmpty();
            assertThat(analyzer.inventory().other())
                    .as("seed " + seed)
                    .noneMatch(each -> each.content() == Content.TFO);
        }
    }

    /** Its messages are rich in zeros, which before flags or ones look like the start of a frame. */
    private static String addLink(TestLine line, Direction direction, SubChannel channel, Random random) {
        TestLink link = new TestLink(channel, direction, random.nextBoolean());
        int count = 0;
        for (int tick = random.nextInt(SECOND);
                tick < line.ticks - SECOND;
                tick += 400 + random.nextInt(SECOND / 2), count++) {
            link.message(
                    tick,
                    0,
                    1,
                    "0c11%02x".formatted(random.nextInt(256))
                            + "00".repeat(random.nextInt(20))
                            + "ff".repeat(random.nextInt(20)));
        }
        link.layInto(line, 0, line.ticks);
        return channel + " " + count;
    }

    private static void addCalls(
            TestLine line, Direction direction, SubChannel whole, Random random, List<String> calls) {
        int tick = random.nextInt(3 * SECOND);
        while (tick < line.ticks - 10 * SECOND) {
            Mode mode = MODES.get(random.nextInt(MODES.size()));
            boolean halfRate = mode.fits(8) && random.nextBoolean();
            SubChannel channel =
                    halfRate ? new SubChannel(whole.timeslot(), whole.firstBit() + random.nextInt(2), 8) : whole;
            int frames = 6 + (random.nextInt(3) == 0 ? 0 : random.nextInt(400));
            line.frames(direction, channel, mode, tick, frames, SOUND);
            calls.add(channel + " [" + mode.codec() + "] " + tick + " " + frames);
            tick += frames * Frame.TICKS + 2 * SECOND + random.nextInt(8 * SECOND);
        }
    }

    @ParameterizedTest
    @CsvSource({"FR, 16", "EFR, 16", "HR, 16", "HR, 8", "AMR_5_90, 16", "AMR_5_90, 8", "WB_12_65, 16"})
    void aCallOnALineWithOnePercentOfBitErrorsIsStillOneCall(Mode mode, int rateKbps) {
        for (int seed = 0; seed < 10; seed++) {
            Random random = new Random(seed);
            TestLine line = new TestLine(8 * SECOND);
            line.frames(UPLINK, channel("1.2", rateKbps), mode, SECOND, 250, SOUND);
            for (int i = 0; i < line.ticks * 8 / 100; i++) {
                line.timeslot(UPLINK, 1)[random.nextInt(line.ticks)] ^= (byte) (1 << random.nextInt(8));
            }
            Analyzer analyzer = line.analyze(UPLINK);
            assertThat(analyzer.inventory().calls())
                    .as("seed " + seed)
                    .singleElement()
                    .satisfies(call -> {
                        assertThat(call.codecs()).containsExactly(FrameType.of(mode.codec()));
                        assertThat(call.sidesWithFrames().get(0).frames()).isGreaterThan(200);
                    });
            assertThat(other(analyzer)).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0x00, 0xFF, 0x54, -1})
    void aCallOfSixFramesIsACallInAnyBackground(int octet) {
        TestLine line = new TestLine(2 * SECOND);
        Random random = new Random(1);
        line.put(
                UPLINK,
                channel("1.1", 16),
                0,
                2 * line.ticks,
                i -> octet < 0 ? random.nextInt(2) : octet >> (5 - i % 2) & 1);
        line.frames(UPLINK, channel("1.1", 16), Mode.FR, SECOND, 6, SOUND);
        assertThat(line.analyze(UPLINK).inventory().calls())
                .extracting(Call::startTick)
                .containsExactly((long) SECOND);
    }

    @ParameterizedTest
    @ValueSource(strings = {"x", "ab1", "a 1.0"})
    void aTableOfStringsPaddedWithZerosIsNoCall(String start) {
        TestLine line = new TestLine(2 * SECOND);
        byte[] entry = Arrays.copyOf(
                (start + "abcdefgh".repeat(20)).substring(0, 152).getBytes(StandardCharsets.US_ASCII), 160);
        for (int tick = 0; tick < line.ticks; tick++) {
            line.timeslot(UPLINK, 1)[tick] = entry[tick % entry.length];
        }
        assertThat(line.analyze(UPLINK).frameStreams())
                .extracting(frameStream -> frameStream.place() + " " + frameStream.type()
                        + frameStream.span().breaches())
                .isEmpty();
    }

    @Test
    void aDeviceThatGetsEveryCrcWrongStillHasACall() {
        TestLine line = new TestLine(SECOND);
        line.frames(UPLINK, channel("1.0", 16), Mode.EFR, 500, 40, (number, fields) -> fields.setCrcSyndrome(0, 1));
        assertThat(line.analyze(UPLINK).findings())
                .extracting(Finding::rule, Finding::count, Finding::call)
                .containsExactly(tuple(Rule.CRC, 40L, 1));
    }

    @Test
    void aTimeslotThatChangesItsUseIsFollowed() {
        TestLine line = new TestLine(24 * SECOND);
        Random random = new Random(3);
        Clutter.TONES.fill(line.timeslot(UPLINK, 5), 0, 4 * SECOND, random);
        TestLink link = new TestLink(channel("5", 64), UPLINK, false);
        link.message(5 * SECOND, 0, 1, "0c12");
        link.layInto(line, 4 * SECOND, 8 * SECOND);
        line.frames(UPLINK, channel("5.2", 16), Mode.EFR, 8 * SECOND, 150, SOUND);
        Clutter.NOISE.fill(line.timeslot(UPLINK, 5), 12 * SECOND, 16 * SECOND, random);
        Clutter.TONES.fill(line.timeslot(UPLINK, 5), 16 * SECOND, 20 * SECOND, random);
        line.put(
                UPLINK,
                channel("5.1", 16),
                20 * SECOND,
                8 * SECOND,
                i -> i % 320 < 16 ? 0 : i % 320 < 22 ? i & 1 | (i % 320 == 16 ? 1 : 0) : random.nextInt(2));
        Analyzer analyzer = line.analyze(UPLINK);
        assertThat(other(analyzer))
                .containsExactly("5 audio from 0", "5 unknown from 12", "5 audio from 16", "5.1 vendor from 20");
        assertThat(analyzer.inventory().links()).extracting(Link::frames).containsExactly(1L);
        assertThat(analyzer.inventory().calls())
                .extracting(call -> call.sidesWithFrames().get(0).frames())
                .containsExactly(150L);
        assertThat(analyzer.findings()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(
            value = Clutter.class,
            names = {"SPEECH", "TONES", "NOISE", "TEXT"})
    void eachKindOfContentIsOneStretchOfTheWholeTimeslot(Clutter clutter) {
        for (int seed = 0; seed < 20; seed++) {
            TestLine line = new TestLine(10 * SECOND);
            clutter.fill(line.timeslot(UPLINK, 9), 0, line.ticks, new Random(seed * 7919L));
            boolean audio = clutter == Clutter.SPEECH || clutter == Clutter.TONES;
            assertThat(line.analyze(UPLINK).inventory().other())
                    .as("seed " + seed)
                    .extracting(each -> each.place().channelName(), Stretch::content)
                    .containsExactly(tuple("9", audio ? Content.AUDIO : Content.UNKNOWN));
        }
    }

    @Test
    void anHrCallInTheLastBitIsNotTfoWhateverIsBesideIt() {
        TestLine line = new TestLine(3 * SECOND);
        Random random = new Random(1);
        line.put(UPLINK, channel("1.0", 16), 0, 2 * line.ticks, i -> random.nextInt(2));
        line.frames(UPLINK, channel("1.3b", 8), Mode.HR, SECOND, 100, SOUND);
        Analyzer analyzer = line.analyze(UPLINK);
        assertThat(analyzer.inventory().calls())
                .extracting(call -> call.channel().toString())
                .containsExactly("1.3b");
        assertThat(other(analyzer)).containsExactly("1.0 unknown from 0");
    }

    @Test
    void theSameFramesWithinAudioAreTfo() {
        TestLine line = new TestLine(3 * SECOND);
        Clutter.TONES.fill(line.timeslot(UPLINK, 1), 0, line.ticks, new Random(1));
        line.frames(UPLINK, channel("1.3b", 8), Mode.HR, 0, 150, SOUND);
        Analyzer analyzer = line.analyze(UPLINK);
        assertThat(analyzer.inventory().calls()).isEmpty();
        assertThat(analyzer.inventory().other())
                .extracting(Stretch::content, Stretch::tfoFrames)
                .containsExactly(tuple(Content.TFO, 150L));
    }
}
