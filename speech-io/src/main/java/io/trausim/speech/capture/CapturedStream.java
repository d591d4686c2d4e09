package io.trausim.speech.capture;

import static java.util.Objects.requireNonNull;

import io.trausim.codec.Codec;
import io.trausim.codec.FrameClass;
import io.trausim.codec.SpeechFrame;
import io.trausim.codec.SpeechSink;
import io.trausim.speech.audio.Audio;
import io.trausim.speech.audio.G711;
import io.trausim.speech.file.AudioFiles;
import io.trausim.speech.iuup.IuupPdu;
import io.trausim.speech.iuup.IuupSpeech;
import io.trausim.speech.iuup.RfciTable;
import io.trausim.speech.rtp.MalformedPacketException;
import io.trausim.speech.rtp.RtpHeader;
import io.trausim.speech.rtp.RtpPayloadFormat;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The packets of one RTP stream in a capture, in order and each once, and the speech that they turn out to hold. */
public final class CapturedStream {
    /** A longer gap between two packets is shortened to this. */
    private static final int LONGEST_GAP_FRAMES = 3000;

    private static final int PCMU = 0;
    private static final int PCMA = 8;

    private record Packet(int timestamp, int payloadType, byte[] payload) {}

    /** One way to read a packet. It returns the frames that it gave to the sink. */
    private interface Packing {
        int read(byte[] payload, SpeechSink sink) throws MalformedPacketException;
    }

    private final TreeMap<Long, Packet> packets = new TreeMap<>();
    private long lastNumber;
    private @Nullable Packing packing;
    private @Nullable G711 law;
    private String kind = "unknown";
    private int timestampStep;
    private int payloadType;

    public void add(RtpHeader header, byte[] datagram) {
        lastNumber += (short) (header.sequence() - lastNumber);
        packets.putIfAbsent(
                lastNumber,
                new Packet(
                        header.timestamp(),
                        header.payloadType(),
                        Arrays.copyOfRange(
                                datagram, header.payloadOffset(), header.payloadOffset() + header.payloadLength())));
    }

    public int packetCount() {
        return packets.size();
    }

    /** What {@link #recognise} found. */
    public String kind() {
        return kind;
    }

    /** The IuUP initialisation that this stream has, if any. The other direction of its call shares it. */
    public RfciTable initialisation() {
        RfciTable table = new RfciTable();
        for (Packet packet : packets.values()) {
            try {
                IuupPdu pdu = IuupPdu.parse(packet.payload, 0, packet.payload.length);
                if (pdu.isControl()
                        && pdu.ack() == IuupPdu.REQUEST
                        && pdu.procedure() == IuupPdu.INITIALISATION
                        && pdu.payloadSound()
                        && !table.read(pdu.payload()).moreFollows()) {
                    break;
                }
            } catch (MalformedPacketException e) {
                break;
            }
        }
        return table;
    }

    /** Works out the packing from the payloads themselves, and returns whether most of them fit one. */
    public boolean recognise(RfciTable table) {
        Map<Integer, Long> types =
                packets.values().stream().collect(Collectors.groupingBy(Packet::payloadType, Collectors.counting()));
        payloadType =
                Collections.max(types.entrySet(), Map.Entry.comparingByValue()).getKey();
        packets.values().removeIf(packet -> packet.payloadType != payloadType);
        if (payloadType == PCMA || payloadType == PCMU) {
            law = payloadType == PCMA ? G711.A_LAW : G711.MU_LAW;
            kind = payloadType == PCMA ? "G.711 A-law" : "G.711 mu-law";
            timestampStep = 1;
            return true;
        }
        long best = packets.size();
        for (Codec codec : List.of(Codec.AMR, Codec.AMR_WB)) {
            best = consider(iuup(codec, table), codec + " in IuUP", usualStep(), best);
        }
        for (Codec codec : Codec.values()) {
            for (boolean aligned : List.of(true, false)) {
                RtpPayloadFormat format = new RtpPayloadFormat(codec, aligned);
                best = consider(
                        (payload, sink) -> format.read(payload, 0, payload.length, sink),
                        format.toString(),
                        codec.samplesPerFrame(),
                        best);
            }
        }
        if (packing == null
                && 2
                                * packets.values().stream()
                                        .filter(packet -> pcmInIuup(packet.payload).length > 0)
                                        .count()
                        > packets.size()) {
            law = G711.A_LAW;
            kind = "G.711 in IuUP, taken for A-law";
        }
        return packing != null || law != null;
    }

