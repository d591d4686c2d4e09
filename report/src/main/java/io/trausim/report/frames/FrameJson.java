package io.trausim.report.frames;

import io.trausim.analyzer.finding.Place;
import io.trausim.bits.Bits;
import io.trausim.codec.Payloads;
import io.trausim.codec.SpeechFrame;
import io.trausim.e1.Ticks;
import io.trausim.frame.Control;
import io.trausim.frame.CrcStatus;
import io.trausim.frame.Extensions;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameEncoder;
import io.trausim.frame.FrameFields;
import io.trausim.link.ReceivedFrame;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A frame as the object that {@code decode --json} prints. Nothing is lost: the frame can be built again from it. An
 * instance serves one direction of one sub-channel.
 */
public final class FrameJson {
    private final Payloads payloads = new Payloads();
    private final DataJson data = new DataJson();

    /** Describes a frame whose capture began {@code startTick} earlier than its sub-channel. */
    public Map<String, @Nullable Object> describe(Place place, long startTick, ReceivedFrame received) {
        FrameFields fields = received.fields();
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("channel", place.channelName());
        json.put("direction", fields.isDirectionKnown() ? fields.direction() : null);
        json.put("bit", received.startBit());
        json.put("time", Ticks.seconds(startTick + received.startTick()));
        json.put("type", fields.type());
        json.put("rate", fields.rateKbps());
        json.put("crc", fields.crc());
        if (fields.crc() == CrcStatus.BAD) {
            json.put(
                    "crcSyndromes",
                    IntStream.range(0, fields.crcCount())
                            .map(fields::crcSyndrome)
                            .boxed()
                            .toList());
        }
        for (Control control : Control.values()) {
            if (fields.has(control) && !(isTfo(control) && fields.get(control) == 0)) {
                json.put(control.toString(), fields.get(control));
            }
        }
        addContent(fields, json);
        data.add(received.startTick(), fields, json);
        if (fields.syncErrors() > 0) {
            json.put("syncErrors", fields.syncErrors());
        }
        if (fields.undefinedCode() != null) {
            json.put("undefined", fields.undefinedCode());
        }
        addBits(received, json);
        return json;
    }

    /** Takes a frame that is not described, but may hold part of an RLP frame that is. */
    public void passOver(ReceivedFrame received) {
        if (received.fields().isRaw()) {
            data.add(received.startTick(), received.fields(), new HashMap<>());
        }
    }

    private static boolean isTfo(Control control) {
        return control == Control.TFOE || control == Control.CONFIG_PROT || control == Control.MESSAGE_NO;
    }

    private void addContent(FrameFields fields, Map<String, @Nullable Object> json) {
        SpeechFrame speech = fields.speech();
        if (fields.type().isAdaptive()) {
            json.put("class", speech.frameClass());
            json.put("cmi", fields.cmi());
            json.put("cmr", fields.cmr());
            if (speech.frameClass().isSpeech()) {
                json.put("mode", fields.isRaw() ? null : speech.mode());
            }
        }
        if (fields.isRaw()) {
            byte[] octets = new byte[(fields.payloadOffsets().length + 7) / 8];
            Bits.toOctets(fields.data(), octets, 0, octets.length);
            json.put("data", HexFormat.of().formatHex(octets));
        } else if (!speech.frameClass().isEmpty()) {
            json.put("payload", payloads.toHex(speech));
        }
    }

    private static void addBits(ReceivedFrame received, Map<String, @Nullable Object> json) {
        FrameFields fields = received.fields();
        Frame extension = received.extension();
        Map<String, Integer> bits = unusualBits(received.frame(), FrameEncoder.encode(fields, new Frame()), 0, fields);
        if (!bits.isEmpty()) {
            json.put("bits", bits);
        }
        String hex = received.frame().toHex();
        if (fields.isExtensionMissing()) {
            json.put("extension", "missing");
        } else if (extension != null) {
            Map<String, Integer> extensionBits =
                    unusualBits(extension, Extensions.encode(fields, new Frame()), Frame.BITS_16K, fields);
            if (!extensionBits.isEmpty()) {
                json.put("extensionBits", extensionBits);
            }
            hex += extension.toHex();
        }
        json.put("hex", hex);
    }

    /** The bits, CRCs aside, in which a frame differs from the one that its fields give. */
    private static Map<String, Integer> unusualBits(Frame frame, Frame usual, int firstOffset, FrameFields fields) {
        for (int crc = 0; crc < fields.crcCount(); crc++) {
            for (int offset : fields.crcOffsets(crc)) {
                if (offset >= firstOffset && offset < firstOffset + Frame.BITS_16K) {
                    usual.setBit(offset - firstOffset, frame.bit(offset - firstOffset));
                }
            }
        }
        Map<String, Integer> bits = new LinkedHashMap<>();
        for (int offset = 0; offset < frame.bitCount(); offset++) {
            if (frame.bit(offset) != usual.bit(offset)) {
                bits.put(fields.format().nameOf(offset), frame.bit(offset));
            }
        }
        return bits;
    }
}
