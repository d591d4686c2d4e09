package io.trausim.e1.line;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.e1.Timeslots;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** A connection whose reads and writes happen when a test says so, and have happened when the test goes on. */
final class ScriptedTransport implements Transport {
    private interface Read {
        int into(byte[] octets) throws IOException;
    }

    private static final int PATIENCE_SECONDS = 60;

    private final BlockingQueue<Read> reads = new LinkedBlockingQueue<>();
    private final Semaphore readerWaiting = new Semaphore(0);
    private final BlockingQueue<String> writes = new LinkedBlockingQueue<>();
    private final CountDownLatch closed = new CountDownLatch(1);
    private final CountDownLatch unblocked = new CountDownLatch(1);

    volatile boolean blocksWrites;
    volatile RuntimeException writeFailure;

    /** Gives octets, a block's worth in each read, and returns when the line has them all. */
    void give(byte[] given) throws InterruptedException {
        awaitReads(1);
        int count = 0;
        for (int at = 0; at < given.length; at += Timeslots.MAX_TICKS, count++) {
            byte[] part = Arrays.copyOfRange(given, at, Math.min(given.length, at + Timeslots.MAX_TICKS));
            reads.add(octets -> {
                System.arraycopy(part, 0, octets, 0, part.length);
                return part.length;
            });
        }
        awaitReads(count);
        readerWaiting.release();
    }

    void giveZeros(int count) throws InterruptedException {
        give(new byte[count]);
    }

    void unblockWrites() {
        unblocked.countDown();
    }

    /** Makes the next read throw, and returns when the line has given this connection up. */
    void fail(Exception failure) throws InterruptedException {
        reads.add(octets -> {
            if (failure instanceof IOException checked) {
                throw checked;
            }
            throw (RuntimeException) failure;
        });
        awaitClosed();
    }

    private void awaitReads(int count) throws InterruptedException {
        assertThat(readerWaiting.tryAcquire(count, PATIENCE_SECONDS, TimeUnit.SECONDS))
                .as("the line reads")
                .isTrue();
    }

    void awaitClosed() throws InterruptedException {
        assertThat(closed.await(PATIENCE_SECONDS, TimeUnit.SECONDS))
                .as("the line gives the connection up")
                .isTrue();
    }

    /** Waits for the next write, and returns it in hex. */
    String nextWrite() throws InterruptedException {
        return writes.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
    }

    @Override
    public int read(byte[] octets) throws IOException {
        try {
            readerWaiting.release();
            return reads.take().into(octets);
        } catch (InterruptedException e) {
            throw new IOException("the line was closed", e);
        }
    }

    @Override
    public void write(byte[] octets, int count) throws IOException {
        if (writeFailure != null) {
            throw writeFailure;
        }
        boolean blocks = blocksWrites;
        writes.add(HexFormat.of().formatHex(octets, 0, count));
        try {
            if (blocks) {
                unblocked.await();
            }
        } catch (InterruptedException e) {
            throw new IOException("the line was closed", e);
        }
    }

    @Override
    public String silence() {
        return "the script has given nothing";
    }

    @Override
    public void close() {
        closed.countDown();
        unblockWrites();
    }
}