    /** A packet that fits counts 2, and one more if its frames are good, which breaks the ties between packings. */
    private long consider(Packing candidate, String name, int step, long best) {
        long[] score = {0};
        for (Packet packet : packets.values()) {
            try {
                boolean[] good = {true};
                candidate.read(
                        packet.payload, frame -> good[0] &= !frame.frameClass().isBad());
                score[0] += good[0] ? 3 : 2;
            } catch (MalformedPacketException e) {
                score[0]--;
            }
        }
        if (score[0] > best) {
            packing = candidate;
            kind = name;
            timestampStep = step;
        }
        return Math.max(score[0], best);
    }

    private static Packing iuup(Codec codec, RfciTable table) {
        IuupSpeech speech = new IuupSpeech();
        SpeechFrame frame = new SpeechFrame();
        return (payload, sink) -> {
            IuupPdu pdu = IuupPdu.parse(payload, 0, payload.length);
            if (pdu.isControl()) {
                return 0;
            }
            // Without the initialisation, the length gives the frame type.
            int bitCount = table.entries().isEmpty()
                    ? IntStream.range(0, 8)
                            .map(padding -> 8 * pdu.payload().length - padding)
                            .filter(bits -> bits >= 0 && IuupSpeech.fits(codec, bits))
                            .findFirst()
                            .orElse(-1)
                    : table.bitCount(pdu.rfci());
            speech.read(codec, bitCount, pdu, frame);
            sink.accept(frame);
            return 1;
        };
    }

    private static byte[] pcmInIuup(byte[] payload) {
        try {
            IuupPdu pdu = IuupPdu.parse(payload, 0, payload.length);
            return !pdu.isControl() && pdu.payload().length % 40 == 0 ? pdu.payload() : new byte[0];
        } catch (MalformedPacketException e) {
            return new byte[0];
        }
    }

    /** IuUP should count 16 000 a second, but some equipment counts 8000. */
    private int usualStep() {
        int halfSteps = 0;
        int before = 0;
        for (Packet packet : packets.values()) {
            halfSteps += packet.timestamp - before == 160 ? 1 : packet.timestamp - before == 320 ? -1 : 0;
            before = packet.timestamp;
        }
        return halfSteps > 0 ? 160 : 320;
    }

    /**
     * The frames or samples that are missing before a packet. Rounding forgives a talkspurt that starts off the grid.
     */
    private long missingUnits(Packet packet, int dueTimestamp, int unitsPerFrame) {
        long missing = timestampStep == 0 ? 0 : Math.round((double) (packet.timestamp - dueTimestamp) / timestampStep);
        return Math.max(0, Math.min(missing, (long) LONGEST_GAP_FRAMES * unitsPerFrame));
    }

    /** The samples, if the stream is G.711, or else null. */
    public @Nullable Audio audio() {
        if (law == null) {
            return null;
        }
        ByteArrayOutputStream octets = new ByteArrayOutputStream();
        int due = packets.firstEntry().getValue().timestamp;
        for (Packet packet : packets.values()) {
            for (long i = octets.size() < 1 << 26 ? missingUnits(packet, due, 160) : 0; i > 0; i--) {
                octets.write(law.encode((short) 0));
            }
            octets.writeBytes(timestampStep == 1 ? packet.payload : pcmInIuup(packet.payload));
            due = packet.timestamp + packet.payload.length;
        }
        return AudioFiles.readG711(law, octets.toByteArray());
    }

    /**
     * Gives the frames to a sink, with NO_DATA for those that were not sent or were lost. Returns the packets left out.
     */
    public int play(SpeechSink sink) {
        SpeechFrame gap = new SpeechFrame();
        List<SpeechFrame> frames = new ArrayList<>();
        int due = 0;
        int malformed = 0;
        boolean started = false;
        for (Packet packet : packets.values()) {
            try {
                frames.clear();
                requireNonNull(packing).read(packet.payload, frame -> frames.add(new SpeechFrame().copyFrom(frame)));
            } catch (MalformedPacketException e) {
                malformed++;
            }
            for (long i = started && !frames.isEmpty() ? missingUnits(packet, due, 1) : 0; i > 0; i--) {
                sink.accept(gap);
            }
            for (SpeechFrame frame : frames) {
                sink.accept(frame);
                gap.reset(frame.mode(), FrameClass.NO_DATA);
                due = packet.timestamp + frames.size() * timestampStep;
                started = true;
            }
        }
        return malformed;
    }
}
