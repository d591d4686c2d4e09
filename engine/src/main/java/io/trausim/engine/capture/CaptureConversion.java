package io.trausim.engine.capture;

import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.FrameLayer;
import io.trausim.e1.capture.OctetSink;
import io.trausim.e1.capture.TimeslotFilter;
import io.trausim.e1.capture.Track;
import io.trausim.engine.host.RunContext;
import io.trausim.engine.io.UsageException;
import io.trausim.link.FrameListener;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Set;
import java.util.function.Predicate;

/** Writes a capture in another format. */
public final class CaptureConversion {
    private CaptureConversion() {}

    public static void convert(
            CaptureSet input, Selection selection, OutputFormat format, OutputStream out, RunContext context)
            throws IOException {
        if (format == OutputFormat.HEX) {
            toHex(input, selection, out, context);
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
        OctetSink filter = new TimeslotFilter(wanted, channels.mask(), format.open(out));
        input.readAll(
                new FrameLayer(new OctetSink() {
                    @Override
                    public void onOctets(Track track, Timeslots block) throws IOException {
                        if (wanted.test(track) && (block.mask() & channels.mask()) == 0) {
                            throw new UsageException("--channel: the capture does not have " + channels
                                    + ", only timeslot " + Timeslots.describe(block.mask()));
                        }
                        filter.onOctets(track, block);
                    }

                    @Override
                    public void finish() throws IOException {
                        filter.finish();
                    }
                }),
                () -> context.updateOrRefuse(input));
        if (written.isEmpty()) {
            if (input.tick() > 0 && !channels.picksAll()) {
                throw new UsageException("--channel: the capture has no line " + (channels.line() + 1));
            }
            throw input.noFrames(List.of(), List.of());
        }
    }

    private static void toHex(CaptureSet input, Selection selection, OutputStream out, RunContext context)
            throws IOException {
        FrameListener writer = OutputFormat.hexWriter(out);
        LongSummaryStatistics damage = new LongSummaryStatistics();
        SingleChannelPicker one = new SingleChannelPicker(selection, received -> {
            damage.accept(received.fields().isDamaged() ? 1 : 0);
            writer.onFrame(received);
        });
        input.readAll(one.scanner(), () -> context.updateOrRefuse(input));
        one.requireFound(input);
        if (2 * damage.getSum() > damage.getCount()) {
            context.notices()
                    .note(damage.getSum() + " of the " + damage.getCount()
                            + " frames are damaged, so they may be no TRAU frames at all");
        }
    }
}
