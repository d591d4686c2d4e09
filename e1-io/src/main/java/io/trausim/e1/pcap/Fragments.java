package io.trausim.e1.pcap;

import io.trausim.e1.Ticks;
import java.net.InetAddress;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Puts the fragments of IP packets together, in whatever order they come. */
final class Fragments {
    /** Beyond this many unfinished packets, the oldest is given up. */
    private static final int MOST_PACKETS = 256;

    private static final int MOST_OCTETS = 65_535;
    /** A number is used again after a while, and must not complete an old packet then. */
    private static final int LONGEST_WAIT_TICKS = 2 * Ticks.PER_SECOND;

    /**
     * The fragments of a packet are sent back to back. So a first fragment that comes more than this after the others
     * belongs to a later packet with the same number.
     */
    private static final int LATEST_START_TICKS = 10 * Ticks.PER_MILLISECOND;

    /** What the fragments of one packet have in common. */
    record Key(InetAddress from, InetAddress to, int protocol, int number) {}

    private static final class Packet {
        final BitSet present = new BitSet();
        final long firstTick;
        byte[] octets = new byte[0];
        int length = -1;

        Packet(long firstTick) {
            this.firstTick = firstTick;
        }
    }

    private final Map<Key, Packet> unfinished = new LinkedHashMap<>();
    private @Nullable Key lastKey;
    private Packet lastWhole = new Packet(0);
    private long givenUp;

    /** Takes a fragment, and returns the whole payload if that is now complete. */
    @Nullable
    Octets add(Key key, long tick, int offset, boolean last, Octets part) {
        int end = offset + part.length();
        if (end > MOST_OCTETS) {
            givenUp++;
            return null;
        }
        Packet packet = unfinished.get(key);
        if (packet == null && key.equals(lastKey) && isCopy(tick, offset, part)) {
            return null;
        }
        int longestWaitTicks = offset == 0 ? LATEST_START_TICKS : LONGEST_WAIT_TICKS;
        if (packet == null || tick - packet.firstTick > longestWaitTicks) {
            if (unfinished.remove(key) != null) {
                givenUp++;
            }
            packet = new Packet(tick);
            unfinished.put(key, packet);
        }
        packet.octets = Arrays.copyOf(packet.octets, Math.max(packet.octets.length, end));
        System.arraycopy(part.data(), part.offset(), packet.octets, offset, part.length());
        packet.present.set(offset, end);
        if (last) {
            packet.length = end;
        }
        if (packet.length >= 0 && packet.present.nextClearBit(0) >= packet.length) {
            lastKey = key;
            lastWhole = packet;
            unfinished.remove(key);
            return Octets.of(packet.octets).first(packet.length);
        }
        if (unfinished.size() > MOST_PACKETS) {
            unfinished.remove(unfinished.keySet().iterator().next());
            givenUp++;
        }
        return null;
    }

    /** Whether a fragment repeats the end of the packet just completed, as in a capture on several interfaces. */
    private boolean isCopy(long tick, int offset, Octets part) {
        int end = offset + part.length();
        return tick - lastWhole.firstTick <= LATEST_START_TICKS
                && end == lastWhole.length
                && Arrays.equals(
                        lastWhole.octets, offset, end, part.data(), part.offset(), part.offset() + part.length());
    }

    /** The packets that lack a fragment. */
    long incomplete() {
        return givenUp + unfinished.size();
    }
}
