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
    private final AdmissionQueue admissions;
    private final RecentOctets recent = new RecentOctets();
    private final AudioSigns audio = new AudioSigns(recent);

    private final @Nullable TimeslotBatches batches;
    private int takenBits;

    TimeslotView(Track track, int number, AdmissionQueue admissions, @Nullable TimeslotBatches batches) {
        this.batches = batches;
        this.track = track;
        this.number = number;
        this.admissions = admissions;
    }

    /** Where the search of a channel leaves what is meant for that channel's receiver. */
    SyncListener wayTo(FrameReceiver receiver, SubChannel channel) {
        return batches == null ? receiver : batches.relayTo(receiver, channel);
    }

    Track track() {
        return track;
    }

    int number() {
        return number;
    }

    AdmissionQueue admissions() {
        return admissions;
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
        int ownBits = 0xC0 >>> (2 * channel.sub());
        int busyBits = recent.busyBits(Math.max(0, tick - Frame.TICKS), tick);
        return subChannelsWith(busyBits & ~takenBits & ~ownBits) > 1;
    }

    /** How many of the four 16 kbit/s sub-channels have any of some bits of an octet. */
    static int subChannelsWith(int bits) {
        return Integer.bitCount((bits | bits >>> 1) & 0x55);
    }
}
