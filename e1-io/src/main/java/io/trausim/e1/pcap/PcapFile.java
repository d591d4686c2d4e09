package io.trausim.e1.pcap;

import io.trausim.e1.capture.Records;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.OptionalLong;

/** A classic pcap file, in either byte order, with microseconds or nanoseconds. It needs no native library. */
public final class PcapFile extends PacketSource {
    private static final int MICROS_MAGIC = 0xA1B2_C3D4;
    private static final int NANOS_MAGIC = 0xA1B2_3C4D;

    private final Records records;
    private final byte[] header = new byte[24];
    private final ByteBuffer fields = ByteBuffer.wrap(header);
    private final boolean nanos;

    public PcapFile(InputStream in) throws IOException {
        records = new Records(in);
        if (!records.read(header, header.length) || !matches(header)) {
            throw new IOException("it does not start with a whole pcap or pcapng header");
        }
        fields.order(header[0] == (byte) 0xA1 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        nanos = fields.getInt(0) == NANOS_MAGIC;
        linkType = fields.getInt(20) & 0xFFFF;
    }

    public static boolean matches(byte[] head) {
        int magic = head.length < 4 ? 0 : ByteBuffer.wrap(head).getInt();
        int ordered = magic >>> 24 == 0xA1 ? magic : Integer.reverseBytes(magic);
        return ordered == MICROS_MAGIC || ordered == NANOS_MAGIC;
    }

    @Override
    boolean next() throws IOException {
        if (!records.begin(header, 16)) {
            return false;
        }
        int count = fields.getInt(8);
        if (count < 0 || count > Records.MAX_OCTETS) {
            return records.giveUp("a packet claims " + Integer.toUnsignedString(count) + " octets");
        }
        int micros = nanos ? fields.getInt(4) / 1000 : fields.getInt(4);
        tick = records.tick(Integer.toUnsignedLong(fields.getInt(0)) * 1_000_000 + micros);
        return records.read(bufferFor(count), count);
    }

    @Override
    String description() {
        return "pcap";
    }

    @Override
    List<String> warnings() {
        return records.warnings();
    }

    @Override
    OptionalLong startMicros() {
        return records.startMicros();
    }
}
