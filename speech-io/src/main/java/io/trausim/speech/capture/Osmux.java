package io.trausim.speech.capture;

import io.trausim.codec.Codec;
import io.trausim.frame.Frame;
import io.trausim.speech.payload.AmrFrameType;
import java.util.HashMap;
import java.util.Map;

/**
 * Turns Osmux, which batches the AMR of several calls in one datagram, back into RTP packets.
 *
 * <pre>
 * M type (2) frames-1 (3) F Q | sequence | circuit | AMR type (4) CMR (4) | the frames; and so on for each batch
 * </pre>
 */
final class Osmux {
    /** Takes a batch as a packet of octet-aligned AMR. */
    interface Output {
        void onPacket(int circuit, Packet packet);
    }

    /** Osmux has no payload types; this is the one that the A interface gives AMR. */
    private static final int PAYLOAD_TYPE = 112;

    private static final int HEADER_OCTETS = 4;
    private static final int SPEECH = 1;
    private static final int DUMMY = 2;
    private static final int MARKER = 0x80;

    private static final class Circuit {
        int sequence;
        int number;
        int endTimestamp;
        long arrivalTick;
        boolean inPause;
    }

    private final Map<Integer, Circuit> circuits = new HashMap<>();

    /** Whether a datagram is made of batches to its last octet, and has speech. */
    static boolean matches(byte[] datagram) {
        int at = 0;
        boolean hasSpeech = false;
        while (at + HEADER_OCTETS <= datagram.length && batchOctets(datagram, at) > 0) {
            hasSpeech |= type(datagram, at) == SPEECH;
            at += batchOctets(datagram, at);
        }
        return at == datagram.length && hasSpeech;
    }

    private static int type(byte[] datagram, int at) {
        return datagram[at] >> 5 & 3;
    }

    private static int frames(byte[] datagram, int at) {
        return 1 + (datagram[at] >> 2 & 7);
    }

    private static int amrType(byte[] datagram, int at) {
        return datagram[at + 3] >> 4 & 15;
    }

    /** The length of the batch at a place, or 0 if there is none. */
    private static int batchOctets(byte[] datagram, int at) {
        int bits = AmrFrameType.bitCount(Codec.AMR, amrType(datagram, at));
        boolean known = bits >= 0 && (type(datagram, at) == SPEECH || type(datagram, at) == DUMMY);
        return known ? HEADER_OCTETS + frames(datagram, at) * ((bits + 7) / 8) : 0;
    }

    /** Takes a datagram of one flow that {@link #matches}. */
    void accept(byte[] datagram, long tick, Output output) {
        for (int at = 0; at < datagram.length; at += batchOctets(datagram, at)) {
            if (type(datagram, at) == SPEECH) {
                output.onPacket(datagram[at + 2] & 0xFF, packet(datagram, at, tick));
            }
        }
    }

    /**
     * Osmux has no timestamps. Within a talkspurt the sequence number gives the time, and after a pause the arrival
     * does.
     */
    private Packet packet(byte[] datagram, int at, long tick) {
        int id = datagram[at + 2] & 0xFF;
        int ticks = frames(datagram, at) * Frame.TICKS;
        boolean known = circuits.containsKey(id);
        Circuit circuit = circuits.computeIfAbsent(id, any -> new Circuit());
        int step = known ? (byte) (datagram[at + 1] - circuit.sequence) : 1;
        if (step <= 0) {
            // A copy, or a batch that was overtaken: its place is as far back as its number says.
            return new Packet(
                    id,
                    circuit.number + step & 0xFFFF,
                    circuit.endTimestamp + (step - 1) * ticks,
                    PAYLOAD_TYPE,
                    tick,
                    payload(datagram, at));
        }
        boolean inSameTalkspurt = !circuit.inPause && (datagram[at] & MARKER) == 0;
        boolean followsOn = !known || (step == 1 && inSameTalkspurt);
        long pauseTicks = tick - circuit.arrivalTick - ticks;
        long pauseFrames = Math.round((double) pauseTicks / Frame.TICKS);
        long lostTicks = (long) (step - 1) * ticks;
        boolean lossExplainsPause = inSameTalkspurt && Math.abs(pauseTicks - lostTicks) < ticks / 2 + Frame.TICKS;
        long gapTicks = lossExplainsPause ? lostTicks : Math.max(0, pauseFrames) * Frame.TICKS;
        int timestamp = circuit.endTimestamp + (followsOn ? 0 : (int) gapTicks);
        circuit.sequence = datagram[at + 1];
        circuit.number = circuit.number + step & 0xFFFF;
        circuit.endTimestamp = timestamp + ticks;
        circuit.arrivalTick = tick;
        circuit.inPause = amrType(datagram, at) >= AmrFrameType.sid(Codec.AMR);
        return new Packet(id, circuit.number, timestamp, PAYLOAD_TYPE, tick, payload(datagram, at));
    }

    private static byte[] payload(byte[] datagram, int at) {
        int frames = frames(datagram, at);
        int speechOctets = batchOctets(datagram, at) - HEADER_OCTETS;
        byte[] payload = new byte[1 + frames + speechOctets];
        payload[0] = (byte) (datagram[at + 3] << 4);
        for (int i = 1; i <= frames; i++) {
            payload[i] = (byte) ((i < frames ? 0x80 : 0) | amrType(datagram, at) << 3 | (datagram[at] & 1) << 2);
        }
        System.arraycopy(datagram, at + HEADER_OCTETS, payload, 1 + frames, speechOctets);
        return payload;
    }
}
