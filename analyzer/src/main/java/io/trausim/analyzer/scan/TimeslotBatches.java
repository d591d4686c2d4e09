package io.trausim.analyzer.scan;

import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.signalling.LapdFrame;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.I460;
import io.trausim.e1.i460.SubChannel;
import io.trausim.link.FrameListener;
import io.trausim.tfo.TfoMessage;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The octets of both directions of one timeslot, gathered into batches that one thread searches and judges in order.
 * The frames of signalling that turn up are kept for the reading thread, as their messages concern other timeslots.
 */
final class TimeslotBatches implements FrameScanner.Listeners {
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
        int usedBlocks;
        CompletableFuture<?> done = CompletableFuture.completedFuture(null);
    }

    private final FrameScanner.Listeners listeners;
    private final Batch[] batches =
            Stream.generate(Batch::new).limit(Batches.UNDER_WAY).toArray(Batch[]::new);
    private final long[][] lanes = I460.newLanes();
    private CompletableFuture<?> latestTask = CompletableFuture.completedFuture(null);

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
