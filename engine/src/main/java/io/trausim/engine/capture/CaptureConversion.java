package io.trausim.engine.capture;

import io.trausim.e1.capture.FrameLayer;
import io.trausim.e1.capture.TimeslotFilter;
import io.trausim.e1.capture.Track;
import io.trausim.engine.host.RunContext;
import io.trausim.engine.io.UsageException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Writes a capture in another format. */
public final class CaptureConversion {
    private CaptureConversion() {}

    public static void convert(
            CaptureSet input, Selection selection, OutputFormat format, OutputStream out, RunContext context)
            throws IOException {
        if (format == OutputFormat.HEX) {
            OneChannel one = new OneChannel(selection, OutputFormat.hexWriter(out));
            input.readAll(one.scanner(), () -> context.require(input));
            one.requireFound(input);
            return;
        }
        ChannelFilter channels = selection.channels();
        Set<Track> written = Collections.newSetFromMap(new IdentityHashMap<>());
        Predicate<Track> wanted = track -> {
            boolean picked = channels.picksAll() || track.line() == channels.line();
            if (picked && written.add(track) && written.size() > 1 && !format.holdsBothDirections()) {
                throw new UsageException("a ." + format + " file holds one direction of one line;"
                        + " choose with --direction and --channel, or write .pcap");
            }
            return picked;
        };
        input.readAll(
                new FrameLayer(new TimeslotFilter(wanted, channels.mask(), format.open(out))),
                () -> context.require(input));
        if (written.isEmpty()) {
            throw input.noFrames(List.of(), List.of());
        }
    }
}
