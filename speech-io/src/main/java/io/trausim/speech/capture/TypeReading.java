package io.trausim.speech.capture;

import static java.util.Objects.requireNonNull;

import io.trausim.codec.Codec;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.Payloads;
import io.trausim.codec.SidField;
import io.trausim.codec.SpeechFrame;
import io.trausim.frame.Frame;
import io.trausim.speech.audio.G711;
import io.trausim.speech.rtp.MalformedPacketException;
import io.trausim.speech.rtp.Packings;
import io.trausim.speech.rtp.RtpPayloadFormat;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the packets of one payload type hold. The user's word comes first, then a session description, then a static
 * type, and the payloads' own structure last. A length alone proves nothing.
 *
 * @param kind its name, for people
 * @param pieces those packets that have speech; none if the codec is not known or is not one of ours
 */
record TypeReading(String kind, List<Piece> pieces) {
    private static final int FIRST_DYNAMIC_TYPE = 96;
    /** The A interface gives HR this type (TS 48.103). */
    private static final int HR_ON_THE_A_INTERFACE = 111;

    private static final int HR_OCTETS = 14;
    /** The static types of audio (RFC 3551). */
    private static final Map<Integer, String> STATIC_NAMES = Map.of(
            0,
            "PCMU",
            3,
            "GSM",
            4,
            "G.723",
            5,
            "DVI4",
            8,
            "PCMA",
            9,
            "G.722",
            11,
            "L16",
            13,
            "comfort noise",
            15,
            "G.728",
            18,
            "G.729");

    private static final Map<String, Codec> CODECS = Map.of(
            "GSM",
            Codec.FR,
            "GSM-EFR",
            Codec.EFR,
            "GSM-HR-08",
            Codec.HR,
            "GSM-HR",
            Codec.HR,
            "AMR",
            Codec.AMR,
            "AMR-WB",
            Codec.AMR_WB);
    private static final Map<String, G711> LAWS = Map.of("PCMA", G711.A_LAW, "PCMU", G711.MU_LAW);
    private static final String IUUP = "VND.3GPP.IUFP";

    /** Reads the packets of one type, which are in order. */
    static TypeReading of(List<Packet> packets, Clues clues) {
        int type = packets.get(0).payloadType();
        String given = clues.nameOf(type).isEmpty() ? STATIC_NAMES.getOrDefault(type, "") : clues.nameOf(type);
        String name = given.toUpperCase(Locale.ROOT);
        Codec named = clues.codec();
        if (IuupReading.matches(packets)) {
            return iuup(packets, clues);
        }
        if (!clues.layoutOptionOf(type).isEmpty() && (CODECS.containsKey(name) || LAWS.containsKey(name))) {
            return unknown(given + " with " + clues.layoutOptionOf(type));
        }
        TypeReading asNamed = named == null ? null : coded(packets, List.of(named), true);
        if (asNamed != null) {
            return asNamed;
        }
        if (clues.isEncrypted()) {
            return unknown("SRTP, which is encrypted");
        }
        if (LAWS.containsKey(name)) {
            return g711(packets, requireNonNull(LAWS.get(name)));
        }
        if (!name.isEmpty() && !CODECS.containsKey(name) && !name.equals(IUUP)) {
            return unknown(given);
        }
        TypeReading found = byStructure(packets, CODECS.get(name), type);
        if (found != null && named != null) {
            return unknown(found.kind + " and not " + named);
        }
        return found == null ? unknown(unknownKind(packets, given)) : found;
    }

    private static @Nullable TypeReading byStructure(List<Packet> packets, @Nullable Codec announced, int type) {
        boolean mayBeHr = announced == null ? looksLikeHr(packets, type) : announced == Codec.HR;
        // A sender may change codec without telling, so the others are tried too.
        List<Codec> codecs = Stream.of(Codec.values())
                .sorted(Comparator.comparing(codec -> codec != announced))
                .toList();
        return coded(packets, codecs, mayBeHr);
    }

    private static boolean looksLikeHr(List<Packet> packets, int type) {
        return (type == HR_ON_THE_A_INTERFACE && keepsTimeOfHr(packets)) || hasHrSid(packets);
    }

