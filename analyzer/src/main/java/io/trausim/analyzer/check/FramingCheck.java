package io.trausim.analyzer.check;

import io.trausim.align.TimeAlignment;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import io.trausim.analyzer.leg.Leg;
import io.trausim.e1.Ticks;
import io.trausim.frame.Control;
import io.trausim.frame.CrcStatus;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.sync.Background;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Sync, CRCs and the coding of single frames; and the start and end of calls, which are no loss of sync. */
final class FramingCheck {
    /** Frames that return within this time belong to the same call. */
    private static final int CALL_GAP_TICKS = Ticks.PER_SECOND;

    private final Leg leg;
    private @Nullable FrameType strayType;
    private long strayTick;
    private int misses;
    private long missTick;
    private long stopTick = Leg.NEVER;

    /** The zeros among the latest frame's spare bits. They are judged when the next frame shows where it ended. */
    private int spareZeros;

    private long spareTick;
    private int bitsPerTick;
    /** What followed the frames, while it is open whether that was a loss of sync or the end of the call. */
    private @Nullable Background undecided;

    FramingCheck(Leg leg) {
        this.leg = leg;
    }

    /** Runs before the leg takes the frame, and returns whether a call starts with it. */
    boolean beforeFrame(long tick) {
        judgeSpareBits((int) Math.max(0, spareTick + Frame.TICKS - tick));
        if (misses > 0) {
            for (int i = 0; i < misses; i++) {
                leg.report(Rule.FRAME_MISSING, missTick, () -> "no frame where one was due");
            }
            leg.countMissing(missTick, misses);
            misses = 0;
        }
        if (leg.isInSync()) {
            return false;
        }
        boolean newCall = tick - stopTick > CALL_GAP_TICKS;
        decide(newCall);
        if (newCall) {
            leg.countCall();
        } else {
            leg.note(tick, "sync regained");
        }
        return newCall;
    }

    /** Whether a frame is the first of another type. Only AMR protects its type code, so others need a second frame. */
    boolean isStray(long tick, FrameFields fields) {
        FrameType type = fields.type();
        FrameType before = strayType;
        strayType = null;
        if (before != null && before != type) {
            leg.countMissing(strayTick, 1);
            leg.report(
                    Rule.UNDEFINED_CODE,
                    strayTick,
                    () -> "a single frame of type " + before + " among those of type " + leg.type());
        }
        boolean usual = type == leg.type() || (type == FrameType.IDLE && leg.type() == FrameType.FR);
        boolean protectedType = type.isAdaptive() && fields.crc() == CrcStatus.OK;
        if (!usual
                && before != type
                && !protectedType
                && !fields.isDamaged()
                && leg.isInSync()
                && leg.type() != FrameType.UNKNOWN) {
            strayType = type;
            strayTick = tick;
        }
        return strayType != null;
    }

    void onFrame(long tick, FrameFields fields) {
        if (fields.syncErrors() > 0) {
            leg.report(Rule.SYNC_BIT, tick, () -> fields.syncErrors() + " of a frame's sync bits wrong");
        }
        if (fields.crc() == CrcStatus.BAD) {
            leg.report(Rule.CRC, tick, () -> "wrong " + badCrcs(fields) + " in a frame of type " + fields.type());
        } else if (fields.undefinedCode() != null) {
            leg.report(Rule.UNDEFINED_CODE, tick, () -> "undefined " + fields.undefinedCode());
        }
        if (fields.isExtensionMissing()) {
            leg.report(
                    Rule.EXTENSION_MISSING,
                    tick,
                    () -> "channel b has no frame with counter " + fields.get(Control.COUNTER) + " for mode "
                            + fields.speech().mode());
        }
        if (fields.isDamaged()) {
            return;
        }
        if (TimeAlignment.isReserved(fields)) {
            leg.report(
                    Rule.RESERVED_TAC,
                    tick,
                    () -> "TAC " + fields.get(Control.TAC) + " is reserved, or came with TAE or PAB");
        }
        spareZeros = fields.spareZeros();
        spareTick = tick;
        bitsPerTick = fields.rateKbps() == 8 ? 1 : 2;
        if (fields.isDirectionKnown() && fields.direction() != leg.direction()) {
            leg.report(
                    Rule.WRONG_DIRECTION,
                    tick,
                    () -> "a frame has the type code of the " + fields.direction() + "; the line may be looped back");
        }
    }

    /** An advance cuts off T-bits, and a speech frame cannot announce one of 125 us. */
    private void judgeSpareBits(int advanceTicks) {
        int zeros = spareZeros - advanceTicks * bitsPerTick;
        spareZeros = 0;
        if (zeros > 0) {
            leg.report(Rule.SPARE_BITS, spareTick, () -> zeros + " of a frame's spare or T-bits are 0 instead of 1");
        }
    }

    private static String badCrcs(FrameFields fields) {
        StringJoiner names = new StringJoiner(" and ");
        for (int i = 0; i < fields.crcCount(); i++) {
            if (fields.crcSyndrome(i) != 0) {
                names.add("CRC" + (i + 1));
            }
        }
        return names.toString();
    }

    void onMiss(long tick) {
        missTick = misses++ == 0 ? tick : missTick;
    }

    void onLoss(long tick, Background background) {
        stopTick = misses > 0 ? missTick : tick;
        misses = 0;
        undecided = background;
        if (background == Background.NOISE || background == Background.ZEROS) {
            decide(false);
        }
    }

    void finish() {
        judgeSpareBits(0);
        decide(true);
    }

    private void decide(boolean stayedAway) {
        Background background = undecided;
        undecided = null;
        if (background == Background.IDLE && stayedAway) {
            leg.note(stopTick, "frames end; the channel is idle");
        } else if (background != null) {
            String text =
                    switch (background) {
                        case IDLE -> "sync lost to the idle pattern for less than a second";
                        case ONES -> "sync lost to all ones (AIS, lost packets, or a multiplexer's fill)";
                        case ZEROS -> "sync lost to all zeros (an outage, or the urgent alarm)";
                        case NOISE -> "sync lost after three bad frames in a row";
                    };
            leg.countSyncLoss(stopTick);
            leg.note(stopTick, text);
            leg.report(
                    Rule.SYNC_LOSS,
                    background == Background.ONES && stayedAway ? Severity.WARNING : Severity.ERROR,
                    stopTick,
                    () -> text);
        }
    }
}
