package io.trausim.e1.capture;

import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.SubChannel;
import io.trausim.e1.open.CaptureFiles;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Keeps all that a reader gives it. */
public final class RecordingSink implements CaptureSink {
    public final List<Track> tracks = new ArrayList<>();

    /** Each block of octets, as the name of its track and its ticks. */
    public final List<String> blocks = new ArrayList<>();

    /** Each frame, as its line, origin, channel, rate, tick and octets. */
    public final List<String> frames = new ArrayList<>();

    public boolean finished;
    private final Map<String, StringBuilder> hexByTimeslot = new HashMap<>();

    /** Reads a capture of any format to its end. */
    public CaptureReader read(byte[] file) throws IOException {
        BufferedInputStream in = new BufferedInputStream(new ByteArrayInputStream(file));
        return read(CaptureFiles.open(CaptureFiles.detect(in), in, 0, null));
    }

    public CaptureReader read(String hex) throws IOException {
        return read(HexFormat.of().parseHex(hex));
    }

    public CaptureReader read(CaptureReader reader) throws IOException {
        boolean more = true;
        while (more) {
            more = reader.pump(this);
        }
        return reader;
    }

    /** The octets of a timeslot in hex. Tracks count from 0 in the order in which they first gave any. */
    public String hex(int track, int timeslot) {
        return hexByTimeslot
                .getOrDefault(track + "/" + timeslot, new StringBuilder())
                .toString();
    }

    /** The octets that count up from one tick to another, in hex. */
    public static String counting(int fromTick, int toTick) {
        return IntStream.range(fromTick, toTick)
                .mapToObj(tick -> HexFormat.of().toHexDigits((byte) tick))
                .collect(Collectors.joining());
    }

    /** Frames of an E1 without CRC-4 in hex. Timeslot 1 counts the ticks, and the others are idle. */
    public static String e1(int fromTick, int toTick) {
        return IntStream.range(fromTick, toTick)
                .mapToObj(tick -> (tick % 2 == 0 ? "9b" : "df") + counting(tick, tick + 1) + "55".repeat(30))
                .collect(Collectors.joining());
    }

    @Override
    public void onOctets(Track track, Timeslots block) {
        if (!tracks.contains(track)) {
            tracks.add(track);
        }
        blocks.add(track.name() + " " + block.ticks());
        for (int rest = block.mask(); rest != 0; rest &= rest - 1) {
            hexByTimeslot
                    .computeIfAbsent(tracks.indexOf(track) + "/" + Timeslots.first(rest), key -> new StringBuilder())
                    .append(HexFormat.of().formatHex(block.octets(Timeslots.first(rest)), 0, block.ticks()));
        }
    }

    @Override
    public void onFrame(Track track, SubChannel channel, long tick, byte[] octets, int octetCount) {
        frames.add(track.line() + " " + track.origin() + " " + channel + " " + channel.rateKbps() + "k @" + tick + " "
                + HexFormat.of().formatHex(octets, 0, octetCount));
    }

    @Override
    public void onLapdFrame(Track track, SubChannel channel, long tick, byte[] octets) {
        onFrame(track, channel, tick, octets, octets.length);
    }

    @Override
    public void finish() {
        finished = true;
    }
}
