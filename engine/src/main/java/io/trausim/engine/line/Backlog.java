package io.trausim.engine.line;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The chores that the thread of the lines has left to the thread that runs the work. */
public final class Backlog implements Chores {
    private final BlockingQueue<Chore> waiting = new LinkedBlockingQueue<>();

    private final Set<Chore> independent = ConcurrentHashMap.newKeySet();
    private final Chore runIndependent = this::runIndependent;
    private final int threads;

    public Backlog() {
        this(1);
    }

    /**
     * Creates a backlog whose independent chores are shared among some threads, the one that runs the work being one.
     */
    public Backlog(int threads) {
        this.threads = threads;
    }

    @Override
    public void post(Chore chore) {
        waiting.add(chore);
    }

    @Override
    public void postIndependent(Chore chore) {
        if (threads == 1) {
            post(chore);
        } else if (independent.add(chore)) {
            post(runIndependent);
        }
    }

    /** It returns only when all have been done, so that between two chores no other thread is at work. */
    private void runIndependent() throws IOException {
        Queue<Chore> taken = new ConcurrentLinkedQueue<>();
        independent.removeIf(taken::add);
        List<FutureTask<Boolean>> shares = Stream.generate(() -> new FutureTask<>(() -> runAll(taken)))
                .limit(Math.min(threads, taken.size()))
                .toList();
        shares.stream().skip(1).forEach(ForkJoinPool.commonPool()::execute);
        Throwable failure = null;
        for (FutureTask<Boolean> share : shares) {
            // A share that no other thread has started yet is done here.
            share.run();
            try {
                share.get();
            } catch (ExecutionException e) {
                failure = e.getCause();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                failure = new InterruptedIOException("the run was interrupted");
            }
        }
        rethrow(failure);
    }

    private static boolean runAll(Queue<Chore> chores) throws IOException {
        for (Chore chore = chores.poll(); chore != null; chore = chores.poll()) {
            chore.run();
        }
        return true;
    }

    private static void rethrow(@Nullable Throwable failure) throws IOException {
        if (failure instanceof IOException e) {
            throw e;
        } else if (failure instanceof RuntimeException e) {
            throw e;
        } else if (failure instanceof Error e) {
            throw e;
        }
    }

    /** Does the next chore, if one comes within some milliseconds. */
    void runNext(long millis) throws IOException {
        try {
            Chore chore = waiting.poll(millis, TimeUnit.MILLISECONDS);
            if (chore != null) {
                chore.run();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the run was interrupted");
        }
    }

    /** Does those that are waiting now. */
    void runWaiting() throws IOException {
        for (int count = waiting.size(); count > 0; count--) {
            waiting.remove().run();
        }
    }
}
