package io.trausim.e1.line;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.e1.Timeslots;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class StreamLineTest {
    private static final StreamFormat FORMAT = new StreamFormat(2, null, false, 0);

    /** Gives nothing, and takes nothing. */
    private static final class Deaf implements Transport {
        volatile boolean closed;

        @Override
        public int read(byte[] octets) {
            LockSupport.parkNanos(1_000_000);
            return 0;
        }

        @Override
        public void write(byte[] octets, int count) throws IOException {
            throw new IOException("Broken pipe");
        }

        @Override
        public String silence() {
            return "";
        }

        @Override
        public void close() {
            closed = true;
        }
    }

    @Test
    void aFailedWriteIsALossAndWhatOpensAfterTheEndIsClosed() throws Exception {
        List<String> notices = new ArrayList<>();
        List<Deaf> opened = new CopyOnWriteArrayList<>();
        CompletableFuture<Void> lineClosed = new CompletableFuture<>();
        Transport.Opener opener = () -> {
            Deaf transport = new Deaf();
            opened.add(transport);
            if (opened.size() > 1) {
                lineClosed.join();
            }
            return transport;
        };
        StreamLine line = new StreamLine(FORMAT, opener, true, notices::add);
        Timeslots block = new Timeslots(2);
        block.setTicks(8);
        line.send(block);
        Polling.until(line, () -> opened.size() > 1 && !notices.isEmpty());
        assertThat(notices.get(0)).contains("takes no more octets (Broken pipe)");
        line.close();
        lineClosed.complete(null);
        Polling.until(line, () -> opened.get(1).closed);
    }
}
