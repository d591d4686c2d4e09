package io.trausim.cli.run;

import io.trausim.analyzer.scan.FrameScanner;
import io.trausim.cli.capture.OutputFormat;
import io.trausim.cli.io.UserFiles;
import io.trausim.cli.io.Value;
import io.trausim.cli.scenario.Key;
import io.trausim.cli.scenario.RunOptions;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.OctetSink;
import io.trausim.e1.capture.Track;
import io.trausim.frame.Direction;
import java.io.IOException;

/** Opens the files in which a run's line is recorded. */
final class Recordings {
    private Recordings() {}

    static void open(RunOptions options, Rig rig, UserFiles files) {
        for (Direction direction : Direction.values()) {
            Key key = direction == Direction.UPLINK ? Key.RECORD_UPLINK : Key.RECORD_DOWNLINK;
            if (options.has(key)) {
                Value name = options.get(key);
                OutputFormat format = OutputFormat.of(name, null);
                if (format == OutputFormat.BIN && Integer.bitCount(rig.mask) > 1) {
                    throw name.mistake("a .bin file holds one timeslot, but the calls use "
                            + Timeslots.describe(rig.mask) + "; write .e1");
                }
                rig.addWatcher(new OneDirection(direction, format.open(files.write(name.path()))));
            }
        }
    }

    private record OneDirection(Direction direction, OctetSink writer) implements OctetSink {
        @Override
        public void onOctets(Track track, Timeslots block) throws IOException {
            if (FrameScanner.directionOf(track) == direction) {
                writer.onOctets(track, block);
            }
        }

        @Override
        public void finish() throws IOException {
            writer.finish();
        }
    }
}
