package io.trausim.analyzer.scan;

import io.trausim.analyzer.signalling.LapdFrame;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.stream.Stream;

/**
 * Shares a scanner's work among threads. The thread that reads gathers the octets into batches, and goes on reading
 * while others search and judge those. Where a batch ends depends only on the input, and each timeslot takes its
 * batches in order, so the result is the same for any number of threads.
 */
public final class Batches {
    /** The number of batches in memory: the one that is being gathered, and those that are being worked on. */
    static final int UNDER_WAY = 4;

    /** A batch is large enough to be worth a task, and small enough to be in the cache still when its turn comes. */
    private static final int BLOCKS_PER_BATCH = 4096;

    private final List<Executor> workers;
    private final FrameScanner.Listeners listeners;
    private final Map<Integer, TimeslotBatches> timeslots = new TreeMap<>();
    private final List<List<LapdFrame>> lapdFramesByBatch =
            Stream.<List<LapdFrame>>generate(ArrayList::new).limit(UNDER_WAY).toList();

    /** A capture that never fills one batch is too small to start threads for. */
    private boolean hasFilledBatch;

    private int gatheringIndex;
    private int gatheredBlocks;
    private boolean hasBatchesUnderWay;

    Batches(List<Executor> workers, FrameScanner.Listeners listeners) {
        this.workers = workers;
        this.listeners = listeners;
    }

    TimeslotBatches ofTimeslot(int timeslotKey) {
        return timeslots.computeIfAbsent(timeslotKey, key -> new TimeslotBatches(listeners));
    }

    void add(TimeslotBatches timeslot, TimeslotScanner scanner, byte[] octets, int ticks) {
        timeslot.add(gatheringIndex, scanner, octets, ticks);
        countBlock();
    }

    /**
     * Adds a frame that the capture has cut out of its link, so that it keeps its place among those found in octets.
     */
    void add(LapdFrame frame) {
        lapdFramesByBatch.get(gatheringIndex).add(frame);
        countBlock();
    }

    private void countBlock() {
        gatheredBlocks++;
        if (gatheredBlocks == BLOCKS_PER_BATCH) {
            hasFilledBatch = true;
            startGathered();
        }
    }

    /** Starts on what has been gathered, even if that is no whole batch. */
    private void startGathered() {
        // A capture of a single timeslot would keep only one worker busy, unless that timeslot is split.
        boolean splits = timeslots.size() == 1 && !workers.isEmpty();
        int timeslotIndex = 0;
        for (TimeslotBatches timeslot : timeslots.values()) {
            if (splits) {
                timeslot.startSplit(gatheringIndex, this::workerOf);
            } else {
                timeslot.start(gatheringIndex, workerOf(timeslotIndex++));
            }
        }
        hasBatchesUnderWay = true;
        gatheredBlocks = 0;
        gatheringIndex = (gatheringIndex + 1) % UNDER_WAY;
        finish(gatheringIndex);
    }

    /**
     * A timeslot, or a pair of its sub-channels, stays with its thread, so that its calls stay in the cache of one
     * core.
     */
    private Executor workerOf(int index) {
        if (workers.isEmpty() || !hasFilledBatch) {
            return Runnable::run;
        }
        return workers.get(index % workers.size());
    }

    /** Waits for the batches that have been started. Until the next one is, no other thread touches anything. */
    public void await() {
        if (hasBatchesUnderWay) {
            for (int i = 1; i < UNDER_WAY; i++) {
                finish((gatheringIndex + i) % UNDER_WAY);
            }
            hasBatchesUnderWay = false;
        }
    }

    /** Completes all that it has been given. */
    public void catchUp() {
        if (gatheredBlocks > 0) {
            startGathered();
        }
        await();
    }

    private void finish(int batchIndex) {
        List<LapdFrame> frames = lapdFramesByBatch.get(batchIndex);
        try {
            timeslots.values().forEach(timeslot -> timeslot.finish(batchIndex, frames));
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
        frames.sort(Comparator.comparingLong(LapdFrame::tick));
        frames.forEach(listeners::onLapdFrame);
        frames.clear();
    }
}
