package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.cli.io.Consoles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** A trausim command that runs beside the test: in a process if it is to be killed, and else in a thread. */
interface Running {
    boolean isAlive();

    /** What it has written to stderr so far. */
    String err() throws IOException;

    /** Waits for its end. */
    Trausim end() throws Exception;

    /** Asks it to stop, as Ctrl-C does, and waits for its end. */
    Trausim stop() throws Exception;

    default void awaitNote(String part) throws Exception {
        Processes.await("the note '" + part + "'", () -> err().contains(part) || !isAlive());
        assertThat(err()).contains(part);
    }

    /** One that shares this JVM, which has its code loaded and compiled already. */
    final class InThread implements Running {
        private final ByteArrayOutputStream out = new ByteArrayOutputStream();
        private final ByteArrayOutputStream err = new ByteArrayOutputStream();
        private final AtomicBoolean stopped = new AtomicBoolean();
        private final FutureTask<Integer> status;

        InThread(Object... args) {
            status = new FutureTask<>(() -> Main.run(Consoles.stoppable(out, err, stopped::get), Trausim.words(args)));
            new Thread(status, "trausim").start();
        }

        @Override
        public boolean isAlive() {
            return !status.isDone();
        }

        @Override
        public String err() {
            return err.toString(StandardCharsets.UTF_8);
        }

        @Override
        public Trausim end() throws Exception {
            return new Trausim(status.get(150, TimeUnit.SECONDS), out.toByteArray(), err());
        }

        @Override
        public Trausim stop() throws Exception {
            stopped.set(true);
            return end();
        }
    }

    /** One in a process of its own. */
    record InProcess(Process process, Path outFile, Path errFile) implements Running {
        @Override
        public boolean isAlive() {
            return process.isAlive();
        }

        @Override
        public String err() throws IOException {
            return Files.readString(errFile);
        }

        @Override
        public Trausim end() throws Exception {
            assertThat(process.waitFor(150, TimeUnit.SECONDS))
                    .as("ended by itself")
                    .isTrue();
            return new Trausim(process.exitValue(), Files.readAllBytes(outFile), err());
        }

        @Override
        public Trausim stop() throws Exception {
            process.toHandle().destroy();
            return end();
        }
    }
}
