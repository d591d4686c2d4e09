package io.trausim.conform;

import io.trausim.analyzer.result.Caveats;
import io.trausim.e1.LineCounters;
import io.trausim.e1.LineEvent;
import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.SubChannel;
import io.trausim.engine.host.Environment;
import io.trausim.engine.host.RunContext;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.line.FarEnd;
import io.trausim.engine.setting.Role;
import io.trausim.engine.setting.Setting;
import io.trausim.frame.Rate;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A connection to a device, on which a suite's cases run one after another. It serves one thread. */
public final class SuiteRun implements Closeable {
    private final Suite suite;
    private final String title;
    private final RunContext context;
    private final DeviceLine line;
    private final CaseRunner runner;
    private boolean diagnosed;
    private @Nullable String whyAbsent;
    private CaseResult.Status absenceStatus = CaseResult.Status.FAIL;

    SuiteRun(Suite suite, FarEnd farEnd, Environment environment) throws IOException {
        this.suite = suite;
        title = suite.title(farEnd);
        if (suite.settings.has(Setting.FAULT) && !(farEnd instanceof FarEnd.Simulator)) {
            throw new UsageException("--fault is for our own simulator; on a line, give it to the 'trausim bts' or"
                    + " 'trausim trau' at the far end");
        }
        InetSocketAddress gateway = suite.settings.has(Setting.MGCP) ? suite.settings.get(Setting.MGCP) : null;
        if (gateway != null && (suite.device != Role.TRAU || !(farEnd instanceof FarEnd.OnLine))) {
            throw new UsageException("--mgcp sets up a media gateway under test, so it needs --dut trau and a --line");
        }
        int mask = farEnd instanceof FarEnd.OnLine onLine ? onLine.line().mask() : Timeslots.ALL;
        SubChannel channel = Objects.requireNonNullElse(
                suite.channel, new SubChannel(Timeslots.first(mask), 0, Rate.KBPS_16.kbps()));
        if ((mask >>> channel.timeslot() & 1) == 0) {
            throw new UsageException("--channel: the line carries only timeslots " + Timeslots.describe(mask));
        }
        context = new RunContext(environment);
        if (farEnd instanceof FarEnd.OnLine onLine) {
            line = new RealLine(onLine.line(), gateway, context);
        } else if (farEnd instanceof FarEnd.InMemory inMemory) {
            line = new InMemoryLine(inMemory.device(), channel);
        } else {
            line = new SimulatorLine(suite.device, channel, suite.settings, context.files());
        }
        Role tester = suite.device == Role.TRAU ? Role.BTS : Role.TRAU;
        runner = new CaseRunner(
                line, tester, channel, suite.settings.without(Setting.FAULT), suite.evidenceFolder, context);
    }

    /**
     * Runs one case. If there is no device on the line, every case fails with the reason, or under an alarm is
     * inconclusive.
     */
    public CaseResult run(TestCase testCase) throws IOException {
        String absence = diagnose();
        CaseResult result =
                absence == null ? runner.run(testCase) : CaseResult.of(testCase, absenceStatus, absence, Evidence.NONE);
        return context.isCancelled()
                ? CaseResult.of(testCase, CaseResult.Status.INCONCLUSIVE, Caveats.STOPPED_EARLY, Evidence.NONE)
                : withStrictness(result);
    }

    /**
     * The result for the breaches that the cases so far saw but were not about, or for a device that has never reacted.
     * A caller of {@link #run} asks for it after the last.
     */
    public Optional<CaseResult> otherRules() throws IOException {
        return runner.closingResult().map(this::withStrictness);
    }

    private CaseResult withStrictness(CaseResult result) {
        return suite.strict ? result.strictly() : result;
    }

    /** Looks for the device, the first time that it is asked. Returns why there is none, or null if there is one. */
    private @Nullable String diagnose() throws IOException {
        if (!diagnosed) {
            diagnosed = true;
            whyAbsent = runner.diagnose();
            LineCounters counters = line.counters();
            List<LineEvent> standingAlarms = whyAbsent == null || counters == null
                    ? List.of()
                    : counters.happened().keySet().stream()
                            .filter(counters::isActive)
                            .toList();
            if (!standingAlarms.isEmpty()) {
                absenceStatus = CaseResult.Status.INCONCLUSIVE;
                whyAbsent = "no device could be heard, but "
                        + standingAlarms.get(0).meaning() + " (" + standingAlarms.get(0) + ")";
            }
        }
        return whyAbsent;
    }

    SuiteResult runAll(Consumer<CaseResult> listener) throws IOException {
        List<CaseResult> results = new ArrayList<>();
        Consumer<CaseResult> report = listener.andThen(results::add);
        String absence = diagnose();
        if (absence != null && !context.isCancelled()) {
            report.accept(CaseResult.ofSuite("device", "Is on the line", absenceStatus, absence, Evidence.NONE));
            return new SuiteResult(title, results, false, List.of());
        }
        for (TestCase each : suite.cases) {
            CaseResult result = context.isCancelled() ? null : run(each);
            if (result == null || context.isCancelled()) {
                return new SuiteResult(title, results, true, List.of());
            }
            report.accept(result);
            if (suite.failsFast && result.status() == CaseResult.Status.FAIL) {
                return new SuiteResult(title, results, false, List.of());
            }
        }
        otherRules().ifPresent(report);
        return new SuiteResult(title, results, false, line.hints());
    }

    @Override
    public void close() throws IOException {
        try (context) {
            line.close();
        }
    }
}
