package io.trausim.conform;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.scan.FrameScanner;
import io.trausim.codec.Codec;
import io.trausim.data.DataFormat;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import io.trausim.e1.line.Station;
import io.trausim.engine.setting.Service;
import io.trausim.frame.Direction;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Sends the idle pattern, and notes the latest sound frame that the device sends on a channel. */
final class CallDetector implements Station {
    private static final int FRAMES_OF_A_CALL = 5;

    private final FrameScanner scanner;
    private final Track track;
    private @Nullable SubChannel found;
    private Service service = Service.of(Codec.FR);
    private int frames;

    CallDetector(SubChannel channel, Direction direction) {
        track = Track.of(0, direction == Direction.UPLINK);
        scanner = new FrameScanner((ignored, seen) -> received -> {
            boolean startsOnChannel = seen.timeslot() == channel.timeslot() && seen.firstBit() == channel.firstBit();
            if (startsOnChannel && !received.fields().isDamaged()) {
                note(seen, received.fields());
            }
        });
    }

    private void note(SubChannel seen, FrameFields fields) {
        boolean hasRoomFor32Kbps = seen.firstBit() % 4 == 0;
        found = new SubChannel(
                seen.timeslot(), seen.firstBit(), hasRoomFor32Kbps ? fields.rateKbps() : seen.rateKbps());
        Codec codec = fields.type() == FrameType.IDLE ? Codec.FR : fields.type().codec();
        DataFormat format = DataFormat.of(fields);
        if (codec != null || format != null) {
            service = codec == null ? Service.of(requireNonNull(format)) : Service.of(codec);
            frames++;
        }
    }

    /** Whether a call is up. */
    boolean hasCall() {
        return frames >= FRAMES_OF_A_CALL;
    }

    SubChannel channel() {
        return requireNonNull(found);
    }

    Service service() {
        return service;
    }

    @Override
    public void transmit(Timeslots block, int ticks) {
        block.setTicks(ticks);
        for (int rest = block.mask(); rest != 0; rest &= rest - 1) {
            Arrays.fill(block.octets(Timeslots.first(rest)), Timeslots.IDLE);
        }
    }

    @Override
    public void receive(Timeslots block) {
        scanner.onOctets(track, block);
    }
}
