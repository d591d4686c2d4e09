package io.trausim.analyzer.scan;

import io.trausim.analyzer.content.BitFault;
import io.trausim.analyzer.content.ContentWatch;
import io.trausim.analyzer.content.DataFinder;
import io.trausim.analyzer.content.Stretch;
import io.trausim.analyzer.content.TfoFinder;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.signalling.Link;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Frame;
import io.trausim.link.FrameListener;
import io.trausim.link.ReceivedFrame;
import io.trausim.tfo.TfoMessage;
import java.util.List;

/** Finds what one timeslot carries besides TRAU frames, and keeps the frame search from mistaking it for calls. */
final class ContentSearch implements TfoFinder.Listener {
    private static final int ALL_BITS = 0xFF;

    private final TimeslotView timeslot;
    private final SubChannelScanner[] subChannels;
    private final FrameScanner.Listeners listeners;
    private final Place place;
    private final LinkSearch links;
    private final TfoFinder tfo;
    private final FrameListener tfoFrames;
    private final ContentWatch content;
    private final DataFinder data;
    private boolean wasFullOfCalls;

    ContentSearch(TimeslotView timeslot, SubChannelScanner[] subChannels, FrameScanner.Listeners listeners) {
        this.timeslot = timeslot;
        this.subChannels = subChannels;
        this.listeners = listeners;
        Track track = timeslot.track();
        SubChannel whole = new SubChannel(timeslot.number(), 0, 64);
        place = new Place(track.line(), whole, FrameScanner.directionOf(track));
        links = new LinkSearch(track, timeslot.number(), listeners);
        tfo = new TfoFinder(timeslot.recent(), timeslot.audio(), this);
        tfoFrames = new LazyListener(listeners, track, whole);
        content = new ContentWatch(place, track.startTick(), timeslot.recent(), timeslot.audio());
        data = new DataFinder(content);
    }

    /** Takes a block before the frame search does. */
    void feed(byte[] octets, long[][] lanes, int ticks) {
        int callBits = 0;
        for (SubChannelScanner subChannel : subChannels) {
            callBits |= subChannel.callBits();
        }
        if (callBits == ALL_BITS && wasFullOfCalls) {
            passOver(ticks);
        } else {
            search(octets, lanes, ticks, callBits);
        }
        wasFullOfCalls = callBits == ALL_BITS;
    }

    /** Beside four calls there is nothing to find, and that is how a busy timeslot spends most of its time. */
    private void passOver(int ticks) {
        links.passOver(ticks);
        tfo.skip(ticks);
        if (content.ticksSinceLook() >= ContentWatch.LOOK_TICKS) {
            content.look(ALL_BITS, 0);
        }
    }

    private void search(byte[] octets, long[][] lanes, int ticks, int callBits) {
        int promisingBits = 0;
        int steadyBits = 0;
        for (int sub = 0; sub < subChannels.length; sub++) {
            promisingBits |= subChannels[sub].promisingBits();
            steadyBits |= subChannels[sub].steadyBits(lanes[sub], ticks);
        }
        links.feed(octets, lanes, ticks, callBits, steadyBits);
        links.claim(subChannels);
        int takenBits = callBits | links.linkBits() | links.restingBits();
        timeslot.setTakenBits(takenBits | promisingBits);
        if (takenBits != 0 || steadyBits == ALL_BITS) {
            tfo.skip(ticks);
        } else {
            data.feed(octets, ticks, timeslot.recent().endTick());
            subChannels[0].yieldUntil(DataFinder.BITS, data.provenUntilTick());
            tfo.feed(octets, ticks);
            for (SubChannelScanner subChannel : subChannels) {
                subChannel.yieldUntil(TfoFinder.BITS, tfo.provenUntilTick());
            }
        }
        if (content.ticksSinceLook() >= ContentWatch.LOOK_TICKS) {
            look(steadyBits | promisingBits);
        }
    }

    private void look(int settledBits) {
        long endTick = timeslot.recent().endTick();
        links.lookForRestingLinks(timeslot.recent().busyBits(Math.max(0, endTick - Frame.TICKS), endTick));
        int takenBits = links.linkBits();
        for (SubChannelScanner subChannel : subChannels) {
            takenBits |= subChannel.accountedBits(endTick);
        }
        content.look(takenBits, ALL_BITS & ~settledBits & ~links.restingBits());
    }

    @Override
    public void onMessage(TfoMessage message) {
        content.onTfoMessage(message);
        listeners.onTfoMessage(place, timeslot.track().startTick() + message.startSample(), message);
    }

    @Override
    public void onFrame(ReceivedFrame received) {
        content.onTfoFrame(received.startTick(), received.fields());
        tfoFrames.onFrame(received);
    }

    List<BitFault> bitFaults() {
        return content.bitFaults();
    }

    List<Link> links() {
        return links.links();
    }

    /** Ends the input, and returns what the timeslot held besides calls and links. */
    List<Stretch> finish() {
        links.finish();
        if (content.ticksSinceLook() >= Frame.TICKS) {
            look(0);
        }
        return content.finish();
    }
}
