package io.trausim.analyzer.call;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.content.Stretch;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.FindingLog;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import io.trausim.analyzer.signalling.Activation;
import io.trausim.e1.Ticks;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameType;
import io.trausim.sync.Background;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Both directions of a call must be there, and end together; in a run, they must also end only when they are told to.
 */
public final class EndingCheck {
    /** Trelease: a TRAU goes on for this long after the uplink has ended (recalled). */
    private static final int RELEASE_TICKS = Ticks.PER_SECOND;
    /** A BSC may clear the TRAU's side this long before it releases the radio channel. */
    private static final int CLEARING_TICKS = 3 * Ticks.PER_SECOND;
    /** A BTS gives a call up within this time of the fault that it could not get over. */
    private static final int GIVE_UP_TICKS = 3 * Ticks.PER_SECOND;

    /** Idle speech frames may fill a pause, but not one that is this long. */
    private static final int LONGEST_FILL_TICKS = 3 * Ticks.PER_SECOND;

    private final long responseTicks;
    private final CallPlan plan;
    private final Coverage coverage;
    private final List<Stretch> besideCalls;
    private boolean halfSeen;

    /** Creates a check for a line on which an end may take this long to answer. */
    public EndingCheck(long responseTicks, CallPlan plan, Coverage coverage, List<Stretch> besideCalls) {
        this.besideCalls = besideCalls;
        this.responseTicks = responseTicks;
        this.plan = plan;
        this.coverage = coverage;
    }

    public void check(Call call) {
        Call.Side uplink = call.side(Direction.UPLINK);
        Call.Side downlink = call.side(Direction.DOWNLINK);
        if (uplink != null && downlink != null) {
            checkAnswer(uplink, downlink);
            checkDownlinkEnd(call, uplink, downlink);
            checkDownlinkFill(call, uplink, downlink);
        } else if (call.sides().size() == 1) {
            checkLoneSide(call, call.sides().get(0));
        }
        if (uplink != null) {
            checkUplinkEnd(call, uplink, downlink);
        }
        call.sides().forEach(side -> checkOppositeWatched(call, side));
    }

    /** Whether the capture has both directions, but one of them for less than half of some call. */
    public boolean hasHalfSeenCall() {
        return halfSeen;
    }

    private void checkOppositeWatched(Call call, Call.Side side) {
        Place opposite = side.frameStream().place().opposite();
        long lastedTicks = side.span().lastTick() - side.span().firstTick();
        long watchedTicks = coverage.watchedTicks(
                opposite, side.span().firstTick(), side.span().lastTick());
        if (watchedTicks >= 0 && lastedTicks - watchedTicks > 2 * responseTicks) {
            halfSeen |= 2 * watchedTicks < lastedTicks;
            call.add(Finding.of(
                    Rule.CAPTURE_INCOMPLETE,
                    opposite,
                    side.span().firstTick(),
                    1,
                    "the capture has this direction for only " + Ticks.clock(watchedTicks) + " of the call's "
                            + Ticks.clock(lastedTicks)));
        }
    }

    private void checkDownlinkFill(Call call, Call.Side uplink, Call.Side downlink) {
        long sinceTick = Math.max(downlink.span().firstTick(), downlink.span().lastTrafficTick());
        long filledTicks = Math.min(downlink.span().lastTick(), uplink.span().lastTrafficTick()) - sinceTick;
        if (filledTicks > LONGEST_FILL_TICKS && !isReleasedBy(call, sinceTick + CLEARING_TICKS)) {
            downlink.span()
                    .findings()
                    .add(
                            Rule.DOWNLINK_EMPTY,
                            Severity.WARNING,
                            sinceTick,
                            1,
                            () -> "the downlink had only idle speech or O&M frames for the call's last "
                                    + Ticks.clock(filledTicks));
        }
    }

    /** A downlink alone may be what is left of a call from before the capture. */
    private void checkLoneSide(Call call, Call.Side side) {
        long startTick = side.span().firstTick();
        long lastedTicks = side.span().lastTrafficTick() + Frame.TICKS - startTick;
        Place missing = side.frameStream().place().opposite();
        boolean uplink = side.frameStream().isUplink();
        boolean overdue = lastedTicks > (uplink ? responseTicks : RELEASE_TICKS + 2 * responseTicks);
        long watchedUntilTick = startTick + (uplink ? 2 * responseTicks : RELEASE_TICKS + 2 * responseTicks);
        if (!overdue
                || !side.frameStream().isDirectionCertain()
                || !coverage.covers(missing, startTick, watchedUntilTick)) {
            return;
        }
        if (mayHideFrames(side, missing)) {
            call.add(Finding.of(
                            Rule.NO_FRAMES,
                            missing,
                            startTick,
                            1,
                            "this direction is busy but no frame was found;"
                                    + " at 8 kbit/s, sync cannot be gained on mode 7.40 alone")
                    .withSeverity(Severity.WARNING));
        } else {
            call.add(Finding.of(
                    Rule.NO_FRAMES,
                    missing,
                    startTick,
                    1,
                    uplink
                            ? "the call was never answered: the uplink ran for " + Ticks.clock(lastedTicks)
                                    + " with no downlink"
                            : "the downlink ran for " + Ticks.clock(lastedTicks) + " with no uplink"));
        }
    }

