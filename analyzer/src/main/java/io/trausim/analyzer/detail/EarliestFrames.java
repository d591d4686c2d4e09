package io.trausim.analyzer.detail;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The frames that all streams have offered, or if those are too many, the earliest. Which they are does not depend on
 * the order of the offers, so any number of threads may make them.
 */
final class EarliestFrames {
    private record Key(long tick, String stream) implements Comparable<Key> {
        @Override
        public int compareTo(Key other) {
            return tick == other.tick ? stream.compareTo(other.stream) : Long.compare(tick, other.tick);
        }
    }

    private final int mostFrames;
    private final NavigableMap<Key, RecentFrames.Kept> frames = new TreeMap<>();

    EarliestFrames(int mostFrames) {
        this.mostFrames = mostFrames;
    }

    synchronized void offer(String stream, RecentFrames.Kept frame) {
        frames.put(new Key(frame.tick(), stream), frame);
        if (frames.size() > mostFrames) {
            frames.pollLastEntry();
        }
    }

    synchronized List<RecentFrames.Kept> between(String stream, long fromTick, long toTick) {
        return frames.subMap(new Key(fromTick, ""), new Key(toTick + 1, "")).entrySet().stream()
                .filter(entry -> entry.getKey().stream.equals(stream))
                .map(Map.Entry::getValue)
                .toList();
    }
}
