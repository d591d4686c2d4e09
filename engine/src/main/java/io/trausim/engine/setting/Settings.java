package io.trausim.engine.setting;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.check.Limits;
import io.trausim.bts.radio.ChannelRate;
import io.trausim.codec.Codec;
import io.trausim.engine.io.Internal;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.text.Value;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Values for some {@link Setting}s. It is immutable, and each value has been checked by itself. */
public final class Settings {
    public static final Settings NONE = new Settings(Map.of());

    /** A value, and where it was given, so that a conflict with another can be pointed at. */
    private record Given(Object value, String origin) {}

    private final Map<Setting<?>, Given> values;

    private Settings(Map<Setting<?>, Given> values) {
        this.values = values;
    }

    /**
     * Returns these settings with one more.
     *
     * @throws UsageException if the value is out of range
     */
    public <T> Settings with(Setting<T> setting, T value) {
        requireNonNull(value, () -> "the value of " + setting);
        T checked =
                UsageException.blaming(setting.toString(), () -> setting.form().checked(value));
        return put(
                setting, new Given(checked instanceof List<?> list ? List.copyOf(list) : checked, setting.toString()));
    }

    /** Returns these settings with one more, which is read from what a user typed. */
    @Internal
    public Settings parsing(Setting<?> setting, Value text) {
        if (setting.equals(Setting.CODEC) && Service.nameOf(text).equals(Service.DATA)) {
            return put(Setting.DATA, new Given(true, text.origin()));
        }
        Form<?> form = setting.equals(Setting.MODES) ? Form.modes(get(Setting.CODEC)) : setting.form();
        return put(setting, new Given(form.parse(text), text.origin()));
    }

    /** Whether they ask for a data call. */
    @Internal
    public boolean isData() {
        return has(Setting.DATA) || has(Setting.DATA_RATE);
    }

    /** Returns these settings for a data call, at the rate that they have or else the usual one. */
    @Internal
    public Settings withData() {
        return overriddenBy(NONE.with(Setting.DATA, true));
    }

    /** The radio channel behind a sub-channel. HR has no other than a half-rate one. */
    @Internal
    public ChannelRate channelRate(int rateKbps) {
        if (has(Setting.RADIO_CHANNEL)) {
            return get(Setting.RADIO_CHANNEL);
        }
        return get(Setting.CODEC) == Codec.HR ? ChannelRate.HALF : ChannelRate.usualAt(rateKbps);
    }

    private Settings put(Setting<?> setting, Given given) {
        Map<Setting<?>, Given> more = new HashMap<>(values);
        more.put(setting, given);
        return new Settings(more);
    }

    public Settings without(Setting<?> setting) {
        Map<Setting<?>, Given> rest = new HashMap<>(values);
        rest.remove(setting);
        return new Settings(rest);
    }

    /** Returns these settings with others laid over them. */
    public Settings overriddenBy(Settings others) {
        Map<Setting<?>, Given> merged = new HashMap<>(values);
        if (others.has(Setting.CODEC) && !others.isData()) {
            merged.remove(Setting.DATA);
            merged.remove(Setting.DATA_RATE);
        } else if (others.isData()) {
            merged.remove(Setting.CODEC);
        }
        if (others.isData() || (others.has(Setting.CODEC) && others.get(Setting.CODEC) != get(Setting.CODEC))) {
            // The modes of one codec mean nothing to another.
            merged.remove(Setting.MODES);
            merged.remove(Setting.THRESHOLDS);
        }
        merged.putAll(others.values);
        return new Settings(merged);
    }

    public boolean has(Setting<?> setting) {
        return values.containsKey(setting);
    }

    /** The value given, or else the default. A setting without a default must be one that it {@link #has}. */
    @SuppressWarnings("unchecked") // Only a value of the setting's own type is ever put under it.
    public <T> T get(Setting<T> setting) {
        Given given = values.get(setting);
        return given == null ? setting.defaultValue() : (T) given.value;
    }

    @Internal
    public long ticks(Setting<Duration> setting) {
        return Times.ticks(get(setting), -Times.MAX_TICKS, Times.MAX_TICKS);
    }

    @Internal
    public long durationTicks(long fallback) {
        return has(Setting.DURATION) ? ticks(Setting.DURATION) : fallback;
    }

    /** Where a setting was given, such as "--delay" or "call.yaml, line 3, delay". */
    @Internal
    public String origin(Setting<?> setting) {
        Given given = values.getOrDefault(setting, setting.equals(Setting.CODEC) ? values.get(Setting.DATA) : null);
        return given == null ? "--" + setting : given.origin;
    }

    /** The refusal of a setting that does not go with the others. */
    @Internal
    public UsageException mistake(Setting<?> setting, String sentence) {
        return new UsageException(origin(setting) + ": " + sentence);
    }

    /** Works something out from a setting's value, and blames the setting if that is refused. */
    @Internal
    public <T, R> R derive(Setting<T> setting, Function<T, R> work) {
        return UsageException.blaming(origin(setting), () -> work.apply(get(setting)));
    }

    /** The figures that the analyzer judges by on a line of our own, with this round trip. */
    @Internal
    public Limits limitsOfKnownLine(long roundTripTicks) {
        return limits(roundTripTicks, 0);
    }

    /**
     * The figures for a real line, to whose unknown round trip we add some ticks. A limit that is given includes the
     * unknown part.
     */
    @Internal
    public Limits limitsOfUnknownLine(long addedTicks) {
        return limits(addedTicks, has(Setting.RESPONSE_LIMIT) ? 0 : Limits.USUAL_UNKNOWN_DELAY_TICKS);
    }

    private Limits limits(long knownTicks, long unknownTicks) {
        return new Limits(
                ticks(Setting.RESPONSE_LIMIT) + knownTicks,
                unknownTicks,
                get(has(Setting.MIN_HOLD_OFF) ? Setting.MIN_HOLD_OFF : Setting.HOLD_OFF));
    }
}
