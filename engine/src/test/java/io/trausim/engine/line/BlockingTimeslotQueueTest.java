package io.trausim.engine.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import java.io.InterruptedIOException;
import java.util.Arrays;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

class BlockingTimeslotQueueTest {
    private static final int MASK = 1 << 1;

    private final BlockingTimeslotQueue queue = new BlockingTimeslotQueue(MASK);

    private static Timeslots block(int ticks, int octet) {
        Timeslots block = new Timeslots(MASK);
        block.setTicks(ticks);
        Arrays.fill(block.octets(1), (byte) octet);
        return block;
    }

    private void fillToTheLimit() {
        for (int ticks = 0; ticks < 30 * Ticks.PER_SECOND; ticks += Timeslots.MAX_TICKS) {
            queue.add(block(Timeslots.MAX_TICKS, 0));
        }
    }

    /** Starts work on another thread, and returns that thread once it waits or has ended. */
    private static Thread started(FutureTask<?> work) {
        Thread thread = new Thread(work);
        thread.start();
        while (thread.getState() != Thread.State.WAITING && thread.isAlive()) {
            Thread.yield();
        }
        return thread;
    }

    private FutureTask<Integer> sizeOnceThereIsRoom() {
        return new FutureTask<>(() -> {
            queue.awaitRoom();
            return queue.size();
        });
    }

    @Test
    void aGiverThatIsThirtySecondsAheadGoesOn() throws Exception {
        fillToTheLimit();
        FutureTask<Integer> giver = sizeOnceThereIsRoom();
        started(giver);
        assertThat(giver).isDone();
        assertThat(giver.get()).isEqualTo(240_000);
    }

    @Test
    void aGiverThatIsOneTickFurtherAheadWaitsUntilThatIsTaken() throws Exception {
        fillToTheLimit();
        queue.add(block(1, 0));
        FutureTask<Integer> giver = sizeOnceThereIsRoom();
        started(giver);
        assertThat(giver).isNotDone();
        queue.remove(1, new Timeslots(MASK));
        assertThat(giver.get()).isEqualTo(240_000);
    }

    @Test
    void aTakerWaitsForItsLastTickAndGetsTheOctetsInOrder() throws Exception {
        queue.add(block(2, 0x11));
        Timeslots taken = new Timeslots(MASK);
        FutureTask<byte[]> taker = new FutureTask<>(() -> {
            queue.remove(3, taken);
            return Arrays.copyOf(taken.octets(1), taken.ticks());
        });
        started(taker);
        assertThat(taker).isNotDone();
        queue.add(block(1, 0x22));
        assertThat(taker.get()).containsExactly(0x11, 0x11, 0x22);
    }

    @Test
    void closingTheLineEndsTheWait() {
        fillToTheLimit();
        queue.add(block(1, 0));
        FutureTask<Integer> giver = sizeOnceThereIsRoom();
        started(giver).interrupt();
        assertThatThrownBy(giver::get)
                .hasRootCauseInstanceOf(InterruptedIOException.class)
                .hasRootCauseMessage("the line was closed");
    }
}
