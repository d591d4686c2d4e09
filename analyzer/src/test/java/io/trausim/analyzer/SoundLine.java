package io.trausim.analyzer;

import static io.trausim.analyzer.TestLine.SECOND;
import static io.trausim.analyzer.TestLine.channel;
import static io.trausim.analyzer.TestSignalling.AMR;
import static io.trausim.analyzer.TestSignalling.EFR;
import static io.trausim.analyzer.TestSignalling.FR;
import static io.trausim.analyzer.TestSignalling.HR;

import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.e1.Interval;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Control;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A sound line with a BTS's calls and their signalling, drawn from a seed and laid frame by frame. Its calls have
 * pauses and radio loss, some began before the capture, and some outlast it.
 */
final class SoundLine {
    static final int TICKS = 14 * SECOND;
    static final int LINK_TIMESLOT = 1;
    static final List<Integer> TRAFFIC_TIMESLOTS = List.of(2, 3);

    private static final int RADIO_TIMESLOTS = 7;
    private static final int ACTIVATION_LEAD_TICKS = 400;
    private static final int MEASUREMENT_TICKS = 24 * Frame.TICKS;
    private static final int SILENT_FIRST_FRAMES = 10;
    private static final int BOTH_DTX = 3;
    private static final List<Mode> MODES = List.of(Mode.FR, Mode.EFR, Mode.AMR_12_2, Mode.HR);
    private static final Map<Mode, String> CHANNEL_MODES =
            Map.of(Mode.FR, FR, Mode.EFR, EFR, Mode.AMR_12_2, AMR, Mode.HR, HR);

    /** A call as it was laid, with the class of each frame. */
    record LaidCall(SubChannel channel, Mode mode, int startTick, Map<Direction, FrameClass[]> classes) {
        int firstTick(Direction direction) {
            return startTick + (direction == Direction.UPLINK ? 0 : TestLine.ANSWER_TICKS);
        }

        Interval timeBeforeRelease(Direction direction) {
            return new Interval(
                    firstTick(direction), startTick + (classes.get(Direction.UPLINK).length - 1) * Frame.TICKS);
        }

        /** From the first to the last frame of good speech that lies wholly within a time. */
        Interval speechWithin(Direction direction, Interval span) {
            return IntStream.range(0, classes.get(direction).length)
                    .filter(number -> classes.get(direction)[number] == FrameClass.SPEECH_GOOD)
                    .mapToObj(number -> new Interval(0, Frame.TICKS)
                            .widenedBy(
                                    -firstTick(direction) - number * Frame.TICKS,
                                    firstTick(direction) + number * Frame.TICKS))
                    .filter(frame -> frame.within(span).equals(frame))
                    .reduce(Interval::joinedWith)
                    .orElse(new Interval(0, 0));
        }
    }

    private record Message(int tick, Runnable send) {}

    final List<LaidCall> calls = new ArrayList<>();
    final TestLine line = new TestLine(TICKS);

    /** The same line with each call's frames in another codec. */
    final TestLine inOtherCodecs = new TestLine(TICKS);

    private final Random random;
    private final TestSignalling link = new TestSignalling(channel("" + LINK_TIMESLOT, 64), 1);
    private final List<Message> messages = new ArrayList<>();

    SoundLine(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        if (random.nextBoolean()) {
            link.wire(IntStream.rangeClosed(1, RADIO_TIMESLOTS)
                    .mapToObj(SoundLine::subChannelOf)
                    .toArray(String[]::new));
        }
        for (int radioTimeslot = 1; radioTimeslot <= RADIO_TIMESLOTS; radioTimeslot++) {
            int tick = random.nextInt(-4 * SECOND, 4 * SECOND);
            while (tick < TICKS) {
                tick = addCall(radioTimeslot, tick) + random.nextInt(3 * SECOND / 2, 5 * SECOND);
            }
        }
        messages.stream()
                .filter(message -> message.tick > Frame.TICKS)
                .sorted(Comparator.comparingInt(Message::tick))
                .forEach(message -> message.send.run());
        link.layInto(line);
        link.layInto(inOtherCodecs);
    }

    private static String subChannelOf(int radioTimeslot) {
        return TRAFFIC_TIMESLOTS.get(radioTimeslot / 4) + "." + radioTimeslot % 4;
    }

