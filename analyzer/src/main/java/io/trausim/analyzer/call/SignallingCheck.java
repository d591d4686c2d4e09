package io.trausim.analyzer.call;

import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import io.trausim.analyzer.signalling.Activation;
import io.trausim.analyzer.signalling.Cause;
import io.trausim.analyzer.stream.Breach;
import io.trausim.analyzer.stream.UseTimes;
import io.trausim.e1.Interval;
import io.trausim.e1.Ticks;
import io.trausim.frame.Direction;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Reports what the signalling says went wrong, and the frames that do not keep to it. */
public final class SignallingCheck {
    /** A failure that the BTS has reported about a channel without a call. */
    public record UntiedFailure(Place place, Breach breach) {}

    private static final int UPLINK_RELEASE_TICKS = Ticks.PER_SECOND / 2;

    /** The TRAU hears of no release. It goes on for a second after the uplink has ended. */
    private static final int DOWNLINK_RELEASE_TICKS = 2 * Ticks.PER_SECOND;

    private static final int BEFORE_FAILURE_TICKS = 2 * Ticks.PER_SECOND;

    private static final Map<UseTimes.Sign, String> TROUBLES = new EnumMap<>(Map.of(
            UseTimes.Sign.DAMAGE, "had damaged frames",
            UseTimes.Sign.RADIO_LOSS, "had radio loss",
            UseTimes.Sign.ERROR_REPORT, "reported uplink errors"));

    private SignallingCheck() {}

    /** Adds to the calls what is wrong with them, and returns the failures that belong to no call. */
    public static List<UntiedFailure> run(CallList list, List<Activation> activations) {
        Map<Activation, Call> lastCalls = new HashMap<>();
        for (Call call : list.calls()) {
            Activation activation = call.activation();
            if (activation != null) {
                lastCalls.put(activation, call);
                ChannelModeCheck.check(call, activation);
                call.sidesWithFrames().forEach(side -> checkRelease(call, side, activation));
            }
        }
        List<UntiedFailure> untied = new ArrayList<>();
        for (Activation activation : activations) {
            Call call = lastCalls.get(activation);
            for (Activation.Failure failure : activation.failures()) {
                if (call == null) {
                    untied.add(new UntiedFailure(list.placeOf(activation), breachOf(activation, failure, "")));
                } else {
                    call.report(null, breachOf(activation, failure, "; " + framesBefore(call, failure.tick())));
                }
            }
        }
        return untied;
    }

    private static Breach breachOf(Activation activation, Activation.Failure failure, String more) {
        Cause cause = failure.cause();
        Rule rule = cause != null && cause.blamesVoicePath() ? Rule.CALL_FAILED : Rule.CONNECTION_FAILURE;
        String message = "the BTS sent " + failure.message() + " for " + activation.radioChannel()
                + (cause == null ? "" : ": " + cause) + more;
        return Breach.at(rule, rule.severity(), failure.tick(), message);
    }

    private static void checkRelease(Call call, Side side, Activation activation) {
        long releasedTick = activation.releasedTick();
        if (releasedTick == Activation.UNSEEN) {
            return;
        }
        long allowedTicks = side.isUplink() ? UPLINK_RELEASE_TICKS : DOWNLINK_RELEASE_TICKS;
        long nextUseTick =
                activation.supersededTick() == Activation.UNSEEN ? Ticks.FAR_FUTURE : activation.supersededTick();
        Interval tooLate = new Interval(releasedTick + allowedTicks, nextUseTick);
        if (side.types().stream().anyMatch(type -> side.firstUse(type, tooLate) != UseTimes.UNUSED)) {
            long lateTicks = Math.min(side.trafficEndTick(), nextUseTick) - releasedTick;
            String message = "the frames went on for " + Ticks.clock(lateTicks) + " after " + activation.radioChannel()
                    + " was released";
            call.report(
                    side.direction(), Breach.at(Rule.FRAMES_AFTER_RELEASE, Severity.WARNING, releasedTick, message));
        }
    }

    /** What each direction did in the last moments before a failure. */
    private static String framesBefore(Call call, long tick) {
        StringJoiner text = new StringJoiner(", and ", "in the " + Ticks.span(BEFORE_FAILURE_TICKS) + " before, ", "");
        for (Direction direction : Direction.values()) {
            Side side = call.side(direction);
            text.add("the " + direction + " " + (side == null ? "was not seen" : describeFramesBefore(side, tick)));
        }
        return text.toString();
    }

    private static String describeFramesBefore(Side side, long tick) {
        if (!side.hasFrames()) {
            return "had no frames";
        }
        StringJoiner troubles = new StringJoiner(" and ").setEmptyValue("was sound");
        TROUBLES.forEach((sign, words) -> {
            if (side.firstUse(sign, new Interval(tick - BEFORE_FAILURE_TICKS, tick)) != UseTimes.UNUSED) {
                troubles.add(words);
            }
        });
        long stopTick = side.timeWithFrames().toTick();
        if (stopTick < tick - ActivationTies.SIGNALLING_LAG_TICKS) {
            troubles.add("stopped at " + Ticks.clock(stopTick));
        }
        return troubles.toString();
    }
}
