package io.trausim.e1.line;

import io.trausim.e1.FrameCollector;
import io.trausim.e1.LineEvent;
import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.e1.g704.Crc4Mode;
import io.trausim.e1.g704.Deframer;
import io.trausim.e1.g704.Framer;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A line over a stream of octets: the bare octets of one timeslot, or for several, frames that each start with TS0. A
 * thread for each direction keeps the blocking calls away from the clock.
 */
final class StreamLine extends Line {
    private static final int CHUNK_OCTETS = Timeslots.COUNT * Timeslots.MAX_TICKS;
    private static final int BUFFERED_TICKS = 2 * Ticks.PER_SECOND;
    private static final long RETRY_MILLIS = 250;
    /** More than this much within the first moments is what piled up before we listened, and is stale. */
    private static final int BACKLOG_TICKS = 60 * Ticks.PER_MILLISECOND;

    private static final long JUDGE_BACKLOG_NANOS = 10_000_000;
    private static final long DRAIN_BACKLOG_NANOS = 200_000_000;

    private final Transport.Opener opener;
    private final boolean reopens;
    private final boolean lsbFirst;
    private final int frameOctets;
    private final @Nullable Deframer deframer;
    private final @Nullable Framer framer;
    private final FrameCollector collector;
    private final OctetPipe incoming;
    private final OctetPipe outgoing;
    private final byte[] chunk = new byte[CHUNK_OCTETS];
    private final Thread reader = new Thread(this::keepReading, "line reader");
    private final Thread writer = new Thread(this::keepWriting, "line writer");
    private volatile @Nullable Transport transport;
    private volatile String lossReason = "";
    private volatile boolean closed;
    private boolean heard;
    private boolean flowing;
    private boolean stale;
    private long firstOctetNanos;

    StreamLine(
            int mask,
            Crc4Mode crc4,
            boolean lsbFirst,
            Transport.Opener opener,
            boolean reopens,
            Consumer<String> notices)
            throws IOException {
        super(mask, notices);
        this.opener = opener;
        this.reopens = reopens;
        this.lsbFirst = lsbFirst;
        frameOctets = frameOctets(mask);
        deframer = frameOctets == 1 ? null : new Deframer(received, crc4, true, counters);
        framer = frameOctets == 1 ? null : new Framer(mask, crc4, deframer);
        collector = new FrameCollector(received);
        incoming = new OctetPipe(BUFFERED_TICKS * frameOctets);
        outgoing = new OctetPipe(BUFFERED_TICKS * frameOctets);
        transport = opener.open();
        for (Thread thread : List.of(reader, writer)) {
            thread.setDaemon(true);
            thread.start();
        }
    }

    static int frameOctets(int mask) {
        return Integer.bitCount(mask) == 1 ? 1 : 1 + Integer.bitCount(mask);
    }

    @Override
    public void poll(long nowNanos) throws IOException {
        boolean away = transport == null;
        if (away && !reopens && !heard && incoming.size() == 0) {
            throw new IOException(lossReason + " before it sent anything");
        }
        if (away != counters.isActive(LineEvent.DISCONNECT)) {
            notices.accept(away ? lossReason + (reopens ? "; trying to open it again" : "") : "the port is back");
            counters.set(LineEvent.DISCONNECT, away);
            heard &= !reopens;
            flowing &= !reopens;
        }
        long dropped = incoming.takeDropped() + outgoing.takeDropped();
        counters.add(LineEvent.OVERRUN, flowing && !counters.isActive(LineEvent.UNDERRUN) ? dropped : 0);
        if (flowing || skipBacklog(nowNanos)) {
            takeIncoming();
        }
    }

    private boolean skipBacklog(long nowNanos) {
        if (!heard) {
            heard = incoming.size() > 0;
            stale = false;
            firstOctetNanos = nowNanos;
        }
        stale |= incoming.size() > BACKLOG_TICKS * frameOctets;
        if (stale) {
            incoming.clear();
        }
        flowing = heard && nowNanos - firstOctetNanos > (stale ? DRAIN_BACKLOG_NANOS : JUDGE_BACKLOG_NANOS);
        return flowing;
    }

    private void takeIncoming() {
        for (int count = incoming.take(chunk); count > 0; count = incoming.take(chunk)) {
            if (lsbFirst) {
                Timeslots.reverseBits(chunk, 0, count);
            }
            if (deframer != null) {
                deframer.feed(chunk, 0, count);
                deframer.flush();
            }
            for (int i = 0; deframer == null && i < count; i++) {
                collector.add(chunk, i);
            }
        }
        collector.flush();
    }

    @Override
    public void send(Timeslots block) {
        for (int tick = 0; tick < block.ticks(); tick++) {
            if (framer == null) {
                block.getFrame(tick, received.mask(), chunk, tick);
            } else {
                framer.write(block, tick, chunk, tick * frameOctets);
            }
        }
        if (lsbFirst) {
            Timeslots.reverseBits(chunk, 0, block.ticks() * frameOctets);
        }
        outgoing.put(chunk, block.ticks() * frameOctets);
    }

    private void keepReading() {
        byte[] octets = new byte[CHUNK_OCTETS];
        while (!closed) {
            Transport current = transport;
            try {
                if (current == null) {
                    Thread.sleep(RETRY_MILLIS);
                    transport = opener.open();
                } else {
                    incoming.put(octets, current.read(octets));
                }
            } catch (IOException e) {
                if (current != null) {
                    lossReason = String.valueOf(e.getMessage());
                    transport = null;
                    current.close();
                }
                if (!reopens) {
                    return;
                }
            } catch (InterruptedException e) {
                return;
            }
        }
    }

    private void keepWriting() {
        byte[] octets = new byte[CHUNK_OCTETS];
        while (!closed) {
            try {
                int count = outgoing.await(octets);
                Transport current = transport;
                if (current != null) {
                    current.write(octets, count);
                }
            } catch (IOException e) {
                // The reader notices a lost connection too, and reports it. What was meant for it is dropped.
                outgoing.clear();
            } catch (InterruptedException e) {
                return;
            }
        }
    }

    @Override
    public void close() {
        for (int waits = 0; waits < 50 && outgoing.size() > 0 && transport != null; waits++) {
            LockSupport.parkNanos(2_000_000);
        }
        closed = true;
        reader.interrupt();
        writer.interrupt();
        Transport current = transport;
        if (current != null) {
            current.close();
        }
    }
}
