package io.trausim.e1.pcap;

import io.trausim.e1.Internal;
import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.OctetSink;
import io.trausim.e1.capture.Track;
import io.trausim.e1.g704.Crc4Mode;
import io.trausim.e1.g704.Framer;
import io.trausim.e1.packet.PseudowireSender;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.IntToLongFunction;

/** Records tracks as SAToP in a pcap file: the first line on UDP port 2142, each further one on the next port. */
public final class SatopPcapWriter implements OctetSink {
    private static final int FIRST_PORT = 2142;
    /** 5 ms, which fits an Ethernet frame. */
    private static final int FRAMES_PER_PACKET = 40;

    private final PcapWriter pcap;
    private final IntToLongFunction startMicrosOfLine;
    private final IdentityHashMap<Track, PseudowireSender> senders = new IdentityHashMap<>();
    private final List<PseudowireSender> inOrder = new ArrayList<>();
    private final Set<Integer> linesWithUnknownTrack = new HashSet<>();

    /** Creates a writer whose time starts at some microseconds since 1970. */
    public SatopPcapWriter(OutputStream out, long startMicros) throws IOException {
        this(out, line -> startMicros);
    }

    /** Creates a writer that asks when each line's time started, once that line's first octets have come. */
    @Internal
    public SatopPcapWriter(OutputStream out, IntToLongFunction startMicrosOfLine) throws IOException {
        pcap = new PcapWriter(out);
        PcapWriter.prepare();
        this.startMicrosOfLine = startMicrosOfLine;
    }

    @Override
    public void onOctets(Track track, Timeslots block) throws IOException {
        PseudowireSender sender = senders.get(track);
        if (sender == null) {
            sender = open(track);
            senders.put(track, sender);
            inOrder.add(sender);
        }
        sender.send(block);
    }

    private PseudowireSender open(Track track) throws IOException {
        boolean known = track.origin() != Track.Origin.UNKNOWN;
        // Of two tracks that do not say where they come from, the first is written as the BTS's.
        boolean fromBts = known ? track.origin() == Track.Origin.BTS : linesWithUnknownTrack.add(track.line());
        PcapWriter.Flow flow = pcap.flow(fromBts, FIRST_PORT + track.line(), known);
        long startMicros = startMicrosOfLine.applyAsLong(track.line());
        long[] ticks = {track.startTick()};
        return new PseudowireSender(
                Timeslots.ALL,
                new Framer(Timeslots.ALL, Crc4Mode.ON, null),
                FRAMES_PER_PACKET,
                false,
                0,
                (datagram, length) -> {
                    flow.write(startMicros + ticks[0] * Ticks.NANOS / 1000, datagram, length);
                    ticks[0] += FRAMES_PER_PACKET;
                });
    }

    @Override
    public void finish() throws IOException {
        for (PseudowireSender sender : inOrder) {
            sender.flush();
        }
    }
}
