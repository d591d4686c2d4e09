package io.trausim.e1.capture;

import io.trausim.e1.open.CaptureFiles;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Forwards to where this class has moved.
 *
 * @deprecated use {@link CaptureFiles} and {@link CaptureStreams}
 */
@Deprecated
public final class Captures {
    private Captures() {}

    public static final int MAX_TRACKS = CaptureStreams.MAX_TRACKS;

    public static BufferedInputStream unpack(InputStream source, Consumer<String> warnings) throws IOException {
        return CaptureStreams.unpack(source, warnings);
    }

    public static byte[] peek(BufferedInputStream in, int count) throws IOException {
        return CaptureStreams.peek(in, count);
    }

    public static CaptureFormat detect(BufferedInputStream in) throws IOException {
        return CaptureFiles.detect(in);
    }

    public static CaptureReader open(
            CaptureFormat format, BufferedInputStream in, int cesopsnMask, @Nullable Boolean lsbFirst)
            throws IOException {
        return CaptureFiles.open(format, in, cesopsnMask, lsbFirst);
    }
}
