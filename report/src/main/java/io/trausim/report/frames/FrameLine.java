package io.trausim.report.frames;

import io.trausim.align.TimeAlignment;
import io.trausim.analyzer.finding.Place;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import io.trausim.data.DataFormat;
import io.trausim.e1.Ticks;
import io.trausim.engine.capture.BreachesByFrame;
import io.trausim.frame.Control;
import io.trausim.frame.CrcStatus;
import io.trausim.frame.Direction;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.link.ReceivedFrame;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A frame as one line for people to read. An instance serves one direction of one sub-channel. */
public final class FrameLine extends FrameWriter {
    private static final int CHANNEL_WIDTH = 6;
    private static final int TYPE_WIDTH = 8;
    private static final byte[][] DIRECTIONS =
            LineBuffer.encoded(Direction.values(), direction -> "%-9s".formatted(direction));
    private static final byte[] UNKNOWN_DIRECTION = LineBuffer.encoded("unknown  ");
    private static final byte[][] TYPES = LineBuffer.encoded(FrameType.values(), type -> type + "/");
    private static final byte[][] CLASSES = LineBuffer.encoded(FrameClass.values(), FrameClass::toString);
    private static final byte[][] MODES = LineBuffer.encoded(Mode.values(), Mode::toString);
    private static final byte[][] CONTROLS = LineBuffer.encoded(Control.values(), control -> " " + control + "=");
    private static final byte[] CMI = LineBuffer.encoded(" cmi=");
    private static final byte[] CMR = LineBuffer.encoded(" cmr=");

    private final byte[] channelName;

    private final @Nullable Direction capturedDirection;

    /** Creates a writer for a place, which has a direction if the capture or the user has said so. */
    public FrameLine(Place place) {
        capturedDirection = place.direction();
        channelName = LineBuffer.encoded(place.channelName());
    }

    /** The start of any line: the time, the channel and the direction. */
    static LineBuffer start(long tick, byte[] channelName, @Nullable Direction direction, LineBuffer line) {
        int column = line.timeColumn(tick).add(' ').add(' ').size();
        return line.add(channelName)
                .pad(column, CHANNEL_WIDTH)
                .add(direction == null ? UNKNOWN_DIRECTION : DIRECTIONS[direction.ordinal()]);
    }

    /** The line of the next frame, with single spaces. */
    public String inShort(ReceivedFrame received) {
        LineBuffer line = new LineBuffer();
        write(received.startTick(), received, List.of(), line);
        return new String(line.take(), StandardCharsets.UTF_8).strip().replaceAll(" +", " ");
    }

    @Override
    void write(long tick, ReceivedFrame received, List<BreachesByFrame.Breach> broken, LineBuffer line) {
        FrameFields fields = received.fields();
        Direction codedDirection = fields.isDirectionKnown() ? fields.direction() : null;
        int column = start(tick, channelName, capturedDirection == null ? codedDirection : capturedDirection, line)
                .size();
        line.add(TYPES[fields.type().ordinal()])
                .number(fields.rateKbps())
                .add('k')
                .pad(column, TYPE_WIDTH);
        addContent(fields, line);
        addControls(fields, CONTROLS, line);
        addMode(CMI, fields.cmi(), line);
        addMode(CMR, fields.cmr(), line);
        Map<String, @Nullable Object> data = dataKeys(received);
        addRare("dataRate", data.get("dataRate"), line);
        Map<String, Integer> bits = unusualBits.of(received);
        addRare("bits", bits.isEmpty() ? null : bits, line);
        addRare("extension", fields.isExtensionMissing() ? "missing" : null, line);
        Map<String, Integer> extensionBits = unusualBits.ofExtension(received);
        addRare("extensionBits", extensionBits.isEmpty() ? null : extensionBits, line);
        if (data.get("rlp") instanceof Map<?, ?> rlp) {
            line.add(
                    "ok".equals(rlp.get("fcs"))
                            ? "  [RLP " + rlp.get("kind") + " " + rlp.get("name") + "]"
                            : "  [RLP, bad FCS]");
        }
        if (capturedDirection != null && codedDirection == capturedDirection.opposite()) {
            line.add("  [type code of the " + codedDirection + "]");
        }
        addRemarks(fields, line);
        if (!broken.isEmpty()) {
            broken.stream()
                    .map(each -> "  <" + each.rule() + ": " + each.message() + ">")
                    .distinct()
                    .forEach(line::add);
        }
    }

    private static void addContent(FrameFields fields, LineBuffer line) {
        int column = line.size();
        SpeechFrame speech = fields.speech();
        if (DataFormat.of(fields) != null) {
            line.add(String.valueOf(DataFormat.of(fields))).pad(column, 10);
        } else if (fields.type().codec() != null) {
            line.add(CLASSES[speech.frameClass().ordinal()]);
            if (fields.type().isAdaptive() && speech.frameClass().isSpeech()) {
                line.add(' ')
                        .add(
                                fields.isRaw()
                                        ? LineBuffer.encoded("?")
                                        : MODES[speech.mode().ordinal()]);
            }
            line.pad(column, fields.type().isAdaptive() ? 17 : 12);
        }
    }

    private static void addMode(byte[] name, @Nullable Mode mode, LineBuffer line) {
        if (mode != null) {
            line.add(name).add(MODES[mode.ordinal()]);
        }
    }

    private static void addRare(String name, @Nullable Object value, LineBuffer line) {
        if (value != null) {
            line.add(" " + name + "=" + value);
        }
    }

    private static void addRemarks(FrameFields fields, LineBuffer line) {
        int shiftTicks = TimeAlignment.ticks(fields);
        if (shiftTicks != 0) {
            line.add((shiftTicks > 0 ? "  [delay " : "  [advance ") + Ticks.span(Math.abs(shiftTicks)) + "]");
        }
        if (TimeAlignment.invertsPhase(fields)) {
            line.add("  [invert phase]");
        }
        if (fields.crc() == CrcStatus.BAD) {
            line.add("  BAD CRC");
        }
        if (fields.syncErrors() > 0) {
            line.add("  BAD SYNC");
        }
        if (fields.undefinedCode() != null) {
            line.add("  UNDEFINED " + fields.undefinedCode());
        }
    }
}
