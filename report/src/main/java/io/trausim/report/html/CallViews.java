package io.trausim.report.html;

import io.trausim.analyzer.call.Account;
import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.call.GatewayConnection;
import io.trausim.analyzer.call.Side;
import io.trausim.analyzer.call.TimeState;
import io.trausim.analyzer.detail.KeptSpeech;
import io.trausim.analyzer.detail.StateLog;
import io.trausim.analyzer.finding.Event;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.result.Outcome;
import io.trausim.analyzer.signalling.Activation;
import io.trausim.analyzer.signalling.Measurement;
import io.trausim.analyzer.signalling.MeasurementLog;
import io.trausim.analyzer.stream.FrameStreamSpan;
import io.trausim.codec.SpeechFrame;
import io.trausim.engine.speech.CallAudio;
import io.trausim.frame.Direction;
import io.trausim.report.out.JsonOut;
import io.trausim.report.out.Rows;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The calls as the page's script draws them. The page has room for so much: the worst calls are given in full, the next
 * in brief, and any beyond those only have their row. Times are in ticks, and in a list each counts from the one
 * before.
 */
final class CallViews {
    private static final int FULL_ROOM_OCTETS = 700_000;
    private static final int ROOM_OCTETS = 3_000_000;

    /** Five minutes of one direction. */
    private static final int MOST_AUDIO_FRAMES = 15_000;

    private static final int FEWEST_RUNS = 4;

    /** Who says a thing, by its number in the script. */
    private enum Speaker {
        BSC_TO_BTS,
        BTS_TO_BSC,
        BTS_TO_TRAU,
        TRAU_TO_BTS,
        SCENARIO,
        FINDING
    }

    private record Line(long tick, Speaker speaker, String text) {}

    /** How much of a call is given. */
    private record Extent(int runs, int entries, int lines, int measurements, int times) {
        static final Extent FULL = new Extent(1024, 300, 400, 64, Finding.MOST_TIMES);
        static final Extent BRIEF = new Extent(10, 3, 8, 4, 3);
    }

    private final Outcome outcome;
    private final List<Finding> listed;
    private final Map<String, Integer> texts = new LinkedHashMap<>();
    private final Map<Integer, Object> calls = new LinkedHashMap<>();
    private final Set<String> omissions = new LinkedHashSet<>();
    private int audioFramesLeft = MOST_AUDIO_FRAMES;

    /** Describes the calls. {@code listed} are the findings that the page has, to which a call can lead. */
    CallViews(Outcome outcome, List<Finding> listed) throws IOException {
        this.outcome = outcome;
        this.listed = listed.stream()
                .map(finding -> finding.withConsequences(List.of()))
                .toList();
        Map<Integer, List<Finding>> findings = outcome.findingsByCall();
        ByteArrayOutputStream measured = new ByteArrayOutputStream();
        JsonOut measure = new JsonOut(measured);
        int briefCalls = 0;
        for (Call call : outcome.callsWorstFirst()) {
            if (measured.size() > ROOM_OCTETS) {
                break;
            }
            boolean full = measured.size() < FULL_ROOM_OCTETS;
            if (!full) {
                briefCalls++;
            }
            Map<String, Object> view =
                    describe(call, findings.getOrDefault(call.number(), List.of()), full ? Extent.FULL : Extent.BRIEF);
            measure.println(view);
            addAudio(call, view);
            calls.put(call.number(), view);
        }
        int without = outcome.inventory().calls().size() - calls.size();
        if (briefCalls > 0) {
            omissions.add("To keep this page small, " + briefCalls
                    + " calls have only a coarse timeline and their first events"
                    + (without == 0 ? "" : ", and " + without + " have none")
                    + ". A report of one channel, with --channels, has more.");
        }
    }

    Map<Integer, Object> calls() {
        return calls;
    }

    /** The texts of all ladder diagrams. A ladder refers to a text by its index here. */
    Collection<String> texts() {
        return texts.keySet();
    }

    /** What has been left out, in sentences. */
    Collection<String> omissions() {
        return omissions;
    }

