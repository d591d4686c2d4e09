package io.trausim.cli.io;

import io.trausim.engine.io.Internal;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The size of the user's terminal. Java cannot ask for it, so stty is asked now and then, without waiting for it. */
@Internal
public final class TerminalSize {
    private static final long ASKING_PERIOD_NANOS = 2_000_000_000L;
    private static final Pattern ROWS_AND_COLUMNS = Pattern.compile("([1-9]\\d{0,3}) ([1-9]\\d{0,3})\\s*");

    private boolean askable;
    private @Nullable Process asking;
    private long askedNanos = System.nanoTime() - ASKING_PERIOD_NANOS;
    private int rows = 24;
    private int columns = 80;

    /** One that is not askable stays at 80 by 24, as it does on a system without stty. */
    TerminalSize(boolean askable) {
        this.askable = askable;
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    public void update() {
        try {
            if (asking != null && !asking.isAlive()) {
                takeAnswer(asking);
                asking = null;
            }
            if (askable && asking == null && System.nanoTime() - askedNanos >= ASKING_PERIOD_NANOS) {
                askedNanos = System.nanoTime();
                asking = new ProcessBuilder("stty", "size")
                        .redirectInput(new File("/dev/tty"))
                        .redirectError(ProcessBuilder.Redirect.DISCARD)
                        .start();
            }
        } catch (IOException e) {
            askable = false;
        }
    }

    private void takeAnswer(Process stty) throws IOException {
        try (InputStream answer = stty.getInputStream()) {
            Matcher size = ROWS_AND_COLUMNS.matcher(new String(answer.readAllBytes(), StandardCharsets.US_ASCII));
            if (size.matches()) {
                rows = Integer.parseInt(size.group(1));
                columns = Integer.parseInt(size.group(2));
            }
        }
    }
}
