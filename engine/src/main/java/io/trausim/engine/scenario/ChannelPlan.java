package io.trausim.engine.scenario;

import io.trausim.bts.CodecSet;
import io.trausim.bts.radio.ChannelRate;
import io.trausim.codec.Codec;
import io.trausim.codec.Mode;
import io.trausim.data.DataFormat;
import io.trausim.data.DataRate;
import io.trausim.e1.i460.SubChannel;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.setting.ChannelList;
import io.trausim.engine.setting.Service;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import io.trausim.engine.text.Choices;
import io.trausim.frame.Rate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One call of a run.
 *
 * @param options the run's options with this channel's own laid over them
 */
public record ChannelPlan(SubChannel channel, CodecSet codecSet, Settings options) {
    /** Plans a call on each channel that the options name, on a line that has the timeslots in a mask. */
    static List<ChannelPlan> expand(Settings options, int lineMask) {
        boolean needsTwoChannels =
                options.has(Setting.MODES) && modes(options).stream().anyMatch(mode -> !mode.fits(Rate.KBPS_16.kbps()));
        Rate rate = needsTwoChannels && !options.has(Setting.RATE) ? Rate.KBPS_32 : options.get(Setting.RATE);
        List<SubChannel> channels = options.has(Setting.CHANNELS)
                ? options.derive(Setting.CHANNELS, list -> list.at(rate, lineMask))
                : ChannelList.firstOf(lineMask).at(rate, lineMask);
        return channels.stream()
                .map(channel -> new ChannelPlan(channel, codecSet(options, channel), options))
                .toList();
    }

    /** The codec set that options give for a channel. */
    static CodecSet codecSet(Settings options, SubChannel channel) {
        int rateKbps = channel.rateKbps();
        Codec codec = options.get(Setting.CODEC);
        requireFit(options, channel);
        ChannelRate radio = options.channelRate(rateKbps);
        List<Mode> modes = options.has(Setting.MODES) ? modes(options) : usualModes(codec, rateKbps, radio);
        for (Mode mode : modes) {
            if (mode.fits(rateKbps) && !radio.carries(mode)) {
                throw options.mistake(
                        Setting.RADIO_CHANNEL,
                        "a " + radio + "-rate radio channel cannot carry "
                                + (codec == Codec.AMR ? "mode " + mode : codec));
            }
            if (!mode.fits(rateKbps)) {
                throw options.mistake(
                        Setting.MODES, "TRAU frames cannot carry mode " + mode + " at " + rateKbps + " kbit/s");
            }
        }
        boolean ownThresholds = options.has(Setting.THRESHOLDS);
        List<Double> thresholdsDb = ownThresholds
                ? options.get(Setting.THRESHOLDS)
                : CodecSet.usualThresholdsDb(modes, radio.usualRateKbps());
        return UsageException.blaming(
                options.origin(ownThresholds ? Setting.THRESHOLDS : Setting.MODES),
                () -> new CodecSet(modes, thresholdsDb, options.get(Setting.HYSTERESIS)));
    }

    private static List<Mode> usualModes(Codec codec, int rateKbps, ChannelRate radio) {
        boolean halfAtFullWidth = codec == Codec.AMR && radio == ChannelRate.HALF && Rate.of(rateKbps) == Rate.KBPS_16;
        return halfAtFullWidth
                ? List.of(Mode.AMR_4_75, Mode.AMR_5_90, Mode.AMR_6_70, Mode.AMR_7_95)
                : CodecSet.usualModes(codec, rateKbps);
    }

    private static void requireFit(Settings options, SubChannel channel) {
        Service service = Service.of(options, channel.rateKbps());
        if (!service.fits(channel.rateKbps())) {
            String rates = Stream.of(Rate.values())
                    .filter(rate -> service.fits(rate.kbps()))
                    .map(Rate::toString)
                    .collect(Collectors.joining(" or "));
            throw options.mistake(
                    options.has(Setting.RATE) ? Setting.RATE : Setting.CODEC,
                    service + " does not run at " + channel.rateKbps() + " kbit/s, the rate of channel " + channel
                            + "; it runs at " + rates);
        }
        DataRate dataRate = service.dataRate();
        if (dataRate == null) {
            return;
        }
        if (options.has(Setting.CODEC)) {
            throw options.mistake(
                    Setting.DATA_RATE,
                    "a call in " + options.get(Setting.CODEC)
                            + " has no data rate; for a data call the codec is 'data'");
        }
        if (options.channelRate(channel.rateKbps()) == ChannelRate.HALF && !dataRate.fitsHalfRate()) {
            throw options.mistake(Setting.RADIO_CHANNEL, "a half-rate radio channel carries 4800 bit/s at most");
        }
    }

    private static List<Mode> modes(Settings options) {
        Codec codec = options.get(Setting.CODEC);
        if (options.get(Setting.MODES).isEmpty()) {
            throw options.mistake(Setting.MODES, "name at least one mode");
        }
        for (Mode mode : options.get(Setting.MODES)) {
            if (!codec.modes().contains(mode)) {
                throw options.mistake(Setting.MODES, Choices.unknown(codec + " mode", mode.toString(), codec.modes()));
            }
        }
        return options.get(Setting.MODES).stream().distinct().sorted().toList();
    }

    /** This call in another codec, on another channel. */
    public ChannelPlan on(SubChannel other, Codec codec) {
        Settings own = options.without(Setting.MODES)
                .without(Setting.THRESHOLDS)
                .without(Setting.RADIO_CHANNEL)
                .overriddenBy(Service.of(codec).settings());
        return new ChannelPlan(other, codecSet(own, other), own);
    }

    /** This call after a change to the codec or the data rate of some settings. */
    ChannelPlan changedTo(Settings service) {
        Settings own = options.has(Setting.RADIO_CHANNEL)
                ? service.with(Setting.RADIO_CHANNEL, options.get(Setting.RADIO_CHANNEL))
                : service;
        return new ChannelPlan(channel, codecSet(own, channel), own);
    }

    public ChannelRate channelRate() {
        return options.channelRate(channel.rateKbps());
    }

    /** The rate of a data call, or null for speech. */
    public @Nullable DataRate dataRate() {
        return Service.of(options, channel.rateKbps()).dataRate();
    }

    /** The frames of a data call, or null for speech. */
    public @Nullable DataFormat dataFormat() {
        DataRate rate = dataRate();
        return rate == null ? null : rate.format(channelRate() == ChannelRate.HALF);
    }

    /** The codec of speech. A data call has one too, which it does not use. */
    public Codec codec() {
        return codecSet.codec();
    }
}
