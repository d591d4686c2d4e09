package io.trausim.report.frames;

import static java.util.Objects.requireNonNull;

import io.trausim.align.TimeAlignment;
import io.trausim.bits.Bits;
import io.trausim.codec.Codec;
import io.trausim.codec.FillFrames;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.Payloads;
import io.trausim.codec.SpeechFrame;
import io.trausim.data.DataBlock;
import io.trausim.data.DataFormat;
import io.trausim.data.DataRate;
import io.trausim.data.RlpFrame;
import io.trausim.e1.i460.SubChannel;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.text.Node;
import io.trausim.engine.text.Value;
import io.trausim.frame.Control;
import io.trausim.frame.CrcStatus;
import io.trausim.frame.Direction;
import io.trausim.frame.Extensions;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameDecoder;
import io.trausim.frame.FrameEncoder;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.frame.Rate;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds a frame from the fields that {@link FrameJson} prints. */
public final class FrameParser {
    /**
     * A frame with its place.
     *
     * @param startBit where it starts within its sub-channel, or -1 if it is to follow the frame before
     * @param shiftBits by how much it moves the next frame, if it is a downlink frame
     */
    public record Built(SubChannel channel, Direction direction, long startBit, int shiftBits, byte[] octets) {}

    private static final List<String> KEYS = Stream.concat(
                    Stream.concat(
                            Stream.of(
                                    ("channel direction bit time type rate crc crcSyndromes class cmi cmr mode payload"
                                                    + " data syncErrors findings undefined bits extension"
                                                    + " extensionBits hex")
                                            .split(" ")),
                            DataJson.KEYS.stream()),
                    Stream.of(Control.values()).map(Control::toString))
            .toList();

    private final Node node;
    private final Map<String, Node> entries;
    private final FrameFields fields = new FrameFields();

    private FrameParser(Node node) {
        this.node = node;
        entries = node.keyed(KEYS);
        entries.values().removeIf(entry -> entry.kind() == Node.Kind.NULL);
    }

    public static Built parse(Node node) {
        FrameParser parser = new FrameParser(node);
        try {
            return parser.build();
        } catch (IllegalArgumentException e) {
            throw new UsageException(node.value().origin() + ": " + e.getMessage(), e);
        }
    }

    private boolean has(String key) {
        return entries.containsKey(key);
    }

    private Value get(String key, String fallback) {
        Node entry = entries.get(key);
        return entry == null ? node.value().with(fallback) : entry.scalar();
    }

    private Built build() {
        if (!has("type")) {
            throw new IllegalArgumentException("a frame needs its \"type\"");
        }
        FrameType type = get("type", "").choice("type", List.of(FrameType.values()));
        int rateKbps = get("rate", "16").choice("rate", List.of(8, 16, 32));
        // The downlink alone has these fields, so they give the direction where the capture could not.
        String likely = has("ufe") || has("sp") ? "downlink" : "uplink";
        fields.reset(type, rateKbps, get("direction", likely).choice("direction", List.of(Direction.values())));
        if (Rate.of(rateKbps) == Rate.KBPS_32 && type != FrameType.AMR_WB) {
            throw new IllegalArgumentException("only amr-wb runs at 32 kbit/s");
        }
        for (Control control : Control.values()) {
            if (has(control.toString())) {
                fields.set(control, (int) get(control.toString(), "").whole(0, 63));
            }
        }
        readContent(type.codec());
        readNetworkSide();
        refuseEditedDescriptions();
        Frame frame = FrameEncoder.encode(fields, new Frame());
        refuseLostFields(frame);
        Frame extension =
                Rate.of(rateKbps) == Rate.KBPS_32 && !has("extension") ? Extensions.encode(fields, new Frame()) : null;
        readSyndromes();
        FrameEncoder.seal(fields, edit(frame, "bits"));
        if (extension != null) {
            Extensions.seal(fields, edit(extension, "extensionBits"));
        }
        SubChannel named = get("channel", "1.0").parse(name -> SubChannel.parse(name, Math.min(16, rateKbps)));
        int shiftBits = fields.direction() == Direction.DOWNLINK
                ? TimeAlignment.ticks(fields) * frame.bitCount() / Frame.TICKS
                : 0;
        byte[] octets = HexFormat.of().parseHex(frame.toHex() + (extension == null ? "" : extension.toHex()));
        return new Built(
                new SubChannel(named.timeslot(), named.firstBit(), octets.length * 8 / 20),
                fields.direction(),
                get("bit", "-1").whole(-1, 2 * Value.MAX_TICKS),
                shiftBits,
                octets);
    }

