package io.trausim.conform;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.check.Circuit;
import io.trausim.analyzer.result.Check;
import io.trausim.analyzer.result.FrameStreamResult;
import io.trausim.analyzer.result.Outcome;
import io.trausim.analyzer.speech.SpeechTally;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.engine.setting.Role;
import io.trausim.engine.setting.Service;
import io.trausim.frame.Frame;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Whether the device has been seen to react to what it is sent. A recording played to the line keeps most rules, so no
 * suite passes without this proof. If no case has given it, some cases are run as probes for that purpose alone.
 */
final class ReactionProof {
    /** Runs a case without judging it, in the call that the device is known to have. */
    interface Prober {
        /** Returns what the probe showed, or null if it cannot run in that call. */
        @Nullable
        Outcome run(TestCase probe) throws IOException;
    }

    static final String NO_REACTION_SEEN = "the device has not been seen to react to anything that it was sent";

    private static final String LOST_DOWNLINK = "lost-downlink";

    /** The cases that only a device which listens can pass. The BTS's last one ends its call. */
    private static final Map<Role, List<String>> PROBES = Map.of(
            Role.TRAU, List.of("tac-500us", "ufe-crc", "codec-change"),
            Role.BTS, List.of("corrects-late", LOST_DOWNLINK));

    private static final List<String> CODING_CASES =
            List.of("framing", "uplink-timing", "rif", "taf", "sid-flags", "data-framing");

    private final Role device;
    private final boolean speechIsEchoed;
    private final Deque<String> untried;
    private boolean proven;

    /** Creates a proof. {@code speechIsEchoed} says that the device is a gateway whose RTP we send back. */
    ReactionProof(Role device, boolean speechIsEchoed) {
        this.device = device;
        this.speechIsEchoed = speechIsEchoed;
        untried = new ArrayDeque<>(requireNonNull(PROBES.get(device)));
    }

    /**
     * Takes the outcome of any run. A TRAU whose channel was idle until our uplink began has heard that, and so has one
     * that brings our own speech back.
     */
    void observe(Outcome outcome) {
        for (FrameStreamResult result : outcome.frameStreams()) {
            Circuit circuit = result.circuit();
            boolean answersInTime = circuit.answerTicks() > 0 && circuit.answerTicks() <= circuit.responseTicks();
            FrameStream stream = result.frameStream();
            boolean isTrausStream = device == Role.TRAU && !stream.isUplink();
            boolean wasIdleBefore = stream.times().firstTick() >= Frame.TICKS;
            SpeechTally speech = result.speech();
            boolean hasEchoed = speechIsEchoed && speech != null && speech.intact() > 0;
            if (isTrausStream && (hasEchoed || (wasIdleBefore && answersInTime))) {
                proven = true;
            }
        }
    }

    /** Whether the device listens. It runs as many probes as it takes to know, and each only once on a sound line. */
    boolean isProven(Prober prober) throws IOException {
        while (!proven && !untried.isEmpty()) {
            String name = untried.getFirst();
            Outcome outcome = prober.run(builtIn(name));
            if (outcome != null && !CaseJudge.troubles(outcome).isEmpty()) {
                return false;
            }
            untried.removeFirst();
            proven = outcome != null && outcome.checks().stream().allMatch(Check::passed);
        }
        return proven;
    }

    /** Takes a case that the device has passed, which may be one of the probes. */
    void observePass(TestCase passed) throws IOException {
        if (isAmong(passed, requireNonNull(PROBES.get(device)))) {
            proven = true;
        }
    }

    /** Whether a case looks at nothing but the coding of the frames that a BTS sends unasked. */
    boolean isOnlyAboutCoding(TestCase testCase) throws IOException {
        return device == Role.BTS && isAmong(testCase, CODING_CASES);
    }

    /** A user's own case may have the name of one of ours. */
    private boolean isAmong(TestCase testCase, List<String> names) throws IOException {
        return names.contains(testCase.name())
                && Arrays.equals(testCase.source(), builtIn(testCase.name()).source());
    }

    private TestCase builtIn(String name) throws IOException {
        return TestCase.builtIn(device).stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** A data call has no time alignment, but a BTS gives it up like any other when its downlink is lost. */
    static boolean canRun(TestCase probe, Service call) {
        return probe.suits(call) || probe.name().equals(LOST_DOWNLINK);
    }

    /** Whether a probe is left that might yet show it. */
    boolean mayYetBeProven() {
        return proven || !untried.isEmpty();
    }
}
