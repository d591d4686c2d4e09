package io.trausim.engine.line;

import io.trausim.e1.TimeslotQueue;
import io.trausim.e1.Timeslots;
import io.trausim.e1.line.Station;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Gives one line to one station after another. A station gets the same ticks in both directions, although it sends each
 * of them a lead before it receives it. Between two stations the line carries the idle pattern.
 */
final class StationSwitch implements Station {
    /** Joins and cuts the blocks in which one station ends and the next begins. */
    private final TimeslotQueue joint;

    private final Timeslots part;

    private @Nullable Station sender;
    private @Nullable Station receiver;
    private boolean sending;
    private long startTick;
    private long endTick;
    private long sentTicks;
    private long receivedTicks;

    StationSwitch(int mask) {
        joint = new TimeslotQueue(mask);
        part = new Timeslots(mask);
    }

    /** Gives the line to a station, from the next tick that is sent. */
    void begin(Station station, long ticks) {
        sender = station;
        receiver = station;
        sending = true;
        startTick = sentTicks;
        endTick = ticks > Long.MAX_VALUE - sentTicks ? Long.MAX_VALUE : sentTicks + ticks;
    }

    /** Takes the line from its station here and now. */
    void end() {
        stopSending();
        receiver = null;
    }

    private void stopSending() {
        if (sending) {
            endTick = sentTicks;
            if (sender instanceof ReleasingStation releasing) {
                releasing.stopSending();
            } else {
                sender = null;
            }
        }
        sending = false;
    }

    /** How many ticks the station has sent. */
    long tick() {
        return Math.min(sentTicks, endTick) - startTick;
    }

    /**
     * Whether the station has sent all its ticks, and has either received them all or waited this long for the rest.
     */
    boolean isComplete(int overdueTicks) {
        return !sending && (receivedTicks >= endTick || sentTicks - endTick > overdueTicks);
    }

    @Override
    public void transmit(Timeslots block, int ticks) throws IOException {
        if (sending && endTick - sentTicks < ticks) {
            int first = (int) (endTick - sentTicks);
            send(block, first);
            joint.add(block);
            send(block, ticks - first);
            joint.add(block);
            joint.remove(ticks, block);
        } else {
            send(block, ticks);
        }
    }

    private void send(Timeslots block, int ticks) throws IOException {
        block.setTicks(ticks);
        if (sender == null) {
            for (int rest = block.mask(); rest != 0; rest &= rest - 1) {
                Arrays.fill(block.octets(Timeslots.first(rest)), Timeslots.IDLE);
            }
        } else if (ticks > 0) {
            sender.transmit(block, ticks);
        }
        sentTicks += ticks;
        if (sentTicks == endTick) {
            stopSending();
        }
    }

    @Override
    public void receive(Timeslots block) throws IOException {
        long fromTick = Math.max(receivedTicks, startTick);
        int before = (int) Math.min(fromTick - receivedTicks, block.ticks());
        receivedTicks += block.ticks();
        long ticks = Math.min(receivedTicks, endTick) - fromTick;
        if (receiver == null || ticks <= 0) {
            return;
        }
        if (ticks == block.ticks()) {
            receiver.receive(block);
        } else {
            joint.add(block);
            joint.drop(before);
            joint.remove((int) ticks, part);
            joint.drop(joint.size());
            receiver.receive(part);
        }
    }
}
