package io.trausim.analyzer.scan;

import io.trausim.analyzer.content.AudioSigns;
import io.trausim.analyzer.content.RecentOctets;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Frame;
import io.trausim.link.FrameReceiver;
import io.trausim.sync.SyncListener;
import org.jspecify.annotations.Nullable;

/** What the stages that search one direction of one timeslot share. */
final class TimeslotView {
    private final Track track;
    private final int number;
    private final HeldEvents held;
    private final RecentOctets recent = new RecentOctets();
    private final AudioSigns audio = new AudioSigns(recent);
    private final @Nullable TimeslotWork work;
    private int takenBits;

    /** Creates a view. With {@code work}, what the search finds is decoded by another thread. */
    TimeslotView(Track track, int number, HeldEvents held, @Nullable TimeslotWork work) {
        this.work = work;
        this.track = track;
        this.number = number;
        this.held = held;
    }

    /** Where the search leaves what is meant for a channel's receiver. */
    SyncListener wayTo(FrameReceiver receiver, SubChannel channel) {
        return work == null ? receiver : work.recorderFor(receiver, channel);
    }

    Track track() {
        return track;
    }

    int number() {
        return number;
    }

    HeldEvents held() {
        return held;
    }

    RecentOctets recent() {
        return recent;
    }

    AudioSigns audio() {
        return audio;
    }

    /** Says which bits of an octet have calls or links at present, or look as if they will. */
    void setTakenBits(int bits) {
        takenBits = bits;
    }

    /** Whether, in the 20 ms before a tick, more than one sub-channel beside a channel was busy with nothing known. */
    boolean isClutteredBeside(SubChannel channel, long tick) {
        int busy =
                recent.busyBits(Math.max(0, tick - Frame.TICKS), tick) & ~takenBits & ~(0xC0 >>> (2 * channel.sub()));
        return Integer.bitCount((busy | busy >>> 1) & 0x55) > 1;
    }
}
