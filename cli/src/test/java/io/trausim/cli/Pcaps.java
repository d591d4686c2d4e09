package io.trausim.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;

/** Builds packet captures by hand, apart from the product's own writer. */
final class Pcaps {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final String link;
    private final boolean ipv6;

    /** Starts a big-endian file with nanoseconds. The link is ethernet, vlan, sll or sll2. */
    Pcaps(String link, boolean ipv6) {
        this.link = link;
        this.ipv6 = ipv6;
        int type = Map.of("sll", 113, "sll2", 276, "lapd", 203).getOrDefault(link, 1);
        out.writeBytes(ByteBuffer.allocate(24)
                .putInt(0xA1B23C4D)
                .putInt(0x20004)
                .putLong(0)
                .putInt(65535)
                .putInt(type)
                .array());
    }

    void add(long tick, int fromHost, int toHost, int port, byte[] payload) {
        String type = ipv6 ? "86dd" : "0800";
        byte[] header = HexFormat.of()
                .parseHex(
                        switch (link) {
                            case "vlan" -> "00".repeat(12) + "88a8000181000002" + type;
                            case "sll" -> "00".repeat(14) + type;
                            case "sll2" -> type + "00".repeat(18);
                            default -> "00".repeat(12) + type;
                        });
        ByteBuffer packet = ByteBuffer.allocate(header.length + (ipv6 ? 48 : 28) + payload.length)
                .put(header);
        if (ipv6) {
            packet.putInt(6 << 28)
                    .putShort((short) (8 + payload.length))
                    .putShort((short) 0x1140)
                    .putLong(0x20010db8L << 32)
                    .putLong(fromHost)
                    .putLong(0x20010db8L << 32)
                    .putLong(toHost);
        } else {
            packet.putInt(0x4500_0000 + 28 + payload.length)
                    .putInt(0)
                    .putInt(0x4011_0000)
                    .putInt(0xC000_0200 + fromHost)
                    .putInt(0xC000_0200 + toHost);
        }
        packet.putShort((short) (port + fromHost))
                .putShort((short) (port + toHost))
                .putShort((short) (8 + payload.length))
                .putShort((short) 0)
                .put(payload);
        addFrame(tick, packet.array());
    }

    /** Adds a packet that has its link layer already. */
    void addFrame(long tick, byte[] packet) {
        out.writeBytes(ByteBuffer.allocate(16)
                .putInt((int) (1_700_000_000 + tick / 8000))
                .putInt((int) (tick % 8000 * 125_000))
                .putInt(packet.length)
                .putInt(packet.length)
                .array());
        out.writeBytes(packet);
    }

    byte[] bytes() {
        return out.toByteArray();
    }

    Path write(Path file) throws IOException {
        return Files.write(file, out.toByteArray());
    }
}