    private Map<String, Object> describe(Call call, List<Finding> findings, Extent extent) {
        Map<String, Object> view = new LinkedHashMap<>();
        view.put("start", call.startTick());
        view.put("end", call.endTick());
        view.put(
                "sides",
                call.sides().stream().map(side -> side(side, call, extent)).toList());
        List<Line> ladder = ladder(call, findings);
        List<Long> rungs = new ArrayList<>();
        long tick = call.startTick();
        for (Line line : shortened(ladder, extent.lines)) {
            Collections.addAll(rungs, line.tick - tick, (long) line.speaker.ordinal(), (long)
                    texts.computeIfAbsent(line.text, any -> texts.size()));
            tick = line.tick;
        }
        view.put("ladder", rungs);
        if (ladder.size() > extent.lines
                || call.sides().stream()
                        .flatMap(side -> side.spans().stream())
                        .anyMatch(FrameStreamSpan::lacksEvents)) {
            view.put("cut", true);
        }
        Activation activation = call.activation();
        if (activation != null && activation.measurements().count() > 0) {
            view.put("radio", radio(activation.measurements().entries(extent.measurements), call.startTick()));
        }
        if (!findings.isEmpty()) {
            view.put(
                    "findings",
                    findings.stream()
                            .map(finding -> List.of(
                                    indexOf(finding),
                                    finding.rule(),
                                    outcome.label(finding),
                                    Outcome.partInCall(call, finding).times().stream()
                                            .limit(extent.times)
                                            .toList()))
                            .toList());
        }
        return view;
    }

    /** The place of a finding in the page's list, or -1. A call has it with only its own consequences. */
    private int indexOf(Finding finding) {
        return listed.indexOf(finding.withConsequences(List.of()));
    }

    /**
     * A side as its direction, the end of its frames, its resolution, its runs as times and states, the ticks that its
     * account has in each state, and the account's entries.
     */
    private static List<Object> side(Side side, Call call, Extent extent) {
        List<Long> runs = new ArrayList<>();
        long tick = call.startTick();
        long resolutionTicks = 0;
        for (FrameStreamSpan span : side.spans()) {
            StateLog states = span.states()
                    .coarsened(Math.max(FEWEST_RUNS, extent.runs / side.spans().size()));
            resolutionTicks = Math.max(resolutionTicks, states.resolutionTicks());
            for (int run = 0; run < states.size() && states.tick(run) < call.endTick(); run++) {
                if (run + 1 == states.size() || states.tick(run + 1) > call.startTick()) {
                    long fromTick = Math.max(tick, states.tick(run));
                    Collections.addAll(runs, fromTick - tick, (long) states.state(run));
                    tick = fromTick;
                }
            }
        }
        return List.of(
                side.hasFrames() ? Rows.direction(side.frameStream()) : side.direction(),
                side.hasFrames() ? side.timeWithFrames().toTick() - call.startTick() : 0,
                resolutionTicks,
                runs,
                Stream.of(TimeState.values()).map(side.account()::ticks).toList(),
                entries(side.account(), call.startTick(), extent));
    }

    /**
     * The longest entries of an account, each as its time, its length and its state. The frames show the radio loss.
     */
    private static List<Long> entries(Account account, long startTick, Extent extent) {
        List<Account.Entry> shown = account.entries().stream()
                .filter(entry -> !entry.isScattered())
                .sorted(Comparator.comparingLong(entry -> -entry.ticks()))
                .limit(extent.entries)
                .sorted(Comparator.comparingLong(entry -> entry.time().fromTick()))
                .toList();
        List<Long> numbers = new ArrayList<>();
        long tick = startTick;
        for (Account.Entry entry : shown) {
            Collections.addAll(numbers, entry.time().fromTick() - tick, entry.ticks(), (long)
                    entry.state().ordinal());
            tick = entry.time().fromTick();
        }
        return numbers;
    }

