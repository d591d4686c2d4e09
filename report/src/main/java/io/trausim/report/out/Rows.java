package io.trausim.report.out;

import io.trausim.analyzer.call.Account;
import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.call.GatewayConnection;
import io.trausim.analyzer.call.Side;
import io.trausim.analyzer.call.TimeState;
import io.trausim.analyzer.content.Content;
import io.trausim.analyzer.content.Stretch;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.signalling.Activation;
import io.trausim.analyzer.signalling.Link;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.e1.Ticks;
import io.trausim.engine.host.EndedCall;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The words for calls, links and other content, which the text and the page share. */
public final class Rows {
    public static final List<String> CALL_COLUMNS =
            List.of("call", "channel", "time", "codec", "uplink", "downlink", "ending", "signalling", "findings");

    private static final int MOST_RULES = 3;
    private static final int MOST_NAMED_CALLS = 6;

    private Rows() {}

    public static String span(long startTick, long endTick) {
        return Ticks.clock(startTick).replace(" s", "-") + Ticks.clock(endTick);
    }

    /** How many calls there were, and how many of them fared badly in which way. */
    public static String totals(List<Call> calls, Set<Integer> withFindings) {
        Map<String, Long> counts = new LinkedHashMap<>();
        counts.put("carried", calls.stream().filter(Call::wasCarried).count());
        counts.put(
                "never answered", calls.stream().filter(Call::wasNeverAnswered).count());
        counts.put(
                "one-way",
                calls.stream()
                        .filter(call -> call.isOneWay() && !call.wasNeverAnswered())
                        .count());
        counts.put(
                "without frames",
                calls.stream().filter(call -> call.sidesWithFrames().isEmpty()).count());
        for (Call.Ending ending : List.of(Call.Ending.FAILED, Call.Ending.DROPPED, Call.Ending.CUT)) {
            counts.put(
                    ending.toString(),
                    calls.stream().filter(call -> call.ending() == ending).count());
        }
        counts.put(
                "with findings",
                calls.stream()
                        .filter(call -> withFindings.contains(call.number()))
                        .count());
        StringJoiner words =
                new StringJoiner(", ", calls.size() + " (", ")").setEmptyValue(String.valueOf(calls.size()));
        counts.forEach((what, count) -> {
            if (count > 0) {
                words.add(count + " " + what);
            }
        });
        return words.toString();
    }

    /** A call, under {@link #CALL_COLUMNS}. */
    public static List<Object> of(Call call, List<Finding> findings) {
        List<String> rules = findings.stream()
                .sorted(Comparator.comparing(Finding::severity))
                .map(finding -> finding.rule().toString())
                .distinct()
                .toList();
        return List.of(
                call.number(),
                call.channel() == null ? "?" : call.place(),
                span(call.startTick(), call.endTick()),
                join(call.codecs(), "+"),
                fate(call.side(Direction.UPLINK)),
                fate(call.side(Direction.DOWNLINK)),
                call.ending(),
                signalling(call),
                join(rules.subList(0, Math.min(rules.size(), MOST_RULES)), ", ")
                        + (rules.size() > MOST_RULES ? ", ..." : ""));
    }

    private static String signalling(Call call) {
        GatewayConnection connection = call.connection();
        if (connection != null) {
            GatewayConnection.Rtp rtp = connection.rtp();
            return String.format(
                    Locale.ROOT,
                    "%s, RTP %d lost of %d, jitter %.1f ms",
                    connection.endpoint(),
                    rtp.lostPackets(),
                    rtp.lostPackets() + rtp.receivedPackets(),
                    rtp.jitterMillis());
        }
        Activation activation = call.activation();
        return activation == null ? "-" : activation.radioChannel().toString();
    }

    /** A call that a gateway has carried, in one line. */
    public static String line(EndedCall ended) {
        Call call = ended.call();
        StringJoiner parts = new StringJoiner("; ");
        parts.add("call " + call.number() + " on " + call.place() + ", " + span(call.startTick(), call.endTick()) + ": "
                + ended.verdict().name());
        parts.add((call.codecs().isEmpty() ? "no frames" : join(call.codecs(), "+")) + ", " + call.ending());
        parts.add("uplink " + fate(call.side(Direction.UPLINK))).add("downlink " + fate(call.side(Direction.DOWNLINK)));
        parts.add(call.connection() == null ? "no connection" : signalling(call));
        ended.findings().stream()
                .limit(MOST_RULES)
                .forEach(finding -> parts.add(finding.rule() + ": " + finding.message()));
        return parts.toString();
    }

