package io.trausim.analyzer.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.call.CallPlan;
import io.trausim.analyzer.detail.Details;
import io.trausim.analyzer.finding.Party;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.line.LineHistory;
import io.trausim.analyzer.line.LineResult;
import io.trausim.analyzer.stream.Breach;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SidField;
import io.trausim.codec.SpeechFrame;
import io.trausim.e1.Interval;
import io.trausim.e1.LineCounters;
import io.trausim.e1.LineEvent;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Control;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.link.FrameReceiver;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The base of tests that lay the frames of one sub-channel by hand and run the checks over them. Both directions start
 * at tick 0 in AMR 12.2, the response limit is 10 frames, and the hold-off is 3. A time is written as a number of
 * frames, or as "7+16" for 16 ticks after the start of frame 7.
 */
public abstract class OneCircuit {
    static final int RESPONSE_TICKS = 10 * Frame.TICKS;

    protected final Sender uplink = new Sender(Direction.UPLINK);
    protected final Sender downlink = new Sender(Direction.DOWNLINK);
    protected final Details details = new Details();
    protected Limits limits = new Limits(RESPONSE_TICKS, 0, 3);
    protected CallPlan plan = CallPlan.UNKNOWN;
    protected long captureStartTick;
    protected boolean isTimed = true;
    protected boolean areDirectionsKnown = true;

    private final LineHistory history = new LineHistory(0);
    private final Map<Sender, FrameStream> streams = new LinkedHashMap<>();
    private final List<String> typeMismatches = new ArrayList<>();
    private final List<String> toldLive = new ArrayList<>();
    private Circuit circuit;

    protected static Consumer<FrameFields> set(Control control, int value) {
        return fields -> fields.set(control, value);
    }

    protected static Consumer<FrameFields> tac(int value) {
        return set(Control.TAC, value);
    }

    /** Turns a frame of good speech into one of another class. */
    protected static Consumer<FrameFields> as(FrameClass frameClass) {
        return fields -> {
            SpeechFrame speech = fields.speech();
            if (frameClass.isEmpty() || frameClass == FrameClass.SID_FIRST) {
                speech.reset(speech.mode(), frameClass);
                return;
            }
            speech.reclassify(frameClass);
            if (frameClass.isSid() && !fields.type().isAdaptive()) {
                SidField.apply(speech);
            }
        };
    }

    protected void bothSpeak(Mode mode) {
        uplink.speak(mode);
        downlink.speak(mode);
    }

    protected void bothAt8k(Mode mode) {
        uplink.atRate(8).speak(mode);
        downlink.atRate(8).speak(mode);
    }

    /** Has the BTS allow TFO or not, and the downlink show by its Config_Prot that it is in use or not. */
    protected void tfo(int tfoe, int configProt) {
        uplink.always(set(Control.TFOE, tfoe));
        downlink.always(set(Control.CONFIG_PROT, configProt));
    }

    /** Makes it a run whose scenario has ordered every stop of the uplink, or none. */
    protected void planStops(boolean areOrdered) {
        CallPlan.Orders orders = new CallPlan.Orders() {
            @Override
            public boolean explainStop(SubChannel channel, long stopTick) {
                return areOrdered;
            }

            @Override
            public List<Interval> callsOn(SubChannel channel) {
                return List.of();
            }
        };
        plan = new CallPlan(null, false, orders, Set.of());
    }

    /** Has the line report an event in a direction, in the middle of a frame. */
    protected void lineReports(LineEvent event, Direction direction, int frame) {
        LineCounters counters = new LineCounters();
        counters.setTick((long) frame * Frame.TICKS + Frame.TICKS / 2);
        counters.add(event, 1);
        history.addReports(new LineResult(new Place(0, null, null), "", counters), direction, false);
    }

    /** The circuit after all the frames. The first call plays them. */
    protected Circuit circuit() {
        if (circuit == null) {
            circuit = new Circuit(limits, plan);
            play();
        }
        return circuit;
    }

    protected FrameStream streamOf(Sender sender) {
        circuit();
        return streams.get(sender);
    }