    private void readContent(@Nullable Codec codec) {
        Mode mode = codec == null ? Mode.FR : codec.modes().get(0);
        FrameClass frameClass = codec == null ? FrameClass.NO_DATA : FrameClass.SPEECH_GOOD;
        if (codec != null && codec.isAdaptive()) {
            frameClass = get("class", has("mode") || has("payload") ? "speech_good" : "no_data")
                    .choice("class", List.of(FrameClass.values()));
            mode = get(has("mode") && frameClass.isSpeech() ? "mode" : "cmi", mode.toString())
                    .mode(codec);
            fields.setCmr(has("cmr") ? get("cmr", "").mode(codec) : null);
            if (has("cmi") && get("cmi", "").mode(codec) != mode) {
                throw new IllegalArgumentException(
                        "\"cmi\" and \"mode\" differ; to send a wrong CMI, set its bits in \"bits\"");
            }
        }
        SpeechFrame speech = fields.speech().reset(mode, frameClass);
        boolean mayBeRaw = codec == null || (codec.isAdaptive() && frameClass.isSpeech());
        if (has("data") && mayBeRaw) {
            byte[] data = octets("data");
            Bits.fromOctets(data, 0, Math.min(data.length, 40), fields.makeRaw());
        } else if (has("payload") && !frameClass.isEmpty()) {
            byte[] payload = octets("payload");
            if (payload.length != Payloads.octetCount(mode, frameClass) || !Payloads.hasSignature(mode, payload[0])) {
                String signature =
                        switch (mode) {
                            case FR -> " and starts with d";
                            case EFR -> " and starts with c";
                            default -> "";
                        };
                throw new IllegalArgumentException(
                        "a " + mode + " " + frameClass + " payload has " + Payloads.octetCount(mode, frameClass)
                                + " octets" + signature + ", but this one has " + payload.length);
            }
            // Class and mode come from their own fields, not from the copy that a SID has in its last bits.
            FrameClass asRead = frameClass.isSid() ? FrameClass.SID_BAD : frameClass;
            Bits.copy(
                    new Payloads()
                            .read(mode, asRead, payload, 0, new SpeechFrame())
                            .bits(),
                    0,
                    speech.bits(),
                    0,
                    speech.bitCount());
        } else if (codec != null && !codec.isAdaptive()) {
            FillFrames.fill(mode, speech);
        }
        if (has("class") && !fields.type().isAdaptive()) {
            throw new IllegalArgumentException(
                    "only AMR and AMR-WB have a \"class\"; other frames have \"bfi\", \"sid\" and \"sp\"");
        }
    }

    /** Takes a data frame's content from its form on the network side. All the forms that are given must agree. */
    private void readNetworkSide() {
        String first = has("data") ? "data" : null;
        DataBlock block = new DataBlock();
        for (String key :
                Stream.of("v110", "atrau", "clearmode").filter(this::has).toList()) {
            if (DataFormat.of(fields) == null || DataFormat.of(fields) == DataFormat.SYNC_14400) {
                throw new IllegalArgumentException("this kind of frame has no \"" + key + "\"");
            }
            DataBlock given = DataJson.parse(key, octets(key), fields.type(), fields.direction());
            if (first == null) {
                first = key;
                take(given);
            }
            if (block.read(fields) && (!block.format().isLike(given.format()) || block.differences(given, true) > 0)) {
                throw new IllegalArgumentException("\"" + key + "\" does not agree with "
                        + (key.equals(first) ? "the control bits" : "\"" + first + "\"")
                        + "; keep only the one that you have edited");
            }
        }
    }