    private boolean mayHideFrames(Call.Side side, Place missing) {
        SubChannel channel = side.frameStream().channel();
        return channel.isOneBit()
                && side.span().types().contains(FrameType.AMR)
                && besideCalls.stream()
                        .filter(stretch -> stretch.startTick() <= side.span().lastTick()
                                && stretch.endTick() >= side.span().firstTick())
                        .map(Stretch::place)
                        .anyMatch(place -> place.line() == missing.line()
                                && place.direction() == missing.direction()
                                && channel.overlaps(requireNonNull(place.channel())));
    }

    private void checkAnswer(Call.Side uplink, Call.Side downlink) {
        long fromTick = Math.max(
                uplink.span().firstTick(), downlink.frameStream().track().startTick());
        long waitTicks = downlink.span().firstTick() - fromTick;
        if (waitTicks > 2 * responseTicks
                && coverage.covers(
                        downlink.frameStream().place(),
                        fromTick,
                        downlink.span().firstTick())) {
            downlink.span()
                    .findings()
                    .add(
                            Rule.SLOW_ANSWER,
                            downlink.span().firstTick(),
                            () -> "the downlink began " + Ticks.clock(waitTicks)
                                    + " after the uplink; if that is the line's round trip, raise --response-limit");
        }
    }

    private void checkDownlinkEnd(Call call, Call.Side uplink, Call.Side downlink) {
        long stopTick = downlink.span().stopTick();
        long aloneTicks = uplink.span().lastTrafficTick() + Frame.TICKS - stopTick;
        // Early in a call, the TRAU may have gone idle for the call before and be about to answer this one.
        boolean mayStillAnswer = uplink.span().lastTick() - uplink.span().firstTick() < 3 * responseTicks;
        if (downlink.span().lostTo() != null
                && aloneTicks > responseTicks
                && !mayStillAnswer
                && !isReleasedBy(call, stopTick + CLEARING_TICKS)) {
            report(downlink, null, "the downlink stopped while the uplink went on for " + Ticks.clock(aloneTicks));
        }
    }

    private void checkUplinkEnd(Call call, Call.Side uplink, Call.@Nullable Side downlink) {
        long stopTick = uplink.span().stopTick();
        if (uplink.span().lostTo() == null) {
            return;
        }
        long aloneTicks = downlink == null ? 0 : downlink.span().lastTrafficTick() + Frame.TICKS - stopTick;
        boolean downlinkGoesOn = aloneTicks > RELEASE_TICKS + 2 * responseTicks;
        if (plan.ordered(call.channel(), stopTick)) {
            call.sides().forEach(side -> side.span().markReleasedOnOrder());
            if (downlink != null && downlinkGoesOn) {
                downlink.span()
                        .findings()
                        .add(
                                Rule.FRAMES_AFTER_RELEASE,
                                stopTick,
                                () -> "the downlink went on for " + Ticks.clock(aloneTicks)
                                        + " after the call was released");
            }
        } else if (downlinkGoesOn && !isReleasedBy(call, stopTick + CLEARING_TICKS)) {
            report(uplink, downlink, "the uplink stopped while the downlink went on for " + Ticks.clock(aloneTicks));
        } else if (isDroppedInRun(call, uplink)) {
            report(uplink, downlink, "the frames stopped although the call had not been released");
        }
    }

    /** A real BTS may hang up when it likes. Frames that are lost in a run's last moments might have come back. */
    private boolean isDroppedInRun(Call call, Call.Side uplink) {
        long stopTick = uplink.span().stopTick();
        boolean unwanted = plan.rulesOut(call.channel(), stopTick)
                || (plan.channels() != null && !uplink.span().hasGoneIdle());
        return unwanted && coverage.covers(uplink.frameStream().place(), stopTick, stopTick + responseTicks);
    }

    /** Whether the signalling ends the call by a tick. It has rules of its own for frames that go on. */
    private static boolean isReleasedBy(Call call, long tick) {
        Activation activation = call.activation();
        return activation != null
                && activation.failure() == null
                && activation.releasedTick() != Activation.UNSEEN
                && activation.releasedTick() <= tick;
    }

    /**
     * Reports a dropped call: under the incident that ended this direction, or that made the BTS give up, or else
     * alone.
     */
    private static void report(Call.Side side, Call.@Nullable Side other, String message) {
        if (side.span().lostTo() == Background.NOISE && side.frameStream().isInUnfindableMode()) {
            return;
        }
        long stopTick = side.span().stopTick();
        FindingLog log = side.frameStream().incidents().consequencesBetween(stopTick, stopTick);
        if (log == null && side.frameStream().isUplink()) {
            log = side.frameStream().incidents().consequencesBetween(stopTick - GIVE_UP_TICKS, stopTick);
        }
        if (log == null && other != null) {
            FindingLog ofOther =
                    other.frameStream().incidents().consequencesBetween(stopTick - GIVE_UP_TICKS, stopTick);
            log = ofOther == null ? null : ofOther.opposite();
        }
        if (log == null && other != null && other.span().findings().has(Rule.CALL_DROPPED)) {
            log = other.span().findings().consequencesOf(Rule.CALL_DROPPED).opposite();
        }
        (log == null ? side.span().findings() : log).add(Rule.CALL_DROPPED, stopTick, () -> message);
    }
}
