package io.trausim.analyzer.result;

import static io.trausim.analyzer.ScriptedLine.lasting;
import static io.trausim.frame.Direction.UPLINK;
import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.ScriptedLine;
import io.trausim.analyzer.content.Content;
import io.trausim.analyzer.content.Stretch;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.signalling.Link;
import io.trausim.data.DataBlock;
import io.trausim.data.DataRate;
import io.trausim.frame.Frame;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class InventoryTest {
    private static final Inventory EMPTY = new Inventory(List.of(), List.of(), List.of(), Map.of());

    /** A link on 1.0, calls on 2.1 and 3.0 of which only the first is signalled, and noise on 4.0. */
    private static Inventory busyLine() {
        return lasting(3)
                .both("efr 1-2")
                .signalling("activate 0.9 efr, release 2")
                .on("3.0")
                .both("efr 1.5-2.5")
                .on("4.0")
                .uplink("noise 0-3")
                .analyze()
                .inventory();
    }

    private static Finding failure(Rule rule, int line, long tick) {
        return Finding.of(rule, new Place(line, ScriptedLine.LINK, null), tick, 1, "");
    }

    @Test
    void narrowingKeepsOnlyWhatIsInThePickedPlaces() {
        Inventory found = busyLine();
        Inventory whole = new Inventory(found.calls(), found.links(), found.other(), Map.of(0, 0b1_1110, 1, 0b1100));

        Inventory even = whole.narrowedTo(place -> place.channel().timeslot() % 2 == 0);
        assertThat(even)
                .isEqualTo(new Inventory(
                        found.calls().subList(0, 1), List.of(), found.other(), Map.of(0, 0b1_0100, 1, 0b100)));
        assertThat(even.other()).hasSize(1);

        Inventory odd =
                whole.narrowedTo(place -> place.line() == 0 && place.channel().timeslot() % 2 == 1);
        assertThat(odd)
                .isEqualTo(new Inventory(found.calls().subList(1, 2), found.links(), List.of(), Map.of(0, 0b1010)));
        assertThat(odd.links()).hasSize(2);
    }

    @Test
    void oneLineIsJoinedAsItIsAndOfSeveralOnlyTheCallsAreKept() {
        Inventory line = busyLine();
        assertThat(Inventory.joined(List.of(line))).isEqualTo(line);
        assertThat(Inventory.joined(List.of(EMPTY, line)))
                .isEqualTo(new Inventory(line.calls(), List.of(), List.of(), Map.of()));
    }

    @Test
    void wholeLinesWereSearchedIfThereAreTimeslotsOrLinks() {
        List<Link> link = List.of(new Link(0, ScriptedLine.LINK, UPLINK));
        assertThat(EMPTY.isOfWholeLines()).isFalse();
        assertThat(new Inventory(List.of(), List.of(), List.of(), Map.of(0, 2)).isOfWholeLines())
                .isTrue();
        assertThat(new Inventory(List.of(), link, List.of(), Map.of()).isOfWholeLines())
                .isTrue();
    }

    @Test
    void aLinkIsSignallingAndNoiseIsNot() {
        Inventory line = busyLine();
        assertThat(line.hasSignalling()).isTrue();
        assertThat(new Inventory(line.calls(), List.of(), line.other(), Map.of()).hasSignalling())
                .isFalse();
    }

    @Test
    void dataOfTheAInterfaceCountsAsSignalling() {
        Inventory line = lasting(2)
                .edit(octets -> {
                    DataBlock block = new DataBlock();
                    for (int tick = 0; tick < octets.ticks; tick += Frame.TICKS) {
                        DataRate.BPS_9600.write(new Random(tick).longs(3).toArray(), 0, block);
                        block.toClearMode(UPLINK, octets.timeslot(UPLINK, 5), tick);
                    }
                })
                .analyze()
                .inventory();

        assertThat(line.other()).extracting(Stretch::content).containsExactly(Content.V110);
        assertThat(line.hasSignalling()).isTrue();
    }

    @Test
    void anUntiedCallMayOwnAFailureFromItsStartUntilTwoSecondsAfterItsEnd() {
        Inventory line = busyLine();
        assertThat(LongStream.of(11_999, 12_000, 35_999, 36_000)
                        .mapToObj(tick -> line.mayOwn(failure(Rule.CALL_FAILED, 0, tick))))
                .containsExactly(false, true, true, false);
        assertThat(line.mayOwn(failure(Rule.CALL_FAILED, 1, 16_000))).isFalse();
        assertThat(line.mayOwn(failure(Rule.CALL_FAILED, 0, 16_000).inCall(1))).isFalse();
        assertThat(line.mayOwn(failure(Rule.CONNECTION_FAILURE, 0, 16_000))).isFalse();
    }
}
