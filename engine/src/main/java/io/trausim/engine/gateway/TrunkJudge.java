package io.trausim.engine.gateway;

import io.trausim.analyzer.Analyzer;
import io.trausim.analyzer.call.CallPlan;
import io.trausim.analyzer.call.GatewayConnection;
import io.trausim.analyzer.check.Limits;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.line.LineResult;
import io.trausim.analyzer.line.SharedDamage;
import io.trausim.analyzer.result.FrameStreamResult;
import io.trausim.e1.Interval;
import io.trausim.e1.LineCounters;
import io.trausim.e1.Ticks;
import io.trausim.e1.TimeslotQueue;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.OctetSink;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import io.trausim.engine.line.Tap;
import io.trausim.frame.Direction;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Judges the calls of one trunk while they go on. Each call has an analyzer of its own, which is done with when the
 * call ends. So the memory does not grow with the number of calls.
 */
final class TrunkJudge implements Tap.Watcher {
    /** The judge stays this far behind the line, so that it learns of a call before the call's lead-in has gone by. */
    private static final int LAG_TICKS = CallTracker.LEAD_IN_TICKS + Timeslots.MAX_TICKS;

    private record Watch(CallWindow window, Analyzer analyzer, Track uplink, Track downlink) {}

    private final int line;
    private final Limits limits;
    private final CallLog log;
    private final OctetSink recordings;
    private final Track[] wholeTracks;
    private final SharedDamage sharedDamage;
    private final Queue<CallWindow> announced = new ConcurrentLinkedQueue<>();

    private final List<Watch> watches = new ArrayList<>();
    private final TimeslotQueue uplinkQueue;
    private final TimeslotQueue downlinkQueue;
    private final Timeslots uplink;
    private final Timeslots downlink;
    private final Timeslots part = new Timeslots(Timeslots.ALL);
    private LineResult reports;
    private long judgedTicks;

    TrunkJudge(int line, int mask, Limits limits, CallLog log, OctetSink recordings) {
        this.line = line;
        this.limits = limits;
        this.log = log;
        this.recordings = recordings;
        wholeTracks = new Track[] {Track.of(line, true), Track.of(line, false)};
        sharedDamage = new SharedDamage(line);
        uplinkQueue = new TimeslotQueue(mask);
        downlinkQueue = new TimeslotQueue(mask);
        uplink = new Timeslots(mask);
        downlink = new Timeslots(mask);
        reports = new LineResult(new Place(line, null, null), "", new LineCounters());
    }

    /** Tells it what the real line reports. This comes before the first octet. */
    void setLine(LineResult ofLine) {
        reports = ofLine;
    }

    /** Announces a call. This alone may be called on the thread of the lines. */
    void add(CallWindow window) {
        announced.add(window);
    }

    @Override
    public void watch(Direction direction, Timeslots block) throws IOException {
        recordings.onOctets(wholeTracks[direction.ordinal()], block);
        (direction == Direction.UPLINK ? uplinkQueue : downlinkQueue).add(block);
        while (waitingTicks() >= LAG_TICKS + Timeslots.MAX_TICKS) {
            judge(Timeslots.MAX_TICKS);
        }
    }

    private int waitingTicks() {
        return Math.min(uplinkQueue.size(), downlinkQueue.size());
    }

    private void judge(int ticks) {
        uplinkQueue.remove(ticks, uplink);
        downlinkQueue.remove(ticks, downlink);
        Interval time = new Interval(judgedTicks, judgedTicks + ticks);
        judgedTicks += ticks;
        startWatches();
        for (Watch watch : watches) {
            Interval own = time.within(new Interval(watch.window.fromTick, watch.window.toTick));
            if (!own.isEmpty()) {
                int offset = (int) (own.fromTick() - time.fromTick());
                watch.analyzer.onOctets(watch.uplink, cut(uplink, watch.window.channel, offset, (int) own.ticks()));
                watch.analyzer.onOctets(watch.downlink, cut(downlink, watch.window.channel, offset, (int) own.ticks()));
            }
        }
        endWatchesBefore(judgedTicks);
    }

    /** A call's timeslot of a block, from an offset on. */
    private Timeslots cut(Timeslots block, SubChannel channel, int offset, int ticks) {
        part.setMask(1 << channel.timeslot());
        part.setTicks(ticks);
        System.arraycopy(block.octets(channel.timeslot()), offset, part.octets(channel.timeslot()), 0, ticks);
        return part;
    }

    private void startWatches() {
        for (CallWindow window = announced.poll(); window != null; window = announced.poll()) {
            Analyzer analyzer = new Analyzer(
                    limits, new CallPlan(List.of(window.channel), false, null, Set.of(Direction.DOWNLINK)));
            analyzer.watchOneCallOf(reports, sharedDamage);
            watches.add(new Watch(
                    window,
                    analyzer,
                    new Track(line, "uplink", true, window.fromTick),
                    new Track(line, "downlink", false, window.fromTick)));
        }
    }

    private void endWatchesBefore(long tick) {
        for (Iterator<Watch> each = watches.iterator(); each.hasNext(); ) {
            Watch watch = each.next();
            if (watch.window.toTick <= tick) {
                each.remove();
                GatewayConnection connection = watch.window.connection;
                if (connection != null) {
                    watch.analyzer.setConnection(connection);
                }
                watch.analyzer.finish();
                log.add(watch.analyzer);
            }
        }
    }

    /** The streams of the calls that are going on. */
    List<FrameStreamResult> frameStreams() {
        return watches.stream()
                .flatMap(watch -> watch.analyzer.results().stream())
                .toList();
    }

    List<Finding> takeNewFindings() {
        List<Finding> findings = new ArrayList<>();
        watches.forEach(watch -> findings.addAll(watch.analyzer.takeNewFindings()));
        findings.removeIf(CallLog::isDecidedByNetwork);
        return findings;
    }

    /** Judges what is left. Every window must have been closed. */
    void finish() {
        while (waitingTicks() > 0) {
            judge(Math.min(waitingTicks(), Timeslots.MAX_TICKS));
        }
        startWatches();
        endWatchesBefore(Ticks.FAR_FUTURE);
    }
}
