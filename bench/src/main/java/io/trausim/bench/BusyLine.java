package io.trausim.bench;

import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.Track;
import io.trausim.e1.pcap.SatopPcapWriter;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.StringJoiner;

/**
 * Makes a pcap of a full E1: signalling in timeslot 1, and 120 channels of AMR that each have a call in every round. An
 * hour has 5,040 calls, of which one in 40 has damaged frames.
 */
final class BusyLine {
    private static final int CHANNELS = 120;
    private static final int RADIO_TIMESLOTS = 8;
    private static final int ROUND_MILLIS = 86_400;
    private static final int CALL_MILLIS = 78_000;
    private static final int MEASUREMENT_MILLIS = 480;
    private static final int RSL = 0;
    private static final int OML = 62;
    private static final int OML_TEI = 25;

    private final MadeUpLink fromBts = new MadeUpLink(false);
    private final MadeUpLink fromBsc = new MadeUpLink(true);

    private BusyLine() {}

    static void write(String name, int seconds) throws IOException {
        Files.writeString(Programs.FOLDER.resolve("round.yaml"), scenarioOfRound());
        Programs.output(
                Programs.trausim("loopback round.yaml --record-uplink round-up.e1 --record-downlink round-down.e1"));
        try (OutputStream out =
                new BufferedOutputStream(Files.newOutputStream(Programs.FOLDER.resolve(name)), 1 << 16)) {
            new BusyLine().repeatRound(new SatopPcapWriter(out, 0), (long) seconds * Ticks.PER_SECOND);
        }
    }

    private static int timeslotOf(int channel) {
        return 2 + channel / 4;
    }

    private static int startMillis(int channel) {
        return 1000 + 50 * channel;
    }

    private static String scenarioOfRound() {
        StringJoiner channels = new StringJoiner(", ", "channels: [", "]\n");
        StringBuilder events = new StringBuilder("events:\n  - {at: 0s, call: release}\n");
        for (int channel = 0; channel < CHANNELS; channel++) {
            String name = timeslotOf(channel) + "." + channel % 4;
            channels.add(name);
            String event = "  - {at: %dms, channel: " + name + ", %s}\n";
            events.append(event.formatted(startMillis(channel), "call: start"))
                    .append(event.formatted(startMillis(channel) + CALL_MILLIS, "call: release"));
            if (channel % 40 == 7) {
                events.append(event.formatted(30_000, "direction: uplink, bad-crc: 60ms"));
            }
        }
        return "dtx: true\nduration: " + ROUND_MILLIS + "ms\n" + channels + events + "expect: {allow: [line-damage]}\n";
    }

    private void repeatRound(SatopPcapWriter pcap, long ticks) throws IOException {
        List<Track> tracks = List.of(Track.of(0, true), Track.of(0, false));
        List<byte[]> rounds = List.of(
                Files.readAllBytes(Programs.FOLDER.resolve("round-up.e1")),
                Files.readAllBytes(Programs.FOLDER.resolve("round-down.e1")));
        int roundTicks = ROUND_MILLIS * Ticks.PER_MILLISECOND;
        Timeslots block = new Timeslots(Timeslots.ALL);
        block.setTicks(Timeslots.MAX_TICKS);
        connectChannels();
        for (long done = 0; done < ticks; done += roundTicks) {
            signalRound();
            List<byte[]> links = List.of(fromBts.take(roundTicks), fromBsc.take(roundTicks));
            for (int tick = 0; tick < Math.min(roundTicks, ticks - done); tick += block.ticks()) {
                for (int side = 0; side < tracks.size(); side++) {
                    for (int i = 0; i < block.ticks(); i++) {
                        block.putFrame(i, Timeslots.ALL, rounds.get(side), (tick + i) * Timeslots.COUNT + 1);
                    }
                    System.arraycopy(links.get(side), tick, block.octets(1), 0, block.ticks());
                    pcap.onOctets(tracks.get(side), block);
                }
            }
        }
        pcap.finish();
    }

    /** Tells each transceiver its link, and the sub-channel of each radio timeslot (TS 12.21). */
    private void connectChannels() {
        for (int channel = 0; channel < CHANNELS; channel++) {
            int trx = channel / RADIO_TIMESLOTS;
            if (channel % RADIO_TIMESLOTS == 0) {
                fromBsc.send(
                        40, OML, OML_TEI, "80 80 00 0b 21 02 00 %02x ff 34 %02x 01 00 01 ff".formatted(trx, trx + 1));
            }
            fromBsc.send(
                    40,
                    OML,
                    OML_TEI,
                    "80 80 00 09 2a 03 00 %02x %02x 01 00 %02x %02x"
                            .formatted(trx, channel % RADIO_TIMESLOTS, timeslotOf(channel), channel % 4));
        }
    }

    private void signalRound() {
        for (int millis = 0; millis < ROUND_MILLIS; millis += 10) {
            for (int channel = 0; channel < CHANNELS; channel++) {
                int age = millis - startMillis(channel);
                if (age == -50) {
                    send(
                            fromBsc,
                            millis,
                            channel,
                            0x21,
                            "03 01 06 04 03 01 08 21 04 00 36 06 20 a5 0d 46 52 54"); // CHANNEL ACTIVATION
                    send(fromBts, millis + 10, channel, 0x22, "08 09 cd");
                } else if (age == CALL_MILLIS - 20) {
                    send(fromBsc, millis, channel, 0x2E, ""); // RF CHANNEL RELEASE
                    send(fromBts, millis + 10, channel, 0x33, "");
                } else if (age > 0 && age < CALL_MILLIS - 20 && age % MEASUREMENT_MILLIS == 0) {
                    int number = age / MEASUREMENT_MILLIS;
                    send(
                            fromBts,
                            millis,
                            channel,
                            0x28,
                            "1b %02x 19 03 %02x %02x 00 04 00"
                                    .formatted(number, 0x60 + number / 16, 0x20 + number / 16));
                }
            }
        }
    }

    private static void send(MadeUpLink link, int millis, int channel, int type, String elements) {
        link.send(
                millis * Ticks.PER_MILLISECOND,
                RSL,
                1 + channel / RADIO_TIMESLOTS,
                "08 %02x 01 %02x %s".formatted(type, 8 + channel % RADIO_TIMESLOTS, elements));
    }
}
