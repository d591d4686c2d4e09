package io.trausim.data;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.bits.Bits;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameDecoder;
import io.trausim.frame.FrameEncoder;
import io.trausim.frame.FrameFields;
import io.trausim.link.FrameReceiver;
import io.trausim.sync.FrameSync;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The check values of the data formats, and seeded round trips. The outside vectors are tested in the cli module. */
class DataFramesTest {
    private static DataBlock block(DataRate rate, long[] userBits, long number) {
        DataBlock block = new DataBlock().reset(rate.format(false));
        rate.write(userBits, number, block);
        return block;
    }

    /** Bits that are rich in runs of zeros. */
    private static long[] sparseBits(Random random) {
        return LongStream.generate(() -> random.nextLong() & random.nextLong() & random.nextLong())
                .limit(5)
                .toArray();
    }

    @Test
    void thirtySixZerosBecomeFourPointers() {
        long[] frame = new long[5];
        ATrau.write(block(DataRate.BPS_14400, new long[5], 0), Direction.UPLINK, frame);
        assertThat(Bits.get(frame, 24, 37)).isEqualTo(0b0_10000011_10010011_10100011_11110011_0000L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"00000011", "10000010", "11000001", "11111101", "1001001110000011"})
    void aPointerWithWrongEdgesOrAnImpossiblePlaceGivesAnIdleBlock(String pointers) {
        long[] frame = new long[5];
        ATrau.write(new DataBlock().reset(DataFormat.E_TRAU), Direction.UPLINK, frame);
        Bits.put(frame, 24, 1, 0);
        Bits.put(frame, 25, 8, Long.parseLong(pointers.substring(0, 8), 2));
        Bits.put(frame, 41, 8, Long.parseLong(pointers.substring(pointers.length() - 8), 2));
        DataBlock block = new DataBlock();
        assertThat(ATrau.read(frame, Direction.UPLINK, block)).isFalse();
        assertThat(block.isIdle()).isTrue();
    }

    @Test
    void theFcsHasItsCheckValues() {
        assertThat(RlpFrame.fcs("123456789".getBytes(StandardCharsets.US_ASCII), 9))
                .isEqualTo(0x4E86CB);
        RlpFrame frame = new RlpFrame(HexFormat.of().parseHex("f83d" + "00".repeat(25) + "269b7b"));
        assertThat(List.of(frame.isFcsOk(), frame.kind(), frame.name())).containsExactly(true, "U", "NULL");
        assertThat(new RlpFrame(new byte[30]).isFcsOk()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"V110_16K, 3f, 4, 36", "V110_8K, 7f, 8, 72"})
    void anIdleFrameHasItsOctets(DataFormat format, String header, int headerOctets, int ones) {
        byte[] octets = new byte[160];
        new DataBlock().reset(format).toClearMode(Direction.UPLINK, octets, 0);
        assertThat(HexFormat.of().formatHex(octets))
                .isEqualTo((header.repeat(headerOctets) + "ff".repeat(ones)).repeat(format.v110Frames()));
    }

    @ParameterizedTest
    @EnumSource(DataRate.class)
    void theUsersBitsCrossATrauFrameAndTheNetworkAtAnyOffset(DataRate rate) {
        Random random = new Random(rate.ordinal());
        for (int offset = 0; offset < 160; offset++) {
            ClearModeReceiver receiver = new ClearModeReceiver(rate.format(false), Direction.DOWNLINK);
            byte[] octets = new byte[offset + 3 * 160];
            Arrays.fill(octets, (byte) -1);
            List<long[]> sent = List.of(sparseBits(random), sparseBits(random), sparseBits(random));
            for (int i = 0; i < sent.size(); i++) {
                Bits.truncate(sent.get(i), rate.blockBits());
                Frame frame = FrameEncoder.encode(
                        block(rate, sent.get(i), i).write(16, Direction.DOWNLINK, new FrameFields()), new Frame());
                DataBlock carried = new DataBlock();
                carried.read(new FrameDecoder(Direction.DOWNLINK).decode(frame, new FrameFields()));
                carried.toClearMode(Direction.DOWNLINK, octets, offset + 160 * i);
            }
            receiver.feed(octets, 0, octets.length);
            for (long[] bits : sent) {
                DataBlock found = new DataBlock();
                long[] received = new long[5];
                assertThat(receiver.poll(found)).isTrue();
                assertThat(DataRate.of(found)).isEqualTo(rate);
                rate.read(found, received);
                assertThat(received).isEqualTo(bits);
            }
        }
    }

    /** Every frame's data holds a perfect header, so any search for one would leave the true place. */
    @ParameterizedTest
    @ValueSource(strings = {"0", "15", "16", "19", "0 7 21"})
    void syncStaysOnItsSeventeenBitsThoughTheDataImitatesThem(String wrongBits) {
        long[] imitation = {-1L, 0xFFFF_0000_FDFC_1234L, 0x5678_9ABC_DEF0_1234L, 0x5678_9ABC_DEF0_1234L, 0};
        List<Long> starts = new ArrayList<>();
        FrameSync sync =
                new FrameSync(16, new FrameReceiver(16, Direction.UPLINK, received -> starts.add(received.startBit())));
        for (int number = 0; number < 20; number++) {
            DataBlock block = number < 3
                    ? new DataBlock().reset(DataFormat.SYNC_14400)
                    : block(DataRate.BPS_14400, imitation, number);
            Frame frame = FrameEncoder.encode(block.write(16, Direction.UPLINK, new FrameFields()), new Frame());
            if (number == 8 || number == 9) {
                Stream.of(wrongBits.split(" ")).forEach(bit -> frame.flipBit(Integer.parseInt(bit)));
            }
            sync.feed(frame.words(), Frame.BITS_16K);
        }
        sync.finish();
        assertThat(starts)
                .isEqualTo(LongStream.range(0, 20).map(i -> 320 * i).boxed().toList());
    }
}
