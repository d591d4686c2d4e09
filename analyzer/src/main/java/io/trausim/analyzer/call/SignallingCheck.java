package io.trausim.analyzer.call;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.FindingLog;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.signalling.Activation;
import io.trausim.analyzer.signalling.Cause;
import io.trausim.analyzer.signalling.RadioChannel;
import io.trausim.analyzer.stream.FrameStreamSpan;
import io.trausim.analyzer.stream.Usage;
import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.LongStream;

/** Ties the calls to their signalling, and checks that the voice path did what the signalling says. */
public final class SignallingCheck {
    /** A channel that was active for less than this may have had no time to send. */
    private static final int SHORTEST_ACTIVATION_TICKS = Ticks.PER_SECOND;

    /** The frames may end this long before the release. */
    private static final int LONGEST_PAUSE_TICKS = 2 * Ticks.PER_SECOND;

    private static final int UPLINK_RELEASE_TICKS = Ticks.PER_SECOND / 2;
    /** The TRAU hears of no release. It goes on for a second after the uplink has ended. */
    private static final int DOWNLINK_RELEASE_TICKS = 2 * Ticks.PER_SECOND;

    private static final int BEFORE_FAILURE_TICKS = 2 * Ticks.PER_SECOND;
    private static final Map<Usage.Sign, String> TROUBLES = new EnumMap<>(Map.of(
            Usage.Sign.DAMAGE, "had damaged frames",
            Usage.Sign.RADIO_LOSS, "had radio loss",
            Usage.Sign.ERROR_REPORT, "reported uplink errors"));

    private final Ties ties;
    private final Map<Integer, Integer> timeslotsByLine;
    private final long endTick;
    private final Map<Place, FindingLog> outsideCalls = new LinkedHashMap<>();

    private SignallingCheck(Ties ties, Map<Integer, Integer> timeslotsByLine, long endTick) {
        this.ties = ties;
        this.timeslotsByLine = timeslotsByLine;
        this.endTick = endTick;
    }

    /**
     * Adds to the calls what is wrong with them, and returns the findings that belong to no call.
     *
     * @param calls in the order of their starts
     * @param timeslotsByLine the timeslots in which frames would have been seen
     * @param endTick when the capture ends
     */
    public static List<Finding> run(
            List<Call> calls, List<Activation> activations, Map<Integer, Integer> timeslotsByLine, long endTick) {
        SignallingCheck check = new SignallingCheck(new Ties(calls, activations), timeslotsByLine, endTick);
        activations.forEach(check::check);
        List<Finding> findings = new ArrayList<>();
        check.outsideCalls.forEach((place, log) -> findings.addAll(log.at(place, Finding.NO_CALL)));
        return findings;
    }

    private void check(Activation activation) {
        List<Call> calls = ties.callsOf(activation);
        for (Call call : calls) {
            ChannelModeCheck.check(call, activation);
            call.sides().forEach(side -> checkRelease(side, activation));
        }
        if (calls.isEmpty()) {
            checkForMissingFrames(activation);
        }
        for (int i = 0; i < calls.size(); i++) {
            checkForEarlyEnd(
                    calls.get(i),
                    activation,
                    i + 1 < calls.size() ? calls.get(i + 1).startTick() : endTick);
        }
        for (Activation.Failure failure : activation.failures()) {
            Call call = calls.stream()
                    .reduce((earlier, later) -> later.startTick() < failure.tick() ? later : earlier)
                    .orElse(null);
            Cause cause = failure.cause();
            Rule rule = cause != null && cause.blamesVoicePath() ? Rule.CALL_FAILED : Rule.CONNECTION_FAILURE;
            String report = "the BTS sent " + failure.message() + " for " + activation.radioChannel()
                    + (cause == null ? "" : ": " + cause);
            if (call == null) {
                logOf(activation).add(rule, failure.tick(), () -> report);
            } else {
                call.commonFindings()
                        .add(rule, failure.tick(), () -> report + "; " + framesBefore(call, failure.tick()));
            }
        }
    }

    private FindingLog logOf(Activation activation) {
        RadioChannel radio = activation.radioChannel();
        SubChannel channel = Objects.requireNonNullElse(ties.channelOf(activation), radio.link());
        return outsideCalls.computeIfAbsent(new Place(radio.line(), channel, null), place -> new FindingLog());
    }

