package io.trausim.conform;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.result.Outcome;
import io.trausim.codec.Codec;
import io.trausim.e1.LineCounters;
import io.trausim.e1.Ticks;
import io.trausim.e1.bert.BitErrorTest;
import io.trausim.e1.bert.Prbs;
import io.trausim.e1.capture.OctetSink;
import io.trausim.e1.i460.SubChannel;
import io.trausim.engine.host.RunContext;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.run.CaseOutcome;
import io.trausim.engine.run.EndStation;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.setting.ChannelList;
import io.trausim.engine.setting.Role;
import io.trausim.engine.setting.Service;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs cases against a device, one after another, with our own simulator as the other end. */
final class CaseRunner {
    /** The pause between two cases, long enough for a TRAU to release its call. */
    private static final int TRAU_GAP_TICKS = 1500 * Ticks.PER_MILLISECOND;
    /** The pause for a BTS: long enough for it to lose the downlink, and too short for it to release its call. */
    private static final int BTS_GAP_TICKS = 200 * Ticks.PER_MILLISECOND;

    /** The frame that our end is sending when its case ends may have been lengthened by a time order. */
    private static final int LAST_FRAME_TICKS = 2 * Frame.TICKS;

    private static final int LOOP_PROBE_TICKS = 700 * Ticks.PER_MILLISECOND;
    private static final int ANSWER_TICKS = 1500 * Ticks.PER_MILLISECOND;
    private static final int CALL_WAIT_TICKS = 5 * Ticks.PER_SECOND;
    private static final long USUAL_CASE_TICKS = 5L * Ticks.PER_SECOND;

    /** A case that the line has spoiled is tried again, twice at most. */
    private static final int MOST_TRIES = 3;

    private static final String NO_CALL = "the BTS has no call; set up a new one and run this case with --only";
    private static final List<Codec> CODECS = List.of(Codec.AMR, Codec.FR, Codec.EFR, Codec.HR, Codec.AMR_WB);

    private final DeviceLine line;
    private final Role tester;
    private final Direction device;
    private final SubChannel channel;
    private final Settings options;
    private final RunContext context;
    private final UserFiles files;
    private final CaseJudge judge;
    private final ReactionProof reactionProof;
    /** The channel and the service in which the device has been heard. */
    private SubChannel heardOn;

    private Service service = Service.of(Codec.AMR);
    private Service firstService = service;

    /**
     * Whether a case has passed on the coding of the BTS's own frames alone. A recording played to the line could pass
     * such a case too, so the BTS must still be seen to react.
     */
    private boolean owesReaction;

    /** Creates a runner. The options are those of the judge, and --codec. */
    CaseRunner(
            DeviceLine line,
            Role tester,
            SubChannel channel,
            Settings options,
            @Nullable Path evidenceFolder,
            RunContext context) {
        this.context = context;
        this.line = line;
        this.tester = tester;
        this.channel = channel;
        this.options = options;
        files = context.files();
        device = requireNonNull(tester.receives());
        judge = new CaseJudge(device, evidenceFolder, files);
        reactionProof = new ReactionProof(tester == Role.BTS ? Role.TRAU : Role.BTS, options.has(Setting.MGCP));
        heardOn = channel;
    }

    /** Finds out whether there is a device at all. Returns what is wrong, or null. */
    @Nullable
    String diagnose() throws IOException {
        CallDetector waiting = new CallDetector(channel, device);
        line.run(waiting, CALL_WAIT_TICKS, () -> line.silence() == null);
        if (line.silence() != null) {
            return line.silence();
        }
        BitErrorTest probe = new BitErrorTest(Prbs.PRBS_15, false, List.of(channel));
        line.run(
                probe,
                LOOP_PROBE_TICKS,
                () -> probe.checker().hasEverLocked()
                        || (device == Direction.UPLINK && probe.receivedTicks() > 2 * BTS_GAP_TICKS));
        if (probe.checker().hasEverLocked()) {
            return "the line is looped back: what is sent comes back unchanged, and no device is on it";
        }
        if (device == Direction.UPLINK) {
            if (!awaitCall()) {
                return "the BTS sends no frames on channel " + channel
                        + "; set up a call there, and check the bit order";
            }
            firstService = service;
            return null;
        }
        List<Service> candidates = options.has(Setting.CODEC)
                ? List.of(Service.of(options, channel.rateKbps()))
                : Stream.concat(
                                CODECS.stream().map(Service::of),
                                Stream.of(Service.of(options.withData(), channel.rateKbps())))
                        .toList();
        Set<String> wrongAnswers = new LinkedHashSet<>();
        for (Service candidate : candidates.stream()
                .filter(each -> each.fits(channel.rateKbps()))
                .toList()) {
            Outcome outcome = tryCall(candidate);
            if (answers(outcome, candidate)) {
                service = candidate;
                firstService = candidate;
                return null;
            }
            outcome.frameStreams().stream()
                    .filter(result -> result.frameStream().direction() == device)
                    .forEach(result -> wrongAnswers.add("a call in " + candidate + " with " + result.carries()));
        }
        if (!wrongAnswers.isEmpty()) {
            return "the TRAU is on channel " + channel + " but follows no codec: it answers "
                    + wrongAnswers.iterator().next();
        }
        return "the TRAU answers no call on channel " + channel
                + "; check that it is connected there, and the bit order";
    }

