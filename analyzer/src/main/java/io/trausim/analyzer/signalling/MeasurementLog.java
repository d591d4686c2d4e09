package io.trausim.analyzer.signalling;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The measurement results of a call. When there are too many, each two neighbours are merged into their worst values.
 */
public final class MeasurementLog {
    /** One result, or the worst of several in a row. */
    public record Entry(
            long tick,
            @Nullable Measurement uplink,
            @Nullable Measurement downlink) {
        Entry worst(Entry later) {
            return new Entry(
                    tick, Measurement.worst(uplink, later.uplink), Measurement.worst(downlink, later.downlink));
        }
    }

    private static final int MOST_ENTRIES = 64;

    private List<Entry> entries = new ArrayList<>(0);
    private long resultsPerEntry = 1;
    private long count;

    void add(Entry entry) {
        if (count % resultsPerEntry == 0 && entries.size() == MOST_ENTRIES) {
            entries = merged(2);
            resultsPerEntry *= 2;
        }
        if (count % resultsPerEntry == 0) {
            entries.add(entry);
        } else {
            entries.set(entries.size() - 1, entries.get(entries.size() - 1).worst(entry));
        }
        count++;
    }

    private List<Entry> merged(int perEntry) {
        List<Entry> fewer = new ArrayList<>();
        for (int i = 0; i < entries.size(); i += perEntry) {
            fewer.add(entries.subList(i, Math.min(entries.size(), i + perEntry)).stream()
                    .reduce(Entry::worst)
                    .orElseThrow());
        }
        return fewer;
    }

    /** Its entries, merged further until there are no more than so many. */
    public List<Entry> entries(int most) {
        return merged(1 + Math.max(0, entries.size() - 1) / most);
    }

    /** How many results there were. */
    public long count() {
        return count;
    }
}
