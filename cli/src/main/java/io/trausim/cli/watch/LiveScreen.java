package io.trausim.cli.watch;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.line.LineResult;
import io.trausim.analyzer.result.FrameStreamResult;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.e1.Lateness;
import io.trausim.e1.LineEvent;
import io.trausim.e1.Ticks;
import io.trausim.engine.host.Progress;
import io.trausim.report.out.Table;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;

/**
 * The rows of the live view: the lines, the channels and the latest findings. What does not fit is the least urgent.
 */
final class LiveScreen {
    private static final int MOST_KEPT_FINDINGS = 200;

    /** A blank row and a heading. */
    private static final int HEAD_ROWS = 2;

    private final Deque<Finding> latestFirst = new ArrayDeque<>();
    private final Map<Place, Finding> worstByPlace = new HashMap<>();

    /** The channels in the order in which they are shown. There may be thousands, so the list is used again. */
    private final List<FrameStream> worstChannelsFirst = new ArrayList<>();

    private long findingCount;

    void add(Finding finding) {
        findingCount++;
        latestFirst.addFirst(finding);
        if (latestFirst.size() > MOST_KEPT_FINDINGS) {
            latestFirst.removeLast();
        }
        worstByPlace.merge(
                finding.place(), finding, (old, latest) -> old.isError() && !latest.isError() ? old : latest);
    }

    static String describe(Finding finding) {
        return Ticks.clock(finding.tick()) + "  " + finding.severity() + "  " + finding.rule() + " on "
                + finding.place() + ": " + finding.message();
    }

    /** At most so many rows. */
    List<String> draw(Progress progress, int height) {
        List<FrameStreamResult> streams = progress.frameStreams();
        List<String> rows = new ArrayList<>(List.of(headline(progress, streams)));
        List<LineResult> lines = progress.lines().stream()
                .filter(line -> line.counters().lateness() != null
                        || !line.counters().happened().isEmpty())
                .toList();
        rows.addAll(lineRows(lines, Math.max(1, height / 4 - HEAD_ROWS)));
        int left = height - rows.size() - 2 * HEAD_ROWS;
        int findingRows = Math.min(latestFirst.size(), Math.max(left / 3, left - streams.size()));
        rows.addAll(channelRows(streams, Math.max(1, left - findingRows)));
        if (!streams.isEmpty() || findingCount > 0) {
            rows.add("");
            rows.add(
                    findingCount == 0
                            ? "No findings so far."
                            : "Findings so far: " + findingCount + ", the latest first");
            latestFirst.stream()
                    .sorted(Comparator.comparingLong(Finding::tick).reversed())
                    .limit(Math.max(0, findingRows))
                    .forEach(finding -> rows.add("  " + describe(finding)));
        }
        return rows.subList(0, Math.min(height, rows.size()));
    }

    static String headline(Progress progress, List<FrameStreamResult> streams) {
        StringJoiner parts = new StringJoiner(", ", Ticks.clock(progress.tick()) + "  ", "");
        if (!streams.isEmpty()) {
            parts.add(streams.stream()
                            .filter(result -> result.frameStream().times().isInSync())
                            .count() + " of " + streams.size() + " in sync");
            parts.add(streams.stream()
                            .mapToLong(result -> result.frameStream().counters().frames())
                            .sum() + " frames");
            parts.add(streams.stream()
                            .mapToLong(result -> result.frameStream().counters().lineDamage())
                            .sum() + " damaged");
        }
        if (!progress.remark().isEmpty()) {
            parts.add(progress.remark());
        }
        progress.lines().stream()
                .flatMap(line -> alarms(line).stream())
                .distinct()
                .forEach(parts::add);
        return parts.toString();
    }

    private static List<String> alarms(LineResult line) {
        return LineEvent.ALARMS.stream()
                .filter(line.counters()::isActive)
                .map(LineEvent::name)
                .toList();
    }

    private static List<String> lineRows(List<LineResult> lines, int room) {
        Comparator<LineResult> worstFirst = Comparator.comparing(
                        (LineResult line) -> alarms(line).isEmpty())
                .thenComparing(line -> line.counters().happened().isEmpty());
        return section(
                List.of("line", "alarms", "our lateness", "events", "address"),
                lines.stream().sorted(worstFirst).toList(),
                room,
                line -> {
                    Lateness lateness = line.counters().lateness();
                    StringJoiner events = new StringJoiner(", ").setEmptyValue("none");
                    line.counters().happened().forEach((event, count) -> events.add(event + " " + count));
                    return List.of(
                            line.place().line() + 1,
                            alarms(line).isEmpty() ? "none" : String.join(" ", alarms(line)),
                            lateness == null
                                    ? "-"
                                    : Ticks.span(lateness.worstTicks()) + " of " + Ticks.span(lateness.leadTicks()),
                            events,
                            line.name());
                });
    }

    private List<String> channelRows(List<FrameStreamResult> results, int room) {
        Comparator<FrameStream> worstFirst = Comparator.comparingInt(this::urgency)
                .thenComparingLong(stream -> stream.counters().lineDamage())
                .thenComparing(stream -> !stream.times().isInSync())
                .reversed();
        worstChannelsFirst.clear();
        results.forEach(result -> worstChannelsFirst.add(result.frameStream()));
        worstChannelsFirst.sort(worstFirst);
        return section(
                List.of("channel", "carries", "state", "frames", "damaged", "finding"),
                worstChannelsFirst,
                room,
                stream -> {
                    Finding worst = worstByPlace.get(stream.place());
                    return List.of(
                            stream.place(),
                            stream.type()
                                    + (stream.type().isAdaptive() && stream.mode() != null ? " " + stream.mode() : ""),
                            stream.times().isInSync() ? "in sync" : "no frames",
                            stream.counters().frames(),
                            stream.counters().lineDamage(),
                            worst == null ? "" : worst.rule());
                });
    }

    private int urgency(FrameStream stream) {
        Finding worst = worstByPlace.isEmpty() ? null : worstByPlace.get(stream.place());
        if (worst == null) {
            return 0;
        }
        return worst.isError() ? 2 : 1;
    }

    /** A blank row, a heading, and at most so many rows more, of which the last says if some were left out. */
    private static <T> List<String> section(
            List<Object> heading, List<T> worstFirst, int room, Function<T, List<Object>> cells) {
        if (worstFirst.isEmpty()) {
            return List.of();
        }
        int shown = worstFirst.size() <= room ? worstFirst.size() : Math.max(1, room - 1);
        Table table = new Table().add(heading.toArray());
        worstFirst.stream()
                .limit(shown)
                .forEach(each -> table.add(cells.apply(each).toArray()));
        List<String> rows = new ArrayList<>(List.of(""));
        rows.addAll(table.lines());
        if (shown < worstFirst.size()) {
            rows.add("  and " + (worstFirst.size() - shown) + " more that are no worse");
        }
        return rows;
    }
}
