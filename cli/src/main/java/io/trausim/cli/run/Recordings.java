package io.trausim.cli.run;

import io.trausim.analyzer.scan.FrameScanner;
import io.trausim.cli.io.UserFiles;
import io.trausim.cli.io.Value;
import io.trausim.cli.scenario.Key;
import io.trausim.cli.scenario.RunOptions;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.CaptureSink;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Opens the files in which a run's line is recorded. */
final class Recordings {
    private Recordings() {}

    static void open(RunOptions options, Rig rig, UserFiles files) {
        for (Direction direction : Direction.values()) {
            Key key = direction == Direction.UPLINK ? Key.RECORD_UPLINK : Key.RECORD_DOWNLINK;
            if (options.has(key)) {
                Value name = options.get(key);
                name.with(UserFiles.suffix(name.path())).choice("suffix", List.of("bin"));
                if (Integer.bitCount(rig.mask) > 1) {
                    throw name.mistake(
                            "a .bin file holds one timeslot, but the calls use " + Timeslots.describe(rig.mask));
                }
                OutputStream out = files.write(name.path());
                rig.addWatcher(new CaptureSink() {
                    @Override
                    public void onOctets(Track track, Timeslots block) throws IOException {
                        if (FrameScanner.directionOf(track) == direction) {
                            out.write(block.octets(Timeslots.first(block.mask())), 0, block.ticks());
                        }
                    }

                    @Override
                    public void onFrame(Track track, SubChannel channel, long tick, byte[] octets, int octetCount) {}
                });
            }
        }
    }
}
