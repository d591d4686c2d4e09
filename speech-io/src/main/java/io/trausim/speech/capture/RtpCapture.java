package io.trausim.speech.capture;

import static java.util.Objects.requireNonNull;

import io.trausim.codec.Codec;
import io.trausim.speech.iuup.RfciTable;
import io.trausim.speech.rtp.RtpHeader;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sorts the datagrams of a capture into streams of speech: RTP, with or without IuUP, and the circuits of Osmux. */
public final class RtpCapture {
    /** The payloads are held in memory. */
    private static final int MOST_MIB = 64;

    private static final int OVERHEAD_OCTETS = 100;
    private static final int MOST_STREAMS = 4096;
    /** Any datagram may look like RTP. It takes this many for a stream of an unknown codec to be worth naming. */
    private static final int FEWEST_UNKNOWN_PACKETS = 5;
    /** The old stream may go on for a moment after the new one has begun. */
    private static final int OVERLAP_TICKS = 800;

    /**
     * A stream, and where it went.
     *
     * @param ssrc its first one, or in Osmux its circuit
     * @param continued whether another stream follows it, or it follows another, between the same addresses
     */
    public record Entry(
            InetSocketAddress from,
            InetSocketAddress to,
            int ssrc,
            boolean osmux,
            boolean continued,
            CapturedStream stream) {}

    private record Key(InetSocketAddress from, InetSocketAddress to, int ssrc, boolean osmux) {
        boolean hasHostsOf(Key other) {
            return from.getHostString().equals(other.from.getHostString())
                    && to.getHostString().equals(other.to.getHostString());
        }

        boolean hasSocketsOf(Key other) {
            return from.equals(other.from) && to.equals(other.to);
        }
    }

    private final Map<Key, CapturedStream> streams = new LinkedHashMap<>();
    private final Map<Key, Osmux> trunks = new HashMap<>();
    private final Sdp sdp = new Sdp();
    private long octets;
    private long tick;

    /** Takes a datagram, and returns whether it was of use. The time is in ticks of 125 us. */
    public boolean add(InetSocketAddress from, InetSocketAddress to, long arrivalTick, byte[] datagram)
            throws IOException {
        tick = arrivalTick;
        RtpHeader header = RtpHeader.parse(datagram, datagram.length);
        if (Osmux.matches(datagram)) {
            trunks.computeIfAbsent(new Key(from, to, 0, true), any -> new Osmux())
                    .accept(datagram, arrivalTick, (circuit, packet) -> keep(new Key(from, to, circuit, true), packet));
        } else if (header != null) {
            keep(new Key(from, to, header.ssrc(), false), CapturedStream.packet(header, datagram, arrivalTick));
        } else {
            return sdp.add(datagram, arrivalTick);
        }
        if (octets > (long) MOST_MIB << 20 || streams.size() > MOST_STREAMS) {
            throw new IOException(
                    "it has over " + MOST_MIB + " MiB of RTP, or over " + MOST_STREAMS + " streams; filter it first");
        }
        return true;
    }

    /** Takes the payload of a TCP segment, which may hold a session description. */
    public void addSegment(byte[] payload) {
        sdp.add(payload, tick);
    }

    private void keep(Key key, Packet packet) {
        streams.computeIfAbsent(key, any -> new CapturedStream()).add(packet);
        octets += OVERHEAD_OCTETS + packet.payload().length;
    }

    /**
     * The streams: first those whose speech can be read, in the order of their start, and then those in other codecs.
     *
     * @param codec the one that the user has named, or null
     * @param join whether streams that follow one another between the same addresses are one
     */
    public List<Entry> streams(@Nullable Codec codec, boolean join) {
        Map<List<InetSocketAddress>, NavigableMap<Long, RfciTable>> tables = new HashMap<>();
        streams.forEach((key, stream) -> {
            NavigableMap<Long, RfciTable> own = IuupReading.initialisations(stream.packets());
            Stream.of(List.of(key.from, key.to), List.of(key.to, key.from))
                    .forEach(flow ->
                            tables.computeIfAbsent(flow, any -> new TreeMap<>()).putAll(own));
        });
        List<Entry> entries = new ArrayList<>();
        for (List<Key> chain : chains()) {
            for (List<Key> parts :
                    join ? List.of(chain) : chain.stream().map(List::of).toList()) {
                CapturedStream whole = new CapturedStream();
                List<Sdp.Media> media = new ArrayList<>();
                NavigableMap<Long, RfciTable> ofParts = new TreeMap<>();
                for (Key part : parts) {
                    packets(part).forEach(whole::add);
                    media.addAll(sdp.of(part.from, part.to, packets(part).get(0).arrivalTick()));
                    ofParts.putAll(tables.getOrDefault(List.of(part.from, part.to), new TreeMap<>()));
                }
                if (IntStream.range(1, parts.size()).anyMatch(i -> endTick(parts.get(i)) < endTick(parts.get(i - 1)))) {
                    whole.packets().sort(Comparator.comparingLong(Packet::arrivalTick));
                }
                Key first = parts.get(0);
                if (whole.recognise(new Clues(codec, media, ofParts))
                        || whole.packets().size() >= FEWEST_UNKNOWN_PACKETS) {
                    entries.add(new Entry(
                            first.from, first.to, first.ssrc, first.osmux, chain.size() > parts.size(), whole));
                }
            }
        }
        entries.sort(Comparator.comparing((Entry entry) -> !entry.stream.hasSpeech())
                .thenComparingLong(entry -> entry.stream.packets().get(0).arrivalTick()));
        return entries;
    }

    private List<Packet> packets(Key key) {
        return requireNonNull(streams.get(key)).packets();
    }

    private long endTick(Key key) {
        return packets(key).get(packets(key).size() - 1).arrivalTick();
    }

    /**
     * Lists the streams that continue one another. A stream continues one that has ended between the same hosts: that
     * between the same ports if there is one, and else the latest to end. A stream that fills a pause of another
     * between the same ports belongs to that one too.
     */
    private List<List<Key>> chains() {
        List<List<Key>> chains = new ArrayList<>();
        Function<List<Key>, Key> last = chain -> Collections.max(chain, Comparator.comparingLong(this::endTick));
        for (Key key : streams.keySet().stream()
                .filter(each -> packets(each).size() > 1)
                .toList()) {
            Optional<List<Key>> before = chains.stream()
                    .filter(chain -> fillsPause(key, last.apply(chain)) || follows(key, last.apply(chain)))
                    .max(Comparator.comparing(
                                    (List<Key> chain) -> last.apply(chain).hasSocketsOf(key))
                            .thenComparingLong(chain -> endTick(last.apply(chain))));
            before.ifPresentOrElse(chain -> chain.add(key), () -> chains.add(new ArrayList<>(List.of(key))));
        }
        return chains;
    }

    private boolean follows(Key key, Key before) {
        long startTick = packets(key).get(0).arrivalTick();
        boolean endsFirst = endTick(before) <= startTick + OVERLAP_TICKS && endTick(before) < endTick(key);
        return endsFirst && before.hasHostsOf(key);
    }

    private boolean fillsPause(Key key, Key around) {
        long fromTick = packets(key).get(0).arrivalTick();
        long toTick = endTick(key);
        if (key.osmux || !around.hasSocketsOf(key) || endTick(around) <= toTick) {
            return false;
        }
        return packets(around).stream()
                .noneMatch(packet -> packet.arrivalTick() > fromTick && packet.arrivalTick() < toTick);
    }
}
