package io.trausim.analyzer.content;

import io.trausim.analyzer.finding.Place;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The stretches of one timeslot or sub-channel. A new kind of content must persist before it counts as a change. */
final class StretchLog {
    /** Beyond this many, a kind that returns extends its earlier stretch, so that memory stays flat. */
    private static final int MOST_STRETCHES = 100;

    private static final int LOOKS_TO_RECOGNISE = 2;
    private static final int LOOKS_TO_CALL_UNKNOWN = 3;
    private static final int LOOKS_TO_REPLACE = 5;
    /** Speech has noisy passages that are not recognised, so it takes longest to give way to the unknown. */
    private static final int LOOKS_TO_GIVE_UP = 10;

    private final Place place;
    private final long trackStartTick;
    private final List<Stretch> stretches = new ArrayList<>(0);
    private @Nullable Stretch current;
    private @Nullable Content candidate;
    private long candidateStartTick;
    private long candidateEndTick;
    private int candidateLooks;
    private boolean wasTaken;

    StretchLog(Place place, long trackStartTick) {
        this.place = place;
        this.trackStartTick = trackStartTick;
    }

    /** Takes what one look has shown of some time. */
    void see(Content content, long fromTick, long toTick) {
        if (current != null && current.content() == content) {
            current.extendTo(toTick);
            candidate = null;
            return;
        }
        if (content != candidate) {
            // What was not recognised at first was the start of what is recognised now.
            boolean continuesUnknown = candidate == Content.UNKNOWN && current == null;
            if (!continuesUnknown) {
                candidateStartTick = fromTick;
            }
            candidate = content;
            candidateLooks = 0;
        }
        candidateEndTick = toTick;
        if (++candidateLooks >= looksNeeded(content)) {
            enter(content, candidateStartTick).extendTo(toTick);
        }
    }

    private int looksNeeded(Content content) {
        if (content == Content.UNKNOWN) {
            return current == null ? LOOKS_TO_CALL_UNKNOWN : LOOKS_TO_GIVE_UP;
        }
        return current == null ? LOOKS_TO_RECOGNISE : LOOKS_TO_REPLACE;
    }

    /** Returns the stretch of a content that is certain from a tick on. */
    Stretch enter(Content content, long startTick) {
        candidate = null;
        if (current != null && current.content() == content) {
            return current;
        }
        if (current != null) {
            current.cutAt(startTick);
        }
        Stretch next = stretches.size() < MOST_STRETCHES ? null : latestOf(content);
        if (next == null) {
            next = new Stretch(place, content, trackStartTick, startTick);
            stretches.add(next);
        }
        current = next;
        return next;
    }

    private @Nullable Stretch latestOf(Content content) {
        return stretches.stream()
                .filter(each -> each.content() == content)
                .reduce((earlier, later) -> later)
                .orElse(null);
    }

    void seeIdle() {
        if (candidate == Content.UNKNOWN) {
            candidate = null;
        }
    }

    /** Ends the current stretch, as a call or a link has taken its place. */
    void interrupt() {
        current = null;
        candidate = null;
        wasTaken = true;
    }

    boolean hasCurrent() {
        return current != null;
    }

    /** Ends the input. A capture too short to be sure of still says what it seemed to hold. */
    List<Stretch> finish() {
        if (candidate != null && stretches.isEmpty() && !wasTaken) {
            enter(candidate, candidateStartTick).extendTo(candidateEndTick);
        }
        stretches.forEach(Stretch::finish);
        return stretches;
    }
}
