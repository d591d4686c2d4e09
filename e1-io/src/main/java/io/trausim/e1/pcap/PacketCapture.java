package io.trausim.e1.pcap;

import static java.util.Objects.requireNonNull;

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
import java.util.Set;

/** Finds the E1 streams among captured packets by their content, on any port. Two opposite flows are one line. */
public final class PacketCapture implements CaptureReader {
    /** The flows that are watched at once for signs of E1; the one longest unheard gives way. */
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
    private final Map<Boolean, Gsmtap> taps = new LinkedHashMap<>();
    private final List<TrackBuffer> tracks = new ArrayList<>();
    private final Set<String> kinds = new LinkedHashSet<>();
    private int lineCount;

    /** Creates a reader. CESoPSN has the timeslots of the mask, or if that is 0 the first so many. */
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
                tap(datagram).accept(datagram.tick(), datagram.payload(), sink);
            } else if (Gsmtap.holdsLapd(datagram.payload())) {
                lapd.accept(datagram, sink);
            } else if (FlowRecognition.isCandidate(datagram.payload())) {
                watch(datagram, sink);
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

    private void watch(Datagrams.Datagram datagram, CaptureSink sink) throws IOException {
        candidates
                .computeIfAbsent(datagram.flow(), key -> new FlowRecognition())
                .held
                .add(datagram);
        judge(datagram.flow(), false, sink);
        if (candidates.size() > MOST_CANDIDATES) {
            requireNonNull(candidates.remove(candidates.keySet().iterator().next()))
                    .held
                    .forEach(this::leaveOut);
        }
    }

    private void judge(Datagrams.FlowKey key, boolean last, CaptureSink sink) throws IOException {
        FlowRecognition probation = requireNonNull(candidates.get(key));
        FlowRecognition.Verdict verdict = probation.judge(last);
        if (verdict != FlowRecognition.Verdict.UNDECIDED) {
            candidates.remove(key);
        }
        if (verdict == FlowRecognition.Verdict.OTHER) {
            probation.held.forEach(this::leaveOut);
        } else if (verdict != FlowRecognition.Verdict.UNDECIDED) {
            Flow flow = open(key, verdict, probation);
            flows.put(key, flow);
            for (Datagrams.Datagram datagram : probation.held) {
                deliver(flow, datagram, sink);
            }
        }
    }

    private Flow open(Datagrams.FlowKey key, FlowRecognition.Verdict verdict, FlowRecognition probation)
            throws IOException {
        Datagrams.Datagram first = probation.held.get(0);
        int mask = Timeslots.ALL;
        if (verdict == FlowRecognition.Verdict.CESOPSN) {
            mask = cesopsnMask != 0 ? cesopsnMask : (int) ((2L << probation.timeslotCount()) - 2);
        }
        TrackBuffer buffer = new TrackBuffer(
                Track.numbered(tracks.size(), lineOf(key), key.toString(), first.uplink(), first.tick()), mask);
        tracks.add(buffer);
        kinds.add(switch (verdict) {
                    case SATOP -> "SAToP";
                    case OCTOI -> "OCTOI";
                    default ->
                        "CESoPSN with timeslots " + (cesopsnMask == 0 ? "taken for " : "") + Timeslots.describe(mask);
                }
                + key.circuit().replaceFirst("^(.+) \\w+ \\d+$", " over $1"));
        if (verdict == FlowRecognition.Verdict.OCTOI) {
            return new Flow(buffer, new OctoiReceiver(buffer.queue(), buffer.counters()));
        }
        Deframer deframer = verdict == FlowRecognition.Verdict.SATOP
                ? new Deframer(buffer.queue(), Crc4Mode.AUTO, false, buffer.counters())
                : null;
        return new Flow(buffer, new PseudowireReceiver(buffer.queue(), deframer, buffer.counters()));
    }

    /** The line of the opposite flow: between the same sockets or, failing that, the same hosts and still unpaired. */
    private int lineOf(Datagrams.FlowKey key) {
        Flow opposite = flows.get(key.reversed());
        for (Map.Entry<Datagrams.FlowKey, Flow> other : flows.entrySet()) {
            Datagrams.FlowKey theirs = other.getKey();
            int line = other.getValue().buffer.track().line();
            boolean hostsFit = theirs.hasHostsOf(key.reversed());
            boolean single = tracks.stream()
                            .filter(buffer -> buffer.track().line() == line)
                            .count()
                    == 1;
            if (opposite == null
                    && hostsFit
                    && single
                    && !candidates.containsKey(key.reversed())
                    && !candidates.containsKey(theirs.reversed())) {
                opposite = other.getValue();
            }
        }
        return opposite == null ? lineCount++ : opposite.buffer.track().line();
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

    private Gsmtap tap(Datagrams.Datagram datagram) throws IOException {
        boolean uplink = Gsmtap.isUplink(datagram.payload());
        Gsmtap tap = taps.get(uplink);
        if (tap == null) {
            int line = taps.isEmpty()
                    ? lineCount++
                    : requireNonNull(taps.get(!uplink))
                            .assembler()
                            .buffer()
                            .track()
                            .line();
            tap = new Gsmtap(Track.numbered(
                    tracks.size(), line, uplink ? "GSMTAP uplink" : "GSMTAP downlink", uplink, datagram.tick()));
            taps.put(uplink, tap);
            tracks.add(tap.assembler().buffer());
            kinds.add("GSMTAP");
        }
        return tap;
    }

    private void finish(CaptureSink sink) throws IOException {
        for (Datagrams.FlowKey key : List.copyOf(candidates.keySet())) {
            judge(key, true, sink);
        }
        for (Flow flow : flows.values()) {
            flow.receiver.flush(true);
            flow.buffer.drain(sink, true);
        }
        for (Gsmtap tap : taps.values()) {
            tap.assembler().finish(sink);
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
}
