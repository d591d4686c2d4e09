package io.trausim.e1.line;

/** A bounded store of octets between two threads. When it is full, the oldest octets are dropped. */
final class OctetPipe {
    private final byte[] ring;
    private int head;
    private int size;
    private long droppedOctets;

    OctetPipe(int capacity) {
        ring = new byte[capacity];
    }

    /** Adds octets, which must be no more than the capacity. */
    synchronized void put(byte[] octets, int count) {
        int excess = Math.max(0, size + count - ring.length);
        head = (head + excess) % ring.length;
        size -= excess;
        droppedOctets += excess;
        int tail = (head + size) % ring.length;
        int first = Math.min(count, ring.length - tail);
        System.arraycopy(octets, 0, ring, tail, first);
        System.arraycopy(octets, first, ring, 0, count - first);
        size += count;
        notifyAll();
    }

    /** Takes what is there, up to the array's length. */
    synchronized int take(byte[] octets) {
        int count = Math.min(Math.min(size, octets.length), ring.length - head);
        System.arraycopy(ring, head, octets, 0, count);
        head = (head + count) % ring.length;
        size -= count;
        return count;
    }

    synchronized int await(byte[] octets) throws InterruptedException {
        while (size == 0) {
            wait();
        }
        return take(octets);
    }

    synchronized int size() {
        return size;
    }

    synchronized void clear() {
        size = 0;
    }

    /** The octets that have been dropped since this was last asked. */
    synchronized long takeDropped() {
        long dropped = droppedOctets;
        droppedOctets = 0;
        return dropped;
    }
}
