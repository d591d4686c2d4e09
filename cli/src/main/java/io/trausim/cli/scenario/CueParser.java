package io.trausim.cli.scenario;

import io.trausim.align.TimeAlignment;
import io.trausim.bts.Bts;
import io.trausim.bts.CodecSet;
import io.trausim.bts.radio.AirFormat;
import io.trausim.bts.radio.AirLink;
import io.trausim.cli.io.Choices;
import io.trausim.cli.io.Node;
import io.trausim.cli.io.Value;
import io.trausim.codec.Codec;
import io.trausim.codec.Mode;
import io.trausim.e1.Timeslots;
import io.trausim.e1.fault.FaultyLine;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.trau.Trau;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one entry of a scenario's events: a time, where it applies, and one or more things that happen. */
final class CueParser {
    private static final List<String> RADIO = List.of("cir", "fer", "radio-burst", "facch", "ratscch");
    private static final List<String> LINE = List.of("ber", "burst", "slip", "delay", "outage", "ais", "drift");
    private static final List<String> FRAMES = List.of("tac", "pac", "bad-crc", "bad-sync", "report-errors", "shift");
    private static final List<String> CALL = List.of(
            "handover", "mode", "cmr", "dtx", "codec", "align", "call", "talk", "silence", "starve", "invert-phase");
    private static final List<String> ACTIONS =
            Stream.of(RADIO, LINE, FRAMES, CALL).flatMap(List::stream).toList();
    /** The keys that qualify an action, with that action. */
    private static final Map<String, String> QUALIFIERS =
            Map.of("over", "cir", "tae", "tac", "pab", "tac", "for", "tac", "modes", "codec");

    private static final List<String> KEYS = Stream.of(
                    List.of("at", "channel", "direction"), ACTIONS, new TreeSet<>(QUALIFIERS.keySet()))
            .flatMap(Collection::stream)
            .toList();
    private static final int MOST_MESSAGES = 10_000;

    private final Node node;
    private final Map<String, Node> entries;
    private final @Nullable Direction direction;

    private CueParser(Node node) {
        this.node = node;
        entries = node.keyed(KEYS);
        direction = entries.containsKey("direction")
                ? get("direction", "").choice("direction", List.of(Direction.values()))
                : null;
    }

    static List<Cue> parse(Node node) {
        return new CueParser(node).cues();
    }

    private Value get(String key, String fallback) {
        Node entry = entries.get(key);
        return entry == null ? node.value().with(fallback) : entry.scalar();
    }

    private List<Cue> cues() {
        if (!entries.containsKey("at") || ACTIONS.stream().noneMatch(entries::containsKey)) {
            throw node.value().mistake("an event needs a time and an action, such as 'at: 2s' and 'cir: 6'");
        }
        List<SubChannel> channels = entries.containsKey("channel")
                ? get("channel", "").parse(list -> SubChannel.parseList(list, 16, Timeslots.ALL))
                : List.of();
        List<Cue> cues = new ArrayList<>();
        for (String key : entries.keySet()) {
            Value value = get(key, "");
            if (QUALIFIERS.containsKey(key) && !entries.containsKey(QUALIFIERS.get(key))) {
                throw value.mistake("this key goes with '" + QUALIFIERS.get(key) + "'");
            }
            if (LINE.contains(key) && !channels.isEmpty()) {
                throw value.mistake("a line fault hits every channel; remove 'channel'");
            }
            if (ACTIONS.contains(key)) {
                Direction where =
                        direction == null && (key.equals("tac") || key.equals("pac")) ? Direction.UPLINK : direction;
                cues.add(new Cue(
                        get("at", "").ticks(),
                        channels,
                        where,
                        key + " " + value.text() + (direction == null ? "" : ", " + direction),
                        value,
                        action(key, value)));
            }
        }
        return cues;
    }

    private Cue.Action action(String key, Value value) {
        if (RADIO.contains(key)) {
            return new Cue.OnRadio(radioEffect(key, value));
        }
        if (FRAMES.contains(key)) {
            return new Cue.OnFrames(frameEffect(key, value));
        }
        Codec codec = key.equals("mode") || key.equals("cmr")
                ? modeOrAuto(value).map(Mode::codec).orElse(null)
                : null;
        return LINE.contains(key) ? lineAction(key, value) : new Cue.OnCall(callEffect(key, value), codec);
    }

    /** The frame periods that a time touches. */
    private static long frames(Value time) {
        return (time.ticks() + Frame.TICKS - 1) / Frame.TICKS;
    }

    /** Pairs an effect with a value that has been read already, so that a mistake shows before the run. */
    private static <T, V> Consumer<T> with(V value, BiConsumer<T, V> effect) {
        return target -> effect.accept(target, value);
    }

