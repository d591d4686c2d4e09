package io.trausim.cli.watch;

import io.trausim.analyzer.result.FrameStreamResult;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.cli.io.Console;
import io.trausim.e1.LineEvent;
import io.trausim.e1.Ticks;
import io.trausim.engine.host.Progress;
import io.trausim.report.out.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;

/** Shows on stderr how work is going: redrawn in place on a terminal, and otherwise as a plain line now and then. */
final class StatusView {
    private static final int MOST_ROWS = 8;
    private static final int WIDTH = 79;
    private static final long PLAIN_NANOS = 5_000_000_000L;

    private final Console console;
    private final boolean plainLines;
    private long lastPlainNanos = System.nanoTime();

    StatusView(Console console, boolean plainLines) {
        this.console = console;
        this.plainLines = plainLines;
    }

    void show(Progress progress) {
        if (console.isTerminal()) {
            List<FrameStreamResult> frameStreams = progress.frameStreams();
            List<String> lines = new ArrayList<>(List.of(headline(progress, frameStreams)));
            Table table = new Table();
            frameStreams.stream()
                    .limit(frameStreams.size() > MOST_ROWS ? 0 : MOST_ROWS)
                    .forEach(result -> {
                        FrameStream frameStream = result.frameStream();
                        table.add(
                                frameStream.place(),
                                frameStream.type() + " " + Objects.toString(frameStream.mode(), ""),
                                frameStream.isInSync() ? "in sync" : "NO SYNC",
                                frameStream.counters().frames() + " frames",
                                frameStream.counters().lineDamage() + " damaged");
                    });
            lines.addAll(table.lines());
            // The cursor goes back to the top, where the next view or a message erases this one.
            StringBuilder screen = new StringBuilder("\r\033[J");
            lines.forEach(line ->
                    screen.append(line, 0, Math.min(WIDTH, line.length())).append('\n'));
            console.status(screen + "\033[" + lines.size() + "A");
        } else if (plainLines && System.nanoTime() - lastPlainNanos > PLAIN_NANOS) {
            lastPlainNanos = System.nanoTime();
            console.status(headline(progress, progress.frameStreams()) + "\n");
        }
    }

    private static String headline(Progress progress, List<FrameStreamResult> frameStreams) {
        StringJoiner parts = new StringJoiner(", ", Ticks.clock(progress.tick()) + "  ", "");
        if (!frameStreams.isEmpty()) {
            parts.add(frameStreams.stream()
                            .filter(result -> result.frameStream().isInSync())
                            .count() + " of " + frameStreams.size() + " in sync");
            parts.add(frameStreams.stream()
                            .mapToLong(result -> result.frameStream().counters().frames())
                            .sum() + " frames");
            parts.add(frameStreams.stream()
                            .mapToLong(result -> result.frameStream().counters().lineDamage())
                            .sum() + " damaged");
        }
        if (!progress.remark().isEmpty()) {
            parts.add(progress.remark());
        }
        for (LineEvent alarm : LineEvent.ALARMS) {
            if (progress.lines().stream().anyMatch(line -> line.counters().isActive(alarm))) {
                parts.add(alarm.name());
            }
        }
        return parts.toString();
    }

    void clear() {
        if (console.isTerminal()) {
            console.status("\r\033[J");
        }
    }
}
