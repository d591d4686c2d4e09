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
import io.trausim.report.out.JsonOut;
import io.trausim.report.out.TextOut;
import io.trausim.tfo.TfoMessage;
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
    private final LineBuffer line = new LineBuffer();
    private final boolean asJson;
    private final Selection selection;
    private final Filter filter;
    private long count;

    public SignallingPrinter(TextOut text, boolean json, Selection selection, Filter filter) {
        asJson = json;
        this.selection = selection;
        this.filter = filter;
        output = new OrderedOutput(text, Signalling.SORTING_TICKS);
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
        Place place = new Place(frame.line(), frame.channel(), frame.direction());
        Map<String, @Nullable Object> json = start(place, frame.tick());
        json.put("sapi", frame.hasAddress() ? (Object) frame.sapi() : null);
        json.put("tei", frame.hasAddress() ? (Object) frame.tei() : null);
        json.put("fcs", frame.fcsOk() ? "ok" : "bad");
        json.put("message", frame.message());
        json.put("details", frame.details());
        json.put("repeat", frame.repeat());
        json.put("hex", HexFormat.of().formatHex(frame.octets()));
        String address = frame.hasAddress() ? "sapi=" + frame.sapi() + " tei=" + frame.tei() : "";
        print(
                place,
                frame.tick(),
                json,
                frame.fcsOk()
                        ? words(json, address) + (frame.repeat() ? "  [repeat]" : "")
                        : "BAD FCS  " + json.get("hex"));
    }

    @Override
    public void onTfoMessage(Place timeslot, long tick, TfoMessage message) {
        count++;
        if (selection.call() == null && selection.channels().picks(timeslot) && filter.shows(tick, false)) {
            Map<String, @Nullable Object> json = start(timeslot, tick);
            json.put("message", message.name());
            json.put("details", message.content());
            print(timeslot, tick, json, words(json, "tfo"));
        }
    }

    private static Map<String, @Nullable Object> start(Place place, long tick) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("channel", place.channelName());
        json.put("direction", place.direction());
        json.put("time", Ticks.seconds(tick));
        return json;
    }

    private static String words(Map<String, @Nullable Object> json, String address) {
        return "%-16s %s  %s"
                .formatted(address, json.get("message"), json.get("details"))
                .stripTrailing();
    }

    private void print(Place place, long tick, Map<String, @Nullable Object> json, String words) {
        output.add(
                tick,
                asJson
                        ? line.add(JsonOut.encode(json))
                        : FrameLine.start(tick, LineBuffer.encoded(place.channelName()), place.direction(), line)
                                .add(words));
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
