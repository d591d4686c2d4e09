package io.trausim.conform;

import io.trausim.codec.Codec;
import io.trausim.e1.i460.SubChannel;
import io.trausim.engine.host.Environment;
import io.trausim.engine.io.Internal;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.line.FarEnd;
import io.trausim.engine.setting.Role;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The cases for a TRAU or a BTS, and how to run them. It is immutable. */
public final class Suite {
    final Role device;

    // These are set only while a copy is being made.
    List<TestCase> cases;
    Settings settings = Settings.NONE;

    @Nullable
    SubChannel channel;

    @Nullable
    Path evidenceFolder;

    boolean strict;
    boolean failsFast;

    private Suite(Role device, List<TestCase> cases) {
        this.device = device;
        this.cases = List.copyOf(cases);
    }

    /** The cases that come with trausim for a TRAU or a BTS. */
    public static Suite of(Role device) throws IOException {
        return of(device, device == Role.BOTH ? List.of() : TestCase.builtIn(device));
    }

    /** A user's own cases. */
    public static Suite of(Role device, List<TestCase> cases) {
        if (device == Role.BOTH) {
            throw new UsageException("a suite tests a TRAU or a BTS, not both");
        }
        Set<String> names = new HashSet<>();
        for (TestCase each : cases) {
            if (!names.add(each.name())) {
                throw new UsageException("two cases are called '" + each.name() + "'; rename one of their files");
            }
        }
        return new Suite(device, cases);
    }

    private Suite changed(Consumer<Suite> change) {
        Suite copy = new Suite(device, cases);
        copy.settings = settings;
        copy.channel = channel;
        copy.evidenceFolder = evidenceFolder;
        copy.strict = strict;
        copy.failsFast = failsFast;
        change.accept(copy);
        return copy;
    }

    public List<TestCase> cases() {
        return cases;
    }

    public Suite only(Predicate<TestCase> wanted) {
        return changed(copy -> copy.cases = cases.stream().filter(wanted).toList());
    }

    /** Keeps the cases that can run in a codec, and runs them in no other. */
    public Suite inCodec(Codec codec) {
        return only(each -> each.suits(codec)).with(Settings.NONE.with(Setting.CODEC, codec));
    }

    /** Keeps the cases about data calls. */
    public Suite inData() {
        return only(TestCase::isData).with(Settings.NONE.withData());
    }

    /** Says where the device is. Without this, it is on sub-channel 0 of the line's first timeslot. */
    public Suite onChannel(SubChannel where) {
        return changed(copy -> copy.channel = where);
    }

    /** Adds the judge's limits, and for our own simulator its faults. */
    public Suite with(Settings more) {
        return changed(copy -> copy.settings = settings.overriddenBy(more));
    }

    /** Saves the capture and the case of each failure and warning in a folder. */
    public Suite savingEvidenceIn(Path folder) {
        return changed(copy -> copy.evidenceFolder = folder);
    }

    /** Counts a warning as a failure. */
    public Suite strict() {
        return changed(copy -> copy.strict = true);
    }

    /** Stops at the first failure. */
    public Suite failingFast() {
        return changed(copy -> copy.failsFast = true);
    }

    /** Connects to the device, for a caller that runs the cases one by one, such as JUnit's dynamic tests. */
    public SuiteRun open(FarEnd farEnd, Environment environment) throws IOException {
        return new SuiteRun(this, farEnd, environment);
    }

    public SuiteResult run(FarEnd farEnd) throws IOException {
        return run(farEnd, Environment.QUIET, result -> {});
    }

    /** Runs the cases in their order, and tells a listener each result as it comes. */
    public SuiteResult run(FarEnd farEnd, Environment environment, Consumer<CaseResult> listener) throws IOException {
        try (SuiteRun run = open(farEnd, environment)) {
            return run.runAll(listener);
        }
    }

    /** What a result against a far end is called. */
    @Internal
    public String title(FarEnd farEnd) {
        if (farEnd instanceof FarEnd.OnLine onLine) {
            return "Conformance of the " + device + " on " + onLine.line().text();
        }
        return farEnd instanceof FarEnd.Simulator
                ? "Conformance of our simulated " + device
                : "Conformance of a " + device + " in memory";
    }
}
