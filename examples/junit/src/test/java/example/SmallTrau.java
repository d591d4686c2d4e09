package example;

import io.trausim.align.TimeAlignment;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.Multiplexer;
import io.trausim.e1.i460.SubChannel;
import io.trausim.engine.line.Device;
import io.trausim.frame.Direction;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.link.Endpoint;
import io.trausim.link.FramePort;
import io.trausim.link.ReceivedFrame;
import io.trausim.link.Transmission;
import io.trausim.sync.Background;
import java.util.Arrays;

/** A TRAU for one FR call on channel 1.0. It borrows trausim's framing; yours may treat the octets as it likes. */
final class SmallTrau implements Device, Endpoint {
    private static final int RATE_KBPS = 16;
    private static final int IDLE_TICKS = 32;

    private final Multiplexer multiplexer = new Multiplexer();
    private final Timeslots block = new Timeslots(1 << 1);
    private boolean hasCall;
    private int orderedTicks;

    SmallTrau() {
        FramePort port = new FramePort(RATE_KBPS, Direction.DOWNLINK, this);
        multiplexer.attach(new SubChannel(1, 0, RATE_KBPS), port::receive, port::transmit);
    }

    @Override
    public void exchange(int timeslot, byte[] received, byte[] reply) {
        multiplexer.transmit(block, reply.length);
        System.arraycopy(block.octets(timeslot), 0, reply, 0, reply.length);
        System.arraycopy(received, 0, block.octets(timeslot), 0, received.length);
        multiplexer.receive(block);
    }

    @Override
    public void onFrame(ReceivedFrame received) {
        FrameFields uplink = received.fields();
        hasCall |= uplink.type() == FrameType.FR;
        if (!uplink.isDamaged() && TimeAlignment.ticks(uplink) != 0) {
            orderedTicks = TimeAlignment.ticks(uplink);
        }
    }

    @Override
    public void onLoss(long tick, Background background) {
        hasCall = false;
    }

    @Override
    public void next(long tick, Transmission transmission) {
        if (!hasCall) {
            transmission.sendBackground(Background.IDLE, IDLE_TICKS);
            return;
        }
        FrameFields downlink = transmission.fields().reset(FrameType.FR, RATE_KBPS, Direction.DOWNLINK);
        // Any bits will do as speech but zeros, which are a SID.
        Arrays.fill(downlink.speech().reset(Mode.FR, FrameClass.SPEECH_GOOD).bits(), 0, 4, -1L);
        TimeAlignment.write(orderedTicks, downlink);
        transmission.sendFrame(orderedTicks);
        orderedTicks = 0;
    }
}
