package io.trausim.engine.scenario;

import io.trausim.bts.CodecSet;
import io.trausim.codec.Codec;
import io.trausim.codec.Mode;
import io.trausim.e1.i460.SubChannel;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.setting.ChannelList;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import io.trausim.engine.text.Choices;
import io.trausim.frame.Rate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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
        if (!codec.fits(rateKbps)) {
            String rates = Stream.of(Rate.values())
                    .filter(rate -> codec.fits(rate.kbps()))
                    .map(Rate::toString)
                    .collect(Collectors.joining(" or "));
            throw options.mistake(
                    options.has(Setting.RATE) ? Setting.RATE : Setting.CODEC,
                    codec + " does not run at " + rateKbps + " kbit/s, the rate of channel " + channel + "; it runs at "
                            + rates);
        }
        List<Mode> modes = options.has(Setting.MODES) ? modes(options) : CodecSet.usualModes(codec, rateKbps);
        for (Mode mode : modes) {
            if (!mode.fits(rateKbps)) {
                throw options.mistake(
                        Setting.MODES, "TRAU frames cannot carry mode " + mode + " at " + rateKbps + " kbit/s");
            }
        }
        boolean ownThresholds = options.has(Setting.THRESHOLDS);
        List<Double> thresholdsDb =
                ownThresholds ? options.get(Setting.THRESHOLDS) : CodecSet.usualThresholdsDb(modes, rateKbps);
        return UsageException.blaming(
                options.origin(ownThresholds ? Setting.THRESHOLDS : Setting.MODES),
                () -> new CodecSet(modes, thresholdsDb, options.get(Setting.HYSTERESIS)));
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

    /** This call in another codec, at another rate from the same first bit. */
    public ChannelPlan at(Rate rate, Codec codec) {
        SubChannel other = new SubChannel(channel.timeslot(), channel.firstBit(), rate.kbps());
        Settings own =
                options.without(Setting.MODES).without(Setting.THRESHOLDS).with(Setting.CODEC, codec);
        return new ChannelPlan(other, codecSet(own, other), own);
    }

    public Codec codec() {
        return codecSet.codec();
    }
}