    private void play() {
        List<Runnable> endings = new ArrayList<>();
        NavigableMap<Long, List<Runnable>> stepsByTick = new TreeMap<>();
        for (Sender sender : List.of(uplink, downlink)) {
            Track track = new Track(0, "", areDirectionsKnown ? sender == uplink : null, captureStartTick);
            SubChannel channel = new SubChannel(1, 0, sender.channelKbps());
            FrameStream stream = new FrameStream(track, channel, history, details, this::onBreach);
            FrameStreamChecks checks = new FrameStreamChecks(stream, circuit, plan, isTimed);
            FrameReceiver receiver = new FrameReceiver(sender.channelKbps(), stream.direction(), checks);
            streams.put(sender, stream);
            for (Sender.Step step : sender.steps()) {
                stepsByTick
                        .computeIfAbsent(step.heardTick(), tick -> new ArrayList<>())
                        .add(() -> step.action().accept(receiver));
            }
            endings.add(() -> {
                checks.prepareToFinish();
                receiver.flush();
                checks.finish();
            });
        }
        stepsByTick.values().forEach(steps -> steps.forEach(Runnable::run));
        details.takeNewFindings().forEach(finding -> toldLive.add(finding.rule() + " at " + time(finding.tick())));
        endings.forEach(Runnable::run);
    }

    private void onBreach(Place place, Rule rule, long tick, String message) {
        if (rule == Rule.TYPE_MISMATCH) {
            typeMismatches.add(place.direction() + " at " + time(tick) + ": " + message);
        }
    }

    /** The checks only show these. They are counted later, by the call's account. */
    protected List<String> typeMismatches() {
        circuit();
        return typeMismatches;
    }

    /** The findings of which those who watch have been told before the input ends, each as "crc at 5". */
    protected List<String> toldLive() {
        circuit();
        return toldLive;
    }

    protected static String time(long tick) {
        long frame = tick / Frame.TICKS;
        return tick % Frame.TICKS == 0 ? String.valueOf(frame) : frame + "+" + tick % Frame.TICKS;
    }

    private record Found(Direction direction, Breach breach) {
        @Override
        public String toString() {
            Party party = breach.cause() == null
                    ? breach.rule().party()
                    : breach.cause().finding().party();
            return "%s %s %s at %s x%d by %s"
                    .formatted(breach.severity(), breach.rule(), direction, time(breach.tick()), breach.count(), party);
        }
    }

    private List<Found> found() {
        circuit();
        List<Found> found = new ArrayList<>();
        for (FrameStream stream : streams.values()) {
            stream.spans()
                    .forEach(span ->
                            span.breaches().forEach(breach -> found.add(new Found(stream.direction(), breach))));
        }
        found.sort(Comparator.comparingLong((Found each) -> each.breach.tick()).thenComparing(Found::toString));
        return found;
    }

    /**
     * Asserts all findings, in the order of their times and then of the alphabet. Each reads like "error crc uplink at
     * 5 x1 by device". Null stands for none, as an empty column of a table does.
     */
    protected void assertFindings(String... expected) {
        assertThat(found().stream().map(Found::toString))
                .containsExactlyElementsOf(
                        Stream.of(expected).filter(Objects::nonNull).toList());
    }

    protected void assertNoFindings() {
        assertThat(found()).isEmpty();
    }

    /** A finding that is expected only in some rows of a table. */
    protected static String onlyIf(boolean isExpected, String finding) {
        return isExpected ? finding : null;
    }

    protected void assertMessages(String... expected) {
        assertThat(found().stream().map(each -> each.breach.message())).containsExactly(expected);
    }

    /** The timeline of a direction, each event as "5: BTS orders a delay of 2 ms". */
    protected List<String> timeline(Sender sender) {
        return streamOf(sender).spans().stream()
                .flatMap(span -> span.events().stream())
                .map(event -> time(event.tick()) + ": " + event.text())
                .toList();
    }

    /** The frame periods of a direction that carried nothing, each as "DAMAGE 5 to 6". */
    protected List<String> flaws(Sender sender) {
        return streamOf(sender).spans().stream()
                .flatMap(span -> span.flaws().stream())
                .map(run -> run.flaw() + " " + time(run.time().fromTick()) + " to "
                        + time(run.time().toTick()))
                .toList();
    }

    /** The times at which a direction has started afresh. */
    protected List<String> starts(Sender sender) {
        return streamOf(sender).spans().stream()
                .map(span -> time(span.firstTick()))
                .toList();
    }
}
