package io.trausim.e1.line;

import io.trausim.e1.LineEvent;
import io.trausim.e1.Timeslots;
import io.trausim.e1.g704.Crc4Mode;
import io.trausim.e1.g704.Deframer;
import io.trausim.e1.g704.Framer;
import io.trausim.e1.packet.PseudowireReceiver;
import io.trausim.e1.packet.PseudowireSender;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** SAToP or CESoPSN over UDP, with or without RTP. Whether the peer uses RTP is seen in each packet. */
final class PseudowireLine extends UdpLine {
    /**
     * If the run begins this long after the line was opened, what has arrived is dropped, or it would stay on as delay.
     */
    private static final long STALE_NANOS = 50_000_000;

    private final long openedNanos = System.nanoTime();
    private final InetSocketAddress peer;
    private final PseudowireReceiver receiver;
    private final PseudowireSender sender;
    private volatile boolean hasSent;
    private boolean polled;

    /** Opens SAToP if it is given a CRC-4 mode, and otherwise CESoPSN. */
    PseudowireLine(
            int mask,
            InetSocketAddress local,
            InetSocketAddress peer,
            @Nullable Crc4Mode crc4,
            int framesPerPacket,
            boolean rtp,
            Consumer<String> notices)
            throws IOException {
        super(mask, local, notices);
        this.peer = peer;
        Deframer deframer = crc4 == null ? null : new Deframer(received, crc4, false, counters);
        Framer framer = crc4 == null ? null : new Framer(mask, crc4, deframer);
        receiver = new PseudowireReceiver(received, deframer, counters, framesPerPacket);
        sender = new PseudowireSender(
                mask,
                framer,
                framesPerPacket,
                rtp,
                new SplittableRandom().nextInt(),
                (datagram, length) -> sendTo(peer, datagram, length));
    }

    @Override
    void setReorderTicks(int ticks) {
        receiver.setReorderTicks(ticks);
    }

    @Override
    void onDatagram(InetSocketAddress from, long nowNanos) {
        if (!from.equals(peer)) {
            ignoreForeign(from);
        } else if (!receiver.accept(socket.datagram(), socket.length())) {
            ignoreMalformed();
        }
    }

    @Override
    public void poll(long nowNanos) throws IOException {
        if (!polled && System.nanoTime() - openedNanos > STALE_NANOS) {
            discardWaiting();
        }
        polled = true;
        receiveAll(nowNanos);
        receiver.flush(false);
    }

    @Override
    public void send(Timeslots block) throws IOException {
        sender.setLosing(counters.isActive(LineEvent.UNDERRUN));
        sender.send(block);
        hasSent = true;
    }

    @Override
    public String silence() {
        if (counters.count(LineEvent.PACKET_MALFORMED) > 0) {
            return "the peer's datagrams do not fit the line; check that both ends have the same kind and timeslots";
        }
        if (!firstForeignSender().isEmpty()) {
            return "datagrams arrive from " + firstForeignSender() + ", but the line names " + Endpoints.describe(peer)
                    + " as its peer";
        }
        return "nothing has arrived at " + listeningAddress() + "; check that the peer is running and sends there"
                + (hasSent ? "" : ". If it waits for a clock too, add clock=internal to one of the two");
    }
}
