package io.trausim.e1.pcap;

import java.io.IOException;
import java.io.OutputStream;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import org.pcap4j.packet.EthernetPacket;
import org.pcap4j.packet.IpV4Packet;
import org.pcap4j.packet.IpV4Rfc791Tos;
import org.pcap4j.packet.UdpPacket;
import org.pcap4j.packet.UnknownPacket;
import org.pcap4j.packet.namednumber.EtherType;
import org.pcap4j.packet.namednumber.IpNumber;
import org.pcap4j.packet.namednumber.IpVersion;
import org.pcap4j.packet.namednumber.UdpPort;
import org.pcap4j.util.MacAddress;

/** Writes UDP datagrams into a pcap file, as IPv4 over Ethernet between two hosts of the documentation range. */
public final class PcapWriter {
    /** The Ethernet address of the host that stands for a BTS; its middle octets spell that. */
    static final long BTS_MAC = 0x02_42_54_53_00_01L;

    static final long TRAU_MAC = 0x02_54_52_41_55_02L;

    private static final int HEADER_OCTETS = 14 + 20 + 8;

    private final OutputStream out;
    private final byte[] record = new byte[16];
    private final ByteBuffer fields = ByteBuffer.wrap(record).order(ByteOrder.LITTLE_ENDIAN);

    public PcapWriter(OutputStream out) throws IOException {
        this.out = out;
        byte[] header = new byte[24];
        ByteBuffer.wrap(header)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(0xA1B2_C3D4)
                .putShort((short) 2)
                .putShort((short) 4)
                .putLong(0)
                .putInt(0xFFFF)
                .putInt(1);
        out.write(header);
    }

    /** One direction between two ports. Without a UDP checksum, datagrams of one length share their headers. */
    public final class Flow {
        private final boolean fromBts;
        private final int port;
        private final boolean certain;
        private byte[] headers = new byte[0];
        private int headersLength = -1;

        private Flow(boolean fromBts, int port, boolean certain) {
            this.certain = certain;
            this.fromBts = fromBts;
            this.port = port;
        }

        public void write(long epochMicros, byte[] datagram, int length) throws IOException {
            if (length != headersLength) {
                headers = buildHeaders(fromBts, port, certain, length);
                headersLength = length;
            }
            fields.clear()
                    .putInt((int) (epochMicros / 1_000_000))
                    .putInt((int) (epochMicros % 1_000_000))
                    .putInt(HEADER_OCTETS + length)
                    .putInt(HEADER_OCTETS + length);
            out.write(record);
            out.write(headers, 0, HEADER_OCTETS);
            out.write(datagram, 0, length);
        }
    }

    /** Starts a flow. Only if its direction is {@code certain} do its Ethernet addresses name the two ends. */
    public Flow flow(boolean fromBts, int port, boolean certain) {
        return new Flow(fromBts, port, certain);
    }

    /** Loads pcap4j, which takes too long for the middle of a run in real time. */
    static void prepare() throws IOException {
        buildHeaders(true, 1, true, 1);
    }

    private static byte[] buildHeaders(boolean fromBts, int port, boolean certain, int length) throws IOException {
        UdpPort udpPort = UdpPort.getInstance((short) port);
        UdpPacket.Builder udp = new UdpPacket.Builder()
                .srcPort(udpPort)
                .dstPort(udpPort)
                .correctLengthAtBuild(true)
                .payloadBuilder(new UnknownPacket.Builder().rawData(new byte[length]));
        IpV4Packet.Builder ip = new IpV4Packet.Builder()
                .version(IpVersion.IPV4)
                .tos(IpV4Rfc791Tos.newInstance((byte) 0))
                .ttl((byte) 64)
                .dontFragmentFlag(true)
                .protocol(IpNumber.UDP)
                .srcAddr(host(fromBts))
                .dstAddr(host(!fromBts))
                .correctChecksumAtBuild(true)
                .correctLengthAtBuild(true)
                .payloadBuilder(udp);
        return new EthernetPacket.Builder()
                .srcAddr(mac(fromBts, certain))
                .dstAddr(mac(!fromBts, certain))
                .type(EtherType.IPV4)
                .paddingAtBuild(true)
                .payloadBuilder(ip)
                .build()
                .getRawData();
    }

    private static Inet4Address host(boolean bts) throws UnknownHostException {
        return (Inet4Address) InetAddress.getByAddress(new byte[] {(byte) 192, 0, 2, (byte) (bts ? 1 : 2)});
    }

    private static MacAddress mac(boolean bts, boolean certain) {
        long address = bts ? BTS_MAC : TRAU_MAC;
        if (!certain) {
            // The middle octets would name the end.
            address &= 0xFF_00_00_00_00_FFL;
        }
        return MacAddress.getByAddress(HexFormat.of().parseHex(HexFormat.of().toHexDigits(address, 12)));
    }
}
