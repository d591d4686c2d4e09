package io.trausim.analyzer.data;

import io.trausim.data.DataBlock;
import io.trausim.data.DataFormat;
import io.trausim.data.DataRate;
import io.trausim.data.RlpFrame;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the data frames of one direction carried. */
public final class DataTraffic implements DataReader.Listener {
    /** A kind of data that has no more than one in so many blocks is taken for bit errors. */
    private static final int RAREST_ONE_IN = 100;

    private final long[] transparentBlocksByRate = new long[DataRate.values().length];

    private final long[] rlpFramesByFormat = new long[DataFormat.values().length];

    private long fcsErrors;

    @Override
    public void onTransparent(DataRate rate, DataBlock block) {
        transparentBlocksByRate[rate.ordinal()]++;
    }

    @Override
    public void onRlp(DataFormat format, RlpFrame frame) {
        rlpFramesByFormat[format.ordinal()]++;
        if (!frame.isFcsOk()) {
            fcsErrors++;
        }
    }

    /** The sum of several, or null if there are none. */
    public static @Nullable DataTraffic sumOf(List<DataTraffic> parts) {
        DataTraffic sum = new DataTraffic();
        parts.forEach(sum::add);
        return parts.isEmpty() ? null : sum;
    }

    private void add(DataTraffic other) {
        Arrays.setAll(transparentBlocksByRate, i -> transparentBlocksByRate[i] + other.transparentBlocksByRate[i]);
        Arrays.setAll(rlpFramesByFormat, i -> rlpFramesByFormat[i] + other.rlpFramesByFormat[i]);
        fcsErrors += other.fcsErrors;
    }

    private boolean isCommon(long count) {
        return count * RAREST_ONE_IN > LongStream.of(transparentBlocksByRate).sum() + rlpFrames();
    }

    /** The user's rates, lowest first. */
    public List<DataRate> transparentRates() {
        return Stream.of(DataRate.values())
                .filter(rate -> isCommon(transparentBlocksByRate[rate.ordinal()]))
                .toList();
    }

    /** The radio's rates at which RLP ran, in bit/s. */
    public List<Integer> rlpRates() {
        return Stream.of(DataFormat.values())
                .filter(format -> isCommon(rlpFramesByFormat[format.ordinal()]))
                .map(format -> format == DataFormat.E_TRAU ? 14_500 : 3000 * format.v110Frames())
                .distinct()
                .toList();
    }

    public long rlpFrames() {
        return LongStream.of(rlpFramesByFormat).sum();
    }

    public long fcsErrors() {
        return fcsErrors;
    }

    public boolean isOfKnownKind() {
        return !transparentRates().isEmpty() || !rlpRates().isEmpty();
    }

    /** Its kinds of data and their rates, in words. */
    public String kinds() {
        StringJoiner kinds = new StringJoiner(", ").setEmptyValue("neither transparent data nor RLP");
        transparentRates().forEach(rate -> kinds.add("transparent at " + rate + " bit/s"));
        rlpRates().forEach(rate -> kinds.add("RLP at " + rate + " bit/s"));
        return kinds.toString();
    }

    /** What kind of call it is, and how many of its RLP frames were bad. */
    @Override
    public String toString() {
        StringJoiner kinds = new StringJoiner(", ").add(isOfKnownKind() ? kinds() : kinds() + " was seen");
        if (!rlpRates().isEmpty()) {
            kinds.add(String.format(
                    Locale.ROOT,
                    "bad FCS in %d of %d (%.1f%%)",
                    fcsErrors,
                    rlpFrames(),
                    100.0 * (double) fcsErrors / (double) rlpFrames()));
        }
        return kinds.toString();
    }
}
