package io.trausim.engine.scenario;

import io.trausim.codec.Codec;
import io.trausim.e1.Ticks;
import io.trausim.e1.i460.SubChannel;
import io.trausim.engine.io.Internal;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.setting.ChannelList;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import io.trausim.frame.Direction;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A run: its settings, its channels, its events and what it must show. It is immutable, and can be run any number of
 * times. A setting that is added with {@code with} overrides those of a file, as a flag does.
 */
public final class Scenario {
    /** One AMR call on channel 1.0, with every default. */
    public static final Scenario USUAL = new Scenario(
            ScenarioDescription.NOTHING, Settings.NONE, List.of(), Settings.NONE, List.of(), new Expectations());

    private static final int LONGEST_DELAY_TICKS = Ticks.PER_SECOND / 2;
    private static final long USUAL_TICKS = 10L * Ticks.PER_SECOND;
    private static final Duration FADE = Duration.ofMillis(1500);

    private final ScenarioDescription about;
    private final Settings ofFile;
    private final List<Settings> channelEntries;
    private final Settings overrides;
    private final List<ScenarioEvent> events;
    private final Expectations expectations;

    Scenario(
            ScenarioDescription about,
            Settings ofFile,
            List<Settings> channelEntries,
            Settings overrides,
            List<ScenarioEvent> events,
            Expectations expectations) {
        this.about = about;
        this.ofFile = ofFile;
        this.channelEntries = List.copyOf(channelEntries);
        this.overrides = overrides;
        this.events = events.stream()
                .sorted(Comparator.comparingLong(ScenarioEvent::tick))
                .toList();
        this.expectations = expectations;
    }

    /**
     * Reads a scenario file.
     *
     * @throws UsageException if it cannot be read or has a mistake, with the line and the key
     */
    public static Scenario load(Path file) throws IOException {
        try (UserFiles files = new UserFiles()) {
            return ScenarioFile.read(file, files);
        }
    }

    /** Reads a scenario from YAML. */
    public static Scenario parse(String yaml) {
        return ScenarioFile.parse(yaml.getBytes(StandardCharsets.UTF_8), "the scenario", Path.of(""));
    }

    /**
     * A loopback from settings alone. If they do not shape the call, it has DTX and a radio that fades and recovers.
     */
    @Internal
    public static Scenario demonstration(Settings settings) {
        if (settings.isData()
                || Setting.ALL.stream().anyMatch(setting -> settings.has(setting) && setting.shapesTheCall())) {
            return USUAL.with(settings);
        }
        return USUAL.with(Setting.DTX, true)
                .with(settings)
                .with(Events.cir(5, FADE).describedAs("radio fades to 5 dB", "").at(Duration.ofSeconds(3)))
                .with(Events.cir(30, FADE).describedAs("radio recovers", "").at(Duration.ofSeconds(6)));
    }

    public <T> Scenario with(Setting<T> setting, T value) {
        return with(Settings.NONE.with(setting, value));
    }

    public Scenario with(Settings more) {
        return new Scenario(about, ofFile, channelEntries, overrides.overriddenBy(more), events, expectations);
    }

    public Scenario with(ScenarioEvent event) {
        return new Scenario(
                about,
                ofFile,
                channelEntries,
                overrides,
                Stream.concat(events.stream(), Stream.of(event)).toList(),
                expectations);
    }

    /**
     * Adds a call with settings of its own, beside the calls that have been named so far. A setting that was added to
     * the whole scenario with {@code with} overrides the call's own.
     */
    public Scenario withChannel(SubChannel channel, Settings own) {
        for (Setting<?> setting : Setting.ALL) {
            if (own.has(setting) && !setting.isPerChannel()) {
                throw own.mistake(setting, "this holds for the whole run; give it to the scenario");
            }
        }
        List<Settings> entries = new ArrayList<>(
                overrides.has(Setting.CHANNELS)
                        ? List.of(Settings.NONE.with(Setting.CHANNELS, overrides.get(Setting.CHANNELS)))
                        : channelEntries);
        entries.add(own.with(Setting.CHANNELS, ChannelList.of(channel)));
        return new Scenario(about, ofFile, entries, overrides.without(Setting.CHANNELS), events, expectations);
    }

