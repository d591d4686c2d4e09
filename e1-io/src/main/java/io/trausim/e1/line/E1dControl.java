package io.trausim.e1.line;

import com.sun.jna.Platform;
import io.trausim.e1.LineEvent;
import io.trausim.e1.Timeslots;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The control socket of osmo-e1d. Each packet is one message, in the host's byte order.
 *
 * <pre>
 * 0x01e1 (16) | length (16) | kind (2), type (6) | interface | line | timeslot | body
 * </pre>
 */
final class E1dControl implements Closeable {
    static final int CHANNELIZED = 0x20;
    static final int SUPERCHANNEL = 0x21;
    static final int OCTOI = 0x22;
    /** The number under which the superchannel is opened. */
    static final int ALL_TIMESLOTS = 0xFE;

    /** An alarm of a line that has been raised or cleared. */
    record Alarm(int interfaceNumber, int lineNumber, LineEvent event, boolean on) {}

    private static final int MAGIC = 0x01E1;
    private static final int HEADER_OCTETS = 8;
    private static final int MOST_OCTETS = 4096;
    private static final int UNUSED = 0xFF;

    private static final int LIST_INTERFACES = 0;
    private static final int LIST_LINES = 1;
    private static final int LIST_TIMESLOTS = 2;
    private static final int SET_MODE = 3;
    private static final int OPEN_TIMESLOT = 4;
    private static final int KIND_BITS = 0xC0;
    private static final int EVENT = 0x40;
    private static final int REPLY = 0x80;
    /** The alarms in the order of their event types. Each has two types, first "on" and then "off". */
    static final List<LineEvent> ALARMS = List.of(LineEvent.LOS, LineEvent.AIS, LineEvent.REMOTE_ALARM, LineEvent.LOF);

    private static final int INTERFACE_OCTETS = 2;
    private static final int LINE_OCTETS = 3;
    private static final int TIMESLOT_OCTETS = 6;
    private static final int RAW = 0x10;
    private static final int ANSWER_MILLIS = 2000;
    private static final int EPERM = 1;
    private static final int ENOENT = 2;
    private static final int EACCES = 13;
    private static final int ECONNREFUSED = 111;

    final UnixSocket socket;
    /** The alarms that have come and not been taken yet. Any thread may take them. */
    final Queue<Alarm> alarms = new ConcurrentLinkedQueue<>();

    private final String path;
    private final byte[] packet = new byte[MOST_OCTETS];

    private E1dControl(UnixSocket socket, String path) {
        this.socket = socket;
        this.path = path;
    }

    static E1dControl connect(String path) throws IOException {
        try {
            if (!Platform.isLinux()) {
                throw new IOException("it runs on Linux only");
            }
            return new E1dControl(UnixSocket.connect(path), path);
        } catch (IOException | LinkageError e) {
            throw new IOException(
                    switch (e instanceof UnixSocket.Failure failure ? failure.errno : 0) {
                        case ENOENT, ECONNREFUSED ->
                            "osmo-e1d is not running: nothing listens at " + path
                                    + "; start it, or name its control socket with socket=";
                        case EPERM, EACCES ->
                            "you may not use osmo-e1d's socket " + path + "; run as the user that owns it";
                        default -> "cannot reach osmo-e1d at " + path + " (" + e.getMessage() + ")";
                    },
                    e);
        }
    }

    List<Integer> interfaces() throws IOException {
        byte[] reply = ask(LIST_INTERFACES, UNUSED, UNUSED, UNUSED);
        return IntStream.range(0, reply.length / INTERFACE_OCTETS)
                .mapToObj(i -> reply[i * INTERFACE_OCTETS] & 0xFF)
                .toList();
    }

    /** The mode of each line of an interface. One that does not exist has none. */
    Map<Integer, Integer> modes(int interfaceNumber) throws IOException {
        byte[] reply = ask(LIST_LINES, interfaceNumber, UNUSED, UNUSED);
        Map<Integer, Integer> modes = new TreeMap<>();
        for (int at = 0; at + LINE_OCTETS <= reply.length; at += LINE_OCTETS) {
            modes.put(reply[at] & 0xFF, reply[at + 1] & 0xFF);
        }
        return modes;
    }

