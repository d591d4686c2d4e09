package io.trausim.bench;

import static java.util.Objects.requireNonNull;

import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.Payloads;
import io.trausim.codec.SpeechFrame;
import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.I460;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameDecoder;
import io.trausim.frame.FrameFields;
import io.trausim.sync.FrameSync;
import io.trausim.sync.SyncListener;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The C driver's four steps with our classes: I.460, sync, decoding with all CRCs, and for EFR the RTP payload. */
@State(Scope.Thread)
public class DecodeBenchmark {
    @Param({"efr.bin", "amr.bin"})
    public String file = "efr.bin";

    private final long[][] lanes = I460.newLanes();
    private final FrameSync[] syncs =
            Stream.generate(() -> new FrameSync(16, new Receiver())).limit(4).toArray(FrameSync[]::new);
    private final Payloads payloads = new Payloads();
    private final byte[] payload = new byte[Payloads.MAX_OCTETS];
    private @Nullable TimeslotFile timeslot;
    private long soundFrames;
    private long sum;
    private boolean hashing;

    @Setup
    public void load() {
        timeslot = new TimeslotFile(file);
    }

    @Benchmark
    public long decode() {
        requireNonNull(timeslot).play(this::feed);
        return sum;
    }

    private void feed(Timeslots block) {
        I460.demultiplex(block.octets(1), block.ticks(), lanes);
        for (int sub = 0; sub < syncs.length; sub++) {
            syncs[sub].feed(lanes[sub], 2 * block.ticks());
        }
    }

    private void take(SpeechFrame speech) {
        soundFrames++;
        if (speech.mode() != Mode.EFR) {
            sum += speech.bits()[0];
            return;
        }
        int length = payloads.write(speech, payload, 0);
        long hash = hashing ? 0 : payload[length - 1];
        for (int i = 0; hashing && i < length; i++) {
            hash = 31 * hash + (payload[i] & 0xFF);
        }
        sum += hash;
    }

    /** Decodes a file once, and returns the count and the sum of hashes as the C driver computes them. */
    static List<Long> check(String file) {
        DecodeBenchmark once = new DecodeBenchmark();
        once.file = file;
        once.hashing = true;
        once.load();
        once.decode();
        return List.of(once.soundFrames, once.sum);
    }

    private final class Receiver implements SyncListener {
        private final FrameDecoder decoder = new FrameDecoder(Direction.UPLINK);
        private final FrameFields fields = new FrameFields();

        @Override
        public void onFrame(Frame frame, long startBit, long knownAtBit) {
            if (!decoder.decode(frame, fields).isDamaged() && fields.speech().frameClass() == FrameClass.SPEECH_GOOD) {
                take(fields.speech());
            }
        }
    }
}
