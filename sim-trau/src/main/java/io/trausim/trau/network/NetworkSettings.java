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
 */
public record NetworkSettings(
        boolean iuup,
        @Nullable G711 law,
        List<Mode> modes,
        int payloadType,
        boolean octetAligned,
        int packetMillis,
        boolean initiates,
        int jitterMillis) {
    /** G.711 is handled in pieces of 5 ms. */
    static final int PCM_PIECE_OCTETS = 40;

    Codec codec() {
        return modes.get(0).codec();
    }
}
