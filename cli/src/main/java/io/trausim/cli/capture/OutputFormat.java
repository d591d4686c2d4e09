package io.trausim.cli.capture;

import io.trausim.cli.io.UserFiles;
import io.trausim.cli.io.Value;
import io.trausim.e1.capture.OctetSink;
import io.trausim.e1.capture.RawE1Writer;
import io.trausim.e1.capture.RawTimeslotWriter;
import io.trausim.e1.pcap.SatopPcapWriter;
import io.trausim.frame.Extensions;
import io.trausim.frame.Frame;
import io.trausim.link.FrameListener;
import io.trausim.link.ReceivedFrame;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A kind of capture file that can be written. */
public enum OutputFormat {
    BIN,
    E1,
    PCAP,
    HEX;

    /** The format that {@code --to} names, or else the file's suffix. */
    public static OutputFormat of(Value file, @Nullable String to) {
        if (to != null) {
            return Value.of(to, "--to").choice("format", List.of(values()));
        }
        return file.text().equals("-")
                ? HEX
                : file.with(UserFiles.suffix(file.path())).choice("suffix", List.of(values()));
    }

    /** Whether one file can hold both directions. */
    public boolean holdsBothDirections() {
        return this == PCAP;
    }

    /** Starts to write octets. Hex frames are found in them first. */
    public OctetSink open(OutputStream out) throws IOException {
        return switch (this) {
            case BIN -> new RawTimeslotWriter(out);
            case E1 -> new RawE1Writer(out);
            case PCAP -> new SatopPcapWriter(out, 0);
            case HEX -> new OneChannel(Selection.ofChannels(null), hexWriter(out)).scanner();
        };
    }

    /** Writes each frame as a line of hex. */
    public static FrameListener hexWriter(OutputStream out) {
        return received -> writeHex(received, out);
    }

    private static void writeHex(ReceivedFrame received, OutputStream out) {
        Frame extension = received.extension();
        if (extension == null
                && received.fields().rateKbps() == 32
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
