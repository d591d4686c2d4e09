package io.trausim.analyzer.call;

import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.signalling.Activation;
import io.trausim.analyzer.signalling.ChannelMode;
import io.trausim.analyzer.stream.Usage;
import io.trausim.codec.Codec;
import io.trausim.codec.Mode;
import io.trausim.e1.Ticks;
import io.trausim.frame.FrameType;
import java.util.List;

/** Holds a call's frames against what its channel was told to carry: the codec, DTX, and the AMR modes. */
final class ChannelModeCheck {
    /** How long the frames may take to follow an order. Real BTSs open an EFR call with up to a second of FR. */
    private static final int GRACE_TICKS = 3 * Ticks.PER_SECOND / 2;

    /** At the start, the TRAU may still be in the channel's last call until it hears the uplink. */
    private static final int ANSWER_TICKS = Ticks.PER_SECOND / 2;

    private final Call.Side side;
    private final ChannelMode mode;
    private final long settledTick;
    private final long untilTick;
    private final long fromTick;

    private ChannelModeCheck(Call.Side side, Activation.Order order, ChannelMode mode, long untilTick, boolean first) {
        this.side = side;
        this.mode = mode;
        this.untilTick = untilTick;
        settledTick = Math.max(order.tick(), first ? side.span().firstTick() : 0) + GRACE_TICKS;
        // A real BTS's very first frame holds whatever was in its buffer.
        fromTick = first ? side.span().firstTick() + (side.frameStream().isUplink() ? 1 : ANSWER_TICKS) : settledTick;
    }

    static void check(Call call, Activation activation) {
        List<Activation.Order> orders = activation.orders();
        boolean first = activation.activatedTick() != Activation.UNSEEN;
        for (int i = 0; i < orders.size(); i++) {
            ChannelMode mode = orders.get(i).mode();
            long untilTick = i + 1 < orders.size() ? orders.get(i + 1).tick() : activation.endTick();
            if (mode != null && mode.carriesTraffic()) {
                for (Call.Side side : call.sides()) {
                    new ChannelModeCheck(side, orders.get(i), mode, untilTick, first).run();
                }
                first = false;
            }
        }
    }

    private void run() {
        for (FrameType type : side.span().types()) {
            boolean fits = mode.service() == ChannelMode.Service.DATA
                    ? type.codec() == null
                    : type.codec() != null && (mode.codec() == null || type.codec() == mode.codec());
            boolean opensEfr = type == FrameType.FR && mode.codec() == Codec.EFR;
            long tick = fits
                    ? Usage.UNUSED
                    : side.span().usage().firstUse(type, opensEfr ? settledTick : fromTick, untilTick);
            report(
                    Rule.CODEC_NOT_ACTIVATED,
                    tick,
                    "the frames are " + type + " but the channel was activated for " + mode.name());
        }
        for (Mode used : mode.modes().isEmpty()
                ? List.<Mode>of()
                : mode.modes().get(0).codec().modes()) {
            long tick = mode.modes().contains(used)
                    ? Usage.UNUSED
                    : side.span().usage().firstUse(used, fromTick, untilTick);
            report(Rule.MODE_NOT_ACTIVATED, tick, "mode " + used + " is not in the active set, " + mode.modeList());
        }
        if (mode.service() == ChannelMode.Service.SPEECH) {
            checkDtx();
        }
    }

    private void checkDtx() {
        boolean uplink = side.frameStream().isUplink();
        if (uplink && mode.downlinkDtx()) {
            reportDtx(Usage.Sign.DTX_NOT_REQUESTED, "the frames have DTXd = 0 but the channel was activated with DTXd");
        } else if (uplink) {
            reportDtx(Usage.Sign.DTX_REQUESTED, "the frames have DTXd = 1 but the channel was activated without DTXd");
        }
        if (!(uplink ? mode.uplinkDtx() : mode.downlinkDtx())) {
            reportDtx(
                    Usage.Sign.SID,
                    "there are SID frames but the channel was activated without " + (uplink ? "DTXu" : "DTXd"));
        }
    }

    private void reportDtx(Usage.Sign sign, String message) {
        report(Rule.DTX_NOT_ACTIVATED, side.span().usage().firstUse(sign, fromTick, untilTick), message);
    }

    private void report(Rule rule, long tick, String message) {
        if (tick != Usage.UNUSED) {
            side.span().findings().add(rule, tick, () -> message);
        }
    }
}
