package io.trausim.analyzer;

import io.trausim.analyzer.call.CallPlan;
import io.trausim.analyzer.check.Limits;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.line.LineResult;
import io.trausim.analyzer.stream.Breach;
import io.trausim.e1.Interval;
import io.trausim.e1.LineCounters;
import io.trausim.e1.LineEvent;
import io.trausim.e1.Ticks;
import io.trausim.e1.capture.Track;
import io.trausim.e1.fault.FaultyLine;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A short line that a test writes down in words, with all its times in seconds. It takes milliseconds to judge. Its
 * frames are on channel 2.1 unless the test names another, and {@link ChannelScript} has the words for them. The
 * response limit is that of a capture, 1.1 s.
 */
public final class ScriptedLine {
    /** The signalling link. */
    public static final SubChannel LINK = TestLine.channel("1.0", 16);

    /** The RSL Channel Number of TN 1, which OML puts on 2.1. */
    private static final int TN1 = 9;

    private static final Map<String, String> CHANNEL_MODES = Map.of(
            "fr",
            TestSignalling.FR,
            "efr",
            TestSignalling.EFR,
            "amr",
            TestSignalling.AMR,
            "data",
            "02 08 50",
            "unknown-codec",
            "01 08 7f",
            "signalling",
            TestSignalling.SIGNALLING_ONLY);

    private final TestLine line;
    private final Map<Direction, Interval> captured = new EnumMap<>(Direction.class);
    private final Map<Direction, LineResult> reports = new EnumMap<>(Direction.class);
    private final Map<Direction, FaultyLine> faults = new EnumMap<>(Direction.class);
    private final Map<Direction, List<Integer>> frameStarts = new EnumMap<>(Direction.class);
    private final List<Consumer<Analyzer>> lateBreaches = new ArrayList<>();
    private SubChannel channel = TestLine.channel("2.1", 16);
    private Limits limits = new Limits(Ticks.PER_SECOND / 2, Limits.USUAL_UNKNOWN_DELAY_TICKS, 3);
    private CallPlan plan = CallPlan.UNKNOWN;
    private int lineNumber;
    private boolean reportsAreOfCapture;
    private boolean singleFrames;

    private ScriptedLine(int ticks) {
        line = new TestLine(ticks);
        for (Direction direction : Direction.values()) {
            captured.put(direction, new Interval(0, ticks));
        }
    }

    public static ScriptedLine lasting(double seconds) {
        return new ScriptedLine(ticks(seconds));
    }

    public static int ticks(double seconds) {
        return (int) Math.round(seconds * Ticks.PER_SECOND);
    }

    /** Reads "2-2.5", or "2" as a single tick. */
    public static Interval interval(String seconds) {
        String[] ends = seconds.split("-");
        int fromTick = ticks(Double.parseDouble(ends[0]));
        return new Interval(fromTick, ends.length > 1 ? ticks(Double.parseDouble(ends[1])) : fromTick + 1);
    }

    /** Sets the channel of the scripts that follow. One of 8 kbit/s has a name such as 2.1a. */
    public ScriptedLine on(String name) {
        channel = TestLine.channel(name, Character.isLetter(name.charAt(name.length() - 1)) ? 8 : 16);
        return this;
    }

    public ScriptedLine lay(Direction direction, String script) {
        frameStarts.put(direction, ChannelScript.lay(script, line, channel, direction));
        return this;
    }

    public ScriptedLine uplink(String script) {
        return lay(Direction.UPLINK, script);
    }

    public ScriptedLine downlink(String script) {
        return lay(Direction.DOWNLINK, script);
    }

    public ScriptedLine both(String script) {
        return uplink(script).downlink(script);
    }

    /** Changes the octets of the line in a way that no script can. */
    public ScriptedLine edit(Consumer<TestLine> change) {
        change.accept(line);
        return this;
    }

    /** Adds a link with the messages of TN 1, from a script such as "activate 0.9 efr, modify 2 fr, release 4". */
    public ScriptedLine signalling(String script) {
        return signalling(link -> Stream.of(script.split(", ")).forEach(entry -> send(link, entry.split(" "))));
    }

    /** Adds a link on which OML puts TN 1 on 2.1 and TN 2 on 2.2, and lets a test send the rest. */
    public ScriptedLine signalling(Consumer<TestSignalling> messages) {
        TestSignalling link = new TestSignalling(LINK, 1).wire("2.1", "2.2");
        messages.accept(link);
        link.layInto(line);
        return this;
    }

    private static void send(TestSignalling link, String[] words) {
        int tick = ticks(Double.parseDouble(words[1]));
        String mode = words.length > 2 ? CHANNEL_MODES.get(words[2]) : null;
        switch (words[0]) {
            case "activate" -> link.activate(tick, TN1, mode);
            case "activate-for-handover" ->
                link.order(tick, 0x21, TN1, "03 02 06 04 00 " + mode).report(tick + 80, 0x22, TN1, "");
            case "modify" -> link.order(tick, 0x29, TN1, "06 04 00 " + mode).report(tick + 80, 0x2A, TN1, "");
            case "mobile-arrives" -> link.report(tick, 0x27, TN1, "");
            case "measurement" -> link.report(tick, 0x28, TN1, "1b 00 19 03 2d 2c 00");
            case "failure" -> link.report(tick, 0x24, TN1, "1a 01 " + words[2]);
            case "release" -> link.release(tick, TN1);
            case "restart" -> link.uplink.frame(tick, "00037f", true);
            case "bad-fcs" -> (words[2].equals("uplink") ? link.uplink : link.downlink).frame(tick, "02030100", false);
            default -> throw new IllegalArgumentException(words[0]);
        }
    }

