package io.trausim.engine.capture;

import io.trausim.e1.capture.OctetSink;
import io.trausim.e1.capture.RawE1Writer;
import io.trausim.e1.capture.RawTimeslotWriter;
import io.trausim.e1.pcap.SatopPcapWriter;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.text.Choices;
import io.trausim.frame.Extensions;
import io.trausim.frame.Frame;
import io.trausim.frame.Rate;
import io.trausim.link.FrameListener;
import io.trausim.link.ReceivedFrame;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** A kind of capture file that can be written. */
public enum OutputFormat {
    BIN,
    E1,
    PCAP,
    HEX;

    /** The format that a file's suffix names. Stdout takes hex. */
    public static OutputFormat of(Path file) {
        return UserFiles.isStandard(file) ? HEX : Choices.pick("suffix", UserFiles.suffix(file), List.of(values()));
    }

    /** Whether one file can hold both directions. */
    public boolean holdsBothDirections() {
        return this == PCAP;
    }

    /** Starts to write octets. For hex, the frames are first searched for in the octets. */
    public OctetSink open(OutputStream out) throws IOException {
        return switch (this) {
            case BIN -> new RawTimeslotWriter(out);
            case E1 -> new RawE1Writer(out);
            case PCAP -> new SatopPcapWriter(out, 0);
            case HEX -> new SingleChannelPicker(Selection.EVERYTHING, hexWriter(out)).scanner();
        };
    }

    /** Writes each frame as a line of hex. */
    public static FrameListener hexWriter(OutputStream out) {
        return received -> writeHex(received, out);
    }

    private static void writeHex(ReceivedFrame received, OutputStream out) {
        Frame extension = received.extension();
        if (extension == null
                && received.fields().rate() == Rate.KBPS_32
                && !received.fields().isExtensionMissing()) {
            extension = Extensions.encode(received.fields(), new Frame());
        }
        try {
            out.write((received.frame().toHex() + (extension == null ? "" : extension.toHex()) + "\n")
                    .getBytes(StandardCharsets.US_ASCII));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
