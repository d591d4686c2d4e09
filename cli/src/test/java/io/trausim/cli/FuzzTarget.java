package io.trausim.cli;

import io.trausim.analyzer.scan.CaptureProbe;
import io.trausim.codec.Codec;
import io.trausim.codec.SpeechFrame;
import io.trausim.e1.LineCounters;
import io.trausim.e1.Ticks;
import io.trausim.e1.TimeslotQueue;
import io.trausim.e1.Timeslots;
import io.trausim.e1.archive.Archives;
import io.trausim.e1.capture.CaptureStreams;
import io.trausim.e1.g704.Crc4Mode;
import io.trausim.e1.g704.Deframer;
import io.trausim.e1.packet.OctoiReceiver;
import io.trausim.e1.packet.PacketReceiver;
import io.trausim.e1.packet.PseudowireReceiver;
import io.trausim.e1.pcap.PacketCapture;
import io.trausim.e1.pcap.PcapFile;
import io.trausim.engine.gateway.MemoryGateway;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.run.Loopback;
import io.trausim.engine.scenario.ChannelPlan;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.scenario.ScenarioFile;
import io.trausim.engine.setting.Form;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import io.trausim.speech.audio.G711;
import io.trausim.speech.capture.RtpCapture;
import io.trausim.speech.iuup.IuupPdu;
import io.trausim.speech.rtp.RtpHeader;
import io.trausim.trau.network.Gateway;
import io.trausim.trau.network.NetworkSettings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Each parser, as a function that throws only if it has a fault. {@code bench/fuzz} drives one with Jazzer, and
 * {@link FuzzInputsTest} replays what has been kept. The first octet of an input picks among a target's variants.
 */