    /** Other codecs have HR's payload type too, but not 14 octets for every 160 of their timestamps. */
    private static boolean keepsTimeOfHr(List<Packet> packets) {
        long fitting = IntStream.range(1, packets.size())
                .filter(i ->
                        (long) (packets.get(i).timestamp() - packets.get(i - 1).timestamp()) * HR_OCTETS
                                == (long) packets.get(i - 1).payload().length * Frame.TICKS)
                .count();
        return 4 * fitting >= packets.size();
    }

    /** A SID is the only frame of HR that has a structure. */
    private static boolean hasHrSid(List<Packet> packets) {
        Payloads payloads = new Payloads();
        return packets.stream()
                .filter(packet -> packet.payload().length == HR_OCTETS)
                .map(packet -> payloads.read(Mode.HR, FrameClass.SPEECH_GOOD, packet.payload(), 0, new SpeechFrame()))
                .anyMatch(frame -> SidField.classify(frame) == SidField.VALID);
    }

    private static String unknownKind(List<Packet> packets, String announced) {
        int type = packets.get(0).payloadType();
        if (!announced.isEmpty()) {
            return "announced as " + announced + " but not in that form, so perhaps SRTP";
        }
        boolean allOfHrSize =
                type >= FIRST_DYNAMIC_TYPE && packets.stream().allMatch(packet -> packet.payload().length == HR_OCTETS);
        return "an unknown codec of payload type " + type
                + (allOfHrSize ? ", which --codec can name if it is half rate" : "");
    }

    private static TypeReading unknown(String kind) {
        return new TypeReading(kind, List.of());
    }

    private static TypeReading iuup(List<Packet> packets, Clues clues) {
        Codec named = clues.codec();
        boolean carried = named != null && (named.isAdaptive() || named == Codec.EFR);
        IuupReading reading = new IuupReading(
                packets, named != null && carried ? List.of(named) : List.of(Codec.AMR, Codec.AMR_WB), clues.tables());
        return new TypeReading(
                reading.kind(),
                packets.stream().map(reading::piece).filter(Objects::nonNull).toList());
    }

    /** SRTP leaves the header as it is, and shows by a tag that makes each payload longer than the time it covers. */
    private static TypeReading g711(List<Packet> packets, G711 law) {
        long tooLong = IntStream.range(1, packets.size())
                .map(i -> packets.get(i - 1).payload().length
                        - (packets.get(i).timestamp() - packets.get(i - 1).timestamp()))
                .filter(surplus -> surplus == 4 || surplus == 10 || surplus == 16)
                .count();
        String kind = law == G711.A_LAW ? "G.711 A-law" : "G.711 mu-law";
        return 2 * tooLong > packets.size()
                ? unknown(kind + " in SRTP, which is encrypted")
                : new TypeReading(
                        kind,
                        packets.stream()
                                .map(packet -> Piece.ofSamples(packet, 1, law, packet.payload()))
                                .toList());
    }

    /** The reading in some codecs, or null unless two in three of the payloads fit. */
    private static @Nullable TypeReading coded(List<Packet> packets, List<Codec> codecs, boolean takesBareHr) {
        Packings packings = Packings.ofPackets(codecs, takesBareHr);
        List<RtpPayloadFormat> formats =
                packings.assign(packets.stream().map(Packet::payload).toList());
        Set<String> kinds = new LinkedHashSet<>();
        List<Piece> pieces = new ArrayList<>();
        int votes = 0;
        for (int i = 0; i < packets.size(); i++) {
            Packet packet = packets.get(i);
            RtpPayloadFormat format = formats.get(i);
            boolean fits = packings.fits(format, packet.payload());
            if (packet.payload().length > 0) {
                votes += fits ? 1 : -2;
                kinds.add(format.toString());
            }
            pieces.add(Piece.ofFrames(
                    packet, format.codec().samplesPerFrame() / Frame.TICKS, () -> frames(format, packet, fits)));
        }
        return votes > 0 ? new TypeReading(String.join(" and ", kinds), pieces) : null;
    }

    private static List<SpeechFrame> frames(RtpPayloadFormat format, Packet packet, boolean fits)
            throws MalformedPacketException {
        if (!fits) {
            throw new MalformedPacketException("the payload is not " + format);
        }
        if (packet.payload().length == 0) {
            return List.of(new SpeechFrame().reset(format.codec().modes().get(0), FrameClass.NO_DATA));
        }
        List<SpeechFrame> frames = new ArrayList<>();
        format.read(
                packet.payload(), 0, packet.payload().length, frame -> frames.add(new SpeechFrame().copyFrom(frame)));
        return frames;
    }
}
