package io.trausim.analyzer.stream;

import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import io.trausim.analyzer.line.LineCause;
import io.trausim.analyzer.line.LineHistory;
import io.trausim.e1.Interval;
import io.trausim.e1.Ticks;
import io.trausim.frame.Frame;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Gives each breach and each lost frame of one stream its party, from what the line was doing at that time. They wait
 * for a few frames first: a wrong CRC-4 is known only after its block, and a frame that looks damaged may turn out to
 * have been cut short by the end of its call.
 */
final class CauseAttribution {
    private static final int WAIT_TICKS = 4 * Frame.TICKS;

    private final FrameStream frameStream;
    private final LineHistory line;
    private final BreachNotifier notifier;
    private final List<Breach> breaches = new ArrayList<>(0);
    private final List<FlawedRun> losses = new ArrayList<>(0);

    /** The latest breach of each rule, whose description serves for the next frame's too. */
    private final Map<Rule, Breach> latest = new EnumMap<>(Rule.class);

    CauseAttribution(FrameStream frameStream, LineHistory line, BreachNotifier notifier) {
        this.frameStream = frameStream;
        this.line = line;
        this.notifier = notifier;
    }

    /** Takes the breach of a frame. A device that gets every frame wrong has only the first of them described. */
    void add(Rule rule, Severity severity, long tick, Supplier<String> message) {
        Breach before = latest.get(rule);
        boolean continuesRun = before != null && before.time().toTick() == tick && before.severity() == severity;
        String text = before != null && continuesRun ? before.message() : message.get();
        Breach breach = Breach.at(rule, severity, tick, text);
        latest.put(rule, breach);
        breaches.add(breach);
    }

    /** Takes breaches that are old enough to be settled at once. */
    void addOld(Breach breach) {
        settle(breach);
    }

    void add(FlawedRun loss) {
        losses.add(loss);
    }

    /** Forgets what has been found about the frames from a tick on, as they were no longer part of the call. */
    void retractFrom(long tick) {
        breaches.removeIf(breach -> breach.tick() >= tick && Rule.FRAMING.contains(breach.rule()));
        losses.removeIf(loss -> loss.time().fromTick() >= tick);
    }

    /** Settles what has waited long enough by the time of the frame at a tick. */
    void advanceTo(long tick) {
        long settledTick = tick - WAIT_TICKS;
        while (!breaches.isEmpty() && breaches.get(0).tick() <= settledTick) {
            settle(breaches.remove(0));
        }
        while (!losses.isEmpty() && losses.get(0).time().fromTick() <= settledTick) {
            settle(losses.remove(0));
        }
    }

    /** Settles all that waits, as no more frames are coming for now. */
    void settleAll() {
        advanceTo(Ticks.FAR_FUTURE);
    }

    private void settle(Breach breach) {
        Breach settled = breach.causedBy(line.causeOf(breach.rule(), frameStream.direction(), breach.frameStarts()));
        frameStream.spanAt(breach.tick()).add(settled);
        notifier.onSettled(settled);
    }

    /** A gap has the cause of its first missing frame. Any other loss may have that of any of its frames. */
    private void settle(FlawedRun loss) {
        long tick = loss.time().fromTick();
        long lastTick = loss.flaw() == Flaw.NO_FRAMES ? tick : loss.time().toTick() - Frame.TICKS;
        LineCause cause = line.causeOf(frameStream.direction(), new Interval(tick, Math.max(tick, lastTick) + 1));
        frameStream.spanAt(tick).add(loss.causedBy(cause));
    }
}
