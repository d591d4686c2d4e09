package io.trausim.analyzer;

import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;

/** Builds one direction of a signalling link bit by bit, apart from the product's word-wise reader. */
public final class TestLink {
    private static final String FLAG = "01111110";

    private final SubChannel channel;
    private final Direction direction;
    private final boolean restsInOnes;
    private final StringBuilder bits = new StringBuilder();
    private final Map<Integer, Integer> sendNumbers = new HashMap<>();

    public TestLink(SubChannel channel, Direction direction, boolean restsInOnes) {
        this.channel = channel;
        this.direction = direction;
        this.restsInOnes = restsInOnes;
    }

    /** Sends a message in the next I frame of a SAPI and TEI, and returns that frame. */
    public String message(long tick, int sapi, int tei, String hex) {
        int address = (sapi << 2 | (direction == Direction.DOWNLINK ? 2 : 0)) << 8 | tei << 1 | 1;
        int sendNumber = (sendNumbers.merge(address, 1, Integer::sum) - 1) % 128;
        String frame = "%04x%02x00".formatted(address, sendNumber << 1) + hex.replace(" ", "");
        frame(tick, frame, true);
        return frame;
    }

    /** Sends a frame at a tick, or as soon after it as the link is free. */
    public void frame(long tick, String hex, boolean goodFcs) {
        restUntil(tick);
        StringBuilder plain = new StringBuilder();
        int fcs = 0xFFFF;
        for (byte octet : HexFormat.of().parseHex(hex)) {
            for (int bit = 0; bit < 8; bit++) {
                plain.append(octet >> bit & 1);
                fcs = fcs >>> 1 ^ ((fcs ^ octet >> bit) & 1) * 0x8408;
            }
        }
        for (int bit = 0; bit < 16; bit++) {
            plain.append((fcs ^ (goodFcs ? 0xFFFF : 0xFFFE)) >> bit & 1);
        }
        bits.append(FLAG).append(plain.toString().replace("11111", "111110")).append(FLAG);
    }

    private void restUntil(long tick) {
        while (bits.length() < tick * channel.rateKbps() / 8) {
            bits.append(restsInOnes ? "11111111" : FLAG);
        }
    }

    /** Lays the link into a line between two ticks. */
    public void layInto(TestLine line, int fromTick, int untilTick) {
        restUntil(untilTick);
        int width = channel.rateKbps() / 8;
        line.put(
                direction,
                channel,
                fromTick,
                (untilTick - fromTick) * width,
                i -> bits.charAt(fromTick * width + i) - '0');
    }
}
