package io.trausim.e1.pcap;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The packets of a capture that were not used, counted by kind. */
final class LeftOutPackets {
    /** A damaged file could name any number of protocols. */
    private static final int MOST_KINDS = 32;

    private static final int MOST_NAMED = 6;

    private final Map<String, Long> counts = new HashMap<>();

    void add(String kind) {
        add(kind, 1);
    }

    void add(String kind, long packets) {
        if (packets > 0) {
            boolean hasRoom = counts.size() < MOST_KINDS || counts.containsKey(kind);
            counts.merge(hasRoom ? kind : "other", packets, Long::sum);
        }
    }

    long count(String kind) {
        return counts.getOrDefault(kind, 0L);
    }

    /** One sentence, with the commonest kinds first, or none if nothing was left out. */
    List<String> remarks() {
        long total = counts.values().stream().mapToLong(Long::longValue).sum();
        String kinds = counts.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed().thenComparing(Map.Entry::getKey))
                .limit(MOST_NAMED)
                .map(entry -> entry.getValue() + " " + entry.getKey())
                .collect(Collectors.joining(", "));
        if (total == 0) {
            return List.of();
        }
        String packets = total == 1 ? "1 packet was" : total + " packets were";
        return List.of(packets + " left out: " + kinds + (counts.size() > MOST_NAMED ? ", and others" : ""));
    }
}
