package io.trausim.cli.capture;

import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.scan.FrameScanner;
import io.trausim.cli.io.UsageException;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import io.trausim.link.FrameListener;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gives a listener the frames of one direction of one channel, and refuses a capture in which that is not clear. */
public final class OneChannel implements FrameScanner.Listeners {
    private static final int MOST_NAMED = 8;

    private final ChannelFilter filter;
    private final FrameListener listener;
    private final Set<String> others = new LinkedHashSet<>();
    private @Nullable Place chosen;

    public OneChannel(ChannelFilter filter, FrameListener listener) {
        this.filter = filter;
        this.listener = listener;
    }

    @Override
    public FrameListener open(Track track, SubChannel channel) {
        Place place = new Place(track.line(), channel, FrameScanner.directionOf(track));
        if (!filter.picks(track, channel)) {
            others.add(place.channelName());
            return received -> {};
        }
        if (chosen != null) {
            String flag = chosen.channelName().equals(place.channelName()) ? "--direction" : "--channel";
            throw new UsageException(
                    "there are frames on both " + chosen + " and " + place + "; choose one with " + flag);
        }
        chosen = place;
        return listener;
    }

    /** Refuses a capture that had no frames where they were wanted. */
    public void requireFound(CaptureInput input) {
        if (chosen == null) {
            throw others.isEmpty()
                    ? input.noFrames()
                    : new UsageException("channel " + filter + " has no frames; there are some on "
                            + others.stream().limit(MOST_NAMED).collect(Collectors.joining(", ")));
        }
    }
}