    private boolean isAnswered(Service candidate) throws IOException {
        return answers(tryCall(candidate), candidate);
    }

    private Outcome tryCall(Service candidate) throws IOException {
        line.configure(channel, candidate);
        Scenario call = placed(Scenario.USUAL.with(Settings.NONE), channel, candidate);
        EndStation end =
                EndStation.forCase(call, tester, line.mask(), files, (track, block) -> {}, line.deferredWork());
        line.run(end, ANSWER_TICKS, () -> false);
        return finish(end, call).outcome();
    }

    private boolean answers(Outcome outcome, Service wanted) {
        return outcome.frameStreams().stream()
                .anyMatch(result -> result.frameStream().direction() == device
                        && result.types().keySet().stream().anyMatch(wanted::uses));
    }

    private boolean awaitCall() throws IOException {
        CallDetector listener = new CallDetector(channel, device);
        line.run(listener, CALL_WAIT_TICKS, listener::hasCall);
        if (listener.hasCall()) {
            heardOn = listener.channel();
            service = listener.service();
        }
        return listener.hasCall();
    }

    /** A case's scenario, on the device's channel and with the suite's options. */
    private Scenario placed(Scenario scenario, SubChannel where, Service used) {
        Settings place = used.settings().with(Setting.CHANNELS, ChannelList.of(where));
        if (scenario.settings().has(Setting.MODES)) {
            place = place.with(Setting.MODES, scenario.settings().get(Setting.MODES));
        }
        if (tester == Role.BTS && !scenario.settings().has(Setting.TSYNC)) {
            // Our BTS stays on the call whatever the TRAU reports, or one defect would cut every case short.
            place = place.with(Setting.TSYNC, Duration.ofHours(1));
        }
        return scenario.with(options.overriddenBy(place));
    }

    /** Judges a run, and then leaves the device time to come to rest. */
    private CaseOutcome finish(EndStation end, Scenario scenario) throws IOException {
        line.takeOff(end, LAST_FRAME_TICKS + scenario.longestDelayTicks());
        line.endCall();
        CaseOutcome outcome = end.judge(scenario);
        reactionProof.observe(outcome.outcome());
        line.run(end, device == Direction.DOWNLINK ? TRAU_GAP_TICKS : BTS_GAP_TICKS, () -> false);
        return outcome;
    }

    CaseResult run(TestCase testCase) throws IOException {
        CaseResult result = runOnce(testCase);
        for (int tries = 1; result.status() == CaseResult.Status.INCONCLUSIVE && isWorthRepeating(tries); tries++) {
            context.notices().note(testCase.name() + ": " + result.reason() + "; trying it again");
            result = runOnce(testCase);
        }
        return result;
    }

    private boolean isWorthRepeating(int tries) {
        boolean onRealLine = line.counters() != null;
        return tries < MOST_TRIES && onRealLine && reactionProof.mayYetBeProven() && !context.isCancelled();
    }

    private CaseResult runOnce(TestCase testCase) throws IOException {
        if (device == Direction.UPLINK && (!line.isConfigurable() || options.has(Setting.CODEC))) {
            return runInItsCall(testCase);
        }
        if (testCase.isData()) {
            return run(testCase, Service.of(testCase.scenario().settings(), heardOn.rateKbps()), "");
        }
        if (options.has(Setting.CODEC)) {
            return run(testCase, service, "");
        }
        Codec usual = testCase.suits(firstService.codec())
                ? firstService.codec()
                : testCase.codecs().get(0);
        if (!testCase.about().everyCodec()) {
            return run(testCase, Service.of(usual), "");
        }
        Map<Codec, CaseResult> results = new LinkedHashMap<>();
        for (Codec each : CODECS) {
            if (testCase.suits(each)) {
                results.put(each, run(testCase, Service.of(each), each == usual ? "" : "-" + each));
            }
        }
        return CaseResult.worstOf(results);
    }

    /**
     * The result for the rules that were broken on the side, or for a device that has never reacted. It is asked for
     * after the last case.
     */
    Optional<CaseResult> closingResult() throws IOException {
        Optional<CaseResult> otherRules = judge.otherRules();
        boolean hasFailed = otherRules
                .filter(result -> result.status() == CaseResult.Status.FAIL)
                .isPresent();
        boolean needsProof = owesReaction && !hasFailed && !context.isCancelled();
        if (!needsProof || reactionProof.isProven(probe -> probe(probe, service))) {
            return otherRules;
        }
        return Optional.of(CaseResult.ofSuite(
                "listens",
                "Reacts to what it is sent",
                CaseResult.Status.INCONCLUSIVE,
                ReactionProof.NO_REACTION_SEEN
                        + otherRules
                                .map(result -> "; it also had " + result.reason())
                                .orElse(""),
                otherRules.map(CaseResult::evidence).orElse(Evidence.NONE)));
    }