    private List<Line> ladder(Call call, List<Finding> findings) {
        List<Line> lines = new ArrayList<>();
        Activation activation = call.activation();
        for (Activation.Message message : activation == null ? List.<Activation.Message>of() : activation.messages()) {
            lines.add(new Line(
                    message.tick(), message.fromBsc() ? Speaker.BSC_TO_BTS : Speaker.BTS_TO_BSC, message.name()));
        }
        GatewayConnection connection = call.connection();
        if (connection != null) {
            lines.add(new Line(connection.time().fromTick(), Speaker.SCENARIO, "CRCX on " + connection.endpoint()));
            if (connection.wasDeleted()) {
                lines.add(new Line(connection.time().toTick(), Speaker.SCENARIO, "DLCX"));
            }
        }
        for (Event event : outcome.eventsDuring(call)) {
            // The timeline shows the pauses better.
            if (event.kind() != Event.Kind.DTX_PAUSE) {
                lines.add(new Line(event.tick(), speakerAt(event.place()), event.text()));
            }
        }
        findings.forEach(finding -> lines.add(new Line(
                Outcome.partInCall(call, finding).tick(),
                Speaker.FINDING,
                finding.rule().toString())));
        lines.sort(Comparator.comparingLong(Line::tick));
        return lines;
    }

    private static Speaker speakerAt(@Nullable Place place) {
        if (place == null) {
            return Speaker.SCENARIO;
        }
        return place.direction() == Direction.DOWNLINK ? Speaker.TRAU_TO_BTS : Speaker.BTS_TO_TRAU;
    }

    /** Findings and signalling are the last to be left out. */
    private static List<Line> shortened(List<Line> ladder, int most) {
        Set<Speaker> important = EnumSet.of(Speaker.FINDING, Speaker.BSC_TO_BTS, Speaker.BTS_TO_BSC);
        return ladder.stream()
                .sorted(Comparator.comparing(line -> !important.contains(line.speaker)))
                .limit(most)
                .sorted(Comparator.comparingLong(Line::tick).thenComparing(line -> line.speaker == Speaker.FINDING))
                .toList();
    }

    /** Each result as its time, and the level and the quality of the uplink and of the downlink, or null. */
    private static List<@Nullable Number> radio(List<MeasurementLog.Entry> entries, long startTick) {
        List<@Nullable Number> numbers = new ArrayList<>();
        long tick = startTick;
        for (MeasurementLog.Entry entry : entries) {
            numbers.add(entry.tick() - tick);
            tick = entry.tick();
            for (Measurement each : Arrays.asList(entry.uplink(), entry.downlink())) {
                numbers.add(each == null ? null : (Integer) each.levelDbm());
                numbers.add(each == null ? null : (Integer) each.rxQual());
            }
        }
        return numbers;
    }

    /** Adds each side's speech as its direction, its start and a WAV file in Base64. */
    private void addAudio(Call call, Map<String, Object> view) {
        List<Object> tracks = new ArrayList<>();
        for (Side side : call.sidesWithFrames()) {
            FrameStreamSpan span = side.spans().get(0);
            KeptSpeech speech = span.speech();
            if (speech == null) {
                continue;
            }
            List<SpeechFrame> frames =
                    speech.frames().subList(0, Math.min(speech.frames().size(), audioFramesLeft));
            if (speech.isCut()
                    || side.spans().size() > 1
                    || frames.size() < speech.frames().size()) {
                omissions.add("The page has five minutes of audio at most, from the first two minutes of the worst"
                        + " calls; trausim extract writes any call in full.");
            }
            try {
                byte[] wav = CallAudio.toWav(frames);
                if (wav.length > 0) {
                    audioFramesLeft -= frames.size();
                    tracks.add(List.of(
                            Rows.direction(side.frameStream()),
                            span.firstTick(),
                            Base64.getEncoder().encodeToString(wav)));
                }
            } catch (IOException e) {
                omissions.add("Some calls have no audio: " + e.getMessage() + ".");
            }
        }
        if (!tracks.isEmpty()) {
            view.put("audio", tracks);
        }
    }
}
