package io.trausim.e1.line;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.File;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/** A serial port, at 8N1. */
public final class SerialTransport implements Transport {
    /** Linux rounds a read timeout up to steps of this length. */
    private static final int READ_TIMEOUT_MILLIS = 100;

    private static final boolean WINDOWS = File.separatorChar == '\\';
    private static final AtomicInteger OPEN_PORTS = new AtomicInteger();

    private final SerialPort port;
    private final String device;
    private final AtomicBoolean open = new AtomicBoolean(true);

    SerialTransport(String device, int baud, boolean rtsCts) throws IOException {
        this.device = device;
        // Given a path that is missing, jSerialComm would try the same name under /dev.
        if (!WINDOWS && !new File(device).exists()) {
            throw new IOException(explain(device, 2));
        }
        try {
            Shutdown.register();
            port = SerialPort.getCommPort(WINDOWS ? device : new File(device).getCanonicalPath());
        } catch (SerialPortInvalidPortException | LinkageError e) {
            throw new IOException("cannot use the serial port " + device + ": " + e.getMessage(), e);
        }
        port.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
        port.setFlowControl(
                rtsCts
                        ? SerialPort.FLOW_CONTROL_RTS_ENABLED | SerialPort.FLOW_CONTROL_CTS_ENABLED
                        : SerialPort.FLOW_CONTROL_DISABLED);
        port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, READ_TIMEOUT_MILLIS, 0);
        if (!port.openPort()) {
            throw new IOException(explain(device, port.getLastErrorCode()));
        }
        OPEN_PORTS.incrementAndGet();
    }

    /** Says what an error number from opening a port means, and what to do. */
    static String explain(String device, int errorCode) {
        // Windows denies access (5) to a port that is busy (16).
        boolean busyOnWindows = WINDOWS && errorCode == 5;
        return switch (busyOnWindows ? 16 : errorCode) {
            case 2, 6, 19 -> "there is no serial port " + device + "; 'trausim ports' lists those that are attached";
            // A port that is locked gives EWOULDBLOCK, which is 11 on Linux and 35 on macOS.
            case 11, 16, 35 -> "the serial port " + device + " is busy; close the program that has it open";
            case 1, 13 -> "you may not open " + device + "; join the group that owns it, usually dialout";
            default -> device + " is not a serial port, or does not take this baud rate (error " + errorCode + ")";
        };
    }

    /** The attached ports, each as its path and its description. */
    public static Map<String, String> attached() throws IOException {
        try {
            Map<String, String> ports = new TreeMap<>();
            for (SerialPort each : SerialPort.getCommPorts()) {
                ports.put(each.getSystemPortPath(), each.getDescriptivePortName());
            }
            return ports;
        } catch (LinkageError e) {
            throw new IOException(
                    "the serial library cannot be loaded; it needs a temporary folder that allows programs", e);
        }
    }

    @Override
    public int read(byte[] octets) throws IOException {
        int count = port.readBytes(octets, octets.length);
        if (count < 0) {
            throw new IOException("the serial port " + device + " went away");
        }
        return count;
    }

    @Override
    public void write(byte[] octets, int count) throws IOException {
        for (int done = 0; done < count; ) {
            int written = port.writeBytes(octets, count - done, done);
            // After a hang-up a write returns 0 for ever, as it does for a moment when the driver is full.
            if (!open.get() || (written <= 0 && port.bytesAvailable() < 0)) {
                throw new IOException("the serial port " + device + " went away");
            }
            if (written <= 0) {
                LockSupport.parkNanos(1_000_000);
            }
            done += Math.max(0, written);
        }
    }

    @Override
    public String silence() {
        return "the serial port " + device + " is open but nothing has arrived; check the card's power and the cable."
                + " A bare loop or a second trausim needs clock=internal at one end";
    }

    @Override
    public void close() {
        if (open.getAndSet(false)) {
            port.closePort();
            OPEN_PORTS.decrementAndGet();
        }
    }

    /** jSerialComm closes all ports when the JVM is told to stop. This holds it back while a run ends in order. */
    private static final class Shutdown {
        static {
            SerialPort.addShutdownHook(new Thread(() -> {
                for (int waits = 0; waits < 300 && OPEN_PORTS.get() > 0; waits++) {
                    LockSupport.parkNanos(10_000_000);
                }
            }));
        }

        private Shutdown() {}

        static void register() {
            // Loading the class does it, once.
        }
    }
}
