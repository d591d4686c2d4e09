package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** Starts trausim and other programs as processes, and ends those that are left. */
final class Processes implements AutoCloseable {
    private static final AtomicInteger NEXT_PORT = new AtomicInteger(20_000 + 2 * new Random().nextInt(4000));

    private static final FileChannel LOCKS = openLocks();

    private final Path folder;
    private final List<Process> all = new ArrayList<>();
    private final List<Running> threads = new ArrayList<>();

    Processes(Path folder) {
        this.folder = folder;
    }

    /**
     * An even loopback port that is free, below the range from which the system hands out ports. A lock that lasts as
     * long as this JVM keeps every other run of the tests from choosing it before it is bound.
     */
    static int port() {
        while (true) {
            int port = NEXT_PORT.getAndAdd(2);
            try {
                if (LOCKS.tryLock(port, 2, false) == null) {
                    continue;
                }
                new DatagramSocket(port, InetAddress.getLoopbackAddress()).close();
                new ServerSocket(port, 1, InetAddress.getLoopbackAddress()).close();
                return port;
            } catch (IOException taken) {
                continue;
            }
        }
    }

    private static FileChannel openLocks() {
        try {
            Path file = Path.of(
                    System.getProperty("java.io.tmpdir"), "trausim-test-ports-" + System.getProperty("user.name"));
            return FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static void await(String what, Callable<Boolean> condition) throws Exception {
        for (long end = System.nanoTime() + 90_000_000_000L; !condition.call(); Thread.sleep(50)) {
            assertThat(System.nanoTime()).as("time to wait for " + what).isLessThan(end);
        }
    }

    /** The page of meters, which is empty while the server is not up. */
    static String scrape(int port) {
        try (InputStream in = URI.create("http://127.0.0.1:" + port + "/metrics")
                .toURL()
                .openConnection(Proxy.NO_PROXY)
                .getInputStream()) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException notUp) {
            return "";
        }
    }

    /** The sum of the meters whose lines contain all the parts. */
    static double meter(int port, String... parts) {
        return scrape(port)
                .lines()
                .filter(line -> !line.startsWith("#") && Stream.of(parts).allMatch(line::contains))
                .mapToDouble(line -> Double.parseDouble(line.replaceAll(".* ", "")))
                .sum();
    }

    /** Keeps an argument with spaces whole. */
    static Object whole(String argument) {
        return new StringBuilder(argument);
    }

    /** Starts a command in this JVM. Its paths must be absolute. */
    Running trausim(Object... args) {
        threads.add(new Running.InThread(args));
        return threads.get(threads.size() - 1);
    }

    Running.InProcess trausimProcess(Object... args) throws IOException {
        return trausimOnCores(Runtime.getRuntime().availableProcessors(), args);
    }

    /** Starts a process that takes the machine to have so many cores. */
    Running.InProcess trausimOnCores(int cores, Object... args) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:ActiveProcessorCount=" + cores,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(List.of(Trausim.words(args)));
        Path out = Files.createTempFile(folder, "out", "");
        Path err = Files.createTempFile(folder, "err", "");
        return new Running.InProcess(
                start(new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile())), out, err);
    }

    Process start(ProcessBuilder builder) throws IOException {
        all.add(builder.directory(folder.toFile()).start());
        return all.get(all.size() - 1);
    }

    /** Joins two ptys, named ttyA and ttyB in the folder. */
    Process ptyPair() throws Exception {
        Process socat = start(Outside.program("socat pty,raw,echo=0,link=ttyA pty,raw,echo=0,link=ttyB"));
        await("the ptys", () -> Files.exists(folder.resolve("ttyA")) && Files.exists(folder.resolve("ttyB")));
        return socat;
    }

    @Override
    public void close() {
        threads.forEach(each -> assertThatCode(each::stop).doesNotThrowAnyException());
        for (Process process : all) {
            List<ProcessHandle> children = process.descendants().toList();
            process.destroyForcibly().onExit().join();
            children.forEach(ProcessHandle::destroy);
        }
    }
}
