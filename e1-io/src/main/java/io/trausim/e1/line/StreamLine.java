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
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A line over a stream of octets. A thread for each direction keeps the blocking calls away from the clock. */
final class StreamLine extends Line {

    private static final int BUFFERED_TICKS = 10 * Ticks.PER_SECOND;
    private static final long RETRY_MILLIS = 250;
    /** If more than this arrives within the first moments, it piled up before we listened, and is dropped. */
    private static final int BACKLOG_TICKS = 60 * Ticks.PER_MILLISECOND;

    /** How long after the first octet a backlog may still show. */
    private static final long DETECT_BACKLOG_NANOS = 10_000_000;

    /** How long after the first octet everything is dropped, once a backlog has shown. */
    private static final long DRAIN_BACKLOG_NANOS = 200_000_000;

    private final Transport.Opener opener;
    private final boolean reopens;
    private final boolean lsbFirst;
    private final int frameOctets;
    private final int backlogOctets;
    private final @Nullable Deframer deframer;
    private final @Nullable Framer framer;
    private final FrameCollector collector;
    private final OctetPipe incoming;
    private final OctetPipe outgoing;
    private final byte[] chunk;
    private final Thread reader = new Thread(this::keepReading, "line reader");
    private final Thread writer = new Thread(this::keepWriting, "line writer");
    private volatile @Nullable Transport transport;
    private volatile String lossReason = "";
    private volatile String silence;
    private volatile long losses;
    private volatile boolean closed;
    private boolean heard;
    private boolean pastBacklog;
    private boolean hasBacklog;
    private long firstOctetNanos;
    private long lossesReported;
    private long dueNanos;
    /**
     * When the octets that wake the writer were due, or 0. Only that wait is our lateness: octets that queue behind a
     * write wait for the far end.
     */
    private volatile long wakingDueNanos;

    private volatile boolean writerAwake;
    private final AtomicLong writersLatenessNanos = new AtomicLong();

    StreamLine(StreamFormat format, Transport.Opener opener, boolean reopens, Consumer<String> notices)
            throws IOException {
        super(format.mask(), notices);
        this.opener = opener;
        this.reopens = reopens;
        lsbFirst = format.lsbFirst();
        frameOctets = format.frameOctets();
        backlogOctets = (BACKLOG_TICKS + format.openingTicks()) * frameOctets;
        Crc4Mode framing = format.framing();
        deframer = framing == null ? null : new Deframer(received, framing, true, counters);
        framer = framing == null ? null : new Framer(format.mask(), framing, deframer);
        collector = new FrameCollector(received);
        chunk = new byte[Timeslots.MAX_TICKS * frameOctets];
        incoming = new OctetPipe(BUFFERED_TICKS * frameOctets);
        outgoing = new OctetPipe(BUFFERED_TICKS * frameOctets);
        Transport opened = opener.open();
        transport = opened;
        silence = opened.silence();
        for (Thread thread : List.of(reader, writer)) {
            thread.setDaemon(true);
            thread.start();
        }
    }

    @Override
    boolean keepsLateOctets() {
        return true;
    }

    @Override
    void setDue(long nanos) {
        dueNanos = nanos;
    }

    @Override
    long takeWritersLatenessNanos() {
        return writersLatenessNanos.getAndSet(0);
    }

    @Override
    public String silence() {
        return transport == null && !lossReason.isEmpty() ? lossReason : silence;
    }

    @Override
    public void poll(long nowNanos) throws IOException {
        Transport current = transport;
        if (current != null) {
            current.reportAlarms(counters);
        }
        // A connection may go and come back between two polls.
        boolean disconnected = current == null || losses != lossesReported;
        lossesReported = losses;
        boolean hasSentNothing = !heard && incoming.size() == 0;
        if (disconnected && !reopens && hasSentNothing) {
            throw new IOException(lossReason + " before it sent anything");
        }
        if (disconnected != counters.isActive(LineEvent.DISCONNECT)) {
            notices.accept(disconnected ? describeLoss() : "the line is back");
            counters.set(LineEvent.DISCONNECT, disconnected);
            if (reopens) {
                heard = false;
                pastBacklog = false;
            }
        }
        long droppedOctets = incoming.takeDropped() + outgoing.takeDropped();
        if (pastBacklog && !counters.isActive(LineEvent.UNDERRUN)) {
            counters.add(LineEvent.OVERRUN, droppedOctets);
        }
        if (!pastBacklog) {
            dropBacklog(nowNanos);
        }
        if (pastBacklog) {
            takeIncoming();
        }
    }

