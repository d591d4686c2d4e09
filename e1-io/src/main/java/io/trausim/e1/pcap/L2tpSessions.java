package io.trausim.e1.pcap;

import io.trausim.e1.packet.JitterBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Finds the control word in the packets of L2TPv3 sessions. A cookie of 0, 4 or 8 octets comes before it, and only the
 * signalling states its size. So the control word is taken to be where a number goes up by one from packet to packet.
 */
final class L2tpSessions {
    /** Takes a packet from its control word on. */
    interface Output {
        void onPseudowire(Datagrams.FlowKey session, long tick, Octets packet);
    }

    private static final List<Integer> COOKIE_OCTETS = List.of(0, 4, 8);
    private static final int MOST_SESSIONS = 1024;
    private static final int MOST_HELD = 4;

    private record Held(long tick, Octets packet) {}

    private final Map<Datagrams.FlowKey, Integer> cookies = new HashMap<>();
    private final Map<Datagrams.FlowKey, Deque<Held>> waiting = new HashMap<>();
    private final Output output;
    private long dropped;

    L2tpSessions(Output output) {
        this.output = output;
    }

    /** Takes what follows a packet's session number. */
    void accept(Datagrams.FlowKey session, long tick, Octets packet) {
        Integer cookie = cookies.get(session);
        if (cookie != null) {
            output.onPseudowire(session, tick, packet.after(cookie));
        } else if (waiting.containsKey(session) || waiting.size() + cookies.size() < MOST_SESSIONS) {
            hold(
                    session,
                    new Held(
                            tick,
                            Octets.of(packet.first(JitterBuffer.MAX_DATAGRAM_OCTETS)
                                    .copy())));
        } else {
            dropped++;
        }
    }

    private void hold(Datagrams.FlowKey session, Held latest) {
        Deque<Held> held = waiting.computeIfAbsent(session, any -> new ArrayDeque<>());
        Optional<Integer> cookie = COOKIE_OCTETS.stream()
                .filter(octets -> held.stream().anyMatch(before -> follows(before.packet, latest.packet, octets)))
                .findFirst();
        held.addLast(latest);
        if (cookie.isPresent()) {
            cookies.put(session, cookie.get());
            waiting.remove(session);
            held.forEach(each -> accept(session, each.tick, each.packet));
        } else if (held.size() > MOST_HELD) {
            held.removeFirst();
            dropped++;
        }
    }

    private static boolean follows(Octets before, Octets after, int at) {
        return after.u8(at) >>> 4 == 0 && (short) (after.u16(at + 2) - before.u16(at + 2)) == 1;
    }

    /** The packets of sessions that have shown no control word. */
    long unexplained() {
        return dropped + waiting.values().stream().mapToLong(Deque::size).sum();
    }
}
