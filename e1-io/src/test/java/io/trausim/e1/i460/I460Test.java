package io.trausim.e1.i460;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trausim.e1.Timeslots;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class I460Test {
    @Test
    void octet1BGivesTheSubChannelsZeroToThreeInOrder() {
        byte[] octets = new byte[32];
        octets[0] = 0x1B;
        long[][] lanes = I460.newLanes();
        I460.demultiplex(octets, 1, lanes);
        assertThat(Arrays.stream(lanes).map(lane -> lane[0] >>> 62)).containsExactly(0L, 1L, 2L, 3L);
    }

    @Property(seed = "1")
    void wordsAgreeWithTakingEachBitSingly(@ForAll long seed, @ForAll @IntRange(min = 1, max = 160) int count) {
        byte[] octets = new byte[160];
        new Random(seed).nextBytes(octets);
        long[][] lanes = I460.newLanes();
        long[][] rebuilt = I460.newLanes();
        long[] half = new long[3];
        I460.demultiplex(octets, count, lanes);
        for (int bit = 0; bit < 8; bit++) {
            I460.extractHalf(lanes[bit / 2], bit % 2, count, half);
            I460.insertHalf(half, bit % 2, count, rebuilt[bit / 2]);
            for (int tick = 0; tick < count; tick++) {
                assertThat(half[tick / 64] << tick >>> 63).isEqualTo(octets[tick] >> (7 - bit) & 1);
            }
        }
        byte[] again = new byte[160];
        I460.multiplex(rebuilt, count, again);
        assertThat(Arrays.copyOf(again, count)).isEqualTo(Arrays.copyOf(octets, count));
    }

    @Test
    void listsExpandByRate() {
        assertThat(SubChannel.parseList("2, 1.3B", 16, Timeslots.ALL)).hasToString("[2.0, 2.1, 2.2, 2.3, 1.3b]");
        assertThat(SubChannel.parseList("all", 8, Timeslots.ALL)).hasSize(248);
        assertThat(SubChannel.parseList("1-2", 32, Timeslots.ALL)).hasToString("[1.0, 1.2, 2.0, 2.2]");
    }

    @Test
    void anOverlapIsRefusedNamingBothChannels() {
        assertThatThrownBy(() -> SubChannel.checkApart(SubChannel.parseList("1.0,1.1,1.0b", 16, Timeslots.ALL)))
                .hasMessage("channel 1.0 at 16 kbit/s and channel 1.0b at 8 kbit/s overlap; move one of them");
    }
}