    private String describeLoss() {
        return reopens ? lossReason + "; trying to open it again" : lossReason;
    }

    /** Drops what has piled up before we listened, and sees whether the time for that is over. */
    private void dropBacklog(long nowNanos) {
        if (!heard) {
            heard = incoming.size() > 0;
            hasBacklog = false;
            firstOctetNanos = nowNanos;
        }
        if (incoming.size() > backlogOctets) {
            hasBacklog = true;
        }
        if (hasBacklog) {
            incoming.clear();
        }
        long waitNanos = hasBacklog ? DRAIN_BACKLOG_NANOS : DETECT_BACKLOG_NANOS;
        pastBacklog = heard && nowNanos - firstOctetNanos > waitNanos;
    }

    private void takeIncoming() {
        // What comes meanwhile waits for the next poll, or a far end that never pauses would keep us here.
        for (int waiting = incoming.size(); waiting > 0; waiting -= chunk.length) {
            int count = incoming.take(chunk);
            if (lsbFirst) {
                Timeslots.reverseBits(chunk, 0, count);
            }
            if (deframer != null) {
                deframer.feed(chunk, 0, count);
                deframer.flush();
            } else {
                for (int i = 0; i < count; i += frameOctets) {
                    collector.add(chunk, i);
                }
            }
        }
        collector.flush();
    }

    @Override
    public void send(Timeslots block) {
        for (int tick = 0; tick < block.ticks(); tick++) {
            if (framer == null) {
                block.getFrame(tick, received.mask(), chunk, tick * frameOctets);
            } else {
                framer.write(block, tick, chunk, tick * frameOctets);
            }
        }
        if (lsbFirst) {
            Timeslots.reverseBits(chunk, 0, block.ticks() * frameOctets);
        }
        if (!writerAwake && outgoing.size() == 0) {
            wakingDueNanos = dueNanos;
        }
        dueNanos = 0;
        outgoing.put(chunk, block.ticks() * frameOctets);
    }

    private void keepReading() {
        byte[] octets = new byte[chunk.length];
        while (!closed && (reopens || transport != null)) {
            Transport current = transport;
            try {
                if (current == null) {
                    Thread.sleep(RETRY_MILLIS);
                    adopt(opener.open());
                } else {
                    incoming.put(octets, current.read(octets));
                }
            } catch (IOException e) {
                lose(current, String.valueOf(e.getMessage()));
            } catch (RuntimeException e) {
                lose(current, "reading the line has failed (" + e + ")");
            } catch (InterruptedException e) {
                return;
            }
        }
    }

    private void keepWriting() {
        byte[] octets = new byte[chunk.length];
        try {
            while (!closed) {
                writerAwake = outgoing.size() > 0;
                int count = outgoing.await(octets);
                writerAwake = true;
                long due = wakingDueNanos;
                wakingDueNanos = 0;
                if (due != 0) {
                    writersLatenessNanos.accumulateAndGet(System.nanoTime() - due, Math::max);
                }
                write(transport, octets, count);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void write(@Nullable Transport current, byte[] octets, int count) throws InterruptedException {
        try {
            if (current != null) {
                current.write(octets, count);
            }
        } catch (IOException e) {
            // If the far end has gone altogether, the reader is about to say so, and knows better why.
            Thread.sleep(RETRY_MILLIS);
            lose(current, "the far end takes no more octets (" + e.getMessage() + ")");
            outgoing.clear();
        } catch (RuntimeException e) {
            lose(current, "writing to the line has failed (" + e + ")");
            outgoing.clear();
        }
    }

    /** Takes a connection that has been opened again, unless the line has been closed meanwhile. */
    private synchronized void adopt(Transport opened) {
        if (closed) {
            opened.close();
        } else {
            outgoing.clear();
            transport = opened;
        }
    }

    /** Gives up a connection, if it is still the line's. */
    @SuppressWarnings("ReferenceEquality")
    private synchronized void lose(@Nullable Transport lost, String reason) {
        if (lost != null && lost == transport) {
            lossReason = reason;
            losses = Math.incrementExact(losses);
            transport = null;
            lost.close();
        }
    }

    @Override
    public void close() {
        for (int waits = 0; waits < 50 && outgoing.size() > 0 && transport != null; waits++) {
            LockSupport.parkNanos(2_000_000);
        }
        closed = true;
        // This comes first, as an interrupt would cut short the waits of a reader that is closing the connection.
        lose(transport, "");
        reader.interrupt();
        writer.interrupt();
    }
}
