package io.trausim.engine.capture;

import io.trausim.analyzer.scan.FrameScanner;
import io.trausim.analyzer.signalling.LapdFrame;
import io.trausim.analyzer.signalling.Signalling;
import io.trausim.analyzer.time.TimeOrder;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import io.trausim.e1.pcap.LapdPcapngWriter;
import io.trausim.engine.host.RunContext;
import io.trausim.engine.io.UsageException;
import io.trausim.frame.Direction;
import io.trausim.link.FrameListener;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.stream.Collectors;

/** Writes the LAPD frames of a capture as a file for Wireshark, which has no place for a frame with a bad FCS. */
public final class SignallingExtraction implements FrameScanner.Listeners {
    private final Selection selection;
    private final LapdPcapngWriter writer;
    private final TimeOrder<LapdFrame> inOrder = new TimeOrder<>(Signalling.SORTING_TICKS, this::write);
    private long written;
    private long bad;

    public SignallingExtraction(Selection selection, OutputStream out) throws IOException {
        this.selection = selection;
        writer = new LapdPcapngWriter(out);
    }

    /** Reads the captures, and returns what was written, in words. */
    public String run(CaptureSet captures, RunContext context) throws IOException {
        FrameScanner scanner = new FrameScanner(this);
        captures.readAll(scanner, () -> context.updateOrRefuse(captures));
        inOrder.flush();
        if (written == 0) {
            throw scanner.links().isEmpty()
                    ? captures.noSignalling()
                    : new UsageException("there are no LAPD frames to write; the links are on "
                            + scanner.links().stream()
                                    .map(link -> link.place().channelName())
                                    .distinct()
                                    .collect(Collectors.joining(", ")));
        }
        return written + " LAPD frames" + (bad == 0 ? "" : ", leaving out " + bad + " with a bad FCS,");
    }

    @Override
    public FrameListener open(Track track, SubChannel channel) {
        return received -> {};
    }

    @Override
    public void onLapdFrame(LapdFrame frame) {
        if (selection.picks(frame) && frame.fcsOk()) {
            inOrder.add(frame.tick(), frame);
        } else if (selection.picks(frame)) {
            bad++;
        }
    }

    private void write(LapdFrame frame) {
        try {
            writer.write(
                    frame.line(),
                    frame.channel(),
                    frame.direction() != Direction.DOWNLINK,
                    frame.tick(),
                    frame.octets());
            written++;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
