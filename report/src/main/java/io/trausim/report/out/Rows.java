package io.trausim.report.out;

import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.content.Content;
import io.trausim.analyzer.content.Stretch;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.signalling.Activation;
import io.trausim.analyzer.signalling.Link;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.e1.Ticks;
import io.trausim.frame.Direction;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The words for calls, links and other content, which the text and the page share. */
public final class Rows {
    public static final List<String> CALL_COLUMNS =
            List.of("call", "channel", "time", "codec", "frames up/down", "ending", "signalling", "findings");

    private static final int MOST_RULES = 3;

    private Rows() {}

    public static String span(long startTick, long endTick) {
        return Ticks.clock(startTick).replace(" s", "-") + Ticks.clock(endTick);
    }

    /** A call, under {@link #CALL_COLUMNS}. */
    public static List<Object> of(Call call, List<Finding> findings) {
        List<String> rules = findings.stream()
                .sorted(Comparator.comparing(Finding::severity))
                .map(finding -> finding.rule().toString())
                .distinct()
                .toList();
        Activation activation = call.activation();
        return List.of(
                call.number(),
                call.place(),
                span(call.startTick(), call.endTick()),
                join(call.codecs(), "+"),
                frames(call.side(Direction.UPLINK)) + "/" + frames(call.side(Direction.DOWNLINK)),
                call.ending(),
                activation == null ? "-" : activation.radioChannel(),
                join(rules.subList(0, Math.min(rules.size(), MOST_RULES)), ", ")
                        + (rules.size() > MOST_RULES ? ", ..." : ""));
    }

    /** A stream's direction, and whether that is only what its frames suggest. */
    public static String direction(FrameStream frameStream) {
        Direction direction = frameStream.direction();
        return direction == null
                ? "direction unknown"
                : direction + (frameStream.isDirectionCertain() ? "" : " (guessed)");
    }

    private static String frames(Call.@Nullable Side side) {
        return side == null ? "-" : String.valueOf(side.span().frames());
    }

    private static String join(Collection<?> items, String separator) {
        return items.stream().map(Object::toString).collect(Collectors.joining(separator));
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
