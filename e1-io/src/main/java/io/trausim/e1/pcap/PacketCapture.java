package io.trausim.e1.pcap;

import static java.util.Objects.requireNonNull;

import io.trausim.e1.Internal;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.CaptureReader;
import io.trausim.e1.capture.CaptureSink;
import io.trausim.e1.capture.Track;
import io.trausim.e1.capture.TrackBuffer;
import io.trausim.e1.g704.Crc4Mode;
import io.trausim.e1.g704.Deframer;
import io.trausim.e1.packet.OctoiReceiver;
import io.trausim.e1.packet.PacketReceiver;
import io.trausim.e1.packet.PseudowireReceiver;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;

/** Finds the E1 streams among captured packets by their content, on any port. Two opposite flows are one line. */
public final class PacketCapture implements CaptureReader {
    /** The most flows that wait to be recognised at once. Beyond that, the one longest unheard is left out. */
    private static final int MOST_CANDIDATES = 256;

    private static final int RTP_OCTETS = 12;
    private static final int OSMUX_PORT = 1984;
    private static final String RTP = "RTP or Osmux";

    private record Flow(TrackBuffer buffer, PacketReceiver receiver) {}

    private final PacketSource source;
    private final Datagrams datagrams;
    private final LapdPackets lapd = new LapdPackets();
    private final int cesopsnMask;
    private final Map<Datagrams.FlowKey, Flow> flows = new LinkedHashMap<>();
    private final Map<Datagrams.FlowKey, FlowRecognition> candidates = new LinkedHashMap<>(16, 0.75f, true);
    private final Map<Boolean, Gsmtap> gsmtapsByUplink = new LinkedHashMap<>();
    private final List<TrackBuffer> tracks = new ArrayList<>();
    private final Set<String> kinds = new LinkedHashSet<>();
    private int lineCount;

    /**
     * Creates a reader. CESoPSN has the timeslots of the mask. If that is 0, it has as many as its data rate shows,
     * from timeslot 1 on.
     */
    public PacketCapture(PacketSource source, int cesopsnMask) {
        this.source = source;
        datagrams = new Datagrams(source);
        this.cesopsnMask = cesopsnMask;
    }

    @Override
    public boolean pump(CaptureSink sink) throws IOException {
        Datagrams.Datagram datagram = datagrams.next();
        if (datagram != null) {
            Flow flow = flows.get(datagram.flow());
            if (flow != null) {
                deliver(flow, datagram, sink);
            } else if (Gsmtap.matches(datagram.payload())) {
                gsmtapOf(datagram).accept(datagram.tick(), datagram.payload(), sink);
            } else if (Gsmtap.holdsLapd(datagram.payload())) {
                lapd.accept(datagram, sink);
            } else if (FlowRecognition.isCandidate(datagram.payload())) {
                holdCandidate(datagram, sink);
            } else {
                leaveOut(datagram);
            }
        } else if (datagrams.hasEnded()) {
            finish(sink);
        } else if (LapdPackets.matches(source)) {
            lapd.accept(source, sink);
        }
        return !datagrams.hasEnded();
    }

    private void leaveOut(Datagrams.Datagram datagram) {
        byte[] payload = datagram.payload();
        boolean rtp = payload.length >= RTP_OCTETS && (payload[0] & 0xC0) == 0x80;
        boolean osmux = datagram.flow().to().getPort() == OSMUX_PORT;
        String other = datagram.flow().circuit().isEmpty() ? "other UDP" : "of pseudowires without E1";
        datagrams.leaveOut(rtp || osmux ? RTP : other, 1);
    }

    /** Whether it has had packets of speech, rather than of E1. */
    public boolean hasRtp() {
        return datagrams.leftOut(RTP) > 1;
    }

    private void holdCandidate(Datagrams.Datagram datagram, CaptureSink sink) throws IOException {
        candidates
                .computeIfAbsent(datagram.flow(), key -> new FlowRecognition())
                .held
                .add(datagram);
        recognise(datagram.flow(), false, sink);
        if (candidates.size() > MOST_CANDIDATES) {
            requireNonNull(candidates.remove(candidates.keySet().iterator().next()))
                    .held
                    .forEach(this::leaveOut);
        }
    }

    private void recognise(Datagrams.FlowKey key, boolean last, CaptureSink sink) throws IOException {
        FlowRecognition recognition = requireNonNull(candidates.get(key));
        FlowRecognition.Protocol protocol = recognition.recognise(last);
        if (protocol != FlowRecognition.Protocol.UNDECIDED) {
            candidates.remove(key);
        }
        if (protocol == FlowRecognition.Protocol.OTHER) {
            recognition.held.forEach(this::leaveOut);
        } else if (protocol != FlowRecognition.Protocol.UNDECIDED) {
            Flow flow = open(key, protocol, recognition);
            flows.put(key, flow);
            for (Datagrams.Datagram datagram : recognition.held) {
                deliver(flow, datagram, sink);
            }
        }
    }

