package io.trausim.cli.capture;

import io.trausim.analyzer.Analyzer;
import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.scan.FrameScanner;
import io.trausim.analyzer.signalling.Activation;
import io.trausim.analyzer.signalling.LapdFrame;
import io.trausim.cli.io.UsageException;
import io.trausim.cli.io.UserFiles;
import io.trausim.cli.io.Value;
import io.trausim.cli.scenario.RunOptions;
import io.trausim.cli.watch.Watch;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import io.trausim.link.ReceivedFrame;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The part of a capture that a user has picked: some channels, or one call. */
public final class Selection {
    /** The help for the option that picks a call. */
    public static final String CALL_HELP = "Only this call, by the number that analyze gives it.";

    private final ChannelFilter channels;
    private final @Nullable Call call;

    private Selection(ChannelFilter channels, @Nullable Call call) {
        this.channels = channels;
        this.call = call;
    }

    /** Picks a list of channels; null picks everything. */
    public static Selection ofChannels(@Nullable String list) {
        return new Selection(new ChannelFilter(list), null);
    }

    /** Picks a call if a number is given, which takes a first reading of the captures, and else the channels. */
    public static Selection of(
            @Nullable String list,
            @Nullable String number,
            List<Path> paths,
            UserFiles files,
            InputFlags flags,
            Watch watch)
            throws IOException {
        if (number == null) {
            return ofChannels(list);
        }
        if (list != null) {
            throw new UsageException("a call is on one channel; give --call or --channel, not both");
        }
        if (paths.stream().anyMatch(UserFiles::isStream)) {
            throw new UsageException("--call reads a capture twice, so it needs a plain file");
        }
        Value value = Value.of(number, "--call");
        long wanted = value.whole(1, Integer.MAX_VALUE);
        CaptureSet captures = CaptureSet.openUnstated(paths, files, flags);
        Analyzer analyzer = new Analyzer(new RunOptions().limitsOfUnknownLine(0));
        captures.readAll(analyzer, () -> watch.require(captures));
        List<Call> calls = analyzer.inventory().calls();
        if (wanted > calls.size()) {
            throw value.mistake(
                    "there is no call " + wanted + "; the capture has " + (calls.isEmpty() ? "none" : calls.size()));
        }
        Call call = calls.get((int) wanted - 1);
        return new Selection(new ChannelFilter(call.place().channelName()), call);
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
        boolean sameRate =
                call == null || (channel.rateKbps() == 8) == (call.channel().rateKbps() == 8);
        return sameRate && channels.picks(new Place(track.line(), channel, null));
    }

    /** Whether a frame of a channel that it {@link #picks} is picked. */
    public boolean picks(Track track, ReceivedFrame received) {
        return call == null
                || call.holds(
                        call.sides().size() == 1 ? null : FrameScanner.directionOf(track),
                        track.startTick() + received.startTick());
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
