package io.trausim.analyzer.result;

import io.trausim.analyzer.check.Circuit;
import io.trausim.analyzer.data.DataTally;
import io.trausim.analyzer.data.DataTraffic;
import io.trausim.analyzer.speech.SpeechTally;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.analyzer.stream.FrameStreamSpan;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.e1.Ticks;
import io.trausim.frame.FrameType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One direction of one channel in a result.
 *
 * @param speech how its speech fared, if what was sent is known
 * @param dataTally how its data fared, likewise
 * @param lostOnAir the frames that went into our own radio model as speech and came out marked as bad
 * @param simulated counts of what our own simulators did off the line
 * @param wasReleasedOnOrder whether its last call ended because the scenario said so
 */
public record FrameStreamResult(
        FrameStream frameStream,
        Circuit circuit,
        @Nullable SpeechTally speech,
        @Nullable DataTally dataTally,
        long lostOnAir,
        Map<String, Long> simulated,
        boolean wasReleasedOnOrder) {
    /**
     * The frames that the radio harmed: those flagged as bad on the line, or those that our radio model lost if they
     * are more.
     */
    public long radioLoss() {
        return Math.max(frameStream.counters().radioLoss(), lostOnAir);
    }

    /** What the data frames of all its calls carried, or null if it had none. */
    public @Nullable DataTraffic data() {
        return DataTraffic.sumOf(frameStream.spans().stream()
                .map(FrameStreamSpan::data)
                .filter(Objects::nonNull)
                .toList());
    }

    /** Its frame types, the commonest first. */
    public Map<FrameType, Long> types() {
        return counts(List.of(FrameType.values()), frameStream.counters()::frames, true);
    }

    public Map<FrameClass, Long> classes() {
        return counts(List.of(FrameClass.values()), frameStream.counters()::frames, false);
    }

    /** The AMR or AMR-WB modes of its speech frames, lowest first. */
    public Map<Mode, Long> modes() {
        return counts(
                Stream.of(Mode.values())
                        .filter(mode -> mode.codec().isAdaptive())
                        .toList(),
                frameStream.counters()::frames,
                false);
    }

    private static <T> Map<T, Long> counts(List<T> keys, ToLongFunction<T> count, boolean commonestFirst) {
        List<T> order = new ArrayList<>(keys);
        if (commonestFirst) {
            order.sort(Comparator.comparingLong(count).reversed());
        }
        Map<T, Long> counts = new LinkedHashMap<>();
        for (T key : order) {
            if (count.applyAsLong(key) > 0) {
                counts.put(key, count.applyAsLong(key));
            }
        }
        return counts;
    }

    /** What it carries, such as "amr 16k". Types too rare to be more than bit errors are left out. */
    public String carries() {
        Set<String> names = new LinkedHashSet<>();
        types().forEach((type, count) -> {
            if (count * 100 > frameStream.counters().frames()) {
                names.add(type == FrameType.EXTENDED_DATA ? "data" : type.toString());
            }
        });
        return String.join("+", names) + " " + frameStream.channel().rateKbps() + "k";
    }

    /** What there is to say about its timing and modes. */
    public String remarks() {
        StringJoiner remarks = new StringJoiner("; ");
        if (frameStream.counters().calls() > 1) {
            remarks.add(frameStream.counters().calls() + " calls");
        }
        if (frameStream.isUplink() && circuit.constantOrderTicks() != 0) {
            remarks.add("asks for " + Ticks.span(circuit.constantOrderTicks()) + " throughout");
        } else if (!frameStream.isUplink() && circuit.alignedTick() >= 0) {
            remarks.add("aligned at " + Ticks.clock(circuit.alignedTick()));
        } else if (!frameStream.isUplink() && circuit.adjustments() > 0) {
            remarks.add("moved " + circuit.adjustments() + " times");
        }
        List<Mode> used = List.copyOf(modes().keySet());
        if (used.size() == 1) {
            remarks.add("mode " + used.get(0));
        } else if (used.size() > 1) {
            remarks.add("modes " + used.get(0) + "-" + used.get(used.size() - 1));
        }
        DataTraffic traffic = data();
        if (traffic != null) {
            remarks.add(traffic.toString());
        }
        if (dataTally != null && dataTally.bits() > 0) {
            remarks.add(dataTally.bits() + " bits checked, " + dataTally.bitErrors() + " errors, " + dataTally.slips()
                    + " slips");
        }
        return remarks.toString();
    }
}
