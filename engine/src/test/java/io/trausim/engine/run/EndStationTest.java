package io.trausim.engine.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.e1.Timeslots;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.line.DeferredWork;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.setting.ChannelList;
import io.trausim.engine.setting.Role;
import io.trausim.engine.setting.Setting;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class EndStationTest {
    private static EndStation bts(List<Integer> watched) throws IOException {
        return EndStation.forCase(
                Scenario.USUAL.with(Setting.CHANNELS, ChannelList.ALL),
                Role.BTS,
                Timeslots.ALL,
                new UserFiles(),
                (track, block) -> watched.add(Arrays.hashCode(block.octets(17))),
                DeferredWork.AT_ONCE);
    }

    @Test
    void oneOfManyLinesShowsItsJudgeTheSameOctetsOnlyLater() throws IOException {
        List<Integer> ofOne = new ArrayList<>();
        List<Integer> ofMany = new ArrayList<>();
        EndStation one = bts(ofOne);
        EndStation many = bts(ofMany);
        many.useLongBatches();
        Timeslots block = new Timeslots(Timeslots.ALL);
        for (int frame = 0; frame < 95; frame++) {
            for (EndStation station : List.of(one, many)) {
                station.transmit(block, Timeslots.MAX_TICKS);
                station.receive(block);
            }
        }
        assertThat(ofOne).hasSize(2 * 80);
        assertThat(ofMany).hasSize(2 * 50);
        one.hangUp();
        many.hangUp();
        assertThat(ofMany).hasSize(2 * 95).isEqualTo(ofOne);
    }
}