    /** A real BTS is tested in the codec, or the kind of data, that its call happens to have. */
    private CaseResult runInItsCall(TestCase testCase) throws IOException {
        if (!awaitCall()) {
            return skip(testCase, NO_CALL);
        }
        return testCase.suits(service)
                ? runPlaced(testCase, service, "")
                : skip(testCase, "the BTS's call is in " + service);
    }

    private CaseResult run(TestCase testCase, Service used, String suffix) throws IOException {
        if (device == Direction.UPLINK && used.fits(heardOn.rateKbps())) {
            line.configure(heardOn, used);
            if (!awaitCall()) {
                return skip(testCase, NO_CALL);
            }
        }
        return runPlaced(testCase, used, suffix);
    }

    private CaseResult runPlaced(TestCase testCase, Service used, String suffix) throws IOException {
        Settings ofCase = testCase.scenario().settings();
        int rateKbps = ofCase.has(Setting.RATE) ? ofCase.get(Setting.RATE).kbps() : heardOn.rateKbps();
        if (!used.fits(rateKbps) || !canRunAt(rateKbps)) {
            return skip(testCase, "channel " + heardOn + " cannot carry " + used + " at " + rateKbps + " kbit/s");
        }
        SubChannel where = new SubChannel(channel.timeslot(), channel.firstBit(), rateKbps);
        CaseRecording recording = new CaseRecording(where);
        CaseOutcome seen = play(testCase, where, used, recording);
        if (deviceLacks(used, where, seen.outcome())) {
            return skip(testCase, "the device lacks " + used + " at " + rateKbps + " kbit/s");
        }
        CaseResult result = judge.judge(testCase, suffix, seen, recording);
        if (result.status() != CaseResult.Status.PASS) {
            return result;
        }
        reactionProof.observePass(testCase);
        boolean asksForNoReaction = reactionProof.isOnlyAboutCoding(testCase);
        if (asksForNoReaction) {
            owesReaction = true;
        }
        if (asksForNoReaction || reactionProof.isProven(probe -> probe(probe, used))) {
            return result;
        }
        return CaseResult.of(testCase, CaseResult.Status.INCONCLUSIVE, ReactionProof.NO_REACTION_SEEN, Evidence.NONE);
    }

    /** A case can choose a rate of its own only against a TRAU, and only on a channel of whole pairs of bits. */
    private boolean canRunAt(int rateKbps) {
        boolean startsOnBoundary = channel.firstBit() % (rateKbps / 8) == 0;
        boolean rateIsFixed = device == Direction.UPLINK || channel.isOneBit();
        return startsOnBoundary && (rateKbps == heardOn.rateKbps() || !rateIsFixed);
    }

    /**
     * Whether a case went unanswered only because the device does not have its service or its rate. To know that, it
     * tries further calls.
     */
    private boolean deviceLacks(Service used, SubChannel where, Outcome outcome) throws IOException {
        boolean onlyOnThatChannel = outcome.frameStreams().stream()
                .allMatch(result -> result.frameStream().channel().equals(where));
        if ((answers(outcome, used) && onlyOnThatChannel)
                || !CaseJudge.troubles(outcome).isEmpty()) {
            return false;
        }
        boolean atOtherRate = where.rateKbps() != heardOn.rateKbps();
        boolean mayBeUnsupported = atOtherRate || (!used.equals(service) && !isAnswered(used));
        return mayBeUnsupported && isAnswered(service);
    }

    private CaseOutcome play(TestCase testCase, SubChannel where, Service used, OctetSink watcher) throws IOException {
        Scenario scenario = placed(testCase.scenario(), where, used);
        if (device == Direction.DOWNLINK) {
            line.configure(where, used);
        }
        EndStation end = EndStation.forCase(scenario, tester, line.mask(), files, watcher, line.deferredWork());
        LineCounters counters = line.counters();
        if (counters != null) {
            end.runsOn(counters);
        }
        line.run(end, scenario.settings().durationTicks(USUAL_CASE_TICKS), () -> false);
        return finish(end, scenario);
    }

    private @Nullable Outcome probe(TestCase probe, Service used) throws IOException {
        if (!ReactionProof.canRun(probe, used) || (device == Direction.UPLINK && !awaitCall())) {
            return null;
        }
        return play(probe, heardOn, used, (track, block) -> {}).outcome();
    }

    private static CaseResult skip(TestCase testCase, String reason) {
        return CaseResult.of(testCase, CaseResult.Status.SKIP, reason, Evidence.NONE);
    }
}
