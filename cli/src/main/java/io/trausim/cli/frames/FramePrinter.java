package io.trausim.cli.frames;

import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.scan.FrameScanner;
import io.trausim.cli.capture.ChannelFilter;
import io.trausim.cli.io.Console;
import io.trausim.cli.io.JsonOut;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.link.FrameListener;
import java.io.IOException;
import java.util.Comparator;
import java.util.Map;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Prints the frames of all sub-channels in the order of time, holding back only the last few. */
public final class FramePrinter implements FrameScanner.Listeners {
    /** A damaged frame is found up to two frames after its neighbours in other sub-channels. */
    private static final int HOLD_TICKS = 3 * Frame.TICKS;

    private static final int MOST_HELD = 10_000;

    private record Entry(long tick, long number, Map<String, @Nullable Object> json, String text) {}

    /** Decides which frames are printed. */
    public interface Filter {
        boolean shows(long tick, FrameFields fields);
    }

    private final Console console;
    private final @Nullable JsonOut jsonOut;
    private final boolean bits;
    private final ChannelFilter channels;
    private final Filter filter;
    private final FrameJson describer = new FrameJson();
    private final PriorityQueue<Entry> held =
            new PriorityQueue<>(Comparator.comparingLong(Entry::tick).thenComparingLong(Entry::number));
    private long latestTick;
    private long frameCount;

    /** Creates a printer of JSON, or of lines that with {@code bits} are followed by a drawing. */
    public FramePrinter(Console console, boolean json, boolean bits, ChannelFilter channels, Filter filter)
            throws IOException {
        this.bits = bits;
        this.channels = channels;
        this.filter = filter;
        this.console = console;
        jsonOut = json ? new JsonOut(console.out()) : null;
    }

    @Override
    public FrameListener open(Track track, SubChannel channel) {
        Place place = new Place(track.line(), channel, null);
        boolean picked = channels.picks(track, channel);
        return received -> {
            long tick = track.startTick() + received.startTick();
            latestTick = Math.max(latestTick, tick);
            frameCount++;
            if (picked && filter.shows(tick, received.fields())) {
                // Describing a frame encodes its fields again, so the drawing comes first.
                String drawing = bits ? "\n" + String.join("\n", FrameDiagram.of(received)) + "\n" : "";
                Map<String, @Nullable Object> json = describer.describe(place, track.startTick(), received);
                held.add(new Entry(
                        tick,
                        frameCount,
                        json,
                        jsonOut == null ? FrameLine.of(json, received.fields()) + drawing : ""));
            }
        };
    }

    /** The frames found so far. */
    public long frameCount() {
        return frameCount;
    }

    /** Prints the frames whose turn has surely come, or with {@code all} the rest too. */
    public void print(boolean all) throws IOException {
        while (!held.isEmpty() && (all || held.size() > MOST_HELD || held.element().tick <= latestTick - HOLD_TICKS)) {
            Entry entry = held.remove();
            if (jsonOut == null) {
                console.println(entry.text);
            } else {
                jsonOut.println(entry.json);
            }
        }
    }
}
