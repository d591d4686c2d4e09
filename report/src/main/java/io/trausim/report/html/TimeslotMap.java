package io.trausim.report.html;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.content.Content;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.result.FrameStreamResult;
import io.trausim.analyzer.result.Outcome;
import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.FrameType;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Draws what each bit of each timeslot of one line carried. Calls cover links, and links cover other content. */
final class TimeslotMap {
    /** What some bits carried. */
    private record Cell(SubChannel channel, String style, String html) {}

    private final @Nullable Cell[][] cells = new Cell[Timeslots.COUNT][8];
    private final int searchedMask;

    /** Creates a map. The marks are "error", "warning" or "ok" by the name of a channel. */
    TimeslotMap(Outcome outcome, int line, Map<String, String> marks) {
        searchedMask = outcome.inventory().timeslotsByLine().getOrDefault(line, 0);
        for (FrameStreamResult result : outcome.frameStreams()) {
            Place place = result.frameStream().place();
            FrameType type = result.types().keySet().iterator().next();
            String name = place.channelName();
            String label =
                    type == FrameType.EXTENDED_DATA ? "data" : type.toString().replace("amr-", "");
            put(
                    line,
                    place,
                    (type.codec() == null ? "other" : type) + mark(marks, place),
                    "<a href=\"#calls\" data-channel=\"" + name + "\" title=\"" + name + ": " + type + ", "
                            + marks.getOrDefault(name, "ok") + "\">" + label + "</a>");
        }
        outcome.inventory()
                .links()
                .forEach(link -> put(line, link.place(), "link" + mark(marks, link.place()), "link"));
        outcome.inventory().other().stream()
                .sorted(Comparator.comparingLong(stretch -> stretch.startTick() - stretch.endTick()))
                .forEach(stretch -> put(
                        line,
                        stretch.place(),
                        stretch.content().toString(),
                        stretch.content() == Content.UNKNOWN
                                ? "?"
                                : stretch.content().toString()));
    }

    private static String mark(Map<String, String> marks, Place place) {
        String mark = marks.getOrDefault(place.channelName(), "ok");
        return mark.equals("ok") ? "" : " has-" + mark;
    }

    /** Gives a channel those of its bits that are still free. */
    private void put(int line, Place place, String style, String html) {
        SubChannel channel = requireNonNull(place.channel());
        Cell cell = new Cell(channel, style, html);
        for (int bit = channel.firstBit();
                place.line() == line && bit < channel.firstBit() + channel.rateKbps() / 8;
                bit++) {
            cells[channel.timeslot()][bit] = Objects.requireNonNullElse(cells[channel.timeslot()][bit], cell);
        }
    }

    String draw() {
        StringBuilder html = new StringBuilder("<div class=\"scroll\"><table class=\"map\"><tr><th>");
        IntStream.range(1, Timeslots.COUNT)
                .forEach(timeslot -> html.append("<th>").append(timeslot));
        int[] coveredUntil = new int[Timeslots.COUNT];
        for (int bit = 0; bit < 8; bit++) {
            html.append("\n<tr>").append(bit % 2 == 0 ? "<th rowspan=\"2\">." + bit / 2 : "");
            for (int timeslot = 1; timeslot < Timeslots.COUNT; timeslot++) {
                if (bit >= coveredUntil[timeslot]) {
                    coveredUntil[timeslot] = bit + drawCell(html, timeslot, bit);
                }
            }
        }
        return html.append("</table></div>\n").toString();
    }

    /**
     * Draws the cell that starts at a bit, and returns how many bits it covers. An idle one ends with its sub-channel.
     */
    private int drawCell(StringBuilder html, int timeslot, int bit) {
        Cell cell = cells[timeslot][bit];
        int end = bit + 1;
        int endOfSubChannel = bit - bit % 2 + 2;
        int limit = cell == null ? endOfSubChannel : Byte.SIZE;
        while (end < limit && Objects.equals(cells[timeslot][end], cell)) {
            end++;
        }
        html.append("<td rowspan=\"").append(end - bit);
        if (cell != null) {
            html.append("\" class=\"").append(cell.style).append("\">").append(cell.html);
        } else {
            html.append((searchedMask >>> timeslot & 1) == 0 ? "\" class=\"unseen\">" : "\">");
        }
        return end - bit;
    }
}
