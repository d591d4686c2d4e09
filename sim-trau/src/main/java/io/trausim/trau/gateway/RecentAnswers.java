package io.trausim.trau.gateway;

import io.trausim.speech.mgcp.MgcpMessage;
import java.net.InetSocketAddress;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The answers of the last half minute, so that a repeated request is not carried out twice (RFC 3435 3.5.1). */
final class RecentAnswers {
    static final long KEPT_NANOS = 30_000_000_000L;

    /** Beyond this many the oldest are forgotten early, so that a flood cannot fill the memory. */
    static final int MOST_ANSWERS = 2000;

    /** A call agent that has restarted uses its transaction numbers again, so the whole text must be the same. */
    private record Request(InetSocketAddress sender, String text) {}

    private record Answer(MgcpMessage message, long nanos) {}

    private final Map<Request, Answer> oldestFirst = new LinkedHashMap<>();

    @Nullable
    MgcpMessage find(InetSocketAddress sender, String request, long nowNanos) {
        Iterator<Answer> answers = oldestFirst.values().iterator();
        while (answers.hasNext() && nowNanos - answers.next().nanos > KEPT_NANOS) {
            answers.remove();
        }
        Answer answer = oldestFirst.get(new Request(sender, request));
        return answer == null ? null : answer.message;
    }

    void add(InetSocketAddress sender, String request, MgcpMessage answer, long nowNanos) {
        if (oldestFirst.size() == MOST_ANSWERS) {
            oldestFirst.remove(oldestFirst.keySet().iterator().next());
        }
        oldestFirst.put(new Request(sender, request), new Answer(answer, nowNanos));
    }

    /** Forgets the answers to a call agent that has started afresh. */
    void forget(InetSocketAddress sender) {
        oldestFirst.keySet().removeIf(request -> request.sender.equals(sender));
    }
}