    private Consumer<AirLink> radioEffect(String key, Value value) {
        long rampFrames = frames(get("over", "0"));
        return switch (key) {
            case "cir" ->
                with(
                        value.number("db", -10, 60),
                        (link, cirDb) -> link.quality().rampTo(cirDb, rampFrames));
            case "fer" -> with(value.ratio(), (link, ratio) -> link.quality().setErasureRatio(ratio));
            case "radio-burst" ->
                with(frames(value), (link, count) -> link.quality().burst(count));
            default ->
                with(
                        (int) value.whole(1, MOST_MESSAGES),
                        (link, count) -> link.steal(key.equals("facch") ? AirFormat.FACCH : AirFormat.RATSCCH, count));
        };
    }

    private static Cue.OnLine lineAction(String key, Value value) {
        return switch (key) {
            case "ber" -> new Cue.OnLine(with(value.ratio(), FaultyLine::setBitErrorRatio));
            case "burst" -> new Cue.OnLine(with(value.ticks(), FaultyLine::burst));
            case "outage" -> new Cue.OnLine(with(value.ticks(), FaultyLine::outage));
            case "ais" -> new Cue.OnLine(with(value.ticks(), FaultyLine::ais));
            case "delay" -> {
                int ticks = Scenario.delayTicks(value);
                yield new Cue.OnLine(line -> line.slip(ticks - line.delayTicks()), 0, 0, ticks);
            }
            case "slip" -> {
                int ticks = (int) value.whole(-Frame.TICKS, Frame.TICKS);
                yield new Cue.OnLine(line -> line.slip(ticks), Math.max(0, -ticks), 0, 0);
            }
            default -> {
                double ppm = Scenario.driftPpm(value);
                yield new Cue.OnLine(line -> line.setDriftPpm(ppm), 0, ppm, 0);
            }
        };
    }

    private Consumer<FrameScript> frameEffect(String key, Value value) {
        int tae = (int) get("tae", "0").whole(0, 3);
        int pab = get("pab", "0").flag() ? 1 : 0;
        long orderFrames = frames(get("for", "20ms"));
        return switch (key) {
            case "tac" -> with((int) value.whole(0, 63), (script, tac) -> script.order(tac, tae, pab, orderFrames));
            case "pac" -> with(value.flag(), (script, on) -> script.order(TimeAlignment.PAC, 0, 0, on ? 1 : 0));
            case "bad-crc" -> with(frames(value), FrameScript::spoilCrc);
            case "bad-sync" -> with(frames(value), FrameScript::spoilSync);
            case "report-errors" -> with(frames(value), FrameScript::reportErrors);
            default -> with((int) value.ticks(-TimeAlignment.FINE_STEP_TICKS, Frame.TICKS - 1), FrameScript::shift);
        };
    }

    private Consumer<CallControl> callEffect(String key, Value value) {
        List<Direction> directions = direction == null ? List.of(Direction.values()) : List.of(direction);
        return switch (key) {
            case "handover" -> onBts(Math.floorMod(value.ticks(-Frame.TICKS, Frame.TICKS), Frame.TICKS), Bts::handOver);
            case "dtx" -> onBts(value.flag(), Bts::setDtx);
            case "align" ->
                Choices.same(value.text(), "initial")
                        ? call -> call.trau().ifPresent(Trau::restartAlignment)
                        : onBts(value.flag(), Bts::setAligning);
            case "call" ->
                with(value.choice("action", List.of("start", "release")).equals("start"), CallControl::setWanted);
            case "mode" ->
                onBts(
                        modeOrAuto(value),
                        (bts, mode) -> directions.forEach(each -> bts.forceMode(each, mode.orElse(null))));
            case "cmr" ->
                with(
                        modeOrAuto(value),
                        (call, mode) -> call.trau().ifPresent(trau -> trau.limitUplink(mode.orElse(null))));
            case "starve" -> with(frames(value), (call, count) -> directions.forEach(each -> call.starve(each, count)));
            case "invert-phase" ->
                with(value.flag(), (call, on) -> call.trau().filter(trau -> on).ifPresent(Trau::invertPhase));
            case "codec" -> codecChange(value);
            default ->
                with(
                        frames(value),
                        (call, count) -> directions.forEach(each ->
                                call.testSpeech(each).ifPresent(speech -> speech.force(key.equals("talk"), count))));
        };
    }

    private static <V> Consumer<CallControl> onBts(V value, BiConsumer<Bts, V> effect) {
        return call -> call.bts().ifPresent(bts -> effect.accept(bts, value));
    }

    private static Optional<Mode> modeOrAuto(Value value) {
        return Choices.same(value.text(), "auto") ? Optional.empty() : Optional.of(value.adaptiveMode());
    }

    private Consumer<CallControl> codecChange(Value codec) {
        RunOptions options = new RunOptions().put(Key.CODEC, codec);
        if (entries.containsKey("modes")) {
            options.put(Key.MODES, get("modes", ""));
        }
        return call -> {
            CodecSet set = ChannelPlan.codecSet(options, call.plan().channel());
            call.bts().ifPresent(bts -> bts.setCodecSet(set));
        };
    }
}
