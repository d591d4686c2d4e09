package io.trausim.engine.capture;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.Analyzer;
import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.scan.FrameScanner;
import io.trausim.analyzer.signalling.Activation;
import io.trausim.analyzer.signalling.LapdFrame;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import io.trausim.engine.host.RunContext;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.setting.Settings;
import io.trausim.frame.Direction;
import io.trausim.link.ReceivedFrame;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The part of a capture that a user has picked: some channels, or one call. */
public final class Selection {
    public static final Selection EVERYTHING = ofChannels(ChannelFilter.ALL);

    private final ChannelFilter channels;
    private final @Nullable Call call;

    private Selection(ChannelFilter channels, @Nullable Call call) {
        this.channels = channels;
        this.call = call;
    }

    public static Selection ofChannels(ChannelFilter channels) {
        return new Selection(channels, null);
    }

    /** Picks a call by its number, which takes a first reading of the capture. */
    public static Selection ofCall(int wanted, Capture capture, RunContext context) throws IOException {
        if (capture.paths.stream().anyMatch(UserFiles::isStream)) {
            throw new UsageException("--call reads a capture twice, so it needs a plain file");
        }
        CaptureSet captures = CaptureSet.openUnstated(capture, context.files());
        Analyzer analyzer = new Analyzer(Settings.NONE.limitsOfUnknownLine(0));
        analyzer.setCapturedLines(captures::lineOf);
        captures.readAll(analyzer, () -> context.updateOrRefuse(captures));
        List<Call> calls = analyzer.inventory().calls();
        if (wanted < 1 || wanted > calls.size()) {
            throw new UsageException("--call: there is no call " + wanted + "; the capture has "
                    + (calls.isEmpty() ? "none" : calls.size()));
        }
        Call call = calls.get(wanted - 1);
        if (call.channel() == null) {
            throw new UsageException("--call: call " + wanted + " had no frames, and nothing shows its sub-channel");
        }
        return new Selection(
                new ChannelFilter(List.of(call.place()), call.place().channelName()), call);
    }

    /** The call, or null if channels were picked. */
    public @Nullable Call call() {
        return call;
    }

    public ChannelFilter channels() {
        return channels;
    }

    /** Whether a channel may have frames that are picked. */
    public boolean picks(Track track, SubChannel channel) {
        boolean sameRate = call == null
                || channel.isOneBit() == requireNonNull(call.channel()).isOneBit();
        return sameRate && channels.picks(new Place(track.line(), channel, null));
    }

    /** Whether a frame is picked, given that its channel is. */
    public boolean picks(Track track, ReceivedFrame received) {
        if (call == null) {
            return true;
        }
        Direction direction = call.sidesWithFrames().size() == 1 ? null : FrameScanner.directionOf(track);
        return call.holds(direction, track.startTick() + received.startTick());
    }

    /** Whether a frame of a link is picked: by its link, or as a message about the call's radio channel. */
    public boolean picks(LapdFrame frame) {
        if (call == null) {
            return channels.picks(new Place(frame.line(), frame.channel(), null));
        }
        Activation activation = call.activation();
        return activation != null && activation.isSubjectOf(frame);
    }

    /** Refuses to pick the signalling of a call that has none. */
    public void requireSignalling() {
        if (call != null && call.activation() == null) {
            throw new UsageException(
                    "no signalling could be tied to call " + call.number() + "; leave out --call to see all of it");
        }
    }
}
