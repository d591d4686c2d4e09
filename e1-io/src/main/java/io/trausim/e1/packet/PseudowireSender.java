package io.trausim.e1.packet;

import io.trausim.e1.Timeslots;
import io.trausim.e1.g704.Framer;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Cuts timeslots into SAToP or CESoPSN packets. */
public final class PseudowireSender {
    private static final int RTP_PAYLOAD_TYPE = 96;

    private final int mask;
    private final @Nullable Framer framer;
    private final int framesPerPacket;
    private final int frameOctets;
    private final int controlOffset;
    private final DatagramOutput output;
    private final byte[] datagram;
    private final ByteBuffer header;
    private int frames;
    private int sequence;
    private int timestamp;
    private boolean losing;

    /**
     * Creates a sender of SAToP if it is given a framer, and otherwise of CESoPSN. {@code seed} starts the numbering.
     */
    public PseudowireSender(
            int mask, @Nullable Framer framer, int framesPerPacket, boolean rtp, int seed, DatagramOutput output) {
        this.mask = mask;
        this.framer = framer;
        this.framesPerPacket = framesPerPacket;
        this.output = output;
        frameOctets = framer == null ? Integer.bitCount(mask) : Timeslots.COUNT;
        controlOffset = rtp ? ControlWord.RTP_OCTETS : 0;
        datagram = new byte[controlOffset + ControlWord.OCTETS + framesPerPacket * frameOctets];
        header = ByteBuffer.wrap(datagram);
        sequence = seed;
        if (rtp) {
            header.put(0, (byte) 0x80).put(1, (byte) RTP_PAYLOAD_TYPE).putInt(8, seed);
        }
    }

    /** Sets the R bit, which tells the peer that its packets are not arriving. */
    public void setLosing(boolean on) {
        losing = on;
    }

    public void send(Timeslots block) throws IOException {
        for (int tick = 0; tick < block.ticks(); tick++) {
            int offset = controlOffset + ControlWord.OCTETS + frames * frameOctets;
            if (framer == null) {
                block.getFrame(tick, mask, datagram, offset);
            } else {
                framer.write(block, tick, datagram, offset);
            }
            if (++frames == framesPerPacket) {
                flush();
            }
        }
    }

    /** Sends the frames that have been gathered, even if they are fewer than a packet's. */
    public void flush() throws IOException {
        if (frames == 0) {
            return;
        }
        int octets = controlOffset + ControlWord.OCTETS + frames * frameOctets;
        if (controlOffset > 0) {
            header.putShort(2, (short) sequence).putInt(4, timestamp);
        }
        header.put(controlOffset, (byte) (losing ? ControlWord.R_BIT : 0));
        header.put(controlOffset + 1, (byte) (octets < ControlWord.PADDED_OCTETS ? octets : 0));
        header.putShort(controlOffset + 2, (short) sequence);
        sequence++;
        timestamp += frames;
        frames = 0;
        output.send(datagram, octets);
    }
}
