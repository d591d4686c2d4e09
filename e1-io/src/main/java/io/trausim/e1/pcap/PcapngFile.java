package io.trausim.e1.pcap;

import io.trausim.e1.capture.Records;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/** A pcapng file, with any number of sections and of interfaces that may differ in link type and time resolution. */
public final class PcapngFile extends PacketSource {
    static final int SECTION = 0x0A0D_0D0A;
    static final int BYTE_ORDER_MAGIC = 0x1A2B_3C4D;
    static final int INTERFACE = 1;
    static final int ENHANCED_PACKET = 6;
    static final int NAME_OPTION = 2;

    private static final int SIMPLE_PACKET = 3;
    private static final int FLAGS_OPTION = 2;
    private static final int TIME_RESOLUTION_OPTION = 9;
    private static final int MOST_INTERFACES = 4096;

    private record Interface(int linkType, double microsPerUnit, String name) {}

    private final Records records;
    private final byte[] header = new byte[12];
    private final ByteBuffer fields = ByteBuffer.wrap(header);
    private final byte[] rest = new byte[Records.MAX_OCTETS];
    /** A block from its thirteenth octet on. */
    private final ByteBuffer body = ByteBuffer.wrap(rest);

    private final List<Interface> interfaces = new ArrayList<>();

    public PcapngFile(InputStream in) {
        records = new Records(in);
    }

    public static boolean matches(byte[] head) {
        ByteBuffer start = ByteBuffer.wrap(head);
        if (head.length < 12 || start.getInt(0) != SECTION) {
            return false;
        }
        int magic = start.getInt(8);
        return magic == BYTE_ORDER_MAGIC || Integer.reverseBytes(magic) == BYTE_ORDER_MAGIC;
    }

    @Override
    boolean next() throws IOException {
        if (!records.begin(header, header.length)) {
            return false;
        }
        if (matches(header)) {
            fields.order(header[8] == 0x1A ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
            body.order(fields.order());
            interfaces.clear();
        }
        int count = fields.getInt(4) - header.length;
        if (count < 0 || count % 4 != 0) {
            return records.giveUp("a block has an impossible length");
        }
        for (int left = count; left > 0; left -= rest.length) {
            if (!records.read(rest, Math.min(left, rest.length))) {
                return false;
            }
        }
        length = 0;
        // A block that is longer than any packet has been passed over.
        return count > rest.length || readBlock(fields.getInt(0), fields.getInt(8), count);
    }

    private boolean readBlock(int type, int firstWord, int count) {
        if (type == INTERFACE && interfaces.size() < MOST_INTERFACES) {
            interfaces.add(new Interface(fields.getShort(8) & 0xFFFF, microsPerUnit(count), name(count)));
        } else if (type == SIMPLE_PACKET && !interfaces.isEmpty()) {
            take(interfaces.get(0), 0, Math.max(0, Math.min(firstWord, count - 4)));
        } else if (type == ENHANCED_PACKET) {
            int captured = count < 20 ? -1 : body.getInt(8);
            boolean hasInterface = firstWord >= 0 && firstWord < interfaces.size();
            boolean fitsBlock = captured >= 0 && captured <= count - 20;
            if (!hasInterface || !fitsBlock) {
                return records.giveUp("a packet does not fit its block or its interface");
            }
            long units = (long) body.getInt(0) << 32 | Integer.toUnsignedLong(body.getInt(4));
            tick = records.tick((long) ((double) units * interfaces.get(firstWord).microsPerUnit));
            take(interfaces.get(firstWord), 16, captured);
            int flags = findOption(FLAGS_OPTION, 16 + padded(captured), count);
            directionFlags = flags < 0 ? 0 : body.getInt(flags) & 3;
        }
        return true;
    }

    private void take(Interface source, int offset, int count) {
        linkType = source.linkType;
        interfaceName = source.name;
        System.arraycopy(rest, offset, bufferFor(count), 0, count);
    }

    private double microsPerUnit(int count) {
        int at = findOption(TIME_RESOLUTION_OPTION, 4, count);
        if (at < 0) {
            return 1;
        }
        int base = (rest[at] & 0x80) != 0 ? 2 : 10;
        return 1e6 / Math.pow(base, rest[at] & 0x7F);
    }

    private String name(int count) {
        int at = findOption(NAME_OPTION, 4, count);
        return at < 0 ? "" : new String(rest, at, Math.min(optionOctets(at - 4), count - at), StandardCharsets.UTF_8);
    }

    /** Where the value of an option starts, or -1 if the block lacks it. */
    private int findOption(int code, int firstOption, int count) {
        for (int at = firstOption; at + 8 <= count; at += 4 + padded(optionOctets(at))) {
            if (body.getShort(at) == code) {
                return at + 4;
            }
        }
        return -1;
    }

    private int optionOctets(int option) {
        return body.getShort(option + 2) & 0xFFFF;
    }

    static int padded(int octets) {
        return (octets + 3) / 4 * 4;
    }

    @Override
    String description() {
        return "pcapng";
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
