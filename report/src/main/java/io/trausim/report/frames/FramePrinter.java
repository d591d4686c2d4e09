package io.trausim.report.frames;

import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.scan.FrameScanner;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import io.trausim.engine.capture.BreachesByFrame;
import io.trausim.engine.capture.Selection;
import io.trausim.frame.FrameFields;
import io.trausim.link.FrameListener;
import io.trausim.report.out.TextOut;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prints the frames of all sub-channels in the order of time. */
public final class FramePrinter implements FrameScanner.Listeners {
    /** Decides which frames are printed. */
    public interface Filter {
        /** A frame is {@code faulty} if it is damaged, or if it is known that a finding is about it. */
        boolean shows(long tick, FrameFields fields, boolean faulty);
    }

    private static final int MOST_NAMED = 8;

    private final OrderedOutput output;
    private final LineBuffer line = new LineBuffer();
    private final boolean json;
    private final boolean bits;
    private final Selection selection;
    private final Filter filter;

    private @Nullable BreachesByFrame breaches;
    private long frameCount;
    private long shownCount;
    private final Set<String> channels = new TreeSet<>();

    /** Creates a printer of JSON, or of lines that with {@code bits} are followed by a drawing. */
    public FramePrinter(TextOut text, boolean json, boolean bits, Selection selection, Filter filter) {
        this.json = json;
        this.bits = bits;
        this.selection = selection;
        this.filter = filter;
        output = new OrderedOutput(text, FrameScanner.LONGEST_DELAY_TICKS);
    }

    /** Has each frame say which rules it breaks. */
    public void explainWith(BreachesByFrame source) {
        breaches = source;
    }

    @Override
    public FrameListener open(Track track, SubChannel channel) {
        Place place =
                new Place(track.line(), channel, FrameScanner.isTfo(channel) ? null : FrameScanner.directionOf(track));
        boolean picked = selection.picks(track, channel);
        FrameWriter writer = json ? new FrameJson(place) : new FrameLine(place);
        channels.add(place.channelName());
        return received -> {
            long tick = track.startTick() + received.startTick();
            frameCount++;
            output.advance(tick);
            List<BreachesByFrame.Breach> broken = breaches == null ? List.of() : breaches.takeFor(track, channel, tick);
            boolean faulty = received.fields().isDamaged() || !broken.isEmpty();
            if (picked && selection.picks(track, received) && filter.shows(tick, received.fields(), faulty)) {
                shownCount++;
                // Writing a frame encodes its fields again, so the drawing comes first.
                String drawing = bits ? "\n" + String.join("\n", FrameDiagram.of(received)) + "\n" : null;
                writer.write(tick, received, broken, line);
                output.add(tick, drawing == null ? line : line.add(drawing));
            } else if (picked) {
                writer.passOver(received);
            }
        };
    }

    /** The frames found so far. */
    public long frameCount() {
        return frameCount;
    }

    /** Why nothing has been printed although there were frames, if that is so. */
    public Optional<String> whyNothingIsShown() {
        return shownCount > 0
                ? Optional.empty()
                : Optional.of("none of the " + frameCount + " frames that were read matches; they are on "
                        + channels.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                        + (channels.size() > MOST_NAMED ? " and more" : ""));
    }

    /** Prints the frames that are still held back. */
    public void finish() {
        output.flush();
    }
}
