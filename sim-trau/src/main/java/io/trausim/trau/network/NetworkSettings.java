package io.trausim.trau.network;

import io.trausim.codec.Codec;
import io.trausim.codec.Mode;
import io.trausim.speech.audio.G711;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a channel is carried in the core network.
 *
 * @param iuup whether RTP carries IuUP, or the speech itself
 * @param law the law of G.711 if the TRAU transcodes, or null if the speech stays coded
 * @param modes the modes that an IuUP initialisation offers; their codec is the one that the call starts with
 * @param octetAligned for AMR the packing, and for HR whether it has the header of RFC 5993
 * @param packetMillis the speech in one packet
 * @param initiates whether this end sends the IuUP initialisation
 * @param jitterMillis how long the first packet of a talkspurt waits before it is played
 * @param payloadTypeFixed whether {@code payloadType} holds whatever the codec, or only for the first
 * @param alignsCodedSpeech whether IuUP's time alignment is used although the speech stays coded
 */
public record NetworkSettings(
        boolean iuup,
        @Nullable G711 law,
        List<Mode> modes,
        int payloadType,
        boolean octetAligned,
        int packetMillis,
        boolean initiates,
        int jitterMillis,
        boolean payloadTypeFixed,
        boolean alignsCodedSpeech) {
    /** G.711 is handled in pieces of 5 ms. */
    static final int PCM_PIECE_OCTETS = 40;

    private static final int DYNAMIC_PAYLOAD_TYPE = 96;
    private static final int FR_PAYLOAD_TYPE = 3;

    /** Creates settings with one payload type for every codec, and with time alignment. */
    public NetworkSettings(
            boolean iuup,
            @Nullable G711 law,
            List<Mode> modes,
            int payloadType,
            boolean octetAligned,
            int packetMillis,
            boolean initiates,
            int jitterMillis) {
        this(iuup, law, modes, payloadType, octetAligned, packetMillis, initiates, jitterMillis, true, true);
    }

    /** The payload type while the call is in a codec. Of the speech codecs only FR has a static one (RFC 3551). */
    int payloadTypeOf(Codec codec) {
        boolean followsCodec = !payloadTypeFixed && !iuup && law == null;
        if (!followsCodec || codec == codec()) {
            return payloadType;
        }
        return codec == Codec.FR ? FR_PAYLOAD_TYPE : DYNAMIC_PAYLOAD_TYPE;
    }

    /**
     * Whether IuUP's time alignment is used. A TRAU that transcodes can move its frames in time. One that relays coded
     * speech cannot, and by default asks for no moves either (TS 26.102 6.1.2).
     */
    boolean alignsTime() {
        return law != null || alignsCodedSpeech;
    }

    Codec codec() {
        return modes.get(0).codec();
    }
}
