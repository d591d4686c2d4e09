package io.trausim.cli.watch;

import io.trausim.engine.host.Cancellation;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C into a request to stop, and keeps the process alive until the command has ended in order. */
public final class Interruption implements Cancellation {
    private static final long LONGEST_ENDING_SECONDS = 10;

    private final CountDownLatch finished = new CountDownLatch(1);
    private volatile boolean watched;
    private volatile boolean requested;
    private volatile int exitStatus;

    private Interruption() {}

    /** Installs a handler, for the process's own main method. */
    public static Interruption install() {
        Interruption interruption = new Interruption();
        Runtime.getRuntime().addShutdownHook(new Thread(interruption::onShutdown));
        return interruption;
    }

    /** Work that never asks is simply ended by Ctrl-C. */
    @Override
    public boolean isRequested() {
        watched = true;
        return requested;
    }

    /** Ends the process. */
    public void exit(int status) {
        exitStatus = status;
        watched = requested;
        finished.countDown();
        System.exit(status);
    }

    private void onShutdown() {
        requested = true;
        try {
            if (watched && finished.await(LONGEST_ENDING_SECONDS, TimeUnit.SECONDS)) {
                Runtime.getRuntime().halt(exitStatus);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
