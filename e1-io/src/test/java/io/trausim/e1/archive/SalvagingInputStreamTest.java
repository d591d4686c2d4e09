package io.trausim.e1.archive;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SalvagingInputStreamTest {
    private final List<String> events = new ArrayList<>();

    /** Unpacks the octets 1, 2 and 3 with a decompressor that gives them as they are, and may fail after them. */
    private InputStream open(boolean fails) {
        InputStream packed = new ByteArrayInputStream(new byte[] {1, 2, 3}) {
            @Override
            public void close() {
                events.add("source closed");
            }
        };
        SalvagingInputStream.Unpacker unpacker = source -> new FilterInputStream(source) {
            @Override
            public int read(byte[] octets, int offset, int count) throws IOException {
                int read = super.read(octets, offset, count);
                if (read < 0 && fails) {
                    throw new IllegalStateException("bad block");
                }
                return read;
            }

            @Override
            public void close() throws IOException {
                events.add("decompressor closed");
                super.close();
            }
        };
        return new SalvagingInputStream(Wrapping.ZSTD, packed, unpacker, events::add);
    }

    @Test
    void theDecompressorIsClosedOnceAtTheEndOfTheDataAndTheSourceStaysOpen() throws IOException {
        InputStream in = open(false);
        assertThat(in.readNBytes(3)).containsExactly(1, 2, 3);
        assertThat(events).isEmpty();
        assertThat(List.of(in.read(), in.read())).containsExactly(-1, -1);
        assertThat(events).containsExactly("decompressor closed");
    }

    @Test
    void theDecompressorIsClosedAtDamage() throws IOException {
        assertThat(open(true).readAllBytes()).containsExactly(1, 2, 3);
        assertThat(events)
                .containsExactly("the zstd data is damaged; what came before has been read", "decompressor closed");
    }

    @Test
    void closingBeforeTheEndClosesTheDecompressorAndTheSource() throws IOException {
        try (InputStream in = open(false)) {
            assertThat(in.read()).isOne();
        }
        assertThat(events).containsExactly("decompressor closed", "source closed");
    }
}