    /** The user's rate and an RLP frame only describe the bits, so an edit of either would be lost. */
    private void refuseEditedDescriptions() {
        DataBlock block = new DataBlock();
        if (has("dataRate")
                && !(block.read(fields) && get("dataRate", "").text().equals(String.valueOf(DataRate.of(block))))) {
            throw new IllegalArgumentException(
                    "\"dataRate\" only describes the E-bits; edit those in \"v110\", and leave it out");
        }
        Map<String, Node> rlp = has("rlp") ? requireNonNull(entries.get("rlp")).entries() : Map.of();
        Node hex = rlp.get("hex");
        Node fcs = rlp.get("fcs");
        if (hex != null
                && fcs != null
                && RlpFrame.ofHex(hex.scalar().text()).isFcsOk()
                        != fcs.scalar().text().equals("ok")) {
            throw new IllegalArgumentException(
                    "\"rlp\" only describes what this frame and those before it hold; edit their own bits,"
                            + " and leave it out");
        }
    }

    private void take(DataBlock block) {
        FrameFields carrier = block.write(fields.rateKbps(), fields.direction(), new FrameFields());
        System.arraycopy(carrier.data(), 0, fields.makeRaw(), 0, carrier.data().length);
        Stream.of(Control.values())
                .filter(control -> carrier.has(control) && !fields.has(control))
                .forEach(control -> fields.set(control, carrier.get(control)));
    }

    private byte[] octets(String key) {
        String hex = key.equals("v110")
                ? get(key, "").items().stream().map(Value::text).collect(Collectors.joining())
                : get(key, "").text();
        if (hex.length() % 2 != 0 || !hex.chars().allMatch(HexFormat::isHexDigit)) {
            throw new IllegalArgumentException("\"" + key + "\" must be an even number of hex digits");
        }
        return HexFormat.of().parseHex(hex);
    }

    /**
     * Refuses a field that this kind of frame has no place for, as it would vanish silently. A field with its usual
     * value is let through, since it may be left over from an edit of the type.
     */
    private void refuseLostFields(Frame frame) {
        FrameFields found = new FrameDecoder(fields.direction()).decode(frame, new FrameFields());
        for (Control control : List.of(
                Control.TAC,
                Control.TA,
                Control.TAE,
                Control.PAB,
                Control.BFI,
                Control.SID,
                Control.RIF,
                Control.TAF)) {
            if (has(control.toString()) && fields.get(control) > 0 && found.get(control) != fields.get(control)) {
                throw new IllegalArgumentException(
                        "this kind of frame cannot carry \"" + control + "\": " + fields.get(control));
            }
        }
        for (Control control : List.of(Control.UFE, Control.DFE)) {
            if (fields.get(control) == 0 && !found.has(control)) {
                throw new IllegalArgumentException("this kind of frame has no \"" + control + "\"");
            }
        }
        if (has("cmr") && found.cmr() == null) {
            throw new IllegalArgumentException("only No_Speech frames and those with \"rif\": 1 carry \"cmr\"");
        }
        int dataOctets = (fields.payloadOffsets().length + 7) / 8;
        if (has("data") && octets("data").length != dataOctets) {
            throw new IllegalArgumentException("\"data\" must have " + dataOctets + " octets in this kind of frame");
        }
    }

    private void readSyndromes() {
        if (get("crc", "ok").choice("crc", List.of(CrcStatus.values())) != CrcStatus.BAD) {
            return;
        }
        List<Value> syndromes = get("crcSyndromes", "7").items();
        if (syndromes.size() > fields.crcCount()) {
            throw new IllegalArgumentException("this kind of frame has " + fields.crcCount() + " CRCs, so CRC"
                    + syndromes.size() + " cannot be bad");
        }
        for (int i = 0; i < syndromes.size(); i++) {
            fields.setCrcSyndrome(i, (int) syndromes.get(i).whole(0, 7));
        }
    }

    private Frame edit(Frame frame, String key) {
        Node bits = entries.get(key);
        if (bits != null && bits.kind() != Node.Kind.MAP) {
            throw new IllegalArgumentException("\"" + key + "\" must be an object such as {\"C13\": 0}");
        }
        if (bits != null) {
            bits.entries()
                    .forEach((name, value) -> frame.setBit(
                            fields.format()
                                    .offsetOf(name.toUpperCase(Locale.ROOT).replace("SYNC", "sync")),
                            (int) value.scalar().whole(0, 1)));
        }
        return frame;
    }
}
