package io.trausim.analyzer;

import static io.trausim.analyzer.TestLine.SECOND;

import io.trausim.analyzer.SoundLine.LaidCall;
import io.trausim.e1.Interval;
import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import java.util.List;
import java.util.Random;

/** Some bits of some timeslots, in one direction and for one span. */
record Spoil(Spoil.Replacement replacement, Direction direction, List<Integer> timeslots, int bitMask, Interval span) {
    /** A frame that is hit in part may be taken for sound, and two more may pass before a fault is believed. */
    static final int SLACK_TICKS = 3 * Frame.TICKS;

    /** How late a direction may start, and how early it may stop, in the idle pattern. */
    private static final int LAWFUL_UPLINK_START_TICKS = 12 * SECOND / 10;

    private static final int LAWFUL_DOWNLINK_START_TICKS = 23 * SECOND / 10;
    private static final int LAWFUL_RUBBISH_TICKS = 6 * SECOND / 10;
    private static final int LAWFUL_STOP_TICKS = 13 * SECOND / 10;

    enum Replacement {
        NOISE,
        IDLE_PATTERN,
        ZEROS,
        INVERTED,
        OTHER_DIRECTION,
        OTHER_CODEC
    }

    static Spoil draw(Random random) {
        int ticks = (int) (Frame.TICKS * Math.pow(2.0 * SoundLine.TICKS / Frame.TICKS, random.nextDouble()));
        int fromTick = random.nextInt(-ticks / 2, SoundLine.TICKS - ticks / 4);
        List<Integer> timeslots = List.of(SoundLine.TRAFFIC_TIMESLOTS.get(random.nextInt(2)));
        int scope = random.nextInt(4);
        return new Spoil(
                Replacement.values()[random.nextInt(Replacement.values().length)],
                Direction.values()[random.nextInt(2)],
                scope == 0 ? List.of(SoundLine.LINK_TIMESLOT, 2, 3) : timeslots,
                scope <= 1 ? 0xFF : 0xC0 >> 2 * random.nextInt(4),
                new Interval(fromTick, fromTick + ticks).within(new Interval(0, SoundLine.TICKS)));
    }

    TestLine applyTo(SoundLine busy, Random random) {
        TestLine spoiled = busy.line.copy();
        for (int timeslot : timeslots) {
            byte[] octets = spoiled.timeslot(direction, timeslot);
            for (int tick = (int) span.fromTick(); tick < span.toTick(); tick++) {
                int octet =
                        switch (replacement) {
                            case NOISE -> random.nextInt();
                            case IDLE_PATTERN -> Timeslots.IDLE;
                            case ZEROS -> 0;
                            case INVERTED -> ~octets[tick];
                            case OTHER_DIRECTION -> busy.line.timeslot(direction.opposite(), timeslot)[tick];
                            case OTHER_CODEC -> busy.inOtherCodecs.timeslot(direction, timeslot)[tick];
                        };
                octets[tick] = (byte) ((octets[tick] & ~bitMask) | (octet & bitMask));
            }
        }
        return spoiled;
    }

    /** At 8 kbit/s every constant is an idle pattern, and an inverted SID is nearly one. */
    private boolean looksIdleIn(LaidCall call) {
        return replacement == Replacement.IDLE_PATTERN
                || ((replacement == Replacement.ZEROS || replacement == Replacement.INVERTED)
                        && call.channel().isOneBit());
    }

    /** A channel may at first still have what it had before its call. */
    private int lawfulLateTicks(LaidCall call) {
        boolean outlastsCapture = call.timeBeforeRelease(direction).toTick() > SoundLine.TICKS;
        if (looksIdleIn(call) || (outlastsCapture && span.toTick() == SoundLine.TICKS)) {
            return direction == Direction.UPLINK ? LAWFUL_UPLINK_START_TICKS : LAWFUL_DOWNLINK_START_TICKS;
        }
        return replacement == Replacement.OTHER_CODEC ? LAWFUL_UPLINK_START_TICKS : LAWFUL_RUBBISH_TICKS;
    }

    /** Where sound frames disagree, or are equal, the line cannot always show which direction is the wrong one. */
    boolean mayShowIn(Direction shown) {
        return shown == direction
                || replacement == Replacement.OTHER_CODEC
                || replacement == Replacement.OTHER_DIRECTION;
    }

    boolean hits(SubChannel channel) {
        return timeslots.contains(channel.timeslot()) && (bitMask & 0x80 >> channel.firstBit()) != 0;
    }

    /** The speech that a call has lost, or nothing if its frames may have come so late or stopped so early. */
    Interval speechLostBy(LaidCall call) {
        Interval owed = call.timeBeforeRelease(direction).within(new Interval(0, SoundLine.TICKS - SLACK_TICKS));
        boolean takesStart = span.fromTick() <= owed.fromTick() + SLACK_TICKS;
        boolean takesEnd = span.toTick() >= owed.toTick() - SLACK_TICKS;
        int lawfulTicks =
                (takesStart ? lawfulLateTicks(call) : 0) + (takesEnd && looksIdleIn(call) ? LAWFUL_STOP_TICKS : 0);
        if (!hits(call.channel()) || span.within(owed).ticks() <= lawfulTicks) {
            return Interval.EMPTY;
        }
        // The frames of a pause are the same in both directions.
        boolean showsNothing = replacement == Replacement.OTHER_DIRECTION
                && call.speechWithin(direction.opposite(), span).ticks() <= SLACK_TICKS;
        return showsNothing ? Interval.EMPTY : call.speechWithin(direction, span.within(owed));
    }
}
