package io.trausim.cli;

import io.trausim.analyzer.finding.Place;
import io.trausim.codec.Codec;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.CaptureStreams;
import io.trausim.e1.i460.SubChannel;
import io.trausim.e1.line.LineSpec;
import io.trausim.engine.capture.Capture;
import io.trausim.engine.capture.ChannelFilter;
import io.trausim.engine.capture.OutputFormat;
import io.trausim.engine.capture.Selection;
import io.trausim.engine.host.RunContext;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.speech.SpeechOutput;
import io.trausim.engine.text.Value;
import io.trausim.frame.Rate;
import io.trausim.speech.file.SpeechFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the arguments that several commands share. */
final class Arguments {
    static final String CALL_HELP = "Only this call, by the number that analyze gives it.";

    private Arguments() {}

    static LineSpec line(String text) {
        return Value.of(text, "--line").parse(LineSpec::parse);
    }

    static Codec codec(String name) {
        return Setting.CODEC.form().parse(Value.of(name, "--codec"));
    }

    static int callNumber(String number) {
        return (int) Value.of(number, "--call").whole(1, Integer.MAX_VALUE);
    }

    /** A list such as "1.0,2" or, on the second line, "2:1.0". Null picks everything. */
    static ChannelFilter channels(@Nullable String list) {
        if (list == null) {
            return ChannelFilter.ALL;
        }
        List<Place> places = new ArrayList<>();
        for (Value item : Value.of(list, "--channel").items()) {
            int colon = item.text().indexOf(':');
            int line = colon < 0
                    ? 0
                    : (int) item.with(item.text().substring(0, colon)).whole(1, CaptureStreams.MAX_TRACKS) - 1;
            subChannels(item.with(item.text().substring(colon + 1)))
                    .forEach(channel -> places.add(new Place(line, channel, null)));
        }
        return new ChannelFilter(places, list);
    }

    static List<SubChannel> subChannels(Value list) {
        return list.parse(text -> SubChannel.parseList(text, Rate.KBPS_16.kbps(), Timeslots.ALL));
    }

    /** The call that --call names, or else the channels. */
    static Selection selection(@Nullable String channels, @Nullable String call, Capture capture, RunContext context)
            throws IOException {
        if (call == null) {
            return Selection.ofChannels(channels(channels));
        }
        if (channels != null) {
            throw new UsageException("a call is on one channel; give --call or --channel, not both");
        }
        return Selection.ofCall(callNumber(call), capture, context);
    }

    /** The capture format that --to names, or else the file's suffix. */
    static OutputFormat captureFormat(Value file, @Nullable String to) {
        Path path = file.path();
        return to == null
                ? file.parse(text -> OutputFormat.of(path))
                : Value.of(to, "--to").choice("format", List.of(OutputFormat.values()));
    }

    /** The speech format that --to names, or else the file's suffix. */
    static SpeechFormat speechFormat(Value file, @Nullable String to) {
        Path path = file.path();
        return to == null
                ? file.parse(text -> SpeechOutput.formatOf(path))
                : Value.of(to, "--to").parse(SpeechOutput::formatNamed);
    }
}
