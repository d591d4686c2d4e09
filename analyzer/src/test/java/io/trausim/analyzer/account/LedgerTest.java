package io.trausim.analyzer.account;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.call.Account;
import io.trausim.analyzer.call.TimeState;
import io.trausim.analyzer.stream.Flaw;
import io.trausim.analyzer.stream.FlawedRun;
import io.trausim.e1.Interval;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LedgerTest {
    private static final Ledger.Use DAMAGED = new Ledger.Use(TimeState.BROKEN, Flaw.DAMAGE, null);
    private static final Ledger.Use FROZEN = new Ledger.Use(TimeState.MUTE, Flaw.FROZEN, null);

    private final Ledger ledger = new Ledger(new Interval(1000, 5000));

    @Test
    void whatIsNotEnteredIsAGapAndWhatLiesOutsideIsLeftOut() {
        ledger.enter(new Interval(0, 2000), Ledger.Use.CARRIED);
        ledger.enter(new Interval(4000, 9000), FROZEN);

        assertThat(ledger.toAccount().entries())
                .containsExactly(
                        new Account.Entry(TimeState.BROKEN, new Interval(2000, 4000), 2000),
                        new Account.Entry(TimeState.MUTE, new Interval(4000, 5000), 1000));
        assertThat(ledger.at(999)).isEqualTo(Ledger.Use.EDGE);
        assertThat(ledger.at(1000)).isEqualTo(Ledger.Use.CARRIED);
    }

    @Test
    void aChangeTakesScatteredRunsOnlyIfItHoldsAllOfThemAndTheyMeetItsCondition() {
        ledger.enter(new Interval(1000, 5000), Ledger.Use.CARRIED);
        ledger.enter(new FlawedRun(Flaw.DAMAGE, new Interval(2000, 3000), 320, null), DAMAGED);
        ledger.enter(new FlawedRun(Flaw.DAMAGE, new Interval(2000, 3001), 480, null), DAMAGED);
        ledger.enter(new FlawedRun(Flaw.FROZEN, new Interval(2000, 3000), 640, null), FROZEN);

        ledger.change(new Interval(2000, 3000), DAMAGED::equals, use -> Ledger.Use.UNSEEN);

        assertThat(ledger.toAccount().entries())
                .containsExactly(
                        new Account.Entry(TimeState.UNSEEN, new Interval(2000, 3000), 320),
                        new Account.Entry(TimeState.BROKEN, new Interval(2000, 3001), 480),
                        new Account.Entry(TimeState.MUTE, new Interval(2000, 3000), 640));
    }

    @ParameterizedTest
    @CsvSource({"RADIO_LOSS, RADIO, true", "FROZEN, MUTE, true", "OTHER_CODEC, MUTE, false", "DAMAGE, BROKEN, false"})
    void aFlawHasItsState(Flaw flaw, TimeState state, boolean isEmptyFrames) {
        assertThat(Ledger.Use.of(flaw, null))
                .extracting(Ledger.Use::state, Ledger.Use::isEmptyFrames, Ledger.Use::isGap)
                .containsExactly(state, isEmptyFrames, false);
    }

    @Test
    void aLawfulGapIsNoGap() {
        assertThat(Ledger.Use.GAP.isGap()).isTrue();
        assertThat(Ledger.Use.LAWFUL_GAP.isGap()).isFalse();
    }
}
