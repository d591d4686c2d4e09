package io.trausim.cli.scenario;

import io.trausim.bts.CodecSet;
import io.trausim.cli.io.Value;
import io.trausim.codec.Codec;
import io.trausim.codec.Mode;
import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.SubChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One call of a run.
 *
 * @param options the run's options with this channel's own laid over them
 */
public record ChannelPlan(SubChannel channel, CodecSet codecSet, RunOptions options) {
    /** Plans a call on each channel that the options name. "all" means the timeslots in the mask. */
    static List<ChannelPlan> expand(RunOptions options, int allMask) {
        Codec codec = options.get(Key.CODEC, "amr").choice("codec", List.of(Codec.values()));
        boolean wide = options.has(Key.MODES)
                && modes(options.get(Key.MODES), codec).stream().anyMatch(mode -> !mode.fits(16));
        int rateKbps = options.get(Key.RATE, wide ? "32" : "16").choice("rate", List.of(8, 16, 32));
        Value list = options.get(Key.CHANNELS, Timeslots.first(allMask) + ".0");
        List<ChannelPlan> plans = new ArrayList<>();
        for (SubChannel channel : list.parse(text -> SubChannel.parseList(text, rateKbps, allMask))) {
            plans.add(new ChannelPlan(channel, codecSet(options, channel), options));
        }
        return plans;
    }

    /** The codec set that options give for a channel. */
    static CodecSet codecSet(RunOptions options, SubChannel channel) {
        int rateKbps = channel.rateKbps();
        Value name = options.get(Key.CODEC, "amr");
        Codec codec = name.choice("codec", List.of(Codec.values()));
        if (!codec.fits(rateKbps)) {
            String rates = Stream.of(8, 16, 32)
                    .filter(codec::fits)
                    .map(Object::toString)
                    .collect(Collectors.joining(" or "));
            throw (options.has(Key.RATE) ? options.get(Key.RATE) : name)
                    .mistake(codec + " does not run at " + rateKbps + " kbit/s, the rate of channel " + channel
                            + "; it runs at " + rates);
        }
        List<Mode> modes =
                options.has(Key.MODES) ? modes(options.get(Key.MODES), codec) : CodecSet.usualModes(codec, rateKbps);
        for (Mode mode : modes) {
            if (!mode.fits(rateKbps)) {
                throw options.get(Key.MODES)
                        .mistake("TRAU frames cannot carry mode " + mode + " at " + rateKbps + " kbit/s");
            }
        }
        List<Double> thresholdsDb = options.has(Key.THRESHOLDS)
                ? options.get(Key.THRESHOLDS).items().stream()
                        .map(item -> item.number("db", 0, 31.5))
                        .toList()
                : CodecSet.usualThresholdsDb(modes, rateKbps);
        double hysteresisDb = options.get(Key.HYSTERESIS, "2").number("db", 0, 7.5);
        Value blamed = options.has(Key.THRESHOLDS) ? options.get(Key.THRESHOLDS) : options.get(Key.MODES, "");
        return blamed.parse(text -> new CodecSet(modes, thresholdsDb, hysteresisDb));
    }

    private static List<Mode> modes(Value list, Codec codec) {
        return list.items().stream()
                .map(item -> item.mode(codec))
                .distinct()
                .sorted()
                .toList();
    }

    public Codec codec() {
        return codecSet.codec();
    }
}
