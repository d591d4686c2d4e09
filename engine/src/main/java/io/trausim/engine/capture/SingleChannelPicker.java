package io.trausim.engine.capture;

import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.scan.FrameScanner;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import io.trausim.engine.io.UsageException;
import io.trausim.link.FrameListener;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gives a listener the frames of one direction of one channel, and refuses a capture in which that is not clear. */
public final class SingleChannelPicker implements FrameScanner.Listeners {
    private static final int MOST_NAMED = 8;

    private final Selection selection;
    private final FrameListener listener;
    private final Set<String> others = new LinkedHashSet<>();
    private final FrameScanner scanner = new FrameScanner(this);
    private @Nullable Place chosen;

    public SingleChannelPicker(Selection selection, FrameListener listener) {
        this.selection = selection;
        this.listener = listener;
    }

    /** The sink that the capture is to be read into. */
    public FrameScanner scanner() {
        return scanner;
    }

    @Override
    public FrameListener open(Track track, SubChannel channel) {
        Place place = new Place(track.line(), channel, FrameScanner.directionOf(track));
        if (!selection.picks(track, channel)) {
            others.add(place.channelName());
            return received -> {};
        }
        return received -> {
            if (selection.picks(track, received)) {
                choose(place);
                listener.onFrame(received);
            }
        };
    }

    @SuppressWarnings("ReferenceEquality") // Two tracks of unknown direction have equal places.
    private void choose(Place place) {
        if (chosen != null && chosen != place) {
            String flag = chosen.channelName().equals(place.channelName()) ? "--direction" : "--channel or --call";
            throw new UsageException(
                    "there are frames on both " + chosen + " and " + place + "; choose one with " + flag);
        }
        chosen = place;
    }

    /** Refuses a capture that had no frames where they were wanted. */
    public void requireFound(CaptureSet captures) {
        if (chosen != null) {
            return;
        }
        Call call = selection.call();
        if (call != null) {
            throw new UsageException("call " + call.number() + " has no frames in that direction");
        }
        throw others.isEmpty()
                ? captures.noFrames(scanner)
                : new UsageException("channel " + selection.channels() + " has no frames; there are some on "
                        + others.stream().limit(MOST_NAMED).collect(Collectors.joining(", ")));
    }
}