    /** This scenario without a setting of the whole run. */
    public Scenario without(Setting<?> setting) {
        return new Scenario(
                about, ofFile.without(setting), channelEntries, overrides.without(setting), events, expectations);
    }

    /** The settings of the whole run. */
    public Settings settings() {
        return ofFile.overriddenBy(overrides);
    }

    /** Its events, in the order of time. */
    public List<ScenarioEvent> events() {
        return events;
    }

    @Internal
    public ScenarioDescription about() {
        return about;
    }

    @Internal
    public Expectations expectations() {
        return expectations;
    }

    @Internal
    public boolean hasChannelEntries() {
        return !channelEntries.isEmpty();
    }

    /** The calls, on a line that has the timeslots in a mask. */
    @Internal
    public List<ChannelPlan> channels(int lineMask) {
        List<ChannelPlan> plans = new ArrayList<>();
        for (Settings entry :
                channelEntries.isEmpty() || overrides.has(Setting.CHANNELS) ? List.of(Settings.NONE) : channelEntries) {
            Settings merged = ofFile.overriddenBy(entry).overriddenBy(overrides);
            plans.addAll(ChannelPlan.expand(merged, lineMask));
            try {
                SubChannel.checkApart(plans.stream().map(ChannelPlan::channel).toList());
            } catch (IllegalArgumentException e) {
                throw merged.mistake(Setting.CHANNELS, String.valueOf(e.getMessage()));
            }
        }
        events.forEach(event -> refuseIfWithoutEffect(event, plans));
        return plans;
    }

    /** Refuses an event that can have no effect, unless an override has made it so. */
    private void refuseIfWithoutEffect(ScenarioEvent event, List<ChannelPlan> plans) {
        List<Codec> codecs = plans.stream()
                .filter(plan -> event.concerns(plan.channel()))
                .map(ChannelPlan::codec)
                .toList();
        if (codecs.isEmpty()) {
            throw event.mistake("this event names a channel that has no call");
        }
        boolean cutShortOnPurpose = overrides.has(Setting.DURATION) && !event.isFromProgram();
        if (!cutShortOnPurpose && event.tick() >= settings().durationTicks(Long.MAX_VALUE)) {
            throw event.mistake("this event comes after the run's end; raise 'duration'");
        }
        boolean codecMayChange = overrides.has(Setting.CODEC)
                || overrides.isData()
                || events.stream().anyMatch(other -> other.action() instanceof Action.CodecChange);
        if (!codecMayChange
                && event.action() instanceof Action.OnCall onCall
                && onCall.codec() != null
                && !codecs.contains(onCall.codec())) {
            throw event.mistake("this is a mode of " + onCall.codec() + ", which no call uses");
        }
    }

    /**
     * The delay with which a direction starts. A line can drop only E1 frames that are in flight, so the delay includes
     * all those that slips and drift will drop.
     */
    @Internal
    public int initialDelayTicks(Direction direction) {
        Settings settings = settings();
        double runTicks = (double) settings.durationTicks(USUAL_TICKS);
        double dropped = Math.max(0, settings.get(Setting.DRIFT)) * runTicks / 1e6;
        for (ScenarioEvent event : events) {
            if (event.action() instanceof Action.OnLine onLine
                    && event.directions().contains(direction)) {
                dropped += onLine.droppedTicks()
                        + Math.max(0, onLine.driftPpm() * (runTicks - (double) event.tick()) / 1e6);
            }
        }
        return (int) settings.ticks(Setting.DELAY) + (int) Math.min(Math.ceil(dropped), LONGEST_DELAY_TICKS);
    }

    /** The longest delay that either direction is given at any time. */
    @Internal
    public int longestDelayTicks() {
        int longest = Math.max(initialDelayTicks(Direction.UPLINK), initialDelayTicks(Direction.DOWNLINK));
        for (ScenarioEvent event : events) {
            if (event.action() instanceof Action.OnLine onLine) {
                longest = Math.max(longest, onLine.delayTicks());
            }
        }
        return longest;
    }

    /** Whether it has no list of channels, no event and no expectation. */
    @Internal
    public boolean hasOnlySettings() {
        return channelEntries.isEmpty() && events.isEmpty() && expectations.isEmpty();
    }
}
