package io.trausim.e1.pcap;

import io.trausim.e1.capture.Records;
import io.trausim.e1.packet.JitterBuffer;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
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
    private final Records clock = new Records(InputStream.nullInputStream());

    /** Opens an interface. The filter is in tcpdump's language, or empty. */
    public Sniffer(String name, String filter) throws IOException {
        this.name = name;
        try {
            handle = new PcapHandle.Builder(name)
                    .snaplen(JitterBuffer.MAX_DATAGRAM_OCTETS)
                    .promiscuousMode(name.equals("any") ? PromiscuousMode.NONPROMISCUOUS : PromiscuousMode.PROMISCUOUS)
                    .timeoutMillis(20)
                    .bufferSize(32 << 20)
                    .build();
            handle.setBlockingMode(PcapHandle.BlockingMode.NONBLOCKING);
            handle.setFilter(filter, BpfProgram.BpfCompileMode.OPTIMIZE);
            linkType = handle.getDlt().value();
        } catch (PcapNativeException | NotOpenException e) {
            throw new IOException(
                    "cannot capture on " + name + " (" + e.getMessage()
                            + "); check the name, the filter, and that you may capture (root or CAP_NET_RAW)",
                    e);
        } catch (LinkageError e) {
            throw new IOException("live capture needs libpcap; install the package libpcap0.8, or on Windows Npcap", e);
        }
    }

    @Override
    boolean next() throws IOException {
        try {
            byte[] packet = handle.getNextRawPacket();
            length = packet == null ? 0 : packet.length;
            if (packet == null) {
                LockSupport.parkNanos(IDLE_NANOS);
            } else {
                data = packet;
                tick = clock.tick(ChronoUnit.MICROS.between(
                        Instant.EPOCH, handle.getTimestamp().toInstant()));
            }
            return true;
        } catch (NotOpenException e) {
            return false;
        }
    }

    @Override
    String description() {
        return "live capture on " + name;
    }

    @Override
    public void close() {
        handle.close();
    }
}
