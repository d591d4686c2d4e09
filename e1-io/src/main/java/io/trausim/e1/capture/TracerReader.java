package io.trausim.e1.capture;

import io.trausim.e1.LineEvent;
import io.trausim.e1.Timeslots;
import io.trausim.e1.g704.Crc4Mode;
import io.trausim.e1.g704.Deframer;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The .e1cap files of the e1-tracer. A chunk has a little-endian header, then four octets of USB header and whole
 * frames.
 *
 * <pre>
 * magic (4) | seconds (8) | microseconds (8) | length (2, signed) | endpoint (1), one for each direction
 * </pre>
 */
final class TracerReader implements CaptureReader {
    private static final int MAGIC = 0xE115_600D;
    private static final int HEADER_OCTETS = 23;
    private static final int USB_HEADER_OCTETS = 4;

    private record Endpoint(TrackBuffer buffer, Deframer deframer, FramePosition position) {}

    private final Records records;
    private final byte[] header = new byte[HEADER_OCTETS];
    private final ByteBuffer fields = ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN);
    private final byte[] payload = new byte[Short.MAX_VALUE];
    private final Map<Integer, Endpoint> endpoints = new LinkedHashMap<>();

    TracerReader(InputStream in) {
        records = new Records(in);
    }

    static boolean matches(byte[] head) {
        return head.length >= 4
                && ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN).getInt() == MAGIC;
    }

    @Override
    public boolean pump(CaptureSink sink) throws IOException {
        int length = readChunk();
        if (length < 0) {
            for (Endpoint endpoint : endpoints.values()) {
                endpoint.buffer.drain(sink, true);
            }
            return false;
        }
        long tick = records.tick(fields.getLong(4) * 1_000_000 + fields.getLong(12));
        int address = header[22] & 0xFF;
        if (length > USB_HEADER_OCTETS && (address == 0x81 || address == 0x82)) {
            Endpoint endpoint = endpoints.computeIfAbsent(address, key -> open(key, tick));
            int frames = (length - USB_HEADER_OCTETS) / Timeslots.COUNT;
            int lost = endpoint.position.framesLostBefore(payload[0] & 0xFF, frames, tick);
            // A long gap is filled by its timestamps, so there only the place in the multiframe is to be made up.
            if (lost > 0 && endpoint.buffer.isGap(tick)) {
                endpoint.deframer.conceal(lost % FramePosition.MULTIFRAME * Timeslots.COUNT);
            } else if (lost > 0) {
                endpoint.buffer.counters().add(LineEvent.CAPTURE_GAP, 1, endpoint.deframer.ticksAhead(), lost);
                endpoint.deframer.conceal(lost * Timeslots.COUNT);
            }
            endpoint.deframer.flush();
            endpoint.buffer.stamp(tick, sink);
            endpoint.deframer.feed(payload, USB_HEADER_OCTETS, frames * Timeslots.COUNT);
            endpoint.deframer.flush();
            endpoint.buffer.drain(sink, false);
        }
        return true;
    }

    /** Reads the next chunk, and returns the length of its payload, or -1 if there is none to be had. */
    private int readChunk() throws IOException {
        if (!records.begin(header, HEADER_OCTETS)) {
            return -1;
        }
        if (fields.getInt(0) != MAGIC) {
            records.giveUp("a chunk lacks its magic number");
            return -1;
        }
        int length = Math.max(0, fields.getShort(20));
        return records.read(payload, length) ? length : -1;
    }

    private static Endpoint open(int address, long tick) {
        TrackBuffer buffer =
                new TrackBuffer(new Track(0, "endpoint 0x" + Integer.toHexString(address), null, tick), Timeslots.ALL);
        return new Endpoint(
                buffer, new Deframer(buffer.queue(), Crc4Mode.AUTO, true, buffer.counters()), new FramePosition());
    }

    @Override
    public String description() {
        return "e1-tracer capture";
    }

    @Override
    public List<TrackBuffer> tracks() {
        return endpoints.values().stream().map(Endpoint::buffer).toList();
    }

    @Override
    public List<String> warnings() {
        return records.warnings();
    }
}
