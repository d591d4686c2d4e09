package io.trausim.bts;

/**
 * The timers that release a call (TS 48.060 6.8.2, recalled): TsyncD runs while downlink sync is lost, and TsyncU from
 * a report of uplink errors until three frames in a row report none.
 */
final class Supervision {
    private static final long STOPPED = Long.MAX_VALUE;
    private static final int CLEAN_FRAMES_TO_STOP = 3;

    private final long timeoutTicks;
    private long downlinkExpiryTick = STOPPED;
    private long uplinkExpiryTick = STOPPED;
    private int cleanFrames;
    private int errorFrames;

    Supervision(long timeoutTicks) {
        this.timeoutTicks = timeoutTicks;
    }

    void reset() {
        downlinkExpiryTick = STOPPED;
        uplinkExpiryTick = STOPPED;
    }

    /** Takes a sound downlink frame, which may report an uplink error. */
    void onFrame(long tick, boolean reportsError) {
        downlinkExpiryTick = STOPPED;
        errorFrames = reportsError ? Math.min(errorFrames + 1, CLEAN_FRAMES_TO_STOP) : 0;
        cleanFrames = reportsError ? 0 : Math.min(cleanFrames + 1, CLEAN_FRAMES_TO_STOP);
        if (cleanFrames == CLEAN_FRAMES_TO_STOP) {
            uplinkExpiryTick = STOPPED;
        } else if (reportsError) {
            uplinkExpiryTick = Math.min(uplinkExpiryTick, tick + timeoutTicks);
        }
    }

    void onLoss(long tick) {
        downlinkExpiryTick = Math.min(downlinkExpiryTick, tick + timeoutTicks);
    }

    /** Whether the TRAU has reported so many errors in a row that it must have lost sync. */
    boolean isUplinkLost() {
        return errorFrames >= CLEAN_FRAMES_TO_STOP;
    }

    boolean isDownlinkLost() {
        return downlinkExpiryTick != STOPPED;
    }

    boolean hasExpired(long tick) {
        return tick >= Math.min(downlinkExpiryTick, uplinkExpiryTick);
    }
}
