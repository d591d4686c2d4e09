package io.trausim.cli.watch;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C into a request to stop, and keeps the process alive until the command has ended in order. */
public final class Interruption {
    private static final long PATIENCE_SECONDS = 10;
    private static final CountDownLatch FINISHED = new CountDownLatch(1);
    private static volatile boolean watched;
    private static volatile boolean requested;
    private static volatile int exitStatus;

    private Interruption() {}

    /** Installs the handler, for the process's own main method. */
    public static void install() {
        Runtime.getRuntime().addShutdownHook(new Thread(Interruption::onShutdown));
    }

    /** Whether the user wants the work to stop. Work that never asks is simply ended by Ctrl-C. */
    public static boolean isRequested() {
        watched = true;
        return requested;
    }

    /** Ends the process. */
    public static void exit(int status) {
        exitStatus = status;
        watched = requested;
        FINISHED.countDown();
        System.exit(status);
    }

    private static void onShutdown() {
        requested = true;
        try {
            if (watched && FINISHED.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                Runtime.getRuntime().halt(exitStatus);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
