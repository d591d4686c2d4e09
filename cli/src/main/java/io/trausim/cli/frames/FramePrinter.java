package io.trausim.cli.frames;

import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.scan.FrameScanner;
import io.trausim.cli.io.Console;
import io.trausim.cli.io.JsonOut;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Frame;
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

    private record Entry(long tick, long number, Map<String, @Nullable Object> json, String text) {}

    private final Console console;
    private final @Nullable JsonOut jsonOut;
    private final FrameJson describer = new FrameJson();
    private final PriorityQueue<Entry> held =
            new PriorityQueue<>(Comparator.comparingLong(Entry::tick).thenComparingLong(Entry::number));
    private long latestTick;
    private long frameCount;

    public FramePrinter(Console console, boolean json) throws IOException {
        this.console = console;
        jsonOut = json ? new JsonOut(console.out()) : null;
    }

    @Override
    public FrameListener open(Track track, SubChannel channel) {
        Place place = new Place(track.line(), channel, null);
        return received -> {
            long tick = track.startTick() + received.startTick();
            latestTick = Math.max(latestTick, tick);
            frameCount++;
            Map<String, @Nullable Object> json = describer.describe(place, track.startTick(), received);
            held.add(new Entry(tick, frameCount, json, jsonOut == null ? FrameLine.of(json, received.fields()) : ""));
        };
    }

    /** The frames found so far. */
    public long frameCount() {
        return frameCount;
    }

    /** Prints the frames whose turn has surely come, or with {@code all} the rest too. */
    public void print(boolean all) throws IOException {
        while (!held.isEmpty() && (all || held.element().tick <= latestTick - HOLD_TICKS)) {
            Entry entry = held.remove();
            if (jsonOut == null) {
                console.println(entry.text);
            } else {
                jsonOut.println(entry.json);
            }
        }
    }
}
