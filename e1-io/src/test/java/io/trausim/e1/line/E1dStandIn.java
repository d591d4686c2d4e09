package io.trausim.e1.line;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.Library;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The sockets of osmo-e1d, for interface 0 with one line, on 64-bit Linux. It keeps no time: the test reads and writes
 * the daemon's end of each timeslot.
 */
final class E1dStandIn implements AutoCloseable {
    /** The part of the C library that a server needs. */
    interface Libc extends Library {
        int socket(int domain, int type, int protocol);

        int socketpair(int domain, int type, int protocol, int[] descriptors);

        int bind(int descriptor, byte[] address, int length);

        int listen(int descriptor, int backlog);

        int accept(int descriptor, Pointer address, Pointer length);

        long recv(int descriptor, byte[] octets, long count, int flags);

        long send(int descriptor, byte[] octets, long count, int flags);

        long sendmsg(int descriptor, Pointer header, int flags);

        int shutdown(int descriptor, int how);

        int close(int descriptor);
    }

    static final int SUPERCHANNEL = 0xFE;

    private static final int NO_SIGNAL = 0x4000;
    private static final int DONT_WAIT = 0x40;
    private static final int PEEK = 2;

    /** Each request, as hex. */
    final List<String> requests = new CopyOnWriteArrayList<>();

    volatile int mode = 0x20;

    private final Libc libc = Native.load("c", Libc.class);
    private final Map<Integer, Integer> timeslots = new ConcurrentHashMap<>();
    private final List<Integer> clients = new CopyOnWriteArrayList<>();
    private final Path path;
    private final int listener;

    E1dStandIn(Path path) {
        this.path = path;
        listener = libc.socket(1, 5, 0);
        byte[] address = ByteBuffer.allocate(110)
                .order(ByteOrder.nativeOrder())
                .putShort((short) 1)
                .put(path.toString().getBytes(StandardCharsets.UTF_8))
                .array();
        assertThat(libc.bind(listener, address, address.length) + libc.listen(listener, 5))
                .isZero();
        new Thread(this::accept).start();
    }

    private void accept() {
        for (int client = libc.accept(listener, null, null); client >= 0; client = libc.accept(listener, null, null)) {
            int accepted = client;
            clients.add(accepted);
            new Thread(() -> serve(accepted)).start();
        }
        libc.close(listener);
    }

    private void serve(int client) {
        byte[] request = new byte[4096];
        for (long length = libc.recv(client, request, 4096, 0);
                length > 0;
                length = libc.recv(client, request, 4096, 0)) {
            requests.add(HexFormat.of().formatHex(request, 0, (int) length));
            // An event of another line may come between a request and its reply.
            libc.send(client, message(0x42, 3, "").array(), 8, NO_SIGNAL);
            answer(client, request);
        }
        clients.remove((Integer) client);
        libc.close(client);
    }

    private void answer(int client, byte[] request) {
        int timeslot = request[7] & 0xFF;
        boolean exists = request[5] == 0;
        String body =
                switch (request[4]) {
                    case 0 -> "0001";
                    case 1 -> exists ? "00%02x00".formatted(mode) : "";
                    case 2 ->
                        IntStream.range(0, 32)
                                .mapToObj(each -> "%02x%s00000000".formatted(each, isBusy(each) ? "10" : "00"))
                                .collect(Collectors.joining());
                    case 3 -> {
                        mode = request[8];
                        yield "00%02x00".formatted(mode);
                    }
                    default -> isBusy(timeslot) ? "" : "%02x10000000a5".formatted(timeslot);
                };
        byte[] reply = message(0x80 | request[4], 0, body).array();
        if (request[4] == 4 && !body.isEmpty()) {
            int[] pair = new int[2];
            libc.socketpair(1, 1, 0, pair);
            timeslots.put(timeslot, pair[0]);
            sendWithDescriptor(client, reply, pair[1]);
            libc.close(pair[1]);
        } else {
            libc.send(client, reply, reply.length, NO_SIGNAL);
        }
    }

    private static ByteBuffer message(int type, int interfaceNumber, String body) {
        int length = 8 + body.length() / 2;
        return ByteBuffer.allocate(length)
                .order(ByteOrder.nativeOrder())
                .putShort((short) 0x01E1)
                .putShort((short) length)
                .put(new byte[] {(byte) type, (byte) interfaceNumber, 0, 0})
                .put(HexFormat.of().parseHex(body));
    }

    private void sendWithDescriptor(int client, byte[] reply, int descriptor) {
        try (Memory all = new Memory(256)) {
            all.clear();
            all.setPointer(16, all.share(64));
            all.setLong(24, 1);
            all.setPointer(32, all.share(96));
            all.setLong(40, 24);
            all.setPointer(64, all.share(128));
            all.setLong(72, reply.length);
            all.setLong(96, 20);
            all.write(104, new int[] {1, 1, descriptor}, 0, 3);
            all.write(128, reply, 0, reply.length);
            libc.sendmsg(client, all, NO_SIGNAL);
        }
    }

    /** Whether a client has a timeslot open. */
    boolean isBusy(int timeslot) {
        Integer socket = timeslots.get(timeslot);
        if (socket == null) {
            return false;
        }
        boolean peerClosed = libc.send(socket, new byte[1], 0, NO_SIGNAL | DONT_WAIT) < 0;
        return !peerClosed && libc.recv(socket, new byte[1], 1, PEEK | DONT_WAIT) != 0;
    }

    void give(int timeslot, byte[] octets) {
        assertThat(libc.send(timeslots.get(timeslot), octets, octets.length, NO_SIGNAL))
                .isEqualTo(octets.length);
    }

    /** Waits for some octets from the client. */
    byte[] take(int timeslot, int count) {
        byte[] octets = new byte[count];
        int waitForAll = 0x100;
        assertThat(libc.recv(timeslots.get(timeslot), octets, count, waitForAll))
                .isEqualTo(count);
        return octets;
    }

    void tell(int event) {
        clients.forEach(client -> libc.send(client, message(event, 0, "").array(), 8, NO_SIGNAL));
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(path);
        libc.shutdown(listener, 2);
        clients.forEach(client -> libc.shutdown(client, 2));
        timeslots.values().forEach(libc::close);
        timeslots.clear();
    }
}
