package io.trausim.report.frames;

import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.scan.FrameScanner;
import io.trausim.analyzer.signalling.LapdFrame;
import io.trausim.analyzer.signalling.Signalling;
import io.trausim.e1.Ticks;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import io.trausim.engine.capture.Selection;
import io.trausim.link.FrameListener;
import io.trausim.report.out.TextOut;
import io.trausim.tfo.TfoMessage;
import java.io.IOException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Prints the LAPD frames of all links, and the TFO messages, in the order of time. */
public final class SignallingPrinter implements FrameScanner.Listeners {
    /** Decides which are printed. */
    public interface Filter {
        boolean shows(long tick, boolean damaged);
    }

    private final OrderedOutput output;
    private final Selection selection;
    private final Filter filter;
    private long count;

    public SignallingPrinter(TextOut text, boolean json, Selection selection, Filter filter) throws IOException {
        this.selection = selection;
        this.filter = filter;
        output = new OrderedOutput(text, json, Signalling.SORTING_TICKS);
    }

    @Override
    public FrameListener open(Track track, SubChannel channel) {
        return received -> {};
    }

    @Override
    public void onLapdFrame(LapdFrame frame) {
        count++;
        if (!selection.picks(frame) || !filter.shows(frame.tick(), !frame.fcsOk())) {
            return;
        }
        Map<String, @Nullable Object> json =
                start(new Place(frame.line(), frame.channel(), frame.direction()), frame.tick());
        json.put("sapi", frame.hasAddress() ? (Object) frame.sapi() : null);
        json.put("tei", frame.hasAddress() ? (Object) frame.tei() : null);
        json.put("fcs", frame.fcsOk() ? "ok" : "bad");
        json.put("message", frame.message());
        json.put("details", frame.details());
        json.put("repeat", frame.repeat());
        json.put("hex", HexFormat.of().formatHex(frame.octets()));
        String address = frame.hasAddress() ? "sapi=" + frame.sapi() + " tei=" + frame.tei() : "";
        output.add(
                frame.tick(),
                json,
                () -> frame.fcsOk()
                        ? line(json, address) + (frame.repeat() ? "  [repeat]" : "")
                        : OrderedOutput.startLine(json) + "BAD FCS  " + json.get("hex"));
    }

    @Override
    public void onTfoMessage(Place timeslot, long tick, TfoMessage message) {
        count++;
        if (selection.call() == null && selection.channels().picks(timeslot) && filter.shows(tick, false)) {
            Map<String, @Nullable Object> json = start(timeslot, tick);
            json.put("message", message.name());
            json.put("details", message.content());
            output.add(tick, json, () -> line(json, "tfo"));
        }
    }

    private static Map<String, @Nullable Object> start(Place place, long tick) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("channel", place.channelName());
        json.put("direction", place.direction());
        json.put("time", Ticks.seconds(tick));
        return json;
    }

    private static String line(Map<String, @Nullable Object> json, String address) {
        StringBuilder line = OrderedOutput.startLine(json);
        OrderedOutput.pad(line, address, 17);
        return (line.append(json.get("message")) + "  " + json.get("details")).stripTrailing();
    }

    /** The frames and messages found so far. */
    public long count() {
        return count;
    }

    /** Prints those that are still held back. */
    public void finish() {
        output.flush();
    }
}
