package io.trausim.engine.line;

import io.trausim.e1.LineEvent;
import io.trausim.e1.Ticks;
import io.trausim.e1.line.Line;
import io.trausim.e1.line.LineClock;
import io.trausim.e1.line.LineSpec;
import io.trausim.e1.line.Station;
import java.io.IOException;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One open line with its clock. The thread of the lines drives it; any thread may ask how it is doing. */
final class DrivenLine {
    private static final int SILENCE_NOTICE_TICKS = 2 * Ticks.PER_SECOND;
    /** How long a station's last octets are waited for, beyond the lead. */
    private static final int LONGEST_ROUND_TRIP_TICKS = 200 * Ticks.PER_MILLISECOND;

    final LineSpec spec;
    final Line line;
    final LineClock clock;

    private final StationSwitch stations;
    private final Consumer<String> notices;
    private long startDelayNanos;
    private long startNanos;
    private boolean started;
    private long stationTicks;
    private long stationStartWallTick;
    private long wallTick;
    private volatile long tick;
    private volatile long startMicros;
    private boolean silenceTold;

    DrivenLine(LineSpec spec, double speed, Consumer<String> notices) throws IOException {
        this.spec = spec;
        this.notices = notices;
        line = spec.opener().open(notices);
        clock = new LineClock(line, spec, speed);
        stations = new StationSwitch(spec.mask());
    }

    /** Makes a line that gives the clock start later. Its own time, and so its scenario, starts then too. */
    void delayStart(long nanos) {
        startDelayNanos = spec.clock() == LineSpec.Clock.INTERNAL ? nanos : 0;
    }

    void begin(Station station, long ticks) {
        stations.begin(station, ticks);
        stationTicks = ticks;
        stationStartWallTick = wallTick;
        tick = 0;
    }

    void end() {
        stations.end();
    }

    /** Does what is due, and returns whether more is due at once. */
    boolean step(long nowNanos) throws IOException {
        if (!started) {
            startNanos = nowNanos + startDelayNanos;
            started = true;
        }
        if (nowNanos - startNanos < 0) {
            return false;
        }
        boolean behind = clock.step(nowNanos, stations, Long.MAX_VALUE);
        if (startMicros == 0 && line.counters().receivedTicks() > 0) {
            startMicros = nowMicros()
                    - (line.counters().receivedTicks() + line.received().size()) * Ticks.NANOS / 1000;
        }
        wallTick = clock.wallTicks(nowNanos);
        tick = isWaitingForClock() ? Math.min(wallTick - stationStartWallTick, stationTicks) : stations.tick();
        boolean silent =
                clock.hasHeard() ? line.counters().isActive(LineEvent.UNDERRUN) : wallTick > SILENCE_NOTICE_TICKS;
        if (silent != silenceTold) {
            silenceTold = silent;
            notices.accept(
                    silent ? Objects.requireNonNullElse(silence(), "the line has gone silent") : "octets are arriving");
        }
        return behind;
    }

    private static long nowMicros() {
        return 1000 * System.currentTimeMillis();
    }

    /** When its first tick was, in microseconds since 1970; or the present, as long as it has had none. */
    long startMicros() {
        return startMicros == 0 ? nowMicros() : startMicros;
    }

    private boolean isWaitingForClock() {
        return !clock.hasHeard() && !spec.internalClock();
    }

    /** How far its station has come. While the line waits for its clock, this is the time that has passed. */
    long tick() {
        return tick;
    }

    boolean isStationDone() {
        return isWaitingForClock()
                ? tick >= stationTicks
                : stations.isComplete(spec.leadTicks() + LONGEST_ROUND_TRIP_TICKS);
    }

    /** Why it may be silent if it has never carried anything, or else null. */
    @Nullable
    String silence() {
        return clock.hasHeard() ? null : line.silence();
    }
}
