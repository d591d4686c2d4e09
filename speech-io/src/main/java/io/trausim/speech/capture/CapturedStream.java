package io.trausim.speech.capture;

import io.trausim.codec.SpeechSink;
import io.trausim.speech.audio.Audio;
import io.trausim.speech.iuup.RfciTable;
import io.trausim.speech.rtp.RtpHeader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The packets of one RTP stream in a capture, and the speech that they turn out to hold. */
public final class CapturedStream {
    private final List<Packet> asCaptured = new ArrayList<>();
    private final List<String> leftOut = new ArrayList<>();
    private List<Piece> pieces = List.of();
    private Repairs packetRepairs = new Repairs();
    private Repairs playbackRepairs = new Repairs();
    private String kind = "unknown";

    /** Adds a packet whose time of arrival is not known. */
    public void add(RtpHeader header, byte[] datagram) {
        add(packet(header, datagram, 0));
    }

    static Packet packet(RtpHeader header, byte[] datagram, long arrivalTick) {
        int offset = header.payloadOffset();
        byte[] payload = Arrays.copyOfRange(datagram, offset, offset + header.payloadLength());
        return new Packet(
                header.ssrc(), header.sequence(), header.timestamp(), header.payloadType(), arrivalTick, payload);
    }

    void add(Packet packet) {
        asCaptured.add(packet);
    }

    List<Packet> packets() {
        return asCaptured;
    }

    /** Its packets, each counted once. */
    public int packetCount() {
        return PacketOrder.of(asCaptured, new Repairs()).size();
    }

    /** What {@link #recognise} found. */
    public String kind() {
        return kind;
    }

    /** Whether it has been recognised as speech that can be read. */
    public boolean hasSpeech() {
        return !pieces.isEmpty();
    }

    /** The first IuUP initialisation that this stream has, if any. The other direction of its call shares it. */
    public RfciTable initialisation() {
        return IuupReading.initialisations(asCaptured).values().stream()
                .findFirst()
                .orElseGet(RfciTable::new);
    }

    /** Works out the codec from the packets themselves, and returns whether it is one that can be read. */
    public boolean recognise(RfciTable table) {
        return recognise(
                new Clues(null, List.of(), new TreeMap<>(table.entries().isEmpty() ? Map.of() : Map.of(0L, table))));
    }

    boolean recognise(Clues clues) {
        packetRepairs = new Repairs();
        leftOut.clear();
        List<Packet> ordered = PacketOrder.of(asCaptured, packetRepairs);
        Map<Integer, List<Packet>> byType = ordered.stream()
                .collect(Collectors.groupingBy(Packet::payloadType, LinkedHashMap::new, Collectors.toList()));
        IdentityHashMap<Packet, Piece> read = new IdentityHashMap<>();
        Set<String> kinds = new LinkedHashSet<>();
        for (List<Packet> ofType : byType.values()) {
            TypeReading reading = TypeReading.of(ofType, clues);
            // A few packets, such as those of a key that was pressed, may fit some codec by chance.
            boolean isSpeech = !reading.pieces().isEmpty()
                    && (byType.size() == 1 || ofType.stream().anyMatch(CapturedStream::isLongerThanAnEvent));
            if (isSpeech) {
                reading.pieces().forEach(piece -> read.put(piece.packet(), piece));
                kinds.add(reading.kind());
            } else {
                leftOut.add(ofType.size() + " packets of " + (reading.pieces().isEmpty() ? reading.kind() : "events")
                        + " were left out");
                boolean isMainType = 2 * ofType.size() >= ordered.size();
                if (isMainType) {
                    kind = reading.kind();
                }
            }
        }
        pieces = ordered.stream().map(read::get).filter(Objects::nonNull).toList();
        if (!pieces.isEmpty()) {
            kind = String.join(" and ", kinds);
        }
        countChanges(clues);
        return hasSpeech();
    }

    private static boolean isLongerThanAnEvent(Packet packet) {
        return packet.payload().length > Integer.BYTES;
    }

    private void countChanges(Clues clues) {
        for (int i = 0; i < pieces.size(); i++) {
            Packet packet = pieces.get(i).packet();
            if (i > 0 && packet.payloadType() != pieces.get(i - 1).packet().payloadType()) {
                packetRepairs.add(Repairs.Kind.TYPE_CHANGE);
            }
            if (packet.payload().length == 0 && pieces.get(i).law() == null) {
                packetRepairs.add(Repairs.Kind.EMPTY);
            }
        }
        if (pieces.size() > 1) {
            long firstTick = pieces.get(0).packet().arrivalTick();
            long lastTick =
                    Math.max(firstTick, pieces.get(pieces.size() - 1).packet().arrivalTick());
            packetRepairs.add(
                    Repairs.Kind.NEW_INITIALISATION,
                    clues.tables().subMap(firstTick, false, lastTick, true).size());
        }
    }

    /** The samples, if the stream has G.711, or else null. */
    public @Nullable Audio audio() {
        if (pieces.stream().allMatch(piece -> piece.law() == null)) {
            return null;
        }
        try {
            playbackRepairs = new Repairs();
            return new Playback(pieces, playbackRepairs).audio();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Gives the frames to a sink, with NO_DATA for those that were not sent or were lost. Returns the packets left out.
     */
    public int play(SpeechSink sink) {
        playbackRepairs = new Repairs();
        new Playback(pieces, playbackRepairs).play(sink);
        return (int) playbackRepairs.count(Repairs.Kind.MALFORMED);
    }

    /** What was repaired or left out to get the speech that has been taken, one clause each. */
    public List<String> repairs() {
        return Stream.of(packetRepairs.sentences(), playbackRepairs.sentences(), leftOut)
                .flatMap(List::stream)
                .toList();
    }
}
