package io.trausim.report.frames;

import io.trausim.analyzer.finding.Place;
import io.trausim.bits.Bits;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.Payloads;
import io.trausim.codec.SpeechFrame;
import io.trausim.engine.capture.BreachesByFrame;
import io.trausim.frame.Control;
import io.trausim.frame.CrcStatus;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.link.ReceivedFrame;
import io.trausim.report.out.JsonOut;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A frame as the object that {@code decode --json} prints. Nothing is lost: the frame can be built again from it. The
 * keys that every frame has hold only numbers and our own words, and are written directly. The rare ones go through
 * {@link JsonOut}.
 */
final class FrameJson extends FrameWriter {
    private static final byte[][] DIRECTIONS =
            LineBuffer.encoded(Direction.values(), direction -> "\"" + direction + "\"");
    private static final byte[][] TYPES =
            LineBuffer.encoded(FrameType.values(), type -> ",\"type\":\"" + type + "\",\"rate\":");
    private static final byte[][] CRCS = LineBuffer.encoded(CrcStatus.values(), crc -> ",\"crc\":\"" + crc + "\"");
    private static final byte[][] CONTROLS = LineBuffer.encoded(Control.values(), control -> ",\"" + control + "\":");
    private static final byte[][] CLASSES =
            LineBuffer.encoded(FrameClass.values(), each -> ",\"class\":\"" + each + "\"");
    private static final byte[][] MODES = LineBuffer.encoded(Mode.values(), mode -> "\"" + mode + "\"");
    private static final byte[] NULL = LineBuffer.encoded("null");
    private static final byte[] BIT = key("bit");
    private static final byte[] TIME = key("time");
    private static final byte[] CMI = key("cmi");
    private static final byte[] CMR = key("cmr");
    private static final byte[] MODE = key("mode");
    private static final byte[] DATA = key("data");
    private static final byte[] PAYLOAD = key("payload");
    private static final byte[] HEX = key("hex");

    private final byte[] start;
    private final Payloads payloads = new Payloads();
    private final byte[] octets = new byte[Payloads.MAX_OCTETS];

    FrameJson(Place place) {
        start = LineBuffer.encoded("{\"channel\":\"" + place.channelName() + "\",\"direction\":");
    }

    private static byte[] key(String name) {
        return LineBuffer.encoded(",\"" + name + "\":");
    }

    @Override
    void write(long tick, ReceivedFrame received, List<BreachesByFrame.Breach> broken, LineBuffer line) {
        FrameFields fields = received.fields();
        line.add(start)
                .add(fields.isDirectionKnown() ? DIRECTIONS[fields.direction().ordinal()] : NULL);
        line.add(BIT).number(received.startBit()).add(TIME).seconds(tick);
        line.add(TYPES[fields.type().ordinal()])
                .number(fields.rateKbps())
                .add(CRCS[fields.crc().ordinal()]);
        if (fields.crc() == CrcStatus.BAD) {
            addRare(
                    "crcSyndromes",
                    IntStream.range(0, fields.crcCount())
                            .map(fields::crcSyndrome)
                            .boxed()
                            .toList(),
                    line);
        }
        addControls(fields, CONTROLS, line);
        addContent(fields, line);
        dataKeys(received).forEach((name, value) -> addRare(name, value, line));
        addFlaws(received, line);
        addHex(received.frame(), line.add(HEX).add('"'));
        Frame extension = received.extension();
        if (extension != null) {
            addHex(extension, line);
        }
        line.add('"');
        if (!broken.isEmpty()) {
            addRare(
                    "findings",
                    broken.stream()
                            .map(each ->
                                    new TreeMap<>(Map.of("rule", each.rule().toString(), "message", each.message())))
                            .toList(),
                    line);
        }
        line.add('}');
    }

    private void addContent(FrameFields fields, LineBuffer line) {
        SpeechFrame speech = fields.speech();
        if (fields.type().isAdaptive()) {
            line.add(CLASSES[speech.frameClass().ordinal()])
                    .add(CMI)
                    .add(nameOf(fields.cmi()))
                    .add(CMR)
                    .add(nameOf(fields.cmr()));
            if (speech.frameClass().isSpeech()) {
                line.add(MODE).add(nameOf(fields.isRaw() ? null : speech.mode()));
            }
        }
        if (fields.isRaw()) {
            int count = (fields.payloadOffsets().length + 7) / 8;
            Bits.toOctets(fields.data(), octets, 0, count);
            line.add(DATA).add('"').hex(octets, count).add('"');
        } else if (!speech.frameClass().isEmpty()) {
            line.add(PAYLOAD)
                    .add('"')
                    .hex(octets, payloads.write(speech, octets, 0))
                    .add('"');
        }
    }

    private static byte[] nameOf(@Nullable Mode mode) {
        return mode == null ? NULL : MODES[mode.ordinal()];
    }

    private void addFlaws(ReceivedFrame received, LineBuffer line) {
        FrameFields fields = received.fields();
        if (fields.syncErrors() > 0) {
            addRare("syncErrors", fields.syncErrors(), line);
        }
        if (fields.undefinedCode() != null) {
            addRare("undefined", fields.undefinedCode(), line);
        }
        addUnlessEmpty("bits", unusualBits.of(received), line);
        if (fields.isExtensionMissing()) {
            addRare("extension", "missing", line);
        }
        addUnlessEmpty("extensionBits", unusualBits.ofExtension(received), line);
    }

    private void addHex(Frame frame, LineBuffer line) {
        Bits.toOctets(frame.words(), octets, 0, frame.bitCount() / 8);
        line.hex(octets, frame.bitCount() / 8);
    }

    private static void addUnlessEmpty(String name, Map<String, Integer> bits, LineBuffer line) {
        if (!bits.isEmpty()) {
            addRare(name, bits, line);
        }
    }

    private static void addRare(String name, @Nullable Object value, LineBuffer line) {
        line.add(key(name)).add(JsonOut.encode(value));
    }
}
