package io.trausim.report.frames;

import io.trausim.data.ClearModeReceiver;
import io.trausim.data.DataBlock;
import io.trausim.data.DataFormat;
import io.trausim.data.DataRate;
import io.trausim.data.RlpAssembler;
import io.trausim.data.RlpFrame;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The keys that a data frame has in JSON beside its D-bits: its form on the network side, and RLP. */
final class DataJson {
    static final List<String> KEYS = List.of("v110", "atrau", "clearmode", "dataRate", "rlp");

    private static final int V110_OCTETS = 10;

    private final DataBlock block = new DataBlock();
    private final RlpAssembler assembler = new RlpAssembler();
    private boolean rlpProven;
    private long lastTick;

    /** Adds these keys for the next frame of one sub-channel. */
    void add(long tick, FrameFields fields, Map<String, @Nullable Object> json) {
        if (!block.read(fields) || block.format() == DataFormat.SYNC_14400) {
            rlpProven = false;
            return;
        }
        if (tick - lastTick >= 2 * Frame.TICKS) {
            assembler.skip();
        }
        lastTick = tick;
        json.putAll(networkSide(block, fields.direction()));
        boolean extended = block.format() == DataFormat.E_TRAU;
        DataRate rate = extended ? null : DataRate.of(block);
        if (rate != null) {
            json.put("dataRate", rate.bitsPerSecond());
        }
        RlpFrame frame = assembler.accept(block);
        if (frame != null && frame.isFcsOk()) {
            rlpProven = true;
        }
        // Nothing but a good FCS tells RLP from transparent data at 14.4 kbit/s.
        if (frame != null && (rlpProven || !extended)) {
            json.put(
                    "rlp",
                    new TreeMap<>(Map.of(
                            "hex",
                            frame.toHex(),
                            "kind",
                            frame.kind(),
                            "name",
                            frame.name(),
                            "fcs",
                            frame.isFcsOk() ? "ok" : "bad")));
        }
    }

    private static Map<String, Object> networkSide(DataBlock block, Direction direction) {
        Map<String, Object> json = new LinkedHashMap<>();
        byte[] frames = block.toIntermediateRate(direction);
        if (block.format() == DataFormat.E_TRAU) {
            json.put("atrau", HexFormat.of().formatHex(frames));
        } else {
            json.put(
                    "v110",
                    IntStream.range(0, block.format().v110Frames())
                            .mapToObj(i -> HexFormat.of().formatHex(frames, i * V110_OCTETS, (i + 1) * V110_OCTETS))
                            .toList());
        }
        byte[] octets = new byte[DataBlock.CLEAR_MODE_OCTETS];
        block.toClearMode(direction, octets, 0);
        json.put("clearmode", HexFormat.of().formatHex(octets));
        return json;
    }

    /** The data in the hex of "v110", "atrau" or "clearmode". */
    static DataBlock parse(String key, byte[] octets, FrameType type, Direction direction) {
        List<DataFormat> formats = type == FrameType.EXTENDED_DATA
                ? List.of(DataFormat.E_TRAU)
                : List.of(DataFormat.V110_16K, DataFormat.V110_8K);
        byte[] clearMode = key.equals("clearmode") ? octets : toClearMode(octets);
        DataBlock block = new DataBlock();
        for (DataFormat format : formats) {
            ClearModeReceiver receiver = new ClearModeReceiver(format, direction);
            receiver.feed(clearMode, 0, clearMode.length);
            if (clearMode.length == DataBlock.CLEAR_MODE_OCTETS
                    && receiver.soundOctets() == clearMode.length
                    && receiver.poll(block)) {
                return block;
            }
        }
        throw new IllegalArgumentException("\"" + key + "\" must hold "
                + (type == FrameType.EXTENDED_DATA
                        ? "one whole and sound A-TRAU frame"
                        : "two or four whole V.110 frames")
                + (key.equals("clearmode") ? " in 160 octets" : ""));
    }

    /** Spreads 20 or 40 octets over the 160 of a 64 kbit/s channel, as RA2 does. Any other length gives none. */
    private static byte[] toClearMode(byte[] frames) {
        int count = frames.length == 2 * V110_OCTETS ? 1 : 2;
        byte[] octets = new byte[frames.length == 2 * V110_OCTETS * count ? DataBlock.CLEAR_MODE_OCTETS : 0];
        for (int i = 0; i < octets.length; i++) {
            octets[i] = (byte) (frames[i * count / 8] << (i * count % 8) | 0xFF >>> count);
        }
        return octets;
    }
}
