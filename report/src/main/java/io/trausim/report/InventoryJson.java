package io.trausim.report;

import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.call.GatewayConnection;
import io.trausim.analyzer.call.Side;
import io.trausim.analyzer.call.TimeState;
import io.trausim.analyzer.content.Content;
import io.trausim.analyzer.content.Stretch;
import io.trausim.analyzer.data.DataTally;
import io.trausim.analyzer.data.DataTraffic;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.signalling.Activation;
import io.trausim.analyzer.signalling.Cause;
import io.trausim.analyzer.signalling.Link;
import io.trausim.analyzer.signalling.Measurement;
import io.trausim.data.DataRate;
import io.trausim.e1.Ticks;
import io.trausim.frame.Direction;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Calls, links and other content as {@code --json} prints them. */
final class InventoryJson {
    private InventoryJson() {}

    static Map<String, @Nullable Object> of(Call call, List<Finding> findings) {
        Activation activation = call.activation();
        Cause cause = call.cause();
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("number", call.number());
        json.put("channel", call.channel() == null ? null : call.place().channelName());
        json.put("start", Ticks.seconds(call.startTick()));
        json.put("end", Ticks.seconds(call.endTick()));
        json.put("codecs", call.codecs());
        json.put("ending", call.ending());
        json.put(
                "tei",
                activation == null ? null : (Object) activation.radioChannel().tei());
        json.put(
                "channelNumber",
                activation == null ? null : (Object) activation.radioChannel().number());
        json.put("cause", cause == null ? null : (Object) cause.value());
        json.put(
                "handover",
                activation == null || activation.handoverTick() == Activation.UNSEEN
                        ? null
                        : Ticks.seconds(activation.handoverTick()));
        json.put(
                "measurements",
                activation == null ? null : (Object) activation.measurements().count());
        GatewayConnection connection = call.connection();
        json.put("endpoint", connection == null ? null : connection.endpoint());
        json.put("rtp", connection == null ? null : rtp(connection.rtp()));
        for (Direction direction : Direction.values()) {
            Side side = call.side(direction);
            json.put(
                    direction.toString(),
                    side == null ? null : side(side, activation == null ? null : activation.worst(direction)));
        }
        json.put("findings", findings.stream().map(Finding::rule).distinct().toList());
        return json;
    }

    private static Map<String, Object> rtp(GatewayConnection.Rtp rtp) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("sent", rtp.sentPackets());
        json.put("received", rtp.receivedPackets());
        json.put("lost", rtp.lostPackets());
        json.put("jitterMs", BigDecimal.valueOf(Math.round(10 * rtp.jitterMillis()), 1));
        return json;
    }

    private static Map<String, @Nullable Object> side(Side side, @Nullable Measurement worst) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("frames", side.frames());
        json.put("lineDamage", side.damagedFrames());
        json.put("radioLoss", side.radioLoss());
        Map<TimeState, BigDecimal> seconds = new EnumMap<>(TimeState.class);
        for (TimeState state : TimeState.values()) {
            seconds.put(state, Ticks.seconds(side.account().ticks(state)));
        }
        json.put("seconds", seconds);
        addData(side.data(), null, json);
        json.put("lowestLevelDbm", worst == null ? null : (Object) worst.levelDbm());
        json.put("worstRxQual", worst == null ? null : (Object) worst.rxQual());
        return json;
    }

    static Map<String, @Nullable Object> of(Link link) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("channel", link.place().channelName());
        json.put("rate", link.channel().rateKbps());
        json.put("direction", link.place().direction());
        json.put("frames", link.frames());
        json.put("fcsErrors", link.fcsErrors());
        json.put("repeats", link.repeats());
        json.put("teis", link.teis());
        return json;
    }

    static Map<String, @Nullable Object> of(Stretch stretch) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("channel", stretch.place().channelName());
        json.put("direction", stretch.place().direction());
        json.put("carries", stretch.content());
        json.put("start", Ticks.seconds(stretch.startTick()));
        json.put("end", Ticks.seconds(stretch.endTick()));
        addData(stretch.data(), null, json);
        if (stretch.content() == Content.TFO) {
            json.put("frames", stretch.tfoFrames());
            json.put("codecs", stretch.tfoTypes());
            json.put(
                    "messages",
                    stretch.messages().stream()
                            .map(message -> new TreeMap<>(Map.of(
                                    "time",
                                    Ticks.seconds(stretch.tickOf(message)),
                                    "message",
                                    message.name(),
                                    "details",
                                    message.content())))
                            .toList());
        }
        return json;
    }

    /** Adds what a data call carried and how that fared, if it is one. */
    static void addData(@Nullable DataTraffic traffic, @Nullable DataTally tally, Map<String, @Nullable Object> json) {
        if (traffic == null) {
            return;
        }
        Map<String, Object> data = new LinkedHashMap<>();
        data.put(
                "transparent",
                traffic.transparentRates().stream().map(DataRate::bitsPerSecond).toList());
        data.put("rlp", traffic.rlpRates());
        data.put("rlpFrames", traffic.rlpFrames());
        data.put("fcsErrors", traffic.fcsErrors());
        if (tally != null) {
            data.put("bits", tally.bits());
            data.put("bitErrors", tally.bitErrors());
            data.put("slips", tally.slips());
        }
        json.put("data", data);
    }
}
