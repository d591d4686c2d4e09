package io.trausim.engine.line;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Verdict;
import io.trausim.analyzer.line.LineResult;
import io.trausim.analyzer.result.Caveats;
import io.trausim.e1.LineCounters;
import io.trausim.e1.LineEvent;
import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.e1.bert.BitErrorTest;
import io.trausim.e1.bert.Prbs;
import io.trausim.e1.i460.SubChannel;
import io.trausim.e1.line.LineSpec;
import io.trausim.engine.host.Environment;
import io.trausim.engine.host.RunContext;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.List;
import org.junit.jupiter.api.Test;

class BitErrorRunTest {
    private static final long TICKS = Ticks.PER_SECOND / 2;

    private static BitErrorTest pattern() {
        return new BitErrorTest(Prbs.PRBS_15, false, List.of(new SubChannel(1, 0, 64)));
    }

    private static BitErrorRun.Measurement ended(BitErrorTest test, boolean stoppedEarly, LineEvent event) {
        LineCounters counters = new LineCounters();
        if (event != null) {
            counters.add(event, 1);
        }
        test.finish();
        return new BitErrorRun.Measurement(
                test, new LineResult(new Place(0, null, null), "", counters), null, TICKS, 0, stoppedEarly, event);
    }

    /** A test that has been looped in memory, with one bit inverted in each of some blocks. */
    private static BitErrorTest looped(int errors) {
        BitErrorTest test = pattern();
        Timeslots block = new Timeslots(1 << 1);
        for (int number = 0; number < 25; number++) {
            test.transmit(block, Timeslots.MAX_TICKS);
            if (number >= 10 && number < 10 + errors) {
                block.octets(1)[5] ^= 1;
            }
            test.receive(block);
        }
        return test;
    }

    /** The pseudowire sends to its own port, in lockstep, so that the timing of the machine plays no part. */
    @Test
    void aLoopedLinePasses() throws IOException {
        int port;
        try (DatagramSocket free = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        LineSpec line = LineSpec.parse("satop://127.0.0.1:" + port + "?listen=" + port + "&frames=40&clock=lockstep");
        try (RunContext context = new RunContext(Environment.QUIET)) {
            BitErrorRun.Measurement measurement = BitErrorRun.run(pattern(), line, TICKS, context);
            assertThat(measurement.reason()).isNull();
            assertThat(measurement.verdict()).isEqualTo(Verdict.PASS);
            assertThat(measurement.ticks()).isEqualTo(TICKS);
            assertThat(measurement.test().checker().bits()).isPositive();
        }
    }

    @Test
    void bitErrorsFail() {
        assertThat(ended(looped(0), false, null).verdict()).isEqualTo(Verdict.PASS);
        BitErrorRun.Measurement measurement = ended(looped(2), false, null);
        assertThat(measurement.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(measurement.reason()).isEqualTo("2 bit errors");
    }

    @Test
    void errorsThatOurOwnBurstExplainsProveNothing() {
        BitErrorRun.Measurement measurement = ended(looped(2), false, LineEvent.BURST);
        assertThat(measurement.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(measurement.reason()).endsWith("; after that, 2 bit errors");
    }

    @Test
    void aPatternThatNeverCameFailsUnlessTheTestWasCutShort() {
        assertThat(ended(pattern(), false, null).verdict()).isEqualTo(Verdict.FAIL);
        BitErrorRun.Measurement stopped = ended(pattern(), true, null);
        assertThat(stopped.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(stopped.reason())
                .startsWith(Caveats.STOPPED_EARLY + "; so far, octets arrive but the pattern is not in them");
    }
}