    private Flow open(Datagrams.FlowKey key, FlowRecognition.Protocol protocol, FlowRecognition recognition)
            throws IOException {
        Datagrams.Datagram first = recognition.held.get(0);
        int mask = Timeslots.ALL;
        if (protocol == FlowRecognition.Protocol.CESOPSN) {
            mask = cesopsnMask != 0 ? cesopsnMask : (int) ((2L << recognition.timeslotCount()) - 2);
        }
        TrackBuffer buffer = new TrackBuffer(
                Track.numbered(tracks.size(), lineOf(key), key.toString(), first.uplink(), first.tick()), mask);
        tracks.add(buffer);
        String name =
                switch (protocol) {
                    case SATOP -> "SAToP";
                    case OCTOI -> "OCTOI";
                    default ->
                        "CESoPSN with timeslots " + (cesopsnMask == 0 ? "taken for " : "") + Timeslots.describe(mask);
                };
        // A circuit such as "MPLS label 17" gives " over MPLS".
        kinds.add(name + key.circuit().replaceFirst("^(.+) \\w+ \\d+$", " over $1"));
        if (protocol == FlowRecognition.Protocol.OCTOI) {
            return new Flow(buffer, new OctoiReceiver(buffer.queue(), buffer.counters()));
        }
        Deframer deframer = protocol == FlowRecognition.Protocol.SATOP
                ? new Deframer(buffer.queue(), Crc4Mode.AUTO, false, buffer.counters())
                : null;
        return new Flow(buffer, new PseudowireReceiver(buffer.queue(), deframer, buffer.counters()));
    }

    /**
     * The line of a new flow. It is that of the opposite flow between the same sockets or, failing that, of an opposite
     * flow between the same hosts that has no partner and expects none. Otherwise it is a new line.
     */
    private int lineOf(Datagrams.FlowKey key) {
        Flow opposite = flows.get(key.reversed());
        if (opposite != null) {
            return opposite.buffer.track().line();
        }
        for (Map.Entry<Datagrams.FlowKey, Flow> other : flows.entrySet()) {
            Datagrams.FlowKey theirs = other.getKey();
            int line = other.getValue().buffer.track().line();
            boolean eitherExpectsPartner =
                    candidates.containsKey(key.reversed()) || candidates.containsKey(theirs.reversed());
            if (theirs.hasHostsOf(key.reversed()) && hasOneTrack(line) && !eitherExpectsPartner) {
                return line;
            }
        }
        return lineCount++;
    }

    private boolean hasOneTrack(int line) {
        return tracks.stream().filter(buffer -> buffer.track().line() == line).count() == 1;
    }

    private static void deliver(Flow flow, Datagrams.Datagram datagram, CaptureSink sink) throws IOException {
        if (flow.buffer.isGap(datagram.tick())) {
            flow.receiver.reset();
        }
        flow.buffer.stamp(datagram.tick(), sink);
        flow.receiver.accept(datagram.payload(), datagram.payload().length);
        flow.receiver.flush(false);
        flow.buffer.drain(sink, false);
    }

    private Gsmtap gsmtapOf(Datagrams.Datagram datagram) throws IOException {
        boolean uplink = Gsmtap.isUplink(datagram.payload());
        Gsmtap gsmtap = gsmtapsByUplink.get(uplink);
        if (gsmtap == null) {
            Gsmtap opposite = gsmtapsByUplink.get(!uplink);
            int line = opposite == null
                    ? lineCount++
                    : opposite.assembler().buffer().track().line();
            gsmtap = new Gsmtap(Track.numbered(
                    tracks.size(), line, uplink ? "GSMTAP uplink" : "GSMTAP downlink", uplink, datagram.tick()));
            gsmtapsByUplink.put(uplink, gsmtap);
            tracks.add(gsmtap.assembler().buffer());
            kinds.add("GSMTAP");
        }
        return gsmtap;
    }

    private void finish(CaptureSink sink) throws IOException {
        for (Datagrams.FlowKey key : List.copyOf(candidates.keySet())) {
            recognise(key, true, sink);
        }
        for (Flow flow : flows.values()) {
            flow.receiver.flush(true);
            flow.buffer.drain(sink, true);
        }
        for (Gsmtap gsmtap : gsmtapsByUplink.values()) {
            gsmtap.assembler().finish(sink);
        }
    }

    @Override
    public String description() {
        List<String> found = new ArrayList<>(kinds);
        if (lapd.hasFrames()) {
            found.add("LAPD");
        }
        return datagrams.description()
                + (found.isEmpty()
                        ? " of " + datagrams.packets() + " packets with no SAToP, CESoPSN, OCTOI or GSMTAP"
                        : " of " + String.join(" and ", found));
    }

    @Override
    public List<TrackBuffer> tracks() {
        return tracks;
    }

    @Override
    public List<String> remarks() {
        return datagrams.remarks();
    }

    @Override
    public List<String> warnings() {
        return datagrams.warnings();
    }

    @Internal
    @Override
    public OptionalLong startMicros() {
        return source.startMicros();
    }

    @Internal
    @Override
    public boolean hasOnlySignalling() {
        return lapd.hasFrames() && tracks.isEmpty();
    }
}
