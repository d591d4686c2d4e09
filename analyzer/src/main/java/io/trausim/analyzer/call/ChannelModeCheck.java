package io.trausim.analyzer.call;

import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import io.trausim.analyzer.signalling.Activation;
import io.trausim.analyzer.signalling.ChannelMode;
import io.trausim.analyzer.stream.Breach;
import io.trausim.analyzer.stream.UseTimes;
import io.trausim.codec.Mode;
import io.trausim.e1.Interval;
import io.trausim.e1.Ticks;
import java.util.List;

/** Holds a call's frames against the DTX and the AMR modes that its channel was activated with. */
final class ChannelModeCheck {
    /** At the start, the TRAU may still be in the channel's last call until it hears the uplink. */
    private static final int ANSWER_TICKS = Ticks.PER_SECOND / 2;

    private final Call call;
    private final Side side;
    private final ChannelMode mode;
    private final Interval checked;

    private ChannelModeCheck(Call call, Side side, ChannelMode mode, Interval checked) {
        this.call = call;
        this.side = side;
        this.mode = mode;
        this.checked = checked;
    }

    static void check(Call call, Activation activation) {
        for (Activation.Period period : activation.periods()) {
            for (Side side : call.sidesWithFrames()) {
                Interval checked = new Interval(
                        firstCheckedTick(side, period), period.time().toTick());
                new ChannelModeCheck(call, side, period.mode(), checked).run();
            }
        }
    }

    private static long firstCheckedTick(Side side, Activation.Period period) {
        if (!period.isFirst()) {
            return period.time().fromTick() + Activation.CHANGE_TICKS;
        }
        long firstFrameTick = side.timeWithFrames().fromTick();
        // A real BTS's very first frame holds whatever was in its buffer.
        return side.isUplink() ? firstFrameTick + 1 : firstFrameTick + ANSWER_TICKS;
    }

    private void run() {
        List<Mode> ofCodec =
                mode.modes().isEmpty() ? List.of() : mode.modes().get(0).codec().modes();
        for (Mode used : ofCodec) {
            if (!mode.modes().contains(used)) {
                // The BTS cannot put such a frame on the radio, so the mobile hears nothing.
                Severity severity = side.isUplink() ? Severity.WARNING : Severity.ERROR;
                reportUse(
                        used,
                        Rule.MODE_NOT_ACTIVATED,
                        severity,
                        "mode " + used + " is not in the active set, " + mode.modeList());
            }
        }
        if (mode.service() == ChannelMode.Service.SPEECH) {
            checkDtx();
        }
    }

    private void checkDtx() {
        if (side.isUplink() && mode.downlinkDtx()) {
            reportDtx(
                    UseTimes.Sign.DTX_NOT_REQUESTED,
                    "the frames have DTXd = 0 but the channel was activated with DTXd");
        } else if (side.isUplink()) {
            reportDtx(
                    UseTimes.Sign.DTX_REQUESTED, "the frames have DTXd = 1 but the channel was activated without DTXd");
        }
        boolean allowsSid = side.isUplink() ? mode.uplinkDtx() : mode.downlinkDtx();
        if (!allowsSid) {
            String flag = side.isUplink() ? "DTXu" : "DTXd";
            reportDtx(UseTimes.Sign.SID, "there are SID frames but the channel was activated without " + flag);
        }
    }

    private void reportDtx(UseTimes.Sign sign, String message) {
        reportUse(sign, Rule.DTX_NOT_ACTIVATED, Severity.WARNING, message);
    }

    private void reportUse(Enum<?> forbidden, Rule rule, Severity severity, String message) {
        long tick = side.firstUse(forbidden, checked);
        if (tick != UseTimes.UNUSED) {
            call.report(side.direction(), Breach.at(rule, severity, tick, message));
        }
    }
}
