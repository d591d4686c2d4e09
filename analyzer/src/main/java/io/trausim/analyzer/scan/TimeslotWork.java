package io.trausim.analyzer.scan;

import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.signalling.LapdFrame;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.I460;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Frame;
import io.trausim.link.FrameListener;
import io.trausim.link.FrameReceiver;
import io.trausim.sync.Background;
import io.trausim.sync.SyncListener;
import io.trausim.tfo.TfoMessage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The work on both directions of one timeslot, as three chains of tasks that each take their batches in order. One
 * searches the octets. The others decode and judge the frames of sub-channels 0 and 1, and of 2 and 3: those of a pair
 * may be one call at 32 kbit/s, but no rule relates the two pairs.
 */
final class TimeslotWork implements FrameScanner.Listeners {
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

    /** Its part of a batch, which is used again once it is done. */
    private static final class Part {
        final List<Block> blocks = new ArrayList<>();
        final FrameTape[] tapes = {new FrameTape(), new FrameTape()};
        final List<LapdFrame> lapdFrames = new ArrayList<>();
        int usedBlocks;
        CompletableFuture<?> done = CompletableFuture.completedFuture(null);
    }

    private final FrameScanner.Listeners listeners;
    private final Part[] parts =
            Stream.generate(Part::new).limit(Batches.UNDER_WAY).toArray(Part[]::new);
    private final long[][] lanes = I460.newLanes();
    private final CompletableFuture<?>[] judged = {parts[0].done, parts[0].done};
    private CompletableFuture<?> searched = parts[0].done;
    private FrameReceiver[] receivers = {};

    /** The part that is being searched. Without one, as when the input ends, what is found is passed on at once. */
    private @Nullable Part searching;

    TimeslotWork(FrameScanner.Listeners listeners) {
        this.listeners = listeners;
    }

    /** Adds a block to the part in a slot. */
    void add(int slot, TimeslotScanner scanner, byte[] octets, int ticks) {
        Part part = parts[slot];
        if (part.usedBlocks == part.blocks.size()) {
            part.blocks.add(new Block(scanner));
        }
        Block block = part.blocks.get(part.usedBlocks++);
        block.scanner = scanner;
        block.ticks = ticks;
        System.arraycopy(octets, 0, block.octets, 0, Timeslots.MAX_TICKS);
    }

    /** Starts on the part in a slot, with a thread for its search and one for each pair. */
    void start(int slot, Executor searcher, IntFunction<Executor> judgeOfPair) {
        Part part = parts[slot];
        if (part.usedBlocks == 0) {
            return;
        }
        FrameReceiver[] targets = receivers;
        searched = searched.thenRunAsync(() -> search(part), searcher);
        for (int pair = 0; pair < PAIRS; pair++) {
            FrameTape tape = part.tapes[pair];
            judged[pair] = judged[pair].runAfterBothAsync(searched, () -> tape.play(targets), judgeOfPair.apply(pair));
        }
        part.done = CompletableFuture.allOf(judged);
    }

    private void search(Part part) {
        searching = part;
        for (int i = 0; i < part.usedBlocks; i++) {
            Block block = part.blocks.get(i);
            I460.demultiplex(block.octets, block.ticks, lanes);
            block.scanner.feed(block.octets, lanes, block.ticks);
        }
        part.usedBlocks = 0;
        searching = null;
    }

    /** Waits for the part in a slot, and takes out the frames of its signalling. */
    void finish(int slot, List<LapdFrame> lapdFrames) {
        parts[slot].done.join();
        lapdFrames.addAll(parts[slot].lapdFrames);
        parts[slot].lapdFrames.clear();
    }

    @Override
    public FrameListener open(Track track, SubChannel channel) {
        return listeners.open(track, channel);
    }

    @Override
    public void onLapdFrame(LapdFrame frame) {
        if (searching == null) {
            listeners.onLapdFrame(frame);
        } else {
            searching.lapdFrames.add(frame);
        }
    }

    @Override
    public void onTfoMessage(Place timeslot, long tick, TfoMessage message) {
        listeners.onTfoMessage(timeslot, tick, message);
    }

    /** What takes the place of a channel's receiver in the search, and records for it. */
    SyncListener recorderFor(FrameReceiver receiver, SubChannel channel) {
        receivers = Arrays.copyOf(receivers, receivers.length + 1);
        receivers[receivers.length - 1] = receiver;
        return new Recorder(receiver, receivers.length - 1, channel.sub() / PAIRS);
    }

    private final class Recorder implements SyncListener {
        private final FrameReceiver receiver;
        private final int number;
        private final int pair;

        Recorder(FrameReceiver receiver, int number, int pair) {
            this.receiver = receiver;
            this.number = number;
            this.pair = pair;
        }

        @Override
        public void onFrame(Frame frame, long startBit, long knownAtBit) {
            if (searching == null) {
                receiver.onFrame(frame, startBit, knownAtBit);
            } else {
                searching.tapes[pair].addFrame(number, frame, startBit);
            }
        }

        @Override
        public void onMiss(long startBit, long knownAtBit) {
            if (searching == null) {
                receiver.onMiss(startBit, knownAtBit);
            } else {
                searching.tapes[pair].add(HeldEvents.Kind.MISS, number, Background.NOISE, startBit);
            }
        }

        @Override
        public void onLoss(Background background, long startBit, long knownAtBit) {
            if (searching == null) {
                receiver.onLoss(background, startBit, knownAtBit);
            } else {
                searching.tapes[pair].add(HeldEvents.Kind.LOSS, number, background, startBit);
            }
        }

        @Override
        public void onBackground(Background background, long startBit, long knownAtBit) {
            if (searching == null) {
                receiver.onBackground(background, startBit, knownAtBit);
            } else {
                searching.tapes[pair].add(HeldEvents.Kind.BACKGROUND, number, background, startBit);
            }
        }
    }
}
