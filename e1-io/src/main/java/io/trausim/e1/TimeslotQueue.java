package io.trausim.e1;

import java.util.Arrays;
import java.util.Objects;

/** A first-in, first-out store of E1 frames that grows as needed: a delay line or an elastic buffer. */
public final class TimeslotQueue {
    private final int mask;
    private final byte[][] rings = new byte[Timeslots.COUNT][];
    /** The rings of the mask's timeslots, lowest first. */
    private final byte[][] ringsInOrder;

    private final OctetMatrix matrix = new OctetMatrix();
    private int capacity;
    private int head;
    private int size;

    /** Creates an empty queue for the timeslots in a mask. */
    public TimeslotQueue(int mask) {
        this.mask = mask;
        Arrays.fill(rings, new byte[0]);
        ringsInOrder = new byte[Integer.bitCount(mask)][];
    }

    public int mask() {
        return mask;
    }

    /** The frames held. */
    public int size() {
        return size;
    }

    /** Appends a block. */
    public void add(Timeslots block) {
        int ticks = block.ticks();
        int tail = reserve(ticks);
        int first = Math.min(ticks, capacity - tail);
        for (int rest = mask; rest != 0; rest &= rest - 1) {
            int timeslot = Timeslots.first(rest);
            System.arraycopy(block.octets(timeslot), 0, rings[timeslot], tail, first);
            System.arraycopy(block.octets(timeslot), first, rings[timeslot], 0, ticks - first);
        }
    }

    /** Appends frames that lie one after another, each with the octets of the queue's timeslots. */
    void addFrames(byte[] frames, int ticks) {
        int width = ringsInOrder.length;
        int tail = reserve(ticks);
        for (int tick = 0; tick < ticks; ) {
            int index = (tail + tick) & (capacity - 1);
            int ticksInOnePiece = Math.min(ticks - tick, capacity - index);
            if (width >= OctetMatrix.SIZE && ticksInOnePiece >= OctetMatrix.SIZE) {
                for (int group = 0; group < width; group += OctetMatrix.SIZE) {
                    // The last group overlaps the one before, so that it ends with the frame.
                    int first = Math.min(group, width - OctetMatrix.SIZE);
                    matrix.toTimeslots(frames, tick * width + first, width, ringsInOrder, first, index);
                }
                tick += OctetMatrix.SIZE;
            } else {
                for (int i = 0; i < width; i++) {
                    ringsInOrder[i][index] = frames[tick * width + i];
                }
                tick++;
            }
        }
    }

    /** Appends frames in which every timeslot has the same octet. */
    public void addFill(int ticks, byte octet) {
        int tail = reserve(ticks);
        int first = Math.min(ticks, capacity - tail);
        for (int rest = mask; rest != 0; rest &= rest - 1) {
            Arrays.fill(rings[Timeslots.first(rest)], tail, tail + first, octet);
            Arrays.fill(rings[Timeslots.first(rest)], 0, ticks - first, octet);
        }
    }

    /** Slips by one frame: the oldest, which must exist, will come out twice. */
    public void repeatOldest() {
        reserve(1);
        int oldest = head;
        head = (head - 1) & (capacity - 1);
        for (int rest = mask; rest != 0; rest &= rest - 1) {
            byte[] ring = rings[Timeslots.first(rest)];
            ring[head] = ring[oldest];
        }
    }

    /** Discards the oldest frames. */
    public void drop(int ticks) {
        size -= Objects.checkIndex(ticks, size + 1);
        head = (head + ticks) & (capacity - 1);
    }

    /** Moves the oldest frames into a block. */
    public void remove(int ticks, Timeslots block) {
        block.setTicks(ticks);
        int first = Math.min(ticks, capacity - head);
        for (int rest = mask; rest != 0; rest &= rest - 1) {
            int timeslot = Timeslots.first(rest);
            System.arraycopy(rings[timeslot], head, block.octets(timeslot), 0, first);
            System.arraycopy(rings[timeslot], 0, block.octets(timeslot), first, ticks - first);
        }
        drop(ticks);
    }

    /** Makes room for some more frames and adds them to the size. Returns the index of the first of them. */
    private int reserve(int ticks) {
        if (size + ticks > capacity) {
            int grown = Integer.highestOneBit(Math.max(size + ticks, Timeslots.MAX_TICKS)) * 2;
            for (int rest = mask; rest != 0; rest &= rest - 1) {
                byte[] old = rings[Timeslots.first(rest)];
                byte[] ring = new byte[grown];
                System.arraycopy(old, head, ring, 0, capacity - head);
                System.arraycopy(old, 0, ring, capacity - head, head);
                rings[Timeslots.first(rest)] = ring;
                ringsInOrder[Integer.bitCount(mask ^ rest)] = ring;
            }
            capacity = grown;
            head = 0;
        }
        size += ticks;
        return (head + size - ticks) & Math.max(0, capacity - 1);
    }
}
