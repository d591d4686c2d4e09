package io.trausim.cli.io;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.finding.Verdict;
import io.trausim.engine.host.Cancellation;
import io.trausim.engine.io.Internal;
import io.trausim.engine.io.UsageException;
import io.trausim.report.out.TextOut;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The standard streams. Results go to stdout, and everything else to stderr. */
public final class Console {
    /** The exit status for bad usage and for input that cannot be used. */
    public static final int UNUSABLE = 2;

    private static final String TRACE_PROPERTY = "trausim.trace";

    private static final class OutputClosed extends IOException {
        private static final long serialVersionUID = 1;
    }

    private final InputStream in;
    private final OutputStream out;
    private final PrintStream err;
    private final boolean terminal;
    private final Cancellation cancellation;
    private TerminalSize terminalSize = new TerminalSize(false);
    private boolean outFailed;
    private boolean workOutlivesOutput;
    private @Nullable UsageException outFailure;

    public Console(InputStream in, OutputStream out, OutputStream err, boolean terminal) {
        this(in, out, err, terminal, () -> false);
    }

    Console(InputStream in, OutputStream out, OutputStream err, boolean terminal, Cancellation cancellation) {
        this.cancellation = cancellation;
        this.in = in;
        this.out = new BufferedOutputStream(new Guard(out), 1 << 16);
        this.err = new PrintStream(err, true, StandardCharsets.UTF_8);
        this.terminal = terminal;
    }

    public static Console system() {
        return system(() -> false);
    }

    /** The process's own streams, with an input that gives up once the work is to stop. */
    @Internal
    public static Console system(Cancellation cancellation) {
        Console console = new Console(
                new StoppableInput(System.in, cancellation::isRequested),
                new FileOutputStream(FileDescriptor.out),
                System.err,
                stderrIsTerminal(),
                cancellation);
        console.terminalSize = new TerminalSize(console.terminal);
        return console;
    }

    @Internal
    public TerminalSize terminalSize() {
        return terminalSize;
    }

    /** Says whether the user wants the work to stop. */
    @Internal
    public Cancellation cancellation() {
        return cancellation;
    }

    /** Stdout, for lines of a result. */
    @Internal
    public TextOut text() {
        return new TextOut(out);
    }

    private static boolean stderrIsTerminal() {
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return (device.startsWith("/dev/pts/") || device.startsWith("/dev/tty"))
                    && !"dumb".equals(System.getenv("TERM"));
        } catch (IOException | UnsupportedOperationException e) {
            return System.getenv("TERM") != null && Objects.nonNull(System.console());
        }
    }

    public InputStream in() {
        return in;
    }

    /** Stdout, buffered. Closing it only flushes it. */
    public OutputStream out() {
        return out;
    }

    /** Says that the work has a verdict and files to finish, whatever becomes of stdout meanwhile. */
    @Internal
    public void outliveOutput() {
        workOutlivesOutput = true;
    }

    /** Whether stderr is a terminal, on which progress can be redrawn. */
    public boolean isTerminal() {
        return terminal;
    }

    /** Prints a line of the result. */
    public void println(String line) throws IOException {
        text().println(line);
    }

    /** Writes to stderr as it is. */
    public void status(String text) {
        err.print(text);
        err.flush();
    }

    /** Tells the user something that is not part of the result. */
    public void note(String sentence) {
        err.println(
                (terminal ? "\r\033[J" : "") + "trausim: " + printable(sentence) + (sentence.endsWith("?") ? "" : "."));
    }

    /** Keeps a user's text from breaking the line or steering the terminal. */
    public static String printable(String text) {
        return TextOut.printable(text);
    }

    /** Says why a command cannot be carried out, and returns the exit status for that. */
    public int refuse(String sentence) {
        finish(UNUSABLE);
        note(sentence);
        return UNUSABLE;
    }

    public int refuse(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof OutputClosed) {
                return 0;
            }
        }
        if (failure instanceof UncheckedIOException unchecked) {
            return refuse(UsageException.reason(requireNonNull(unchecked.getCause())));
        }
        if (failure instanceof UsageException) {
            return refuse(String.valueOf(failure.getMessage()));
        }
        if (failure instanceof IOException) {
            return refuse(UsageException.reason(failure));
        }
        return reportBug(failure);
    }

    /** A failure of trausim itself has shown nothing about the input or the device. */
    private int reportBug(Throwable failure) {
        int status = Verdict.INCONCLUSIVE.exitStatus();
        finish(status);
        if (Boolean.getBoolean(TRACE_PROPERTY)) {
            failure.printStackTrace(err);
        }
        note("internal error: this is a bug in trausim, not a mistake of yours (" + failure
                + "); please report it with the trace that JAVA_OPTS=-D" + TRACE_PROPERTY + "=true prints");
        return status;
    }

    /** Flushes stdout, and returns the exit status: the one given unless that fails. */
    public int finish(int status) {
        try {
            out.flush();
            UsageException failure = outFailure;
            outFailure = null;
            return failure == null ? status : refuse(failure);
        } catch (IOException e) {
            return status;
        } catch (UsageException e) {
            return refuse(e);
        }
    }

    /** A reader that has gone, as with "| head", is no error. Any other failure to write is one, and is told once. */
    private final class Guard extends FilterOutputStream {
        Guard(OutputStream target) {
            super(target);
        }

        @Override
        public void write(byte[] octets, int offset, int length) throws IOException {
            try {
                if (!outFailed) {
                    out.write(octets, offset, length);
                }
            } catch (IOException e) {
                outFailed = true;
                boolean closed = UsageException.reason(e).matches("(?i).*(pipe|bad file descriptor).*");
                UsageException failure = UsageException.cannot("write to", "standard output", e);
                if (workOutlivesOutput) {
                    outFailure = closed ? null : failure;
                } else if (closed) {
                    throw new OutputClosed();
                } else {
                    throw failure;
                }
            }
        }

        @Override
        public void close() {}
    }
}
