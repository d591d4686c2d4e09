package io.trausim.engine.data;

import io.trausim.analyzer.data.DataReader;
import io.trausim.analyzer.data.DataTraffic;
import io.trausim.data.DataBlock;
import io.trausim.data.DataFormat;
import io.trausim.data.DataRate;
import io.trausim.data.RlpFrame;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.text.Choices;
import io.trausim.frame.Frame;
import io.trausim.link.ReceivedFrame;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;

/** Writes what a data call carries: a transparent call's characters as they are, and RLP frames as lines of hex. */
public final class DataOutput implements DataReader.Listener {
    private static final List<String> FORMAT_NAMES = List.of("data", "txt", "dat", "bin");

    private final OutputStream out;
    private final boolean inHex;
    private final DataBlock block = new DataBlock();
    private final DataReader reader = new DataReader(this);
    private final DataTraffic traffic = new DataTraffic();
    private final AsyncReceiver async = new AsyncReceiver();
    private long missingFrames;
    private long lastTick = -1;
    private long idleFrames;
    private long idleFramesInARow;

    /** Creates an output. With {@code inHex} the characters are lines of hex too. */
    public DataOutput(OutputStream out, boolean inHex) {
        this.out = out;
        this.inHex = inHex;
    }

    /** Whether a suffix, or the name of a format, asks for data. */
    public static boolean isNamedBy(String format) {
        return FORMAT_NAMES.stream().anyMatch(name -> Choices.same(format, name));
    }

    /** Takes a data frame. */
    public void accept(ReceivedFrame received) {
        long tick = received.startTick();
        if (lastTick >= 0) {
            missingFrames += Math.max(0, (tick - lastTick) / Frame.TICKS - 1);
        }
        lastTick = tick;
        block.read(received.fields());
        // Idle frames count only between characters, not before the first or after the last.
        if (!block.isIdle()) {
            idleFrames += idleFramesInARow;
            idleFramesInARow = 0;
        } else if (async.characters() > 0) {
            idleFramesInARow++;
        }
        reader.accept(tick, block);
    }

    @Override
    public void onTransparent(DataRate rate, DataBlock data) {
        traffic.onTransparent(rate, data);
        byte[] characters = async.accept(rate, data);
        write(inHex && characters.length > 0 ? line(HexFormat.of().formatHex(characters)) : characters);
    }

    @Override
    public void onRlp(DataFormat format, RlpFrame frame) {
        traffic.onRlp(format, frame);
        write(line(frame.toHex() + (frame.isFcsOk() ? "" : " # bad FCS")));
    }

    private static byte[] line(String text) {
        return (text + "\n").getBytes(StandardCharsets.US_ASCII);
    }

    private void write(byte[] octets) {
        try {
            out.write(octets);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Ends the file and says what is in it, or refuses if that is nothing. */
    public String finish() {
        reader.finish();
        if (async.characters() + traffic.rlpFrames() == 0) {
            throw new UsageException(
                    "the data call has neither a character nor an RLP frame to write (" + traffic + ")");
        }
        StringJoiner written = new StringJoiner(" and ");
        if (async.characters() > 0) {
            written.add(async.characters() + " characters");
        }
        if (traffic.rlpFrames() > 0) {
            written.add(traffic.rlpFrames() + " RLP frames");
        }
        StringJoiner remarks = new StringJoiner("; ", " (", ")").add(traffic.toString());
        if (missingFrames > 0) {
            remarks.add(missingFrames + " TRAU frames are missing between them");
        }
        if (idleFrames > 0) {
            remarks.add(
                    idleFrames + " idle frames lie between them, in which the radio or the network may have lost some");
        }
        if (async.framingErrors() > 0) {
            remarks.add(async.framingErrors()
                    + " more had no stop bit and were left out, so the data is damaged or not 8N1");
        }
        return written.toString() + remarks;
    }
}
