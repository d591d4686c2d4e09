package io.trausim.engine.scenario;

import io.trausim.align.TimeAlignment;
import io.trausim.codec.Mode;
import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.SubChannel;
import io.trausim.engine.setting.Form;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import io.trausim.engine.text.Choices;
import io.trausim.engine.text.Node;
import io.trausim.engine.text.Value;
import io.trausim.frame.Direction;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one entry of a scenario's events: a time, where it applies, and one or more things that happen. */
final class EventParser {
    private static final List<String> RADIO = List.of("cir", "fer", "radio-burst", "facch", "ratscch");
    private static final List<String> LINE = List.of("ber", "burst", "slip", "delay", "outage", "ais", "drift");
    private static final List<String> FRAMES = List.of("tac", "pac", "bad-crc", "bad-sync", "report-errors", "shift");
    private static final List<String> CALL = List.of(
            "handover", "mode", "cmr", "dtx", "codec", "align", "call", "talk", "silence", "starve", "invert-phase");
    private static final List<String> ACTIONS =
            Stream.of(RADIO, LINE, FRAMES, CALL).flatMap(List::stream).toList();
    /** Each key that only qualifies an action, and the action that it belongs to. */
    private static final Map<String, String> QUALIFIERS =
            Map.of("over", "cir", "tae", "tac", "pab", "tac", "for", "tac", "modes", "codec", "data-rate", "codec");

    private static final List<String> KEYS = Stream.of(
                    List.of("at", "channel", "direction"), ACTIONS, new TreeSet<>(QUALIFIERS.keySet()))
            .flatMap(Collection::stream)
            .toList();

    private final Node node;
    private final Map<String, Node> entries;
    private final @Nullable Direction direction;

    private EventParser(Node node) {
        this.node = node;
        entries = node.keyed(KEYS);
        direction = entries.containsKey("direction")
                ? get("direction", "").choice("direction", List.of(Direction.values()))
                : null;
    }

    static List<ScenarioEvent> parse(Node node) {
        return new EventParser(node).events();
    }

    private Value get(String key, String fallback) {
        Node entry = entries.get(key);
        return entry == null ? node.value().with(fallback) : entry.scalar();
    }

    private List<ScenarioEvent> events() {
        if (!entries.containsKey("at") || ACTIONS.stream().noneMatch(entries::containsKey)) {
            throw node.value().mistake("an event needs a time and an action, such as 'at: 2s' and 'cir: 6'");
        }
        List<SubChannel> channels = entries.containsKey("channel")
                ? get("channel", "").parse(list -> SubChannel.parseList(list, 16, Timeslots.ALL))
                : List.of();
        List<ScenarioEvent> events = new ArrayList<>();
        for (String key : entries.keySet()) {
            Value value = get(key, "");
            if (QUALIFIERS.containsKey(key) && !entries.containsKey(QUALIFIERS.get(key))) {
                throw value.mistake("this key goes with '" + QUALIFIERS.get(key) + "'");
            }
            if (ACTIONS.contains(key)) {
                ScenarioEvent event = event(key, value)
                        .describedAs(
                                key + " " + value.text() + (direction == null ? "" : ", " + direction), value.origin())
                        .on(channels.toArray(SubChannel[]::new))
                        .at(Form.ANY_TIME.parse(get("at", "")));
                events.add(direction == null ? event : event.in(direction));
            }
        }
        return events;
    }

    private ScenarioEvent event(String key, Value value) {
        return switch (key) {
            case "cir" -> Events.cir(Setting.CIR.form().parse(value), time(get("over", "0")));
            case "fer" -> Events.fer(value.ratio());
            case "radio-burst" -> Events.radioBurst(time(value));
            case "facch" -> Events.facch(Events.MESSAGES.parse(value));
            case "ratscch" -> Events.ratscch(Events.MESSAGES.parse(value));
            case "ber" -> Events.ber(value.ratio());
            case "burst" -> Events.burst(time(value));
            case "outage" -> Events.outage(time(value));
            case "ais" -> Events.ais(time(value));
            case "delay" -> Events.delay(Setting.DELAY.form().parse(value));
            case "slip" -> Events.slip(Events.SLIP_FRAMES.parse(value));
            case "drift" -> Events.drift(Setting.DRIFT.form().parse(value));
            case "tac" ->
                Events.tac(
                        Events.TAC.parse(value),
                        Events.TAE.parse(get("tae", "0")),
                        get("pab", "0").flag(),
                        time(get("for", "20ms")));
            case "pac" -> value.flag() ? Events.pac() : Events.tac(TimeAlignment.PAC, 0, false, Duration.ZERO);
            case "bad-crc" -> Events.badCrc(time(value));
            case "bad-sync" -> Events.badSync(time(value));
            case "report-errors" -> Events.reportErrors(time(value));
            case "shift" -> Events.shift(Events.SHIFT.parse(value));
            case "handover" -> Events.handover(Setting.OFFSET.form().parse(value));
            case "dtx" -> Events.dtx(value.flag());
            case "align" ->
                Choices.same(value.text(), "initial") ? Events.restartAlignment() : Events.align(value.flag());
            case "call" ->
                value.choice("action", List.of("start", "release")).equals("start")
                        ? Events.startCall()
                        : Events.releaseCall();
            case "mode" -> Events.mode(modeOrAuto(value));
            case "cmr" -> Events.cmr(modeOrAuto(value));
            case "starve" -> Events.starve(time(value));
            case "invert-phase" -> value.flag() ? Events.invertPhase() : Events.nothing();
            case "codec" -> codecChange(value);
            case "talk" -> Events.talk(time(value));
            case "silence" -> Events.silence(time(value));
            default -> throw new IllegalArgumentException(key + " is listed as an action but has no event");
        };
    }

    private static Duration time(Value value) {
        return Form.ANY_TIME.parse(value);
    }

    private static @Nullable Mode modeOrAuto(Value value) {
        return Choices.same(value.text(), "auto") ? null : value.adaptiveMode();
    }

    private ScenarioEvent codecChange(Value codec) {
        Settings settings = Settings.NONE.parsing(Setting.CODEC, codec);
        for (Setting<?> detail : List.of(Setting.MODES, Setting.DATA_RATE)) {
            if (entries.containsKey(detail.toString())) {
                settings = settings.parsing(detail, get(detail.toString(), ""));
            }
        }
        return Events.codec(settings);
    }
}
