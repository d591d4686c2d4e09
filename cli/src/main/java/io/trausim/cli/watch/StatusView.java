package io.trausim.cli.watch;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.line.LineHistory;
import io.trausim.analyzer.line.LineResult;
import io.trausim.cli.io.Console;
import io.trausim.cli.io.TerminalSize;
import io.trausim.e1.LineEvent;
import io.trausim.engine.host.GatewayProgress;
import io.trausim.engine.host.Progress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Shows on stderr how work is going. On a terminal a {@link LiveScreen} is redrawn in place. Otherwise work in real
 * time prints each finding when it is made, and a line of status now and then.
 */
final class StatusView {
    private static final long PLAIN_NANOS = 5_000_000_000L;
    private static final LineEvent[] EVENTS = LineEvent.values();
    private static final String ERASE_LINE_END = "\033[K";
    private static final String ERASE_BELOW = "\033[J";

    private final Console console;
    private final boolean realTime;
    private final LiveScreen screen = new LiveScreen();
    private final Set<List<Object>> knownOfLines = new HashSet<>();
    private final Map<Place, Set<LineEvent>> eventsByLine = new HashMap<>();
    private long lastPlainNanos = System.nanoTime();

    StatusView(Console console, boolean realTime) {
        this.console = console;
        this.realTime = realTime;
    }

    void show(Progress progress) {
        if (console.isTerminal()) {
            takeNewFindings(progress).forEach(screen::add);
            redraw(progress);
        } else if (realTime) {
            takeNewFindings(progress)
                    .forEach(finding -> console.status(Console.printable(LiveScreen.describe(finding)) + "\n"));
            // A gateway runs for weeks, and its log has a line for each call instead.
            if (System.nanoTime() - lastPlainNanos > PLAIN_NANOS && !(progress instanceof GatewayProgress)) {
                lastPlainNanos = System.nanoTime();
                console.status(Console.printable(LiveScreen.headline(progress, progress.frameStreams())) + "\n");
            }
        }
    }

    private List<Finding> takeNewFindings(Progress progress) {
        List<Finding> findings = new ArrayList<>();
        for (LineResult line : progress.lines()) {
            if (hasNewKindOfEvent(line)) {
                LineHistory.findingsSoFar(line).stream()
                        .filter(finding -> knownOfLines.add(List.of(finding.place(), finding.rule(), finding.tick())))
                        .forEach(findings::add);
            }
        }
        findings.addAll(progress.takeNewFindings());
        findings.sort(Comparator.comparingLong(Finding::tick));
        return findings;
    }

    /** A line has one finding for each kind of event. */
    private boolean hasNewKindOfEvent(LineResult line) {
        Set<LineEvent> known = eventsByLine.computeIfAbsent(line.place(), place -> EnumSet.noneOf(LineEvent.class));
        boolean changed = false;
        for (LineEvent event : EVENTS) {
            // A count can fall to 0 again, as when a lost packet turns up.
            changed |= line.counters().count(event) > 0 ? known.add(event) : known.remove(event);
        }
        return changed;
    }

    /** The last row and column stay free, so that the terminal neither scrolls nor wraps. */
    private void redraw(Progress progress) {
        TerminalSize size = console.terminalSize();
        size.update();
        List<String> rows = screen.draw(progress, Math.max(1, size.rows() - 1));
        StringBuilder text = new StringBuilder("\r");
        for (String row : rows) {
            String printable = Console.printable(row);
            text.append(printable, 0, Math.min(size.columns() - 1, printable.length()))
                    .append(ERASE_LINE_END)
                    .append('\n');
        }
        // The cursor goes back to the top, where the next view or a message erases this one.
        console.status(text + ERASE_BELOW + "\033[" + rows.size() + "A");
    }

    void clear() {
        if (console.isTerminal()) {
            console.status("\r" + ERASE_BELOW);
        }
    }
}
