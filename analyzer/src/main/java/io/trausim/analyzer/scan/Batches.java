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
 * while others search and judge those. Where a batch ends depends only on the input, and each {@link TimeslotWork}
 * keeps its order, so the result is the same for any number of threads.
 */
public final class Batches {
    /** The batch that is being gathered, and those that are being worked on. */
    static final int UNDER_WAY = 4;

    /**
     * Enough that a task is worth handing over, and few enough that a batch is still in the cache when its turn comes.
     */
    private static final int BLOCKS = 4096;

    private final List<Executor> offered;
    private final FrameScanner.Listeners listeners;
    private final Map<Integer, TimeslotWork> works = new TreeMap<>();
    private final List<List<LapdFrame>> lapdFrames =
            Stream.<List<LapdFrame>>generate(ArrayList::new).limit(UNDER_WAY).toList();

    /** None until a whole batch has come, which a small capture never has. */
    private List<Executor> workers = List.of();

    private int slot;
    private int blocks;
    private boolean busy;

    Batches(List<Executor> workers, FrameScanner.Listeners listeners) {
        offered = workers;
        this.listeners = listeners;
    }

    TimeslotWork workOf(int timeslotKey) {
        return works.computeIfAbsent(timeslotKey, key -> new TimeslotWork(listeners));
    }

    void add(TimeslotWork work, TimeslotScanner scanner, byte[] octets, int ticks) {
        work.add(slot, scanner, octets, ticks);
        countBlock();
    }

    /**
     * Adds a frame that the capture has cut out of its link, so that it keeps its place among those found in octets.
     */
    void add(LapdFrame frame) {
        lapdFrames.get(slot).add(frame);
        countBlock();
    }

    private void countBlock() {
        if (++blocks == BLOCKS) {
            workers = offered;
            start();
        }
    }

    /** Starts on what has been gathered, even if that is no whole batch. */
    private void start() {
        int number = 0;
        for (TimeslotWork work : works.values()) {
            assign(work, number++);
        }
        busy = true;
        blocks = 0;
        slot = (slot + 1) % UNDER_WAY;
        finish(slot);
    }

    /**
     * A timeslot stays with its thread, and so its calls stay in one core's cache. Where there are too few timeslots to
     * go round, the reader searches them itself and only their pairs are handed over.
     */
    private void assign(TimeslotWork work, int number) {
        if (works.size() >= TimeslotWork.PAIRS * workers.size()) {
            work.start(slot, worker(number), pair -> worker(number));
        } else {
            work.start(slot, Runnable::run, pair -> worker(TimeslotWork.PAIRS * number + pair));
        }
    }

    private Executor worker(int number) {
        return workers.isEmpty() ? Runnable::run : workers.get(number % workers.size());
    }

    /** Waits for the batches that have been started. Until the next one is, no other thread touches anything. */
    public void await() {
        for (int i = 1; busy && i < UNDER_WAY; i++) {
            finish((slot + i) % UNDER_WAY);
        }
        busy = false;
    }

    /** Completes all that it has been given. */
    public void catchUp() {
        if (blocks > 0) {
            start();
        }
        await();
    }

    private void finish(int doneSlot) {
        List<LapdFrame> frames = lapdFrames.get(doneSlot);
        try {
            works.values().forEach(work -> work.finish(doneSlot, frames));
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
