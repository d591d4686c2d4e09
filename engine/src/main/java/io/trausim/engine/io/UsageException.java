package io.trausim.engine.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.function.Supplier;

/** Bad usage or unusable input. Its message is one sentence with the cause and, where there is one, the cure. */
public final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public UsageException(String message) {
        super(message);
    }

    public UsageException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Does some work, and puts the place where its input was given before any complaint about that. */
    public static <T> T blaming(String origin, Supplier<T> work) {
        try {
            return work.get();
        } catch (IllegalArgumentException | UsageException e) {
            throw new UsageException(origin + ": " + e.getMessage(), e);
        }
    }

    /** Describes a failure to read or write a file. */
    public static UsageException cannot(String verb, Object file, IOException e) {
        return new UsageException("cannot " + verb + " " + file + ": " + reason(e), e);
    }

    /** The cause of an I/O failure in plain words. */
    public static String reason(Throwable e) {
        if (e instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        String reason = e instanceof FileSystemException failure ? failure.getReason() : e.getMessage();
        if (reason == null || reason.isEmpty()) {
            return e.getClass().getSimpleName();
        }
        boolean sentenceCase = reason.length() > 1 && Character.isLowerCase(reason.charAt(1));
        return sentenceCase ? Character.toLowerCase(reason.charAt(0)) + reason.substring(1) : reason;
    }
}