    /** Adds a call, or two at half rate, and returns when the radio timeslot is free again. */
    private int addCall(int radioTimeslot, int startTick) {
        Mode mode = MODES.get(random.nextInt(MODES.size()));
        String name = subChannelOf(radioTimeslot);
        if (mode != Mode.HR) {
            return addCall(channel(name, 16), 8 + radioTimeslot, mode, startTick);
        }
        return Math.max(
                addCall(channel(name + "a", 8), 16 + radioTimeslot, mode, startTick),
                addCall(channel(name + "b", 8), 24 + radioTimeslot, mode, startTick + random.nextInt(SECOND)));
    }

    private int addCall(SubChannel channel, int channelNumber, Mode mode, int startTick) {
        int frames = random.nextInt(250, 600);
        boolean dtx = random.nextBoolean();
        Map<Direction, FrameClass[]> classes = new EnumMap<>(Direction.class);
        classes.put(Direction.UPLINK, drawClasses(mode, Direction.UPLINK, frames, dtx));
        classes.put(Direction.DOWNLINK, drawClasses(mode, Direction.DOWNLINK, frames + random.nextInt(10), dtx));
        LaidCall call = new LaidCall(channel, mode, startTick, classes);
        calls.add(call);
        for (Direction direction : Direction.values()) {
            lay(line, call, direction, mode, dtx);
            lay(inOtherCodecs, call, direction, otherThan(mode), dtx);
        }

        int endTick = startTick + frames * Frame.TICKS;
        int activationTick = startTick - ACTIVATION_LEAD_TICKS;
        messages.add(new Message(
                activationTick,
                () -> link.activate(activationTick, channelNumber, dtx ? BOTH_DTX : 0, CHANNEL_MODES.get(mode), "")));
        for (int tick = startTick + MEASUREMENT_TICKS; tick < endTick - 2 * Frame.TICKS; tick += MEASUREMENT_TICKS) {
            int dueTick = tick;
            messages.add(new Message(tick, () -> link.report(dueTick, 0x28, channelNumber, "1b 00 19 03 2d 2c 00")));
        }
        messages.add(new Message(endTick - Frame.TICKS, () -> link.release(endTick - Frame.TICKS, channelNumber)));
        return endTick;
    }

    private static Mode otherThan(Mode mode) {
        return switch (mode) {
            case FR -> Mode.EFR;
            case EFR -> Mode.AMR_12_2;
            case HR -> Mode.AMR_5_90;
            default -> Mode.FR;
        };
    }

    private FrameClass[] drawClasses(Mode mode, Direction direction, int frames, boolean dtx) {
        boolean adaptive = mode.codec().isAdaptive();
        FrameClass lost = adaptive ? FrameClass.NO_DATA : FrameClass.SPEECH_BAD;
        FrameClass[] classes = new FrameClass[frames];
        int pauseStart = random.nextInt(40, 120);
        int pauseEnd = pauseStart + random.nextInt(30, 120);
        for (int number = 0; number < frames; number++) {
            if (number == pauseEnd) {
                pauseStart = number + random.nextInt(40, 120);
                pauseEnd = pauseStart + random.nextInt(30, 120);
            }
            if (dtx && number >= pauseStart) {
                classes[number] = classInPause(adaptive, direction, number - pauseStart, number % 24 == 0);
            } else if (direction == Direction.UPLINK && (number < SILENT_FIRST_FRAMES || random.nextInt(50) == 0)) {
                classes[number] = lost;
            } else {
                classes[number] = FrameClass.SPEECH_GOOD;
            }
        }
        return classes;
    }

    private static FrameClass classInPause(boolean adaptive, Direction direction, int framesIntoPause, boolean taf) {
        if (adaptive && framesIntoPause == 0) {
            return FrameClass.SID_FIRST;
        }
        if (adaptive) {
            return framesIntoPause % 8 == 3 ? FrameClass.SID_UPDATE : FrameClass.NO_DATA;
        }
        boolean hasSid = direction == Direction.DOWNLINK || framesIntoPause == 0 || taf;
        return hasSid ? FrameClass.SID_UPDATE : FrameClass.SPEECH_BAD;
    }

    private static void lay(TestLine into, LaidCall call, Direction direction, Mode mode, boolean dtx) {
        FrameClass[] classes = call.classes.get(direction);
        into.frames(direction, call.channel, mode, call.firstTick(direction), classes.length, (number, fields) -> {
            fields.set(Control.DTXD, dtx ? 1 : 0);
            if (mode == call.mode) {
                TestLine.reclassify(fields, classes[number]);
            }
        });
    }
}
