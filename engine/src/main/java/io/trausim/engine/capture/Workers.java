package io.trausim.engine.capture;

import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The threads among which the analysis of a file is shared. */
final class Workers {
    private Workers() {}

    /** One worker for each core, or none on a machine with only one. */
    static List<Executor> forCores() {
        int cores = Runtime.getRuntime().availableProcessors();
        return Stream.generate(Workers::newWorker).limit(cores == 1 ? 0 : cores).toList();
    }

    /** Its thread starts with its first task and ends by itself, also if the reading ends in an exception. */
    private static Executor newWorker() {
        ThreadPoolExecutor worker =
                new ThreadPoolExecutor(1, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), task -> {
                    Thread thread = new Thread(task, "judge");
                    thread.setDaemon(true);
                    return thread;
                });
        worker.allowCoreThreadTimeOut(true);
        return worker;
    }
}
