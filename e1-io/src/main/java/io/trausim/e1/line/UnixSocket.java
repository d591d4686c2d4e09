package io.trausim.e1.line;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A Unix socket of Linux, through the C library. Java's own can neither carry packets nor receive a descriptor. One
 * thread may read while another writes; neither may do so while it is being closed.
 */
final class UnixSocket implements Closeable {
    /** The most that one read or write moves. */
    static final int MOST_OCTETS = 8192;

    private static final int AF_UNIX = 1;

    private static final int SOCK_SEQPACKET = 5;
    private static final int SOCK_CLOEXEC = 0x80000;
    private static final int SOL_SOCKET = 1;
    private static final int SCM_RIGHTS = 1;
    private static final int MSG_DONTWAIT = 0x40;
    private static final int MSG_NOSIGNAL = 0x4000;
    private static final int MSG_CMSG_CLOEXEC = 0x40000000;
    private static final int O_NONBLOCK = 0x800;
    private static final short POLLIN = 1;
    private static final short POLLOUT = 4;
    private static final int EINTR = 4;
    private static final int EAGAIN = 11;
    private static final int PATH_OCTETS = 108;
    private static final int POLLFD_OCTETS = 8;

    /** The fields of a msghdr and a cmsghdr are as wide as a pointer, or padded to that. */
    private static final int WORD = Native.POINTER_SIZE;

    /** A failure of the C library, with its number. */
    static final class Failure extends IOException {
        private static final long serialVersionUID = 1;

        final int errno;

        Failure(int errno) {
            super(Libc.strerror(errno).toLowerCase(Locale.ROOT));
            this.errno = errno;
        }
    }

    /** Waits for any of some sockets to have something to read. */
    static final class Waiter {
        private final Memory pollFds;
        private final int count;

        Waiter(List<UnixSocket> sockets) {
            this(sockets, POLLIN);
        }

        private Waiter(List<UnixSocket> sockets, short event) {
            count = sockets.size();
            pollFds = new Memory((long) POLLFD_OCTETS * count);
            for (int i = 0; i < count; i++) {
                pollFds.setInt((long) POLLFD_OCTETS * i, sockets.get(i).descriptor);
                pollFds.setShort((long) POLLFD_OCTETS * i + 4, event);
            }
        }

        /** Returns whether one became ready in time. Nothing else would end a native wait, not even an interrupt. */
        boolean await(int millis) {
            return Libc.poll(pollFds, count, millis) > 0;
        }

        /** Whether the last wait found a socket ready, or closed. */
        boolean isReady(int index) {
            return pollFds.getShort((long) POLLFD_OCTETS * index + 6) != 0;
        }
    }

    private final int descriptor;
    private final Memory in = new Memory(MOST_OCTETS);
    private final Memory out = new Memory(MOST_OCTETS);
    private @Nullable UnixSocket passed;
    private boolean closed;

    private UnixSocket(int descriptor) {
        this.descriptor = descriptor;
    }

    /** Connects to a socket of packets. */
    static UnixSocket connect(String path) throws IOException {
        byte[] name = path.getBytes(StandardCharsets.UTF_8);
        if (name.length >= PATH_OCTETS) {
            throw new IOException("its path is longer than " + (PATH_OCTETS - 1) + " octets");
        }
        Memory address = new Memory(2 + PATH_OCTETS);
        address.clear();
        address.setShort(0, (short) AF_UNIX);
        address.write(2, name, 0, name.length);
        UnixSocket socket =
                new UnixSocket(checked(Libc.socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC | O_NONBLOCK, 0)));
        if (Libc.connect(socket.descriptor, address, (int) address.size()) < 0) {
            Failure failure = new Failure(Native.getLastError());
            socket.close();
            throw failure;
        }
        return socket;
    }

    private static int checked(int result) throws Failure {
        if (result < 0) {
            throw new Failure(Native.getLastError());
        }
        return result;
    }

    /** Returns the octets that a call without waiting has moved, which is 0 if it would have had to wait. */
    private static int transferred(int result) throws Failure {
        boolean wouldWait = result < 0 && (Native.getLastError() == EAGAIN || Native.getLastError() == EINTR);
        return wouldWait ? 0 : checked(result);
    }

    /** Reads what is there without waiting, and returns how much that was, or -1 at the end. */
    int read(byte[] octets, int offset, int most) throws IOException {
        int result = Libc.recv(descriptor, in, Math.min(most, MOST_OCTETS), MSG_DONTWAIT);
        int count = transferred(result);
        in.read(0, octets, offset, count);
        return result == 0 ? -1 : count;
    }

    /** As {@link #read}, for one packet. A descriptor that comes with it is kept for {@link #takePassed}. */
    int readPacket(byte[] octets) throws IOException {
        int descriptorOffset = WORD + 2 * Integer.BYTES;
        try (Memory vector = new Memory(2L * WORD);
                Memory control = new Memory(descriptorOffset + WORD);
                Memory header = new Memory(7L * WORD)) {
            control.clear();
            header.clear();
            vector.setPointer(0, in);
            vector.setNativeLong(WORD, new NativeLong(Math.min(octets.length, MOST_OCTETS)));
            header.setPointer(2L * WORD, vector);
            header.setNativeLong(3L * WORD, new NativeLong(1));
            header.setPointer(4L * WORD, control);
            header.setNativeLong(5L * WORD, new NativeLong(control.size()));
            int result = Libc.recvmsg(descriptor, header, MSG_DONTWAIT | MSG_CMSG_CLOEXEC);
            int count = transferred(result);
            in.read(0, octets, 0, count);
            if (control.getInt(WORD) == SOL_SOCKET && control.getInt(WORD + Integer.BYTES) == SCM_RIGHTS) {
                closePassed();
                passed = new UnixSocket(control.getInt(descriptorOffset));
            }
            return result == 0 ? -1 : count;
        }
    }

    /** The socket that came with the last packet that had one, or null. The caller closes it. */
    @Nullable
    UnixSocket takePassed() {
        UnixSocket taken = passed;
        passed = null;
        return taken;
    }

    /** Writes what fits, waiting at most some milliseconds for room, and returns how much that was. */
    int write(byte[] octets, int offset, int count, int millis) throws IOException {
        int length = Math.min(count, MOST_OCTETS);
        out.write(0, octets, offset, length);
        int written = transferred(Libc.send(descriptor, out, length, MSG_DONTWAIT | MSG_NOSIGNAL));
        if (written == 0) {
            new Waiter(List.of(this), POLLOUT).await(millis);
        }
        return written;
    }

    private void closePassed() {
        if (passed != null) {
            passed.close();
        }
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            closePassed();
            Libc.close(descriptor);
        }
    }

    /** Sizes are given as ints: they go in registers, and are far too small for their upper halves to matter. */
    private static final class Libc {
        static {
            Native.register(Libc.class, Platform.C_LIBRARY_NAME);
        }

        private Libc() {}

        static native int socket(int domain, int type, int protocol);

        static native int connect(int descriptor, Pointer address, int length);

        static native int send(int descriptor, Pointer octets, int count, int flags);

        static native int recv(int descriptor, Pointer octets, int count, int flags);

        static native int recvmsg(int descriptor, Pointer header, int flags);

        static native int poll(Pointer pollFds, int count, int millis);

        static native int close(int descriptor);

        static native String strerror(int errno);
    }
}
