package io.trausim.bench;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;

/**
 * One direction of a signalling link at 64 kbit/s, which rests in flags. It is built bit by bit, as speed does not
 * matter.
 */
final class MadeUpLink {
    private static final String FLAG = "01111110";
    private static final int FCS_POLYNOMIAL = 0x8408;

    private final boolean fromBsc;
    private final StringBuilder bits = new StringBuilder();
    private final Map<Integer, Integer> sendNumbers = new HashMap<>();

    MadeUpLink(boolean fromBsc) {
        this.fromBsc = fromBsc;
    }

    /**
     * Sends a message in an I frame, so many ticks after what has been taken, or as soon after that as the link is
     * free.
     */
    void send(int tick, int sapi, int tei, String messageHex) {
        restUntil(tick);
        int address = (sapi << 2 | (fromBsc ? 2 : 0)) << 8 | tei << 1 | 1;
        int sendNumber = (sendNumbers.merge(address, 1, Integer::sum) - 1) % 128;
        StringBuilder plain = new StringBuilder();
        int fcs = 0xFFFF;
        for (byte octet : HexFormat.of()
                .parseHex("%04x%02x00".formatted(address, sendNumber << 1) + messageHex.replace(" ", ""))) {
            for (int bit = 0; bit < 8; bit++) {
                plain.append((octet >> bit) & 1);
                fcs = (fcs >>> 1) ^ (((fcs ^ (octet >> bit)) & 1) * FCS_POLYNOMIAL);
            }
        }
        for (int bit = 0; bit < 16; bit++) {
            plain.append((~fcs >> bit) & 1);
        }
        bits.append(FLAG).append(plain.toString().replace("11111", "111110")).append(FLAG);
    }

    private void restUntil(int tick) {
        while (bits.length() < 8 * tick) {
            bits.append(FLAG);
        }
    }

    /** Takes the next octets of its timeslot. */
    byte[] take(int ticks) {
        restUntil(ticks);
        byte[] octets = new byte[ticks];
        for (int tick = 0; tick < ticks; tick++) {
            octets[tick] = (byte) Integer.parseInt(bits, 8 * tick, 8 * tick + 8, 2);
        }
        bits.delete(0, 8 * ticks);
        return octets;
    }
}
