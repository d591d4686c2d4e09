package io.trausim.engine.line;

import io.trausim.e1.Timeslots;
import io.trausim.e1.line.Station;
import io.trausim.link.FramePort;
import java.io.IOException;
import java.util.Arrays;

/** Joins a station of ours to a user's device, with no delay. */
public final class MemoryLine {
    private final Device device;
    private final Timeslots toDevice;
    private final Timeslots fromDevice;

    /** Creates a line of the timeslots in a mask. */
    public MemoryLine(Device device, int mask) {
        this.device = device;
        toDevice = new Timeslots(mask);
        fromDevice = new Timeslots(mask);
    }

    /** Runs both for one step of at most some ticks, and returns how many it was. */
    public int step(Station station, long mostTicks) throws IOException {
        int ticks = (int) Math.min(mostTicks, FramePort.LATENCY_TICKS);
        station.transmit(toDevice, ticks);
        fromDevice.setTicks(ticks);
        for (int rest = toDevice.mask(); rest != 0; rest &= rest - 1) {
            int timeslot = Timeslots.first(rest);
            byte[] reply = new byte[ticks];
            Arrays.fill(reply, Timeslots.IDLE);
            device.exchange(timeslot, Arrays.copyOf(toDevice.octets(timeslot), ticks), reply);
            System.arraycopy(reply, 0, fromDevice.octets(timeslot), 0, ticks);
        }
        station.receive(fromDevice);
        return ticks;
    }
}
