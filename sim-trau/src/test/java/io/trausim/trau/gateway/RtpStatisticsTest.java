package io.trausim.trau.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.speech.rtp.RtpHeader;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RtpStatisticsTest {
    private final RtpStatistics statistics = new RtpStatistics();

    private void receive(int sequence, long arrivalMillis) {
        statistics.onReceived(
                new RtpHeader(false, 3, sequence & 0xFFFF, 160 * sequence, 1, 12, 33),
                45,
                8000,
                1_000_000 * arrivalMillis);
    }

    @ParameterizedTest
    @CsvSource({
        "1 2 3, 0",
        "65534 65535 65537, 1",
        "1 4 2, 1",
        "1 3 2 2, 0",
        "1 3 3 1, 1",
        "1 3001, 2999",
        "1 3002, 0",
        "1 66 3, 63",
        "1 66 2, 64"
    })
    void aPacketIsLostIfItsNumberNeverComes(String sequences, long lost) {
        Stream.of(sequences.split(" ", -1)).forEach(each -> receive(Integer.parseInt(each), 0));
        assertThat(statistics.lostPackets()).isEqualTo(lost);
    }

    @Test
    void aPacketOutOfOrderAddsToTheJitterAndADuplicateToNoCount() {
        receive(1, 20);
        receive(3, 60);
        receive(2, 72);
        assertThat(statistics.jitterMillis()).isEqualTo(2);
        receive(2, 72);
        assertThat(statistics.receivedPackets()).isEqualTo(3);
    }

    @Test
    void theJitterIsASixteenthOfEachDifferenceAtFirst() {
        receive(1, 20);
        receive(2, 40);
        receive(3, 92);
        statistics.onSent(45);
        assertThat(statistics.toConnectionParameters()).isEqualTo("PS=1, OS=45, PR=3, OR=135, PL=0, JI=2");
    }
}