public enum FuzzTarget {
    CAPTURE {
        @Override
        void run(int variant, byte[] data) {
            List<String> formats = List.of("", "bin", "e1", "superchannel", "hex", "pcap", "tracer", "recorder");
            String format = formats.get(variant % formats.size());
            String command = (variant & 8) == 0 ? "analyze --json --duration 120s" : "decode --bits --until 1s";
            command(data, command, format.isEmpty() ? "" : "--format " + format, "-");
        }
    },
    FRAMES {
        @Override
        void run(int variant, byte[] data) {
            command(data, "encode -");
        }
    },
    SPEECH {
        @Override
        void run(int variant, byte[] data) throws IOException {
            List<String> formats = List.of("amr", "awb", "gsm", "if1", "if2", "hex", "wav", "pcap");
            Path out = Files.createTempFile("fuzz", "");
            try {
                command(
                        data,
                        "convert --format",
                        formats.get(variant % formats.size()),
                        "--to",
                        (variant & 8) == 0 ? "if1" : "wav",
                        "-",
                        out);
            } finally {
                Files.delete(out);
            }
        }
    },
    RTP {
        @Override
        void run(int variant, byte[] data) throws IOException {
            gateway(false, variant, datagrams(data));
        }
    },
    /** Each datagram is sent to a media gateway as MGCP. */
    MGCP {
        @Override
        void run(int variant, byte[] data) {
            MemoryGateway gateway = new MemoryGateway(1 << 2, Settings.NONE, Settings.NONE.limitsOfUnknownLine(0));
            (variant % 2 == 0 ? List.of(data) : datagrams(data)).forEach(gateway::receive);
        }
    },
    /** Each datagram gets an RTP header and right CRCs, which a fuzzer would never find by itself. */
    IUUP {
        @Override
        void run(int variant, byte[] data) throws IOException {
            List<byte[]> datagrams = new ArrayList<>();
            for (byte[] raw : datagrams(data)) {
                byte[] datagram = new byte[300];
                RtpHeader.write(false, 96, datagrams.size(), 320 * datagrams.size(), 1, datagram);
                System.arraycopy(raw, 0, datagram, RtpHeader.OCTETS, raw.length);
                int length = raw.length < 3 || raw[2] == 0
                        ? raw.length
                        : new IuupPdu(raw[0] & 0xFF, raw[1] & 0xFF, Arrays.copyOfRange(raw, 3, raw.length), true)
                                .write(datagram, RtpHeader.OCTETS);
                datagrams.add(Arrays.copyOf(datagram, RtpHeader.OCTETS + length));
            }
            gateway(true, variant, datagrams);
        }
    },
    /** SAToP, CESoPSN or OCTOI. */
    PSEUDOWIRE {
        @Override
        void run(int variant, byte[] data) {
            LineCounters counters = new LineCounters();
            TimeslotQueue queue = new TimeslotQueue(variant % 3 == 1 ? 0b110 : Timeslots.ALL);
            Deframer deframer = variant % 3 == 0 ? new Deframer(queue, Crc4Mode.AUTO, false, counters) : null;
            PacketReceiver receiver = variant % 3 == 2
                    ? new OctoiReceiver(queue, counters)
                    : new PseudowireReceiver(queue, deframer, counters);
            for (byte[] datagram : datagrams(data)) {
                receiver.accept(datagram, datagram.length);
                receiver.flush(false);
                queue.drop(queue.size());
            }
            receiver.flush(true);
        }
    },
    /** Each datagram is a captured Ethernet packet. */
    PACKETS {
        @Override
        void run(int variant, byte[] data) throws IOException {
            Pcaps pcap = new Pcaps("ethernet", false);
            datagrams(data).forEach(packet -> pcap.addFrame(0, packet));
            PacketCapture capture = new PacketCapture(new PcapFile(new ByteArrayInputStream(pcap.bytes())), 0);
            try {
                new CaptureProbe(false, false).read(capture);
            } catch (IOException refused) {
                return;
            }
            capture.remarks();
        }
    },
    PASTED {
        @Override
        void run(int variant, byte[] data) {
            command(data, "decode --until 1s --format hex -");
        }
    },
    ARCHIVE {
        @Override
        void run(int variant, byte[] data) {
            try {
                new Archives(CaptureStreams::mayBeCapture, warning -> {})
                        .open(new ByteArrayInputStream(data), variant % 2 == 0 ? "" : "a/b")
                        .readNBytes(1 << 22);
            } catch (IOException refused) {
                return;
            }
        }
    },
    /** RTP, IuUP, Osmux and SDP. The first octet of each datagram is the time since the last, and its direction. */
    STREAMS {
        @Override
        void run(int variant, byte[] data) throws IOException {
            List<InetSocketAddress> ends = Stream.of(4000, 4002)
                    .map(port -> new InetSocketAddress(InetAddress.getLoopbackAddress(), port))
                    .toList();
            RtpCapture capture = new RtpCapture();
            long tick = 0;
            for (byte[] datagram : datagrams(data)) {
                if (datagram.length > 0) {
                    tick += 80L * (datagram[0] >> 1);
                    capture.add(
                            ends.get(datagram[0] & 1),
                            ends.get(~datagram[0] & 1),
                            tick,
                            Arrays.copyOfRange(datagram, 1, datagram.length));
                }
            }
            Codec named = variant % 8 < Codec.values().length ? Codec.values()[variant % 8] : null;
            capture.streams(named, (variant & 8) != 0)
                    .forEach(entry -> entry.stream().play(frame -> {}));
        }
    },
    /** Each datagram is a LAPD frame with RSL or OML, in either direction; or all of it is the bits of an HDLC link. */
    SIGNALLING {
        @Override
        void run(int variant, byte[] data) {
            if (variant % 2 == 0) {
                command(data, "decode --signalling --format bin -");
                return;
            }
            Pcaps pcap = new Pcaps("lapd", false);
            datagrams(data).forEach(frame -> pcap.addFrame(0, frame));
            command(pcap.bytes(), (variant & 2) == 0 ? "analyze --json -" : "decode --signalling -");
        }
    },
    /** A timeslot of the A interface, or the bits that TFO messages take from it. */
    TFO {
        @Override
        void run(int variant, byte[] data) {
            byte[] timeslot = variant % 2 == 0 ? data : new byte[Math.min(data.length, 200) * 8 * 16];
            for (int bit = 0; variant % 2 == 1 && bit < timeslot.length / 16; bit++) {
                timeslot[16 * bit] = (byte) (data[bit / 8] >> (7 - bit % 8) & 1);
            }
            command(timeslot, (variant & 2) == 0 ? "analyze --json" : "decode --signalling", "--format bin -");
        }
    },
    SCENARIO {
        @Override
        void run(int variant, byte[] data) throws IOException {
            try (UserFiles files = new UserFiles()) {
                Scenario scenario = ScenarioFile.parse(data, "fuzz.yaml", Path.of(""));
                // A scenario that names files is read but not run, so that no input can touch the disk.
                boolean namesFiles = Stream.concat(
                                Stream.of(scenario.settings()),
                                scenario.channels(Timeslots.ALL).stream().map(ChannelPlan::options))
                        .anyMatch(options -> Setting.ALL.stream()
                                .anyMatch(setting ->
                                        options.has(setting) && setting.form().equals(Form.FILE)));
                if (!namesFiles) {
                    Loopback loopback = new Loopback(scenario, files);
                    loopback.advance(Ticks.PER_SECOND);
                    loopback.finish();
                }
            } catch (UsageException refused) {
                return;
            }
        }
    };

