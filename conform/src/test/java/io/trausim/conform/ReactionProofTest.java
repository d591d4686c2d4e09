package io.trausim.conform;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.result.Outcome;
import io.trausim.codec.Codec;
import io.trausim.e1.Ticks;
import io.trausim.e1.i460.SubChannel;
import io.trausim.engine.gateway.MemoryGateway;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.line.DeferredWork;
import io.trausim.engine.run.EndStation;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.setting.Role;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import io.trausim.speech.mgcp.MediaFormat;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A gateway that sends from the start of its connection, as osmo-mgw does, shows only by its echo that it listens. */
class ReactionProofTest {
    private static final int MASK = 1 << 1;
    private static final Scenario CALL = Scenario.USUAL
            .with(Setting.CODEC, Codec.FR)
            .with(Setting.MGCP, new InetSocketAddress(InetAddress.getLoopbackAddress(), 2427));

    private final MemoryGateway gateway = new MemoryGateway(MASK, Settings.NONE, Settings.NONE.limitsOfUnknownLine(0));

    private Outcome call() throws IOException {
        EndStation bts =
                EndStation.forCase(CALL, Role.BTS, MASK, new UserFiles(), (track, block) -> {}, DeferredWork.AT_ONCE);
        gateway.run(bts, 2L * Ticks.PER_SECOND);
        return bts.judge(CALL).outcome();
    }

    @ParameterizedTest
    @CsvSource({"true, 4002, true", "true, 9, false", "false, 4002, false"})
    void speechThatComesBackProvesItOnlyIfWeEchoTheRtp(boolean weEcho, int peerPort, boolean isProven)
            throws IOException {
        gateway.connect(new SubChannel(1, 0, 16), MediaFormat.usualFor(Codec.FR), peerPort);
        call();
        ReactionProof proof = new ReactionProof(Role.TRAU, weEcho);
        proof.observe(call());
        assertThat(proof.isProven(probe -> null)).isEqualTo(isProven);
    }
}
