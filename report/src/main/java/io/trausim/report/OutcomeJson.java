package io.trausim.report;

import io.trausim.analyzer.check.Circuit;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.line.LineResult;
import io.trausim.analyzer.result.Check;
import io.trausim.analyzer.result.FrameStreamResult;
import io.trausim.analyzer.result.Inventory;
import io.trausim.analyzer.result.Outcome;
import io.trausim.analyzer.speech.SpeechTally;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.analyzer.stream.FrameStreamCounters;
import io.trausim.e1.Lateness;
import io.trausim.e1.LineEvent;
import io.trausim.e1.Ticks;
import io.trausim.frame.Frame;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** An outcome as the object that {@code --json} prints. */
public final class OutcomeJson {
    private OutcomeJson() {}

    public static Map<String, @Nullable Object> of(Outcome outcome) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("verdict", outcome.verdict().toString());
        if (!outcome.caveats().reasons().isEmpty()) {
            json.put("reason", String.join("; ", outcome.caveats().reasons()));
        }
        json.put("duration", Ticks.seconds(outcome.ticks()));
        json.put(
                "channels",
                outcome.frameStreams().stream().map(OutcomeJson::channel).toList());
        Map<Integer, List<Finding>> byCall = outcome.findingsByCall();
        Inventory inventory = outcome.inventory();
        json.put(
                "calls",
                inventory.calls().stream()
                        .map(call -> InventoryJson.of(call, byCall.getOrDefault(call.number(), List.of())))
                        .toList());
        json.put("links", inventory.links().stream().map(InventoryJson::of).toList());
        json.put("other", inventory.other().stream().map(InventoryJson::of).toList());
        json.put(
                "findings",
                outcome.findings().stream()
                        .map(finding -> finding(finding, outcome.isExpected(finding)))
                        .toList());
        if (!outcome.caveats().hints().isEmpty()) {
            json.put("hints", outcome.caveats().hints());
        }
        if (!outcome.lines().isEmpty()) {
            json.put("lines", outcome.lines().stream().map(OutcomeJson::line).toList());
        }
        if (!outcome.checks().isEmpty()) {
            json.put(
                    "expectations",
                    outcome.checks().stream().map(OutcomeJson::check).toList());
        }
        return json;
    }

    /** A line with the count of every event, zeros too. */
    public static Map<String, Object> line(LineResult line) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("line", line.place().line() + 1);
        json.put("name", line.name());
        for (LineEvent event : LineEvent.values()) {
            json.put(event.toString(), line.counters().count(event));
        }
        Lateness lateness = line.counters().lateness();
        if (lateness != null) {
            json.put("lead", Ticks.seconds(lateness.leadTicks()));
            json.put("worstLateness", Ticks.seconds(lateness.worstTicks()));
            json.put("lateness999", Ticks.seconds(lateness.percentile999Ticks()));
        }
        return json;
    }

    private static Map<String, @Nullable Object> channel(FrameStreamResult result) {
        FrameStream frameStream = result.frameStream();
        FrameStreamCounters counters = frameStream.counters();
        Circuit circuit = result.circuit();
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("channel", frameStream.place().channelName());
        json.put("direction", frameStream.direction());
        json.put("rate", frameStream.channel().rateKbps());
        json.put("calls", counters.calls());
        json.put("start", Ticks.seconds(frameStream.times().firstTick()));
        json.put("end", Ticks.seconds(frameStream.times().lastTick() + Frame.TICKS));
        json.put("frames", counters.frames());
        json.put("types", result.types());
        json.put("classes", result.classes());
        json.put("modes", result.modes());
        json.put("finalMode", frameStream.mode());
        json.put("crcErrors", counters.crcErrors());
        json.put("syncLosses", counters.syncLosses());
        json.put("lineDamage", counters.lineDamage());
        json.put("radioLoss", result.radioLoss());
        if (frameStream.isUplink()) {
            json.put(
                    "constantOrder",
                    circuit.constantOrderTicks() == 0 ? null : Ticks.seconds(circuit.constantOrderTicks()));
        } else {
            json.put("alignedAt", circuit.alignedTick() < 0 ? null : Ticks.seconds(circuit.alignedTick()));
            json.put("adjustments", circuit.adjustments());
            json.put("phaseInversions", circuit.phaseInversions());
            json.put("slowestCmr", circuit.slowestCmrTicks() < 0 ? null : Ticks.seconds(circuit.slowestCmrTicks()));
        }
        SpeechTally speech = result.speech();
        if (speech != null) {
            json.put(
                    "speech",
                    new TreeMap<>(
                            Map.of("intact", speech.intact(), "damaged", speech.damaged(), "lost", speech.lost())));
        }
        InventoryJson.addData(result.data(), result.dataTally(), json);
        if (!result.simulated().isEmpty()) {
            json.put("simulated", result.simulated());
        }
        return json;
    }

    private static Map<String, @Nullable Object> finding(Finding finding, boolean excused) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("rule", finding.rule());
        json.put("severity", finding.severity());
        json.put(
                "channel",
                finding.place().channel() == null ? null : finding.place().channelName());
        json.put("direction", finding.place().direction());
        json.put("time", Ticks.seconds(finding.tick()));
        json.put("count", finding.count());
        json.put("message", finding.message());
        json.put("times", finding.times().stream().map(Ticks::seconds).toList());
        json.put("call", finding.call() == Finding.NO_CALL ? null : (Object) finding.call());
        json.put("party", finding.party());
        if (excused) {
            json.put("expected", true);
        }
        if (!finding.consequences().isEmpty()) {
            json.put(
                    "consequences",
                    finding.consequences().stream()
                            .map(each -> finding(each, excused))
                            .toList());
        }
        return json;
    }

    private static Map<String, Object> check(Check check) {
        return new TreeMap<>(
                Map.of("expected", check.expected(), "observed", check.observed(), "passed", check.passed()));
    }
}