    /** A stream's direction, and whether that is only what its frames suggest. */
    public static String direction(FrameStream frameStream) {
        Direction direction = frameStream.direction();
        return direction == null
                ? "direction unknown"
                : direction + (frameStream.isDirectionCertain() ? "" : " (guessed)");
    }

    /** How a direction spent the time in which it was owed, such as "carried" or "carried, radio 3%" or "mute 63%". */
    public static String fate(@Nullable Side side) {
        if (side == null) {
            return "-";
        }
        Account account = side.account();
        long unseenTicks = account.ticks(TimeState.UNSEEN);
        // A capture seldom ends exactly where a frame does.
        boolean lacksOnlyLastFrame = unseenTicks <= 2 * Frame.TICKS;
        if (account.owedTicks() == unseenTicks && lacksOnlyLastFrame) {
            return side.hasFrames() ? "no speech yet" : "not connected";
        }
        List<TimeState> losses = Stream.of(
                        TimeState.BROKEN, TimeState.LINE, TimeState.MUTE, TimeState.UNSEEN, TimeState.RADIO)
                .filter(state -> account.ticks(state) > 0)
                .filter(state -> state != TimeState.UNSEEN || !lacksOnlyLastFrame)
                .toList();
        if (!side.hasFrames() && losses.equals(List.of(TimeState.BROKEN))) {
            return "no frames";
        }
        StringJoiner words = new StringJoiner(", ");
        if (losses.stream().allMatch(state -> state == TimeState.RADIO) && account.ticks(TimeState.CARRIED) > 0) {
            words.add(TimeState.CARRIED.toString());
        }
        losses.forEach(state -> words.add(state + " " + share(account.ticks(state), account.owedTicks())));
        return words.toString();
    }

    /** A share in per cent, which is never rounded up to 100% or down to 0%. */
    private static String share(long ticks, long ofTicks) {
        if (100 * ticks < ofTicks) {
            return "<1%";
        }
        return (ticks == ofTicks ? 100 : Math.min(99, Math.round(100.0 * (double) ticks / (double) ofTicks))) + "%";
    }

    private static String join(Collection<?> items, String separator) {
        return items.stream().map(Object::toString).collect(Collectors.joining(separator));
    }

    /** What a finding has caused and, if that was in other calls than its own, in which. */
    public static String consequences(Finding finding) {
        List<Integer> calls = callsHarmedBy(finding);
        if (calls.isEmpty() || calls.equals(List.of(finding.call()))) {
            return finding.consequencesInShort();
        }
        return finding.consequencesInShort() + "; in " + named(calls);
    }

    private static String named(List<Integer> calls) {
        if (calls.size() > MOST_NAMED_CALLS) {
            return calls.size() + " calls";
        }
        return (calls.size() == 1 ? "call " : "calls ") + join(calls, ", ");
    }

    /** The numbers of the calls that a finding or its consequences are in. */
    public static List<Integer> callsHarmedBy(Finding finding) {
        return finding.andConsequences()
                .map(Finding::call)
                .filter(call -> call != Finding.NO_CALL)
                .distinct()
                .sorted()
                .toList();
    }

    public static String carries(Link link) {
        return "link " + link.channel().rateKbps() + "k";
    }

    public static String remarks(Link link) {
        if (link.frames() + link.fcsErrors() == 0) {
            return "flags only";
        }
        return link.frames()
                + (link.frames() == 1 ? " frame" : " frames")
                + (link.repeats() == 0 ? "" : ", " + link.repeats() + " of them repeats")
                + (link.fcsErrors() == 0 ? "" : "; " + link.fcsErrors() + " with a bad FCS")
                + (link.teis().isEmpty() ? "" : "; RSL of TEI " + join(link.teis(), ", "));
    }

    public static String remarks(Stretch stretch) {
        String span = span(stretch.startTick(), stretch.endTick());
        if (stretch.content() != Content.TFO) {
            return stretch.data() == null ? span : span + "; " + stretch.data();
        }
        return span + "; "
                + (stretch.tfoFrames() == 0
                        ? "offered, but no frames"
                        : stretch.tfoFrames() + " frames of " + join(stretch.tfoTypes(), "+"))
                + "; " + stretch.messageCount() + (stretch.messageCount() == 1 ? " message" : " messages");
    }
}
