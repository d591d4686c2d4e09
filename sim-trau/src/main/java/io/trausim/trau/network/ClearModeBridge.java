package io.trausim.trau.network;

import io.trausim.data.ClearModeReceiver;
import io.trausim.data.DataBlock;
import io.trausim.data.DataFormat;
import io.trausim.frame.Direction;
import io.trausim.speech.rtp.MalformedPacketException;
import io.trausim.speech.rtp.RtpHeader;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Carries a data call as RTP CLEARMODE (RFC 4040): the octets of a 64 kbit/s channel, with no regard to frames. */
final class ClearModeBridge {
    private static final int OCTETS = DataBlock.CLEAR_MODE_OCTETS;

    /** Packets of any length are kept in slots of this many octets: 1 ms. */
    private static final int SLOT_OCTETS = 8;

    private static final int SLOTS_PER_SECOND = 1000;

    private final RtpSender sender;
    private final Bearer.Listener listener;
    private final int payloadType;
    private final int packetOctets;
    private final PlayoutBuffer<byte[]> playoutBuffer;
    private final byte[] block = new byte[OCTETS];
    private final byte[] gathered;
    private final byte[] ones = new byte[SLOT_OCTETS];
    private @Nullable ClearModeReceiver receiver;
    private @Nullable DataFormat format;
    private int gatheredOctets;
    private int nextTimestamp;

    ClearModeBridge(NetworkSettings settings, int payloadType, RtpSender sender, Bearer.Listener listener) {
        this.payloadType = payloadType;
        this.sender = sender;
        this.listener = listener;
        packetOctets = SLOT_OCTETS * settings.packetMillis();
        gathered = new byte[packetOctets];
        playoutBuffer = new PlayoutBuffer<>(settings.jitterMillis(), SLOTS_PER_SECOND, () -> new byte[SLOT_OCTETS]);
        Arrays.fill(ones, (byte) -1);
    }

    /** Sends a block of the uplink. The timestamp is that of its first octet. */
    void send(DataBlock data, int timestamp) {
        data.toClearMode(Direction.UPLINK, block, 0);
        if (timestamp != nextTimestamp && gatheredOctets > 0) {
            flush(nextTimestamp);
        }
        for (int i = 0; i < OCTETS; i++) {
            gathered[gatheredOctets++] = block[i];
            if (gatheredOctets == packetOctets) {
                flush(timestamp + i + 1);
            }
        }
        nextTimestamp = timestamp + OCTETS;
    }

    private void flush(int endTimestamp) {
        System.arraycopy(gathered, 0, sender.datagram, RtpHeader.OCTETS, gatheredOctets);
        sender.send(false, payloadType, endTimestamp - gatheredOctets, gatheredOctets);
        listener.count(NetworkEvent.SENT);
        gatheredOctets = 0;
    }

    /** Checks a packet, and keeps it for the downlink if that is {@code playing}. */
    void receive(RtpHeader header, byte[] datagram, boolean playing) throws MalformedPacketException {
        if (header.payloadType() != payloadType) {
            throw new MalformedPacketException("payload type " + header.payloadType() + " arrives but " + payloadType
                    + " is expected for CLEARMODE; set data-pt=");
        }
        if (header.payloadLength() % SLOT_OCTETS != 0) {
            throw new MalformedPacketException("a packet of CLEARMODE has " + header.payloadLength()
                    + " octets, which is no whole number of milliseconds");
        }
        int slots = header.payloadLength() / SLOT_OCTETS;
        if (!playing || slots == 0) {
            return;
        }
        long first = playoutBuffer.place(header, SLOT_OCTETS, slots);
        boolean late = false;
        for (int i = 0; i < slots; i++) {
            byte[] slot = playoutBuffer.claim(first + i);
            if (slot == null) {
                late = true;
            } else {
                System.arraycopy(datagram, header.payloadOffset() + i * SLOT_OCTETS, slot, 0, SLOT_OCTETS);
            }
        }
        if (late) {
            listener.count(NetworkEvent.LATE);
        }
    }

    /** Fills a block of the downlink with the frames that the next 20 ms complete. */
    void next(DataBlock data) {
        if (receiver == null || data.format() != format) {
            format = data.format();
            receiver = new ClearModeReceiver(format, Direction.DOWNLINK);
        }
        for (int i = 0; i < OCTETS / SLOT_OCTETS; i++) {
            receiver.feed(Objects.requireNonNullElse(playoutBuffer.take(), ones), 0, SLOT_OCTETS);
        }
        receiver.poll(data);
    }
}
