package io.trausim.analyzer.check;

import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.leg.Leg;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.dtx.TxDtxHandler;
import io.trausim.e1.Ticks;
import io.trausim.frame.Control;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import org.jspecify.annotations.Nullable;

/** Each end keeps to what the other asks for: codec, mode and DTX. */
final class RequestCheck {
    private final Circuit circuit;
    private @Nullable Mode command;
    private long commandTick;
    private boolean awaited;
    private long slowestTicks = -1;
    private @Nullable Mode limit;
    private long limitTick;
    private long typesAgreedTick = Leg.NEVER;
    private long dtxAllowedTick = Leg.NEVER;
    private long dtxEnabledTick = Leg.NEVER;
    private long lastSidTick = Leg.NEVER;
    private boolean dtxWanted = true;

    RequestCheck(Circuit circuit) {
        this.circuit = circuit;
    }

    long slowestTicks() {
        return slowestTicks;
    }

    void onUplink(Leg leg, long tick, FrameFields fields) {
        Mode cmr = fields.cmr();
        if (cmr != null && cmr != command) {
            awaited = command != null && command.codec() == cmr.codec();
            command = cmr;
            commandTick = tick;
        }
        dtxEnabledTick = !dtxWanted && fields.get(Control.DTXD) == 1 ? tick : dtxEnabledTick;
        dtxWanted = fields.has(Control.DTXD) ? fields.get(Control.DTXD) == 1 : dtxWanted;
        dtxAllowedTick = dtxWanted || dtxAllowedTick == Leg.NEVER ? tick : dtxAllowedTick;
        Mode mode = speechMode(fields);
        Mode highest = limit;
        // A BTS steps down one mode at a time, so it is given twice as long.
        if (mode != null
                && highest != null
                && mode.codec() == highest.codec()
                && mode.compareTo(highest) > 0
                && isOverdue(tick - circuit.limits().responseTicks(), limitTick)) {
            leg.report(
                    Rule.CMR_IGNORED,
                    tick,
                    () -> "the TRAU allows at most " + highest + " but the uplink stays at " + mode);
            limitTick = tick;
        }
    }

    void onDownlink(Leg leg, long tick, FrameFields fields) {
        if (fields.cmr() != null && fields.cmr() != limit) {
            limit = fields.cmr();
            limitTick = tick;
        }
        Leg uplink = circuit.uplink();
        if (uplink == null) {
            return;
        }
        if (uplink.type() == leg.type()
                || uplink.type() == FrameType.IDLE
                || leg.type() == FrameType.IDLE
                || typesAgreedTick == Leg.NEVER) {
            typesAgreedTick = tick;
        } else if (isOverdue(tick, typesAgreedTick)) {
            leg.report(
                    Rule.TYPE_MISMATCH,
                    tick,
                    () -> "the uplink is " + uplink.type() + " but the downlink stays " + leg.type());
            typesAgreedTick = tick;
        }
        if (fields.speech().frameClass().isSid() && isOverdue(tick, dtxAllowedTick)) {
            leg.report(Rule.DTX_UNREQUESTED, tick, () -> "a SID frame came although the BTS has DTXd = 0");
        }
        if (fields.speech().frameClass().isSid()) {
            checkHangover(leg, tick, fields);
        }
        checkMode(leg, tick, fields);
    }

    /** Frames that were under way when DTX was last switched off must not be taken for an answer to switching it on. */
    private void checkHangover(Leg leg, long tick, FrameFields fields) {
        long frames = (tick - dtxEnabledTick) / Frame.TICKS;
        boolean wasOff = dtxEnabledTick - lastSidTick > circuit.limits().responseTicks();
        if (fields.speech().frameClass() == FrameClass.SID_FIRST
                && wasOff
                && frames >= 0
                && frames < TxDtxHandler.HANGOVER_FRAMES) {
            leg.report(
                    Rule.DTX_HANGOVER,
                    tick,
                    () -> "SID_FIRST came " + frames + " frames after DTXd was set instead of at least 7");
        }
        lastSidTick = tick;
    }

    private void checkMode(Leg leg, long tick, FrameFields fields) {
        Mode wanted = command;
        if (wanted == null || wanted.codec() != fields.type().codec()) {
            return;
        }
        if (awaited && leg.mode() == wanted) {
            awaited = false;
            slowestTicks = Math.max(slowestTicks, Math.max(0, tick - commandTick));
        }
        Mode mode = speechMode(fields);
        if (mode != null && mode != wanted && isOverdue(tick, commandTick)) {
            leg.report(
                    Rule.CMR_IGNORED,
                    tick,
                    () -> "the BTS asked for " + wanted + " but the downlink is still " + mode + " after "
                            + Ticks.span(circuit.limits().responseTicks()));
            commandTick = tick;
            awaited = false;
        }
    }

    private boolean isOverdue(long tick, long since) {
        long start = tick - circuit.limits().responseTicks();
        return since < start && circuit.isCleanSince(start);
    }

    private static @Nullable Mode speechMode(FrameFields fields) {
        boolean known = fields.type().isAdaptive()
                && !fields.isRaw()
                && fields.speech().frameClass().isSpeech();
        return known ? fields.speech().mode() : null;
    }
}
