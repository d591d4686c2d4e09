package io.trausim.trau.network;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import io.trausim.data.DataBlock;
import io.trausim.data.DataRate;
import io.trausim.frame.Direction;
import io.trausim.speech.rtp.RtpHeader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClearModeTest {
    private final List<byte[]> sent = new ArrayList<>();

    private Gateway open(int packetMillis) throws IOException {
        return new Gateway(
                new NetworkSettings(false, null, List.of(Mode.FR), 3, true, packetMillis, false, 40, false, false),
                16,
                1,
                (datagram, length) -> sent.add(Arrays.copyOf(datagram, length)),
                notice -> {});
    }

    private static DataBlock block(DataRate rate, int number) {
        DataBlock block = new DataBlock().reset(rate.format(false));
        rate.write(new Random(number).longs(5).toArray(), number, block);
        return block;
    }

    /** A TRAU passes on an empty speech frame after each data frame. */
    private static void hear(Gateway gateway, DataBlock block) {
        gateway.accept(block);
        gateway.accept(new SpeechFrame().reset(Mode.FR, FrameClass.NO_DATA));
    }

    @ParameterizedTest
    @CsvSource({"BPS_2400, 0, 160", "BPS_4800, 77, 80", "BPS_9600, 3, 240", "BPS_14400, 159, 160", "BPS_14400, 41, 40"})
    void framesAreFoundAtAnyOffsetInPacketsOfAnyLength(DataRate rate, int offset, int packetOctets) throws IOException {
        Gateway gateway = open(20);
        byte[] stream = new byte[30 * 160];
        Arrays.fill(stream, (byte) -1);
        IntStream.range(0, 20).forEach(i -> block(rate, i).toClearMode(Direction.DOWNLINK, stream, offset + 160 * i));
        int found = 0;
        for (int period = 0, done = 0; period < 28; period++) {
            DataBlock block = new DataBlock().reset(rate.format(false));
            hear(gateway, block);
            gateway.next(block);
            if (!block.isIdle()) {
                assertThat(block.differences(block(rate, found++), true)).isZero();
            }
            for (; done < 160 * (period + 1); done += packetOctets) {
                byte[] datagram = new byte[12 + packetOctets];
                RtpHeader.write(false, 120, done / packetOctets, done, 7, datagram);
                System.arraycopy(stream, done, datagram, 12, packetOctets);
                gateway.receive(datagram, datagram.length);
            }
        }
        assertThat(found).isEqualTo(20);
        assertThat(gateway.count(NetworkEvent.LATE) + gateway.count(NetworkEvent.MALFORMED))
                .isZero();
    }

    @Test
    void speechAndDataShareOneStreamAndItsTime() throws IOException {
        Gateway gateway = open(20);
        SpeechFrame speech = new SpeechFrame().reset(Mode.FR, FrameClass.SPEECH_GOOD);
        gateway.accept(speech);
        hear(gateway, block(DataRate.BPS_9600, 0));
        hear(gateway, block(DataRate.BPS_9600, 1));
        gateway.accept(speech);
        assertThat(sent)
                .map(packet ->
                        (packet[1] & 0x7F) + " at " + ByteBuffer.wrap(packet).getInt(4) + ": " + (packet.length - 12))
                .containsExactly("3 at 0: 33", "120 at 160: 160", "120 at 320: 160", "3 at 480: 33");
    }
}
