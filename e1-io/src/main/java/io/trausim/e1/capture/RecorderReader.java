package io.trausim.e1.capture;

import io.trausim.e1.Timeslots;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The .e1cap files of osmo-e1-recorder. They have no magic number. Times are little-endian, and have eight octets each
 * in files from before November 2019.
 *
 * <pre>
 * seconds (4) | microseconds (4) | length (4, big-endian) | line | timeslot | mode | flags | padding (8)
 * </pre>
 */
final class RecorderReader implements CaptureReader {
    private static final int HEADER_OCTETS = 24;
    private static final int OLD_HEADER_OCTETS = 32;
    private static final int MOST_DATA_OCTETS = 1 << 16;
    private static final int MODE_RAW = 0;
    private static final int MODE_TRAU = 2;
    private static final int HIGHEST_MODE = 3;

    /** The fields from the length on have this size in both kinds of header. */
    private static final int OCTETS_AFTER_TIMES = 16;

    private final Records records;
    private final byte[] header;
    private final byte[] data = new byte[MOST_DATA_OCTETS];
    private final Map<Integer, TimeslotAssembler> lines = new LinkedHashMap<>();

    RecorderReader(InputStream in, int headerOctets) {
        records = new Records(in);
        header = new byte[Math.max(headerOctets, HEADER_OCTETS)];
    }

    /** The header size with which the start of a file is a chain of plausible records, or 0. */
    static int headerOctets(byte[] head) {
        for (int size : new int[] {HEADER_OCTETS, OLD_HEADER_OCTETS}) {
            int offset = 0;
            while (offset + size <= head.length && length(head, offset, size) > 0) {
                offset += size + length(head, offset, size);
            }
            if (offset > 0 && offset + size > head.length) {
                return size;
            }
        }
        return 0;
    }

    /** The length that a header states, or -1 if it cannot be one. */
    private static int length(byte[] octets, int offset, int size) {
        ByteBuffer fields = ByteBuffer.wrap(octets, offset, size).slice();
        int at = size - OCTETS_AFTER_TIMES;
        int length = fields.getInt(at);
        int micros = Integer.reverseBytes(fields.getInt(at / 2));
        int timeslot = fields.get(at + 5) & 0xFF;
        int mode = fields.get(at + 6) & 0xFF;
        int flags = fields.get(at + 7);
        boolean timeFits = micros >= 0 && micros < 1_000_000;
        boolean sourceFits = timeslot < Timeslots.COUNT && mode <= HIGHEST_MODE && flags == 0;
        boolean lengthFits = length >= 0 && length <= MOST_DATA_OCTETS;
        return timeFits && sourceFits && lengthFits ? length : -1;
    }

    /** Reads the next record, and returns the length of its data, or -1 if there is none to be had. */
    private int readRecord() throws IOException {
        if (!records.begin(header, header.length)) {
            return -1;
        }
        int length = length(header, 0, header.length);
        if (length < 0) {
            records.giveUp("a record's header makes no sense");
            return -1;
        }
        return records.read(data, length) ? length : -1;
    }

    @Override
    public boolean pump(CaptureSink sink) throws IOException {
        int length = readRecord();
        if (length < 0) {
            for (TimeslotAssembler line : lines.values()) {
                line.finish(sink);
            }
            return false;
        }
        int at = header.length - OCTETS_AFTER_TIMES;
        ByteBuffer times = ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN);
        long tick = records.tick(Integer.toUnsignedLong(times.getInt(0)) * 1_000_000 + times.getInt(at / 2));
        int line = header[at + 4] & 0xFF;
        int timeslot = header[at + 5];
        int mode = header[at + 6];
        if (timeslot != 0 && (mode == MODE_RAW || mode == MODE_TRAU)) {
            if (!lines.containsKey(line)) {
                // Each of the recorder's lines is one direction; two that follow each other are taken for a pair.
                lines.put(
                        line,
                        new TimeslotAssembler(
                                Track.numbered(lines.size(), lines.size() / 2, "recorder line " + line, null, tick)));
            }
            lines.get(line).add(tick, timeslot, data, 0, length, sink);
        }
        return true;
    }

    @Override
    public String description() {
        return "osmo-e1-recorder capture";
    }

    @Override
    public List<TrackBuffer> tracks() {
        return lines.values().stream().map(TimeslotAssembler::buffer).toList();
    }

    @Override
    public List<String> warnings() {
        return records.warnings();
    }
}
