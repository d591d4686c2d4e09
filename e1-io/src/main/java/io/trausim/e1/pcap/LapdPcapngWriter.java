package io.trausim.e1.pcap;

import io.trausim.e1.Ticks;
import io.trausim.e1.i460.SubChannel;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Writes LAPD frames for Wireshark: a pcapng of link type 177, with one named interface for each link. */
public final class LapdPcapngWriter {
    private static final short LAPD_PROTOCOL = 0x30;
    private static final int BLOCK_FRAME_OCTETS = 12;

    private final OutputStream out;
    private final Map<String, Integer> interfaces = new HashMap<>();

    /** Starts a file. */
    public LapdPcapngWriter(OutputStream out) throws IOException {
        this.out = out;
        ByteBuffer section = ByteBuffer.allocate(16);
        section.putInt(PcapngFile.BYTE_ORDER_MAGIC)
                .putShort((short) 1)
                .putShort((short) 0)
                .putLong(-1);
        writeBlock(PcapngFile.SECTION, section);
    }

    /** Writes a frame, which has no flags and no FCS, as the BSC would have captured it. Lines count from 0. */
    public void write(int line, SubChannel link, boolean uplink, long tick, byte[] frame) throws IOException {
        int index = indexOf(String.format(Locale.ROOT, LapdPackets.INTERFACE_NAME, line + 1, link, link.rateKbps()));
        int length = LapdPackets.HEADER_OCTETS + frame.length;
        ByteBuffer packet = ByteBuffer.allocate(20 + PcapngFile.padded(length));
        packet.putInt(index).putLong(tick * Ticks.NANOS / 1000).putInt(length).putInt(length);
        packet.putShort((short) (uplink ? 0 : LapdPackets.SENT))
                .putShort((short) 0)
                .putShort((short) 1);
        packet.putLong((long) LapdPackets.NETWORK_SIDE << 56)
                .putShort(LAPD_PROTOCOL)
                .put(frame);
        writeBlock(PcapngFile.ENHANCED_PACKET, packet);
    }

    private int indexOf(String name) throws IOException {
        Integer known = interfaces.get(name);
        if (known != null) {
            return known;
        }
        byte[] text = name.getBytes(StandardCharsets.UTF_8);
        // The last four octets stay zero, which ends the options.
        ByteBuffer description = ByteBuffer.allocate(16 + PcapngFile.padded(text.length));
        description
                .putShort((short) LapdPackets.WITH_HEADER)
                .putShort((short) 0)
                .putInt(0);
        description
                .putShort((short) PcapngFile.NAME_OPTION)
                .putShort((short) text.length)
                .put(text);
        writeBlock(PcapngFile.INTERFACE, description);
        interfaces.put(name, interfaces.size());
        return interfaces.size() - 1;
    }

    private void writeBlock(int type, ByteBuffer body) throws IOException {
        int length = BLOCK_FRAME_OCTETS + body.capacity();
        out.write(ByteBuffer.allocate(length)
                .putInt(type)
                .putInt(length)
                .put(body.clear())
                .putInt(length)
                .array());
    }
}
