package io.trausim.analyzer.check;

import io.trausim.codec.Mode;
import io.trausim.frame.Frame;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Our own TRAU sends ahead, and so cannot answer sooner than its lead. */
class OwnLeadTest extends OneCircuit {
    @ParameterizedTest
    @CsvSource({"144, false", "145, true"})
    void theLeadIsAddedToTheResponseLimit(int startTick, boolean isSlow) {
        limits = limits.withOwnTrauLead(25 * Frame.TICKS);
        bothSpeak(Mode.FR);
        uplink.send(5).send(tac(4)).send(49);
        downlink.shift(startTick).send(38).move(4).send(5);
        assertFindings(onlyIf(isSlow, "warning slow-answer downlink at 40+1 x1 by device"));
    }
}
