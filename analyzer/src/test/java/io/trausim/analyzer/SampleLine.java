package io.trausim.analyzer;

import io.trausim.e1.pcap.SatopPcapWriter;
import io.trausim.frame.Direction;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;

/** Makes captures/abis-line.pcap.gz: it adds a signalling link to the recorded calls of captures/abis-line.yaml. */
public final class SampleLine {
    private static final int MILLISECOND = 8;
    private static final int CALLS_TIMESLOT = 2;

    private SampleLine() {}

    /** Takes the uplink and the downlink timeslot, and the name of the file to write. */
    public static void main(String[] args) throws IOException {
        byte[] uplink = Files.readAllBytes(Path.of(args[0]));
        TestLine line = new TestLine(uplink.length);
        System.arraycopy(uplink, 0, line.timeslot(Direction.UPLINK, CALLS_TIMESLOT), 0, line.ticks);
        System.arraycopy(
                Files.readAllBytes(Path.of(args[1])),
                0,
                line.timeslot(Direction.DOWNLINK, CALLS_TIMESLOT),
                0,
                line.ticks);
        TestSignalling link = new TestSignalling(TestLine.channel("1", 64), 1).wire("2.1", "2.2", "2.3");
        for (int millis = 0; millis * MILLISECOND < line.ticks; millis += 10) {
            signal(link, millis);
        }
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(Path.of(args[2])))) {
            link.layInto(line).play(new SatopPcapWriter(out, 0), true, Direction.values());
        }
    }

    private static void signal(TestSignalling link, int millis) {
        int tick = millis * MILLISECOND;
        switch (millis) {
            case 450 -> link.activate(tick, 9, 3, TestSignalling.EFR, "");
            case 950 -> link.activate(tick, 10, 3, TestSignalling.AMR, "36 06 20 a5 0d 46 52 54");
            case 3480 -> link.release(tick, 9);
            case 4950 -> link.activate(tick, 11, 3, TestSignalling.FR, "");
            case 5080 -> link.report(tick, 0x24, 10, "1a 01 28");
            case 5120 -> link.release(tick, 10);
            default -> {}
        }
        int[][] activeMillis = {{450, 3480}, {950, 5080}, {4950, Integer.MAX_VALUE}};
        for (int i = 0; i < activeMillis.length; i++) {
            int age = millis - activeMillis[i][0];
            if (age > 0 && age % 480 == 0 && millis < activeMillis[i][1]) {
                link.report(tick, 0x28, 9 + i, "1b %02x 19 03 6d 2c 00 04 00".formatted(age / 480 - 1));
            }
        }
    }
}
