package io.trausim.analyzer.account;

import static io.trausim.analyzer.ScriptedLine.interval;
import static io.trausim.analyzer.ScriptedLine.lasting;
import static io.trausim.frame.Direction.DOWNLINK;
import static io.trausim.frame.Direction.UPLINK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.trausim.analyzer.call.Account;
import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.call.TimeState;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import io.trausim.analyzer.stream.Breach;
import io.trausim.analyzer.stream.Flaw;
import io.trausim.frame.Direction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Harms in a call whose uplink has frames from 1 s to 2 s, and whose downlink has none. */
class HarmTest {
    private final Call call = lasting(2.5).uplink("efr 1-2").judge().calls().get(0);
    private final Ledger ledger = new Ledger(call.time());

    private Harm harm(Direction direction, String seconds, Flaw flaw) {
        Harm harm = new Harm(call, call.side(direction), ledger, interval(seconds), null, false);
        harm.add(interval(seconds), flaw);
        return harm;
    }

    @Test
    void itsMainFlawTakesMostOfItsTimeButIsNotOneThatACallOnHoldHasToo() {
        Harm harm = harm(UPLINK, "1.1-1.5", Flaw.IDLE_SPEECH);
        harm.add(interval("1.5-1.6"), Flaw.FROZEN);
        assertThat(harm).extracting(Harm::mainFlaw, Harm::isOnlyDoubtful).containsExactly(Flaw.IDLE_SPEECH, true);

        harm.add(interval("1.6-1.62"), Flaw.NO_FRAMES);
        harm.add(interval("1.62-1.66"), Flaw.DAMAGE);
        assertThat(harm)
                .extracting(Harm::mainFlaw, Harm::isOnlyDoubtful, Harm::time)
                .containsExactly(Flaw.DAMAGE, false, interval("1.1-1.66"));
    }

    @Test
    void aMoveInTimeHasNoFlaw() {
        assertThat(harm(UPLINK, "1.1-1.12", null))
                .extracting(Harm::mainFlaw, Harm::isOnlyDoubtful)
                .containsExactly(null, false);
    }

    @Test
    void itBeginsWithItsCallUnlessAFrameCameBeforeIt() {
        assertThat(harm(UPLINK, "1-1.5", Flaw.DAMAGE).beginsWithCall()).isTrue();
        assertThat(harm(UPLINK, "1.02-1.5", Flaw.DAMAGE).beginsWithCall()).isFalse();
        assertThat(harm(DOWNLINK, "1.02-1.5", Flaw.NO_FRAMES).beginsWithCall()).isTrue();
    }

    @Test
    void itLastsToTheEndUnlessMoreThanOneFrameFollowsIt() {
        Harm gap = harm(UPLINK, "1.2-1.5", Flaw.NO_FRAMES);
        ledger.enter(interval("1.5-1.52"), Ledger.Use.CARRIED);
        ledger.enter(interval("1.52-1.8"), Ledger.Use.EDGE);
        ledger.enter(interval("1.8-2"), Ledger.Use.UNSEEN);
        assertThat(gap).extracting(Harm::lastsToEndOfCall, Harm::endsFrames).containsExactly(true, true);
        assertThat(harm(UPLINK, "1.2-1.5", Flaw.DAMAGE).endsFrames()).isFalse();
        assertThat(harm(DOWNLINK, "1.2-1.5", Flaw.NO_FRAMES).endsFrames()).isFalse();

        ledger.enter(interval("1.5-1.54"), Ledger.Use.CARRIED);
        assertThat(gap).extracting(Harm::lastsToEndOfCall, Harm::endsFrames).containsExactly(false, false);
    }

    @Test
    void theLineTakesOnlyItsBrokenTime() {
        ledger.enter(interval("1.2-1.3"), Ledger.Use.of(Flaw.ECHO, null));
        Harm harm = harm(UPLINK, "1.2-1.5", Flaw.NO_FRAMES);
        assertThat(harm.endsInLineTime()).isFalse();

        harm.blameLine();

        assertThat(harm.endsInLineTime()).isTrue();
        assertThat(ledger.toAccount().entries())
                .extracting(Account.Entry::state, Account.Entry::time)
                .containsExactly(
                        tuple(TimeState.BROKEN, interval("1-1.2")), tuple(TimeState.MUTE, interval("1.2-1.3")),
                        tuple(TimeState.LINE, interval("1.3-1.5")), tuple(TimeState.BROKEN, interval("1.5-2")));
    }

    @Test
    void aSlipThatIsRuledOutBecomesATimingJump() {
        Harm harm = harm(UPLINK, "1.2-1.22", Flaw.DAMAGE);
        Stream.of(Rule.SYNC_BIT, Rule.LINE_SLIP)
                .forEach(rule -> harm.add(
                        new PlacedBreach(call.place(), call, Breach.at(rule, Severity.ERROR, 9600, "as found"))));

        harm.ruleOutSlip();

        assertThat(harm.breaches())
                .extracting(PlacedBreach::breach)
                .containsExactly(
                        Breach.at(Rule.SYNC_BIT, Severity.ERROR, 9600, "as found"),
                        Breach.at(
                                Rule.TIMING_JUMP,
                                Severity.WARNING,
                                9600,
                                "the frames went on in another place, while those of other calls did not move"));
    }
}
