package io.trausim.analyzer.scan;

import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.signalling.LapdFrame;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.I460;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Frame;
import io.trausim.link.FrameListener;
import io.trausim.sync.Background;
import io.trausim.sync.SyncListener;
import io.trausim.tfo.TfoMessage;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The octets of both directions of one timeslot, gathered into batches that are searched and judged in order. The
 * frames of signalling that turn up are kept for the reading thread, as their messages concern other timeslots.
 */
final class TimeslotBatches implements FrameScanner.Listeners {
    /** Sub-channels 0 and 1 may be one call at 32 kbit/s, and so may 2 and 3. No rule relates the two pairs. */
    static final int PAIRS = 2;

    /** Some octets of one direction. It is used again, as an hour has ten million of them. */
    private static final class Block {
        final byte[] octets = new byte[Timeslots.MAX_TICKS];
        TimeslotScanner scanner;
        int ticks;

        Block(TimeslotScanner scanner) {
            this.scanner = scanner;
        }
    }

    /** This timeslot's share of one batch. It is used again once it is done. */
    private static final class Batch {
        final List<Block> blocks = new ArrayList<>();
        final List<LapdFrame> lapdFrames = new ArrayList<>();
        final DeferredEvents[] eventsByPair = {new DeferredEvents(), new DeferredEvents()};
        boolean isSplit;
        int usedBlocks;
        CompletableFuture<?> done = CompletableFuture.completedFuture(null);
    }

    private final FrameScanner.Listeners listeners;
    private final Batch[] batches =
            Stream.generate(Batch::new).limit(Batches.UNDER_WAY).toArray(Batch[]::new);
    private final long[][] lanes = I460.newLanes();
    private final CompletableFuture<?>[] latestTaskByPair = {batches[0].done, batches[0].done};
    private CompletableFuture<?> latestTask = batches[0].done;

    /** The batch that is being worked on. Without one, as when the input ends, signalling is passed on at once. */
    private @Nullable Batch current;

    TimeslotBatches(FrameScanner.Listeners listeners) {
        this.listeners = listeners;
    }

    /** Adds a block to the batch with an index below {@link Batches#UNDER_WAY}. */
    void add(int batchIndex, TimeslotScanner scanner, byte[] octets, int ticks) {
        Batch batch = batches[batchIndex];
        if (batch.usedBlocks == batch.blocks.size()) {
            batch.blocks.add(new Block(scanner));
        }
        Block block = batch.blocks.get(batch.usedBlocks++);
        block.scanner = scanner;
        block.ticks = ticks;
        System.arraycopy(octets, 0, block.octets, 0, Timeslots.MAX_TICKS);
    }

    /** Has a worker do a batch as soon as the one before it is done. */
    void start(int batchIndex, Executor worker) {
        Batch batch = batches[batchIndex];
        if (batch.usedBlocks > 0) {
            latestTask = latestTask.thenRunAsync(() -> work(batch), worker);
            batch.done = latestTask;
        }
    }

    /**
     * Searches a batch on the calling thread, and has a worker for each pair of sub-channels judge what it has found. A
     * timeslot's batches are never split again once one of them has been started whole.
     */
    void startSplit(int batchIndex, IntFunction<Executor> workerOfPair) {
        Batch batch = batches[batchIndex];
        batch.isSplit = true;
        work(batch);
        batch.isSplit = false;
        for (int pair = 0; pair < PAIRS; pair++) {
            latestTaskByPair[pair] =
                    latestTaskByPair[pair].thenRunAsync(batch.eventsByPair[pair]::release, workerOfPair.apply(pair));
        }
        latestTask = CompletableFuture.allOf(latestTaskByPair);
        batch.done = latestTask;
    }

    /** Stands between the search of a channel and its receiver, and keeps back what a split batch has for that. */
    SyncListener relayTo(SyncListener receiver, SubChannel channel) {
        return new SyncListener() {
            private SyncListener target() {
                return current != null && current.isSplit
                        ? current.eventsByPair[channel.sub() / 2].nextFor(receiver)
                        : receiver;
            }

            @Override
            public void onFrame(Frame frame, long startBit, long knownAtBit) {
                target().onFrame(frame, startBit, knownAtBit);
            }

            @Override
            public void onMiss(long startBit, long knownAtBit) {
                target().onMiss(startBit, knownAtBit);
            }

            @Override
            public void onLoss(Background background, long startBit, long knownAtBit) {
                target().onLoss(background, startBit, knownAtBit);
            }

            @Override
            public void onBackground(Background background, long startBit, long knownAtBit) {
                target().onBackground(background, startBit, knownAtBit);
            }
        };
    }

    private void work(Batch batch) {
        current = batch;
        for (int i = 0; i < batch.usedBlocks; i++) {
            Block block = batch.blocks.get(i);
            I460.demultiplex(block.octets, block.ticks, lanes);
            block.scanner.feed(block.octets, lanes, block.ticks);
        }
        batch.usedBlocks = 0;
        current = null;
    }

    /** Waits for a batch, and moves the frames of its signalling into a list. */
    void finish(int batchIndex, List<LapdFrame> lapdFrames) {
        Batch batch = batches[batchIndex];
        batch.done.join();
        lapdFrames.addAll(batch.lapdFrames);
        batch.lapdFrames.clear();
    }

    @Override
    public FrameListener open(Track track, SubChannel channel) {
        return listeners.open(track, channel);
    }

    @Override
    public void onLapdFrame(LapdFrame frame) {
        if (current == null) {
            listeners.onLapdFrame(frame);
        } else {
            current.lapdFrames.add(frame);
        }
    }

    @Override
    public void onTfoMessage(Place timeslot, long tick, TfoMessage message) {
        listeners.onTfoMessage(timeslot, tick, message);
    }
}
