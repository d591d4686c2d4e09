package io.trausim.bts;

/**
 * The timers that release a call (TS 48.060 6.8.2, recalled): TsyncD runs while downlink sync is lost, and TsyncU from
 * a report of uplink errors until three frames in a row report none.
 */
final class ReleaseTimers {
    /** The expiry of a timer that is stopped. */
    private static final long FAR_FUTURE = Long.MAX_VALUE;

    private static final int CLEAN_FRAMES_TO_STOP = 3;
    private static final int ERROR_FRAMES_TO_LOSE_SYNC = 3;

    private final long timeoutTicks;
    private long downlinkExpiryTick = FAR_FUTURE;
    private long uplinkExpiryTick = FAR_FUTURE;
    private int cleanFramesInRow;
    private int errorFramesInRow;

    ReleaseTimers(long timeoutTicks) {
        this.timeoutTicks = timeoutTicks;
    }

    void reset() {
        downlinkExpiryTick = FAR_FUTURE;
        uplinkExpiryTick = FAR_FUTURE;
    }

    /** Takes a sound downlink frame, which may report an uplink error. */
    void onFrame(long tick, boolean reportsError) {
        downlinkExpiryTick = FAR_FUTURE;
        if (reportsError) {
            errorFramesInRow = Math.min(errorFramesInRow + 1, ERROR_FRAMES_TO_LOSE_SYNC);
            cleanFramesInRow = 0;
            uplinkExpiryTick = Math.min(uplinkExpiryTick, tick + timeoutTicks);
            return;
        }
        errorFramesInRow = 0;
        cleanFramesInRow = Math.min(cleanFramesInRow + 1, CLEAN_FRAMES_TO_STOP);
        if (cleanFramesInRow == CLEAN_FRAMES_TO_STOP) {
            uplinkExpiryTick = FAR_FUTURE;
        }
    }

    void onLoss(long tick) {
        downlinkExpiryTick = Math.min(downlinkExpiryTick, tick + timeoutTicks);
    }

    /** Whether the TRAU has reported so many errors in a row that it must have lost sync. */
    boolean isUplinkLost() {
        return errorFramesInRow >= ERROR_FRAMES_TO_LOSE_SYNC;
    }

    boolean isDownlinkLost() {
        return downlinkExpiryTick != FAR_FUTURE;
    }

    boolean hasExpired(long tick) {
        return tick >= Math.min(downlinkExpiryTick, uplinkExpiryTick);
    }
}
