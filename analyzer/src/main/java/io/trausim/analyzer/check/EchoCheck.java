package io.trausim.analyzer.check;

import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.stream.Flaw;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.bits.Bits;
import io.trausim.codec.FrameClass;
import io.trausim.e1.Interval;
import io.trausim.e1.Ticks;
import io.trausim.frame.Control;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.frame.Rate;
import io.trausim.link.ReceivedFrame;

/**
 * Finds a line that is looped back, by frames that are those of the other direction bit for bit. Speech may lawfully
 * come back through a loop behind the far end, so the frames must also have the other direction's control bits, or
 * return sooner than any end could answer.
 */
final class EchoCheck {
    private static final int REMEMBERED_FRAMES = 64;
    private static final int FRAMES_TO_PROVE = 3;

    /** The two directions are read in blocks, so one may be up to this many frames ahead of the other. */
    private static final int FRAMES_OUT_OF_STEP = 4;

    /** An end needs a whole frame before it can pass it on, and a loop on the line needs no time at all. */
    private static final int LONGEST_INSTANT_ECHO_TICKS = Frame.TICKS - 1;

    /** The latest sound frames of one direction. */
    private static final class RecentHashes {
        final int[] hashes = new int[REMEMBERED_FRAMES];
        final long[] ticks = new long[REMEMBERED_FRAMES];
        long count;

        /** Whether the latest frame has control bits that do not belong in its direction. */
        boolean latestHasOtherDirectionsBits;

        /** Whether the latest frame has content that no other frame has by chance. */
        boolean latestIsDistinct;

        /** Of the echoes in a row up to the latest frame, how many had distinct content. */
        int distinctEchoes;

        long echoSinceTick = Ticks.FAR_FUTURE;

        int hashAgo(int frames) {
            return hashes[indexAgo(frames)];
        }

        long tickAgo(int frames) {
            return ticks[indexAgo(frames)];
        }

        void add(int hash, long tick) {
            count++;
            hashes[indexAgo(0)] = hash;
            ticks[indexAgo(0)] = tick;
        }

        private int indexAgo(int frames) {
            return (int) (count - 1 - frames) & (REMEMBERED_FRAMES - 1);
        }
    }

    private final RecentHashes uplink = new RecentHashes();
    private final RecentHashes downlink = new RecentHashes();

    private static int hashOf(Frame frame) {
        long hash = 0;
        for (int offset = 0; offset < frame.bitCount(); offset += Integer.SIZE) {
            hash = 31 * hash + Bits.get(frame.words(), offset, Integer.SIZE);
        }
        return Long.hashCode(hash);
    }

    /** Takes a sound frame. An echo may be seen just before its original, so each is looked for one frame later. */
    void onFrame(FrameStream stream, long tick, ReceivedFrame received) {
        RecentHashes own = stream.isUplink() ? uplink : downlink;
        RecentHashes other = stream.isUplink() ? downlink : uplink;
        if (own.count > 0 && other.count > 0 && isLatestAnEcho(own, other)) {
            onEcho(stream, own);
        } else {
            own.distinctEchoes = 0;
            own.echoSinceTick = Ticks.FAR_FUTURE;
        }
        FrameFields fields = received.fields();
        own.add(hashOf(received.frame()), tick);
        own.latestHasOtherDirectionsBits = hasOtherDirectionsBits(stream, fields);
        own.latestIsDistinct = isDistinct(stream, fields);
    }

    private static boolean hasOtherDirectionsBits(FrameStream stream, FrameFields fields) {
        if (fields.direction() != stream.direction()) {
            return true;
        }
        if (stream.isUplink()) {
            // The spare ones of an AMR downlink read as TFOE.
            return fields.get(Control.TFOE) == 1;
        }
        // An uplink of 14.4 kbit/s reads as a downlink that is marked as idle.
        boolean isIdleExtendedData = fields.type() == FrameType.EXTENDED_DATA && fields.get(Control.IDLE) == 1;
        return fields.spareZeros() > 0 || isIdleExtendedData;
    }

    private static boolean isDistinct(FrameStream stream, FrameFields fields) {
        if (stream.dataFormat() != null) {
            return !stream.span().isDataIdle() && fields.rate() != Rate.KBPS_8;
        }
        FrameClass frameClass = fields.speech().frameClass();
        boolean hasBits = frameClass.isSpeech() || frameClass == FrameClass.SID_UPDATE;
        return fields.type().codec() != null && hasBits && !stream.isRepeating();
    }

    private static boolean isLatestAnEcho(RecentHashes own, RecentHashes other) {
        int hash = own.hashAgo(0);
        if (own.latestHasOtherDirectionsBits) {
            for (int each : other.hashes) {
                if (each == hash) {
                    return true;
                }
            }
            return false;
        }
        // In HR and AMR the two directions can have the same control bits.
        for (int frames = 0; frames < FRAMES_OUT_OF_STEP; frames++) {
            if (other.hashAgo(frames) == hash) {
                return !other.latestHasOtherDirectionsBits && isInstant(own.tickAgo(0) - other.tickAgo(frames));
            }
        }
        return false;
    }

    /** Of two equal frames at the same tick, either may be the echo, so neither direction counts as carried. */
    private static boolean isInstant(long delayTicks) {
        return delayTicks >= 0 && delayTicks <= LONGEST_INSTANT_ECHO_TICKS;
    }

    private static void onEcho(FrameStream stream, RecentHashes own) {
        boolean wasProven = own.distinctEchoes >= FRAMES_TO_PROVE;
        own.echoSinceTick = Math.min(own.echoSinceTick, own.tickAgo(0));
        if (own.latestIsDistinct) {
            own.distinctEchoes++;
        }
        if (own.distinctEchoes < FRAMES_TO_PROVE) {
            return;
        }
        // When the loop is first proven, the echoes that have led up to that count too.
        long fromTick = wasProven ? own.tickAgo(0) : own.echoSinceTick;
        stream.noteFlaw(Flaw.ECHO, new Interval(fromTick, own.tickAgo(0) + Frame.TICKS));
        if (!wasProven) {
            stream.report(
                    Rule.WRONG_DIRECTION,
                    own.tickAgo(0),
                    () -> "the frames repeat the other direction's bit for bit; the line is looped back");
        }
    }
}
