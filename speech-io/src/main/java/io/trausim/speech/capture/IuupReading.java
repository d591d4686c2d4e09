package io.trausim.speech.capture;

import static java.util.Objects.requireNonNull;

import io.trausim.codec.Codec;
import io.trausim.codec.SpeechFrame;
import io.trausim.frame.Frame;
import io.trausim.speech.audio.G711;
import io.trausim.speech.iuup.IuupPdu;
import io.trausim.speech.iuup.IuupSpeech;
import io.trausim.speech.iuup.RfciTable;
import io.trausim.speech.rtp.MalformedPacketException;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the packets of a stream as IuUP, with the RFCIs of whichever initialisation came last in either direction. */
final class IuupReading {
    private static final int PCM_UNIT_OCTETS = 40;

    private final List<Codec> codecs;
    private final NavigableMap<Long, RfciTable> tables;
    private final IuupSpeech speech = new IuupSpeech();
    private final int stampsPerTick;
    private final boolean pcm;
    private Codec codec;

    /**
     * Creates a reading of some packets.
     *
     * @param codecs those that the speech may be in, the likeliest first
     * @param tables the initialisations, by the time at which they came
     */
    IuupReading(List<Packet> packets, List<Codec> codecs, NavigableMap<Long, RfciTable> tables) {
        this.tables = tables;
        List<Packet> data =
                packets.stream().filter(packet -> isData(parse(packet))).toList();
        Map<Codec, Long> fitting = new EnumMap<>(Codec.class);
        codecs.forEach(each -> fitting.put(
                each,
                data.stream().filter(packet -> bitCount(each, packet) >= 0).count()));
        this.codecs = codecs.stream()
                .sorted(Comparator.comparing(each -> -fitting.getOrDefault(each, 0L)))
                .toList();
        codec = this.codecs.get(0);
        pcm = 2 * data.stream().filter(this::isPcm).count() > data.size();
        // IuUP should count 16,000 a second, but some equipment counts 8,000.
        int stepsAt8Khz = 0;
        int stepsAt16Khz = 0;
        for (int i = 1; i < data.size(); i++) {
            int ticks = pcm ? requireNonNull(parse(data.get(i))).payload().length : Frame.TICKS;
            int step = data.get(i).timestamp() - data.get(i - 1).timestamp();
            if (step == ticks) {
                stepsAt8Khz++;
            }
            if (step == 2 * ticks) {
                stepsAt16Khz++;
            }
        }
        stampsPerTick = stepsAt8Khz > stepsAt16Khz ? 1 : 2;
    }

    /** The PDU of a packet, or null if it has none with a right header CRC. */
    static @Nullable IuupPdu parse(Packet packet) {
        try {
            return IuupPdu.parse(packet.payload(), 0, packet.payload().length);
        } catch (MalformedPacketException e) {
            return null;
        }
    }

    private static boolean isData(@Nullable IuupPdu pdu) {
        return pdu != null && !pdu.isControl();
    }

    /** Whether most of some packets are IuUP with right CRCs. */
    static boolean matches(List<Packet> packets) {
        List<Packet> sample = packets.subList(0, Math.min(packets.size(), 200));
        long sound = sample.stream()
                .map(IuupReading::parse)
                .filter(pdu -> pdu != null && pdu.payloadSound())
                .count();
        return 2 * sound > sample.size();
    }

    /** The initialisations among some packets, by the time at which they came. A repeated one counts once. */
    static NavigableMap<Long, RfciTable> initialisations(List<Packet> packets) {
        NavigableMap<Long, RfciTable> tables = new TreeMap<>();
        RfciTable part = new RfciTable();
        for (Packet packet : packets) {
            boolean mayBeControlRequest = packet.payload().length > 0 && (packet.payload()[0] & 0xFC) == 0xE0;
            IuupPdu pdu = mayBeControlRequest ? parse(packet) : null;
            if (pdu == null || pdu.procedure() != IuupPdu.INITIALISATION || !pdu.payloadSound()) {
                continue;
            }
            try {
                if (!part.read(pdu.payload()).moreFollows()) {
                    boolean repeated = !tables.isEmpty()
                            && tables.lastEntry().getValue().entries().equals(part.entries());
                    if (!repeated) {
                        tables.put(packet.arrivalTick(), part);
                    }
                    part = new RfciTable();
                }
            } catch (MalformedPacketException e) {
                part = new RfciTable();
            }
        }
        return tables;
    }

    private boolean isPcm(Packet packet) {
        int octets = requireNonNull(parse(packet)).payload().length;
        // 15.85 has 40 octets too, but fewer bits, which only an initialisation shows.
        return octets > 0
                && octets % PCM_UNIT_OCTETS == 0
                && codecs.stream().allMatch(each -> bitCount(each, packet) < 0);
    }

    /**
     * The bits of a packet's frame, or -1 if the codec has no frame of that size. Without an initialisation, the size
     * is taken from the payload's length.
     */
    private int bitCount(Codec candidate, Packet packet) {
        IuupPdu pdu = requireNonNull(parse(packet));
        Map.Entry<Long, RfciTable> table = tables.floorEntry(packet.arrivalTick());
        IntStream sizes = table == null
                ? IntStream.range(0, Byte.SIZE).map(padding -> Byte.SIZE * pdu.payload().length - padding)
                : IntStream.of(table.getValue().bitCount(pdu.rfci()));
        return sizes.filter(bits -> bits >= 0 && IuupSpeech.fits(candidate, bits))
                .findFirst()
                .orElse(-1);
    }

    String kind() {
        return pcm ? "G.711 in IuUP, taken for A-law" : codecs.get(0) + " in IuUP";
    }

    /** The speech of a packet, or null if it is a control PDU. */
    @Nullable
    Piece piece(Packet packet) {
        IuupPdu pdu = parse(packet);
        if (pdu != null && pdu.isControl()) {
            return null;
        }
        return pcm && pdu != null
                ? Piece.ofSamples(packet, stampsPerTick, G711.A_LAW, pdu.payload())
                : Piece.ofFrames(packet, stampsPerTick, () -> frames(packet));
    }

    private List<SpeechFrame> frames(Packet packet) throws MalformedPacketException {
        IuupPdu pdu = IuupPdu.parse(packet.payload(), 0, packet.payload().length);
        if (bitCount(codec, packet) < 0) {
            codec = codecs.stream()
                    .filter(each -> bitCount(each, packet) >= 0)
                    .findFirst()
                    .orElse(codec);
        }
        SpeechFrame frame = new SpeechFrame();
        speech.read(codec, bitCount(codec, packet), pdu, frame);
        return List.of(frame);
    }
}
