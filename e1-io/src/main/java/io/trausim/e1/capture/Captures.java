package io.trausim.e1.capture;

import io.trausim.e1.text.TextLines;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Opens captures by their content. */
public final class Captures {
    private static final int HEAD_OCTETS = 4096;

    private Captures() {}

    public static CaptureReader open(InputStream source) throws IOException {
        BufferedInputStream in = new BufferedInputStream(source, 1 << 16);
        in.mark(HEAD_OCTETS);
        byte[] head = in.readNBytes(HEAD_OCTETS);
        in.reset();
        return TextLines.isText(head) ? new HexFrameReader(in) : new RawTimeslotReader(in);
    }
}
