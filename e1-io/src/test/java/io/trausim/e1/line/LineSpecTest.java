package io.trausim.e1.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trausim.e1.Timeslots;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lines as users write them. None of them is opened. */
class LineSpecTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            satop://127.0.0.1:9?listen=8                                  | 1-31  | LINE     | 480  | 4000
            SAToP://[::1]:9?listen=8&crc4=OFF&rtp&frames=45&clock=internal | 1-31 | INTERNAL | 480  | 4000
            cesopsn://9?listen=8&timeslots=1-3,16&jitter=50ms&lead=0      | 1-3,16 | LINE    | 0    | 400
            cesopsn://127.0.0.1:9?listen=127.0.0.1:65535&frames=320       | 1     | LINE     | 480  | 4000
            octoi://bob@127.0.0.1:9?listen=8&redirect=yes                 | 1-31  | LINE     | 800  | 4000
            octoi://abcdefghijklmnopqrstuvwxyz01234@127.0.0.1:9           | 1-31  | LINE     | 800  | 4000
            octoi-server://9?user=bob&lead=1000ms&jitter=10000            | 1-31  | LINE     | 8000 | 80000
            e1d:254/0?timeslots=all&clock=lockstep                        | 1-31  | LOCKSTEP | 800  | 4000
            serial:ttyX?baud=80000&timeslots=5&bit-order=lsb&flow=rtscts  | 5     | LINE     | 480  | 4000
            serial:ttyX?baud=2560000&timeslots=all&crc4=on&               | 1-31  | LINE     | 480  | 4000
            pipe:cat?timeslots=31                                         | 31    | LINE     | 800  | 4000
            pipe:ls file?.bin                                             | 1     | LINE     | 800  | 4000
            """)
    void aLineHasItsTimeslotsClockLeadAndPatience(
            String text, String timeslots, LineSpec.Clock clock, int leadTicks, int patienceTicks) {
        LineSpec spec = LineSpec.parse(text);
        assertThat(List.of(Timeslots.describe(spec.mask()), spec.clock(), spec.leadTicks(), spec.patienceTicks()))
                .isEqualTo(List.of(timeslots, clock, leadTicks, patienceTicks));
        assertThat(spec.internalClock()).isEqualTo(text.contains("internal"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            e1:0 | 'e1:0' is not a line; start with satop://, cesopsn://, octoi://, octoi-server://, e1d:, \
            serial: or pipe:
            sniff:lo                       | a sniff: line only receives, so it serves 'analyze' alone
            pipe:                          | write it as pipe:COMMAND
            pipe:cat?lead=1001             | lead is '1001' but must be from 0ms to 1000ms
            pipe:cat?jitter=49ms           | jitter is '49ms' but must be from 50ms to 10000ms
            pipe:cat?lead=soon             | lead is 'soon' but must be from 0ms to 1000ms
            pipe:cat?timeslots=32          | timeslots is '32' but must be from 1 to 31
            pipe:cat?clock=mine            | clock is 'mine' but must be line or internal or lockstep
            pipe:cat?lead=1&LEAD=2         | the option 'LEAD' is given twice
            pipe:cat?baud=1                | pipe has no option 'baud'; it has bit-order, clock, jitter, lead, timeslots
            satop://127.0.0.1:9            | add listen=[HOST:]PORT, where the peer sends to
            satop://127.0.0.1:0?listen=8   | '127.0.0.1:0' does not end in a port from 1 to 65535
            satop://65536?listen=8         | '65536' does not end in a port from 1 to 65535
            satop://127.0.0.1?listen=8     | '127.0.0.1' does not end in a port from 1 to 65535
            satop://9?listen=8&frames=46   | frames is '46' but must be from 1 to 45
            satop://192.0.2.1:9?listen=8   | a bare port listens on loopback, where 192.0.2.1:9 cannot reach it; \
            write listen=ADDRESS:8
            cesopsn://9?listen=8&timeslots=0   | '0' is not a timeslot from 1 to 31, or a range of them
            cesopsn://9?listen=8&timeslots=3-2 | '3-2' is not a timeslot from 1 to 31, or a range of them
            cesopsn://9?listen=8&timeslots=32  | '32' is not a timeslot from 1 to 31, or a range of them
            cesopsn://9?listen=8&timeslots=1,x | 'x' is not a timeslot from 1 to 31, or a range of them
            octoi://127.0.0.1:9 | OCTOI needs a user name of 1 to 31 characters, as in octoi://USER@HOST:PORT
            octoi://abcdefghijklmnopqrstuvwxyz012345@9 | OCTOI needs a user name of 1 to 31 characters, as in \
            octoi://USER@HOST:PORT
            e1d:0                          | write it as e1d:INTERFACE/LINE, such as e1d:0/0?timeslots=5
            e1d:255/0                      | write it as e1d:INTERFACE/LINE, such as e1d:0/0?timeslots=5
            e1d:0/x                        | write it as e1d:INTERFACE/LINE, such as e1d:0/0?timeslots=5
            serial:ttyX?baud=79999         | 79999 baud is too slow for timeslots 1, which need at least 80000
            serial:ttyX?timeslots=1-2      | 115200 baud is too slow for timeslots 1-2, which need at least 240000
            """)
    void eachMistakeIsNamed(String text, String message) {
        assertThatThrownBy(() -> LineSpec.parse(text))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessage(message);
    }

    @ParameterizedTest
    @CsvSource({"9, 127.0.0.1:8", "[::1]:9, [0:0:0:0:0:0:0:1]:8"})
    void aBarePortListensOnTheLoopbackAddressOfThePeersFamily(String peer, String local) {
        assertThat(Endpoints.describe(Endpoints.listening("8", Endpoints.parse(peer))))
                .isEqualTo(local);
    }
}
