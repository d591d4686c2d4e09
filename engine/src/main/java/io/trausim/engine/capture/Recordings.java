package io.trausim.engine.capture;

import io.trausim.analyzer.scan.FrameScanner;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.OctetSink;
import io.trausim.e1.capture.TimeslotFilter;
import io.trausim.e1.capture.Track;
import io.trausim.e1.pcap.SatopPcapWriter;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import io.trausim.frame.Direction;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.Predicate;

/** The files in which a run's lines are recorded. */
public final class Recordings implements OctetSink {
    private final List<OctetSink> writers = new ArrayList<>();

    /**
     * Opens the recordings that the options ask for. Files of one direction hold the first line.
     *
     * @param usedMask the timeslots that matter, which decides whether a raw timeslot file will do
     * @param startMicros gives the time at which a line started, in microseconds since 1970
     */
    public Recordings(Settings options, int usedMask, IntToLongFunction startMicros, UserFiles files)
            throws IOException {
        if (options.has(Setting.RECORD_UPLINK)) {
            writers.add(openOneDirection(options, Setting.RECORD_UPLINK, Direction.UPLINK, usedMask, files));
        }
        if (options.has(Setting.RECORD_DOWNLINK)) {
            writers.add(openOneDirection(options, Setting.RECORD_DOWNLINK, Direction.DOWNLINK, usedMask, files));
        }
        if (options.has(Setting.RECORD)) {
            Path name = options.get(Setting.RECORD);
            if (!UserFiles.suffix(name).equals("pcap") && !UserFiles.isDevice(name)) {
                throw options.mistake(
                        Setting.RECORD,
                        "both directions are recorded as pcap; name a .pcap file, or use"
                                + " --record-uplink and --record-downlink");
            }
            writers.add(new SatopPcapWriter(files.write(name), startMicros));
        }
    }

    private static OctetSink openOneDirection(
            Settings options, Setting<Path> key, Direction direction, int usedMask, UserFiles files)
            throws IOException {
        OutputFormat format = options.derive(key, OutputFormat::of);
        if (format == OutputFormat.BIN && Integer.bitCount(usedMask) > 1) {
            throw options.mistake(
                    key,
                    "a .bin file holds one timeslot, but the calls use " + Timeslots.describe(usedMask)
                            + "; write .e1");
        }
        boolean severalChannels =
                options.has(Setting.CHANNELS) && !options.get(Setting.CHANNELS).isOneChannel();
        if (format == OutputFormat.HEX && severalChannels) {
            throw options.mistake(key, "a .hex file holds one channel; write .bin or .e1");
        }
        Predicate<Track> wanted = track -> track.line() == 0 && FrameScanner.directionOf(track) == direction;
        int mask = format == OutputFormat.BIN ? usedMask : Timeslots.ALL;
        return new TimeslotFilter(wanted, mask, format.open(files.write(options.get(key))));
    }

    @Override
    public void onOctets(Track track, Timeslots block) throws IOException {
        for (int i = 0; i < writers.size(); i++) {
            writers.get(i).onOctets(track, block);
        }
    }

    @Override
    public void finish() throws IOException {
        for (OctetSink writer : writers) {
            writer.finish();
        }
    }
}