    /** The counters of the line on which a direction arrives. */
    public LineCounters counters(Direction direction) {
        return reports.computeIfAbsent(
                        direction,
                        any -> new LineResult(new Place(lineNumber, null, direction), "", new LineCounters()))
                .counters();
    }

    /** Has the line report an event in a direction, at a time such as "2" or "2-2.5". */
    public ScriptedLine reports(Direction direction, LineEvent event, String seconds) {
        Interval time = interval(seconds);
        counters(direction).add(event, 1, time.fromTick(), time.ticks());
        return this;
    }

    /** Says that the reported events come from a file, and not from a live line. */
    public ScriptedLine inFile() {
        reportsAreOfCapture = true;
        return this;
    }

    /** Says that a scenario did some harm. The test has to lay what that did to the frames. */
    public ScriptedLine scenario(Direction direction, FaultyLine.Harm harm, String seconds) {
        for (Direction each : Direction.values()) {
            faults.computeIfAbsent(each, any -> new FaultyLine(0, 0, 1));
        }
        Interval time = interval(seconds);
        faults.get(direction).episodes(harm).add(time.fromTick(), time.toTick());
        return this;
    }

    /** Has the capture hold a direction only for a time, which must start and end at multiples of 20 ms. */
    public ScriptedLine captured(Direction direction, String seconds) {
        captured.put(direction, interval(seconds));
        return this;
    }

    public ScriptedLine without(Direction direction) {
        return captured(direction, "0-0");
    }

    /** Makes it a capture of single frames, which shows nothing between them. */
    public ScriptedLine asSingleFrames() {
        singleFrames = true;
        return this;
    }

    public ScriptedLine responseLimit(double seconds) {
        limits = new Limits(ticks(seconds), 0, 3);
        return this;
    }

    public ScriptedLine plan(CallPlan meant) {
        plan = meant;
        return this;
    }

    /** Sets the number of the line, from 0. */
    public ScriptedLine numbered(int number) {
        lineNumber = number;
        return this;
    }

    /** Adds a breach of any rule by each frame of a time, as a run does when it has compared the speech. */
    public ScriptedLine breach(Direction direction, Rule rule, String seconds) {
        Interval time = interval(seconds);
        SubChannel where = channel;
        for (long tick = time.fromTick(); tick < time.toTick(); tick += Frame.TICKS) {
            Breach breach = Breach.at(rule, rule.severity(), tick, "a breach of " + rule);
            lateBreaches.add(analyzer ->
                    analyzer.frameStream(lineNumber, where, direction).reportLate(breach));
        }
        return this;
    }

    /** An analyzer that has had the whole line. */
    public Analyzer analyze() {
        Analyzer analyzer = new Analyzer(limits, plan);
        if (reportsAreOfCapture) {
            analyzer.setCapturedLines(
                    track -> reports.get(track.origin() == Track.Origin.BTS ? Direction.UPLINK : Direction.DOWNLINK));
        } else {
            reports.forEach((direction, result) -> analyzer.addLiveLine(result, direction));
        }
        if (!faults.isEmpty()) {
            analyzer.addFaults(lineNumber, faults.get(Direction.UPLINK), faults.get(Direction.DOWNLINK));
        }
        playTo(analyzer);
        analyzer.finish();
        lateBreaches.forEach(breach -> breach.accept(analyzer));
        return analyzer;
    }

    /** Gives an analyzer the octets, and nothing that the line reports. */
    public void playTo(Analyzer analyzer) {
        Map<Direction, Track> tracks = new EnumMap<>(Direction.class);
        captured.forEach((direction, time) -> tracks.put(
                direction,
                new Track(lineNumber, direction.toString(), direction == Direction.UPLINK, time.fromTick())));
        for (int tick = 0; tick < line.ticks; tick += Frame.TICKS) {
            for (Direction direction : Direction.values()) {
                if (captured.get(direction).contains(tick)) {
                    playBlock(analyzer, tracks.get(direction), direction, tick);
                }
            }
        }
    }

    private void playBlock(Analyzer analyzer, Track track, Direction direction, int tick) {
        if (!singleFrames) {
            analyzer.onOctets(track, line.block(direction, tick, false));
        } else if (frameStarts.getOrDefault(direction, List.of()).contains(tick)) {
            byte[] timeslot = line.timeslot(direction, channel.timeslot());
            byte[] octets = new byte[Frame.BITS_16K / 8];
            for (int i = 0; i < Frame.TICKS; i++) {
                int twoBits = timeslot[tick + i] >> (6 - channel.firstBit()) & 3;
                octets[i / 4] |= (byte) (twoBits << (6 - 2 * (i % 4)));
            }
            analyzer.onFrame(track, channel, tick, octets, octets.length);
        }
    }

    /** What the line has reported in each direction. */
    public List<LineResult> lineResults() {
        return List.copyOf(reports.values());
    }

    public Judged judge() {
        return judge(judgement -> {});
    }

    /** Judges the line after a test has told the judgement what else is known. */
    public Judged judge(Consumer<Judgement> preparation) {
        Analyzer analyzer = analyze();
        Judgement judgement = new Judgement(List.of(analyzer), lineResults());
        preparation.accept(judgement);
        return Judged.of(judgement, analyzer);
    }
}