    /** The single timeslots of a line that some client has open, as a mask. */
    int busyTimeslots(E1dAddress line) throws IOException {
        byte[] reply = ask(LIST_TIMESLOTS, line.interfaceNumber(), line.lineNumber(), UNUSED);
        int mask = 0;
        for (int at = 0; at + TIMESLOT_OCTETS <= reply.length; at += TIMESLOT_OCTETS) {
            int timeslot = reply[at];
            boolean isOpen = reply[at + 1] != 0;
            if (isOpen && timeslot > 0 && timeslot < Timeslots.COUNT) {
                mask |= 1 << timeslot;
            }
        }
        return mask;
    }

    void setMode(E1dAddress line, int mode) throws IOException {
        byte[] reply = ask(SET_MODE, line.interfaceNumber(), line.lineNumber(), UNUSED, (byte) mode);
        if (reply.length < LINE_OCTETS || reply[1] != mode) {
            throw new IOException("osmo-e1d refuses to change the mode of " + line);
        }
    }

    /**
     * Opens a timeslot in raw mode, or returns null if that is refused. A refusal is a usual reply that lacks the
     * descriptor.
     */
    @Nullable
    UnixSocket open(E1dAddress line, int timeslot, int chunkOctets) throws IOException {
        byte[] body = new byte[4];
        ByteBuffer.wrap(body)
                .order(ByteOrder.nativeOrder())
                .put((byte) RAW)
                .put((byte) 0)
                .putShort((short) chunkOctets);
        ask(OPEN_TIMESLOT, line.interfaceNumber(), line.lineNumber(), timeslot, body);
        return socket.takePassed();
    }

    /** Sends a request and returns the body of its reply, which is empty if it is refused. */
    private byte[] ask(int type, int interfaceNumber, int lineNumber, int timeslot, byte... body) throws IOException {
        byte[] request = new byte[HEADER_OCTETS + body.length];
        ByteBuffer.wrap(request)
                .order(ByteOrder.nativeOrder())
                .putShort((short) MAGIC)
                .putShort((short) request.length)
                .put(new byte[] {(byte) type, (byte) interfaceNumber, (byte) lineNumber, (byte) timeslot})
                .put(body);
        socket.write(request, 0, request.length, ANSWER_MILLIS);
        UnixSocket.Waiter waiter = new UnixSocket.Waiter(List.of(socket));
        for (long end = System.nanoTime() + ANSWER_MILLIS * 1_000_000L; System.nanoTime() - end < 0; ) {
            int length = waiter.await(ANSWER_MILLIS) ? readMessage() : 0;
            boolean isAnswer = length > 0 && (packet[4] & REPLY) != 0;
            if (isAnswer && (packet[4] & 0xFF & ~KIND_BITS) == type) {
                boolean refused = (packet[4] & KIND_BITS) != REPLY;
                return refused ? new byte[0] : Arrays.copyOfRange(packet, HEADER_OCTETS, length);
            }
        }
        throw new IOException("osmo-e1d does not answer at " + path);
    }

    /** Reads the next message if one is there, and returns its length. Events come unasked at any time. */
    int readMessage() throws IOException {
        int length = socket.readPacket(packet);
        if (length < 0) {
            throw new IOException("osmo-e1d has gone away");
        }
        if (length == 0) {
            return 0;
        }
        int magic = ByteBuffer.wrap(packet).order(ByteOrder.nativeOrder()).getShort();
        if (length < HEADER_OCTETS || magic != MAGIC) {
            throw new IOException("what listens at " + path + " does not speak osmo-e1d's protocol");
        }
        boolean isEvent = (packet[4] & KIND_BITS) == EVENT;
        int pair = (packet[4] - EVENT) / 2;
        if (isEvent && pair < ALARMS.size()) {
            alarms.add(new Alarm(packet[5] & 0xFF, packet[6] & 0xFF, ALARMS.get(pair), packet[4] % 2 == 0));
        }
        return length;
    }

    @Override
    public void close() {
        socket.close();
    }
}