    abstract void run(int variant, byte[] data) throws IOException;

    void run(byte[] input) throws IOException {
        if (input.length > 0) {
            run(input[0] & 0xFF, Arrays.copyOfRange(input, 1, input.length));
        }
    }

    /** Where Jazzer enters. */
    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        valueOf(System.getProperty("fuzz.target").toUpperCase(Locale.ROOT)).run(input);
    }

    private static void command(byte[] stdin, Object... args) {
        Trausim result = Trausim.pipe(stdin, args);
        if (result.err()
                .lines()
                .anyMatch(line ->
                        line.startsWith("trausim: internal error") || line.startsWith("trausim: Java ran out"))) {
            throw new IllegalStateException(result.err());
        }
    }

    /** Each datagram follows one octet of length. */
    private static List<byte[]> datagrams(byte[] data) {
        List<byte[]> datagrams = new ArrayList<>();
        for (int at = 0; at < data.length; at += 1 + (data[at] & 0xFF)) {
            datagrams.add(Arrays.copyOfRange(data, at + 1, Math.min(data.length, at + 1 + (data[at] & 0xFF))));
        }
        return datagrams;
    }

    private static void gateway(boolean iuup, int variant, List<byte[]> datagrams) throws IOException {
        List<Codec> codecs = iuup ? List.of(Codec.AMR, Codec.AMR_WB, Codec.EFR) : List.of(Codec.values());
        Codec codec = codecs.get((variant >>> 3) % codecs.size());
        G711 law = (variant & 4) != 0 && codec == Codec.AMR ? G711.A_LAW : null;
        NetworkSettings settings = new NetworkSettings(
                iuup, law, codec.modes(), 96, iuup || (variant & 1) == 0, 20, iuup && (variant & 2) == 0, 60);
        Gateway gateway =
                new Gateway(settings, codec == Codec.AMR_WB ? 32 : 16, 1, (datagram, length) -> {}, notice -> {});
        SpeechFrame frame = new SpeechFrame();
        for (int i = 0; i < datagrams.size() + 8; i++) {
            gateway.advance(20_000_000L * i);
            if (i < datagrams.size()) {
                gateway.receive(datagrams.get(i), datagrams.get(i).length);
            }
            gateway.next(codec.modes().get(0), (i & 4) == 0, frame);
            gateway.accept(frame);
        }
    }
}
