package io.trausim.speech.capture;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** What had to be put right or left out to get a stream's speech, counted by kind. */
final class Repairs {
    /** Each is said as "N" and its words. */
    enum Kind {
        COPY("packet came twice", "packets came twice"),
        REORDERED("packet was put back in order", "packets were put back in order"),
        LOST("packet was lost", "packets were lost"),
        NUMBERS_RESTART(
                "restart of the sequence numbers was passed over", "restarts of the sequence numbers were passed over"),
        NUMBERS_STAND(
                "packet did not count up, and was taken as it came",
                "packets did not count up, and were taken as they came"),
        TIMESTAMP_JUMP("jump of the timestamps was taken out", "jumps of the timestamps were taken out"),
        TIMESTAMP_STALL("timestamp did not move on, and was ignored", "timestamps did not move on, and were ignored"),
        TIMESTAMP_STRAY("timestamp was out of line, and was ignored", "timestamps were out of line, and were ignored"),
        WRONG_CLOCK(
                "stream's timestamps ran at a wrong rate, which was corrected",
                "streams' timestamps ran at a wrong rate, which was corrected"),
        HOLD("pause that the timestamps hid was put in", "pauses that the timestamps hid were put in"),
        GAP_SHORTENED("very long pause was shortened", "very long pauses were shortened"),
        REDUNDANT("frame was sent again, and is kept once", "frames were sent again, and are kept once"),
        RECOVERED("lost frame was taken from a later packet", "lost frames were taken from later packets"),
        SOURCE_CHANGE("change of SSRC or port was joined", "changes of SSRC or port were joined"),
        TYPE_CHANGE("change of payload type was followed", "changes of payload type were followed"),
        CODEC_CHANGE("change of codec was followed", "changes of codec were followed"),
        NEW_INITIALISATION("new IuUP initialisation was followed", "new IuUP initialisations were followed"),
        EMPTY("empty payload became a bad frame", "empty payloads became bad frames"),
        MALFORMED("packet did not fit the codec, and was left out", "packets did not fit the codec, and were left out");

        private final String one;
        private final String several;

        Kind(String one, String several) {
            this.one = one;
            this.several = several;
        }
    }

    private final Map<Kind, Long> counts = new EnumMap<>(Kind.class);

    void add(Kind kind) {
        add(kind, 1);
    }

    void add(Kind kind, long count) {
        if (count > 0) {
            counts.merge(kind, count, Long::sum);
        }
    }

    long count(Kind kind) {
        return counts.getOrDefault(kind, 0L);
    }

    List<String> sentences() {
        return counts.entrySet().stream()
                .map(entry ->
                        entry.getValue() + " " + (entry.getValue() == 1 ? entry.getKey().one : entry.getKey().several))
                .toList();
    }
}