    private void checkForMissingFrames(Activation activation) {
        Activation.Order order = activation.orders().stream()
                .filter(each -> each.mode() != null && each.mode().carriesTraffic())
                .findFirst()
                .orElse(null);
        if (order == null || !wouldShowFrames(activation) || ties.mayHaveFrames(activation)) {
            return;
        }
        long lastedTicks = Math.min(activation.endTick(), endTick) - order.tick();
        if (lastedTicks >= SHORTEST_ACTIVATION_TICKS) {
            logOf(activation)
                    .add(
                            Rule.ACTIVATION_WITHOUT_FRAMES,
                            order.tick(),
                            () -> activation.radioChannel() + " was activated for "
                                    + requireNonNull(order.mode()).name() + " but no frames came in "
                                    + Ticks.clock(lastedTicks));
        }
    }

    /**
     * A failure or a MODE MODIFY may end the frames too, and a release may have been lost before the next activation.
     */
    private static void checkForEarlyEnd(Call call, Activation activation, long resumeTick) {
        long stopTick = call.leadingSide().span().lastTick() + Frame.TICKS;
        boolean releaseUnseen =
                activation.releasedTick() == Activation.UNSEEN && activation.supersededTick() != Activation.UNSEEN;
        long dueUntilTick = LongStream.concat(
                        activation.failures().stream()
                                .filter(Activation.Failure::endsTheCall)
                                .mapToLong(Activation.Failure::tick),
                        activation.orders().stream()
                                .filter(order -> order.tick() > call.startTick()
                                        && (order.mode() == null
                                                || !order.mode().carriesTraffic()))
                                .mapToLong(Activation.Order::tick))
                .reduce(Math.min(resumeTick, activation.endTick()), Math::min);
        if (dueUntilTick - stopTick > LONGEST_PAUSE_TICKS && !releaseUnseen) {
            call.commonFindings()
                    .add(
                            Rule.ACTIVATION_WITHOUT_FRAMES,
                            stopTick,
                            () -> "the frames stopped, but " + activation.radioChannel() + " stayed active for "
                                    + Ticks.clock(dueUntilTick - stopTick) + " without any");
        }
    }

    /** Whether the capture holds its sub-channel or, where that is not known, every timeslot. */
    private boolean wouldShowFrames(Activation activation) {
        SubChannel channel = ties.channelOf(activation);
        int needed = channel == null ? Timeslots.ALL : 1 << channel.timeslot();
        return (timeslotsByLine.getOrDefault(activation.radioChannel().line(), 0) & needed) == needed;
    }

    private static void checkRelease(Call.Side side, Activation activation) {
        long releasedTick = activation.releasedTick();
        long lastTick = side.span().lastTrafficTick();
        if (activation.supersededTick() != Activation.UNSEEN) {
            lastTick = Math.min(lastTick, activation.supersededTick());
        }
        long lateTicks = lastTick + Frame.TICKS - releasedTick;
        if (releasedTick != Activation.UNSEEN
                && lateTicks > (side.frameStream().isUplink() ? UPLINK_RELEASE_TICKS : DOWNLINK_RELEASE_TICKS)) {
            side.span()
                    .findings()
                    .add(
                            Rule.FRAMES_AFTER_RELEASE,
                            releasedTick,
                            () -> "the frames went on for " + Ticks.clock(lateTicks) + " after "
                                    + activation.radioChannel() + " was released");
        }
    }

    /** What each direction did in the last moments before a failure. */
    private static String framesBefore(Call call, long tick) {
        StringJoiner text = new StringJoiner(", and ", "in the " + Ticks.span(BEFORE_FAILURE_TICKS) + " before, ", "");
        for (Direction direction : Direction.values()) {
            Call.Side side = call.side(direction);
            text.add("the " + direction + " " + (side == null ? "was not seen" : conduct(side.span(), tick)));
        }
        return text.toString();
    }

    private static String conduct(FrameStreamSpan span, long tick) {
        StringJoiner troubles = new StringJoiner(" and ").setEmptyValue("was sound");
        TROUBLES.forEach((sign, words) -> {
            if (span.usage().firstUse(sign, tick - BEFORE_FAILURE_TICKS, tick) != Usage.UNUSED) {
                troubles.add(words);
            }
        });
        long stopTick = span.lastTick() + Frame.TICKS;
        if (span.lostTo() != null && stopTick < tick - Ties.SIGNALLING_LAG_TICKS) {
            troubles.add("stopped at " + Ticks.clock(stopTick));
        }
        return troubles.toString();
    }
}
