package io.trausim.engine.setting;

import io.trausim.bts.radio.ChannelRate;
import io.trausim.codec.Codec;
import io.trausim.data.DataFormat;
import io.trausim.data.DataRate;
import io.trausim.engine.io.Internal;
import io.trausim.engine.text.Value;
import io.trausim.frame.FrameType;
import io.trausim.frame.Rate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a call carries: speech in a codec, or transparent data at a rate.
 *
 * @param codec the codec of speech; in a data call it is not used
 */
@Internal
public record Service(Codec codec, @Nullable DataRate dataRate) {
    /** What a user types in place of a codec. */
    public static final String DATA = "data";

    public static Service of(Codec codec) {
        return new Service(codec, null);
    }

    public static Service of(DataRate rate) {
        return new Service(Codec.AMR, rate);
    }

    /** The service that settings ask for. Data without a rate has the usual one of a full- or half-rate channel. */
    public static Service of(Settings settings, int rateKbps) {
        if (!settings.isData()) {
            return of(settings.get(Setting.CODEC));
        }
        boolean halfRate = Rate.of(rateKbps) == Rate.KBPS_8 || settings.channelRate(rateKbps) == ChannelRate.HALF;
        return of(halfRate && !settings.has(Setting.DATA_RATE) ? DataRate.BPS_4800 : settings.get(Setting.DATA_RATE));
    }

    /** The highest rate that frames of a format can carry. */
    public static Service of(DataFormat format) {
        if (format.v110Frames() == 0) {
            return of(DataRate.BPS_14400);
        }
        return of(format == DataFormat.V110_16K ? DataRate.BPS_9600 : DataRate.BPS_4800);
    }

    /** The name of the codec that a user has typed, or {@link #DATA}. */
    public static String nameOf(Value text) {
        return text.choice(
                "codec",
                Stream.concat(Stream.of(Codec.values()).map(Codec::toString), Stream.of(DATA))
                        .toList());
    }

    public boolean isData() {
        return dataRate != null;
    }

    public boolean fits(int rateKbps) {
        if (dataRate == null) {
            return codec.fits(rateKbps);
        }
        return Rate.of(rateKbps) == Rate.KBPS_16 || (Rate.of(rateKbps) == Rate.KBPS_8 && dataRate.fitsHalfRate());
    }

    /** Whether frames of a type are those of such a call. */
    public boolean uses(FrameType type) {
        return dataRate == null ? type.codec() == codec : type == FrameType.DATA || type == FrameType.EXTENDED_DATA;
    }

    public Settings settings() {
        return dataRate == null
                ? Settings.NONE.with(Setting.CODEC, codec)
                : Settings.NONE.with(Setting.DATA_RATE, dataRate);
    }

    @Override
    public String toString() {
        return dataRate == null ? codec.toString() : "data of " + dataRate + " bit/s";
    }
}
