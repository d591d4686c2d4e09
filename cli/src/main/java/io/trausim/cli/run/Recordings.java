package io.trausim.cli.run;

import io.trausim.analyzer.scan.FrameScanner;
import io.trausim.cli.capture.OutputFormat;
import io.trausim.cli.io.UserFiles;
import io.trausim.cli.io.Value;
import io.trausim.cli.scenario.Key;
import io.trausim.cli.scenario.RunOptions;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.OctetSink;
import io.trausim.e1.capture.TimeslotFilter;
import io.trausim.e1.capture.Track;
import io.trausim.e1.pcap.SatopPcapWriter;
import io.trausim.frame.Direction;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The files in which a run's lines are recorded. */
public final class Recordings implements OctetSink {
    private final List<OctetSink> writers = new ArrayList<>();

    /**
     * Opens the recordings that the options ask for. Files of one direction hold the first line.
     *
     * @param usedMask the timeslots that matter, which decides whether a raw timeslot file will do
     * @param startMicros the time of the run's start, in microseconds since 1970
     */
    public Recordings(RunOptions options, int usedMask, long startMicros, UserFiles files) throws IOException {
        for (Direction direction : Direction.values()) {
            Key key = direction == Direction.UPLINK ? Key.RECORD_UPLINK : Key.RECORD_DOWNLINK;
            if (options.has(key)) {
                Value name = options.get(key);
                OutputFormat format = OutputFormat.of(name, null);
                if (format == OutputFormat.BIN && Integer.bitCount(usedMask) > 1) {
                    throw name.mistake("a .bin file holds one timeslot, but the calls use "
                            + Timeslots.describe(usedMask) + "; write .e1");
                }
                if (format == OutputFormat.HEX
                        && options.get(Key.CHANNELS, "1.0").text().matches("[^.]*|.*,.*")) {
                    throw name.mistake("a .hex file holds one channel; write .bin or .e1");
                }
                Predicate<Track> wanted = track -> track.line() == 0 && FrameScanner.directionOf(track) == direction;
                writers.add(new TimeslotFilter(
                        wanted,
                        format == OutputFormat.BIN ? usedMask : Timeslots.ALL,
                        format.open(files.write(name.path()))));
            }
        }
        if (options.has(Key.RECORD)) {
            Value name = options.get(Key.RECORD);
            if (!UserFiles.suffix(name.path()).equals("pcap") && !UserFiles.isDevice(name.path())) {
                throw name.mistake("both directions are recorded as pcap; name a .pcap file, or use"
                        + " --record-uplink and --record-downlink");
            }
            writers.add(new SatopPcapWriter(files.write(name.path()), startMicros));
        }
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
