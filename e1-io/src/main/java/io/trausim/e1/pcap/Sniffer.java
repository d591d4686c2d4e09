package io.trausim.e1.pcap;

import io.trausim.e1.capture.Records;
import io.trausim.e1.packet.JitterBuffer;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import org.pcap4j.core.BpfProgram;
import org.pcap4j.core.NotOpenException;
import org.pcap4j.core.PcapHandle;
import org.pcap4j.core.PcapNativeException;
import org.pcap4j.core.PcapNetworkInterface.PromiscuousMode;

/** Live capture of UDP on a network interface. This alone needs the system's libpcap. */
public final class Sniffer extends PacketSource implements Closeable {
    private static final long IDLE_NANOS = 2_000_000;

    private final String name;
    private final PcapHandle handle;
    private long droppedPackets;
    private final Records clock = new Records(InputStream.nullInputStream());

    /** Opens an interface. The filter is in tcpdump's language, or empty. */
    public Sniffer(String name, String filter) throws IOException {
        this(name, open(name, filter));
    }

    Sniffer(String name, PcapHandle handle) {
        this.name = name;
        this.handle = handle;
        linkType = handle.getDlt().value();
    }

    private static PcapHandle open(String name, String filter) throws IOException {
        PcapHandle handle;
        try {
            handle = new PcapHandle.Builder(name)
                    .snaplen(JitterBuffer.MAX_DATAGRAM_OCTETS)
                    .promiscuousMode(name.equals("any") ? PromiscuousMode.NONPROMISCUOUS : PromiscuousMode.PROMISCUOUS)
                    .timeoutMillis(20)
                    .bufferSize(32 << 20)
                    .build();
        } catch (PcapNativeException e) {
            throw new IOException(
                    "cannot capture on " + name + " (" + e.getMessage()
                            + "); check the name, and that you may capture (root or CAP_NET_RAW)",
                    e);
        } catch (LinkageError e) {
            throw new IOException("live capture needs libpcap; install the package libpcap0.8, or on Windows Npcap", e);
        }
        try {
            handle.setBlockingMode(PcapHandle.BlockingMode.NONBLOCKING);
            handle.setFilter(filter, BpfProgram.BpfCompileMode.OPTIMIZE);
            return handle;
        } catch (PcapNativeException | NotOpenException e) {
            handle.close();
            throw new IOException(
                    "cannot capture on " + name + " with the filter '" + filter + "' (" + e.getMessage() + ")", e);
        }
    }

    @Override
    boolean next() throws IOException {
        try {
            readPacketOrWait();
            return true;
        } catch (NotOpenException | EOFException e) {
            return false;
        }
    }

    private void readPacketOrWait() throws IOException, NotOpenException {
        try {
            // Unlike getNextRawPacket, this tells an interface that has failed from one that is idle.
            data = handle.getNextRawPacketEx();
            length = data.length;
            tick = clock.tick(ChronoUnit.MICROS.between(
                    Instant.EPOCH, handle.getTimestamp().toInstant()));
        } catch (TimeoutException e) {
            length = 0;
            LockSupport.parkNanos(IDLE_NANOS);
        } catch (PcapNativeException e) {
            throw new IOException(
                    "the capture on " + name + " has failed (" + handle.getError()
                            + "); check that the interface is still there",
                    e);
        }
    }

    @Override
    String description() {
        return "live capture on " + name;
    }

    @Override
    List<String> warnings() {
        return droppedPackets == 0
                ? List.of()
                : List.of("the kernel dropped " + droppedPackets
                        + " packets before trausim could read them; narrow the capture with filter=");
    }

    @Override
    public void close() {
        try {
            if (handle.isOpen()) {
                droppedPackets = handle.getStats().getNumPacketsDropped();
            }
        } catch (PcapNativeException | NotOpenException e) {
            droppedPackets = 0; // Not every system counts them.
        }
        handle.close();
    }
}
