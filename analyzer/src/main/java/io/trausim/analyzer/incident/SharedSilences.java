package io.trausim.analyzer.incident;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.account.PlacedBreach;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.RuleKinds;
import io.trausim.analyzer.finding.Severity;
import io.trausim.analyzer.time.Search;
import io.trausim.e1.Ticks;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import java.util.Comparator;
import java.util.List;

/** A call on hold falls silent by itself. Where several fall silent at one instant, something has failed them all. */
final class SharedSilences {
    private static final int FEWEST_CALLS = 3;
    private static final int INSTANT_TICKS = 5 * Frame.TICKS;

    private SharedSilences() {}

    /** Replaces the warnings about silences in a direction that began together by one error for each such instant. */
    static void join(List<Incident> incidents, Direction direction) {
        List<Incident> silences = incidents.stream()
                .filter(incident -> isSilenceInMidCall(incident, direction))
                .sorted(Comparator.comparingLong(SharedSilences::tickOf))
                .toList();
        int first = 0;
        while (first < silences.size()) {
            long untilTick = tickOf(silences.get(first)) + INSTANT_TICKS;
            int end = Search.firstWhere(silences, silence -> tickOf(silence) > untilTick);
            if (end - first >= FEWEST_CALLS) {
                List<Incident> together = silences.subList(first, end);
                incidents.removeAll(together);
                incidents.add(joined(together, direction));
                first = end;
            } else {
                first++;
            }
        }
    }

    private static boolean isSilenceInMidCall(Incident incident, Direction direction) {
        PlacedBreach cause = incident.cause();
        if (cause == null || cause.call() == null || cause.place().direction() != direction) {
            return false;
        }
        boolean isUnexplainedSilence =
                RuleKinds.OF_SILENCE.contains(cause.rule()) && cause.breach().cause() == null;
        return isUnexplainedSilence && cause.breach().tick() > cause.call().startTick() + Ticks.PER_SECOND;
    }

    private static long tickOf(Incident silence) {
        return requireNonNull(silence.cause()).breach().tick();
    }

    private static Incident joined(List<Incident> together, Direction direction) {
        PlacedBreach first = requireNonNull(together.get(0).cause());
        List<PlacedBreach> breaches =
                together.stream().flatMap(each -> each.breaches().stream()).toList();
        Place place = EnclosingPlaces.around(
                first.place().line(),
                breaches.stream().map(placed -> placed.place().channel()).toList(),
                direction);
        String message = together.size() + " calls fell silent at one instant, as on "
                + first.place().channelName() + ": " + first.breach().message();
        Finding heading = Finding.of(first.rule(), place, first.breach().tick(), 1, message)
                .withSeverity(Severity.ERROR);
        return new Incident(heading, null, breaches);
    }
}
