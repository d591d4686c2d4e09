package io.trausim.e1.line;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Another program's stdin and stdout. Its stderr goes to ours. */
final class ProcessTransport implements Transport {
    private final String command;
    private final boolean givesClock;
    private final Process process;

    /** Starts a program. {@code givesClock} says that it is expected to write first. */
    ProcessTransport(String command, boolean givesClock) throws IOException {
        this.givesClock = givesClock;
        this.command = command;
        List<String> shell = File.separatorChar == '\\' ? List.of("cmd", "/c", command) : List.of("sh", "-c", command);
        process = new ProcessBuilder(shell)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }

    @Override
    public int read(byte[] octets) throws IOException {
        int count = process.getInputStream().read(octets);
        if (count >= 0) {
            return count;
        }
        try {
            throw new IOException("the program '" + command + "' "
                    + (process.waitFor(1, TimeUnit.SECONDS)
                            ? "ended with status " + process.exitValue()
                            : "closed its output"));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("the line was closed", e);
        }
    }

    @Override
    public void write(byte[] octets, int count) throws IOException {
        process.getOutputStream().write(octets, 0, count);
        process.getOutputStream().flush();
    }

    @Override
    public String silence() {
        return "the program '" + command + "' is running but has written nothing"
                + (givesClock ? "; if it only answers, as a loop does, the line needs clock=internal" : "");
    }

    @Override
    public void close() {
        // Through the handles, because Process.destroy would wait for a write that is blocked.
        List<ProcessHandle> children = process.descendants().toList();
        process.toHandle().destroy();
        children.forEach(ProcessHandle::destroy);
    }
}
