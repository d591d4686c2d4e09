package io.trausim.analyzer.scan;

import io.trausim.analyzer.content.BitFault;
import io.trausim.analyzer.content.Stretch;
import io.trausim.analyzer.signalling.Link;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Extensions;
import io.trausim.frame.Frame;
import io.trausim.frame.Rate;
import io.trausim.link.FrameReceiver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Searches one direction of one timeslot. */
final class TimeslotScanner {
    private static final int SUB_CHANNELS = 4;

    private final TimeslotView timeslot;
    private final SubChannelScanner[] subChannels = new SubChannelScanner[SUB_CHANNELS];
    /** The sub-channels to search, in the order 1, 0, 3, 2, so that a channel b is known before its channel a. */
    private final int[] searched;

    private final @Nullable ContentSearch contentSearch;
    private final boolean keepsRecentOctets;
    private final Frame frame = new Frame();

    /** Creates a scanner of the channels known to have calls, or with null one that finds out what is there. */
    TimeslotScanner(TimeslotView timeslot, @Nullable List<SubChannel> known, FrameScanner.Listeners listeners) {
        this.timeslot = timeslot;
        List<Set<Rate>> knownRates = new ArrayList<>();
        for (int sub = 0; sub < SUB_CHANNELS; sub++) {
            SubChannel lane = new SubChannel(timeslot.number(), 2 * sub, 16);
            knownRates.add(Objects.requireNonNullElse(known, List.<SubChannel>of()).stream()
                    .filter(lane::overlaps)
                    .map(channel -> Rate.of(channel.rateKbps()))
                    .collect(Collectors.toSet()));
            subChannels[sub] = new SubChannelScanner(timeslot, sub, knownRates.get(sub), listeners);
        }
        for (int sub = 0; sub < SUB_CHANNELS; sub++) {
            subChannels[sub].receiver().setMainChannel(subChannels[sub ^ 1].receiver());
        }
        searched = IntStream.of(1, 0, 3, 2)
                .filter(sub -> known == null || !knownRates.get(sub).isEmpty())
                .toArray();
        contentSearch = known == null ? new ContentSearch(timeslot, subChannels, listeners) : null;
        keepsRecentOctets = IntStream.of(searched).anyMatch(sub -> subChannels[sub].needsProof());
    }

    void open(SubChannel channel) {
        subChannels[channel.sub()].open(channel);
    }

    void feed(byte[] octets, long[][] lanes, int ticks) {
        if (keepsRecentOctets) {
            timeslot.recent().add(octets, ticks);
        }
        if (contentSearch != null) {
            contentSearch.feed(octets, lanes, ticks);
        }
        long endTick = timeslot.recent().endTick();
        for (int sub : searched) {
            subChannels[sub].feed(lanes[sub], ticks, endTick);
        }
        timeslot.admissions().release(timeslot.track().startTick() + endTick);
    }

    /** Takes a frame that the capture has cut out already, and which therefore needs no proof. */
    void feedFrame(SubChannel channel, long tick, byte[] octets, int octetCount) {
        FrameReceiver receiver = subChannels[channel.sub()].receiver(channel);
        if (channel.isOneBit()) {
            receiver.onFrame(frame.load(octets, octetCount), tick, tick);
            return;
        }
        int frameOctets = Frame.BITS_16K / 8;
        if (octetCount > frameOctets) {
            receiver.addExtension(frame.load(Arrays.copyOfRange(octets, frameOctets, octetCount), frameOctets));
        }
        if (Extensions.isExtension(frame.load(octets, frameOctets))) {
            subChannels[channel.sub() & 2].receiver().addExtension(frame);
        } else {
            receiver.onFrame(frame, 2 * tick, 2 * tick);
        }
    }

    List<BitFault> bitFaults() {
        return contentSearch == null ? List.of() : contentSearch.bitFaults();
    }

    List<Link> links() {
        return contentSearch == null ? List.of() : contentSearch.links();
    }

    /** Ends the search. What it has found may still be held for the other direction's sake. */
    void endSearch() {
        for (int sub : searched) {
            subChannels[sub].finish();
        }
    }

    /** Delivers the rest, once both directions have ended their search. Returns what was neither calls nor links. */
    List<Stretch> finish() {
        timeslot.admissions().release(0);
        for (int sub : searched) {
            subChannels[sub].receiver().flush();
        }
        return contentSearch == null ? List.of() : contentSearch.finish();
    }
}
