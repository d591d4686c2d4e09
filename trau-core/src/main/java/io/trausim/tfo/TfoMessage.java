package io.trausim.tfo;

import java.util.List;
import java.util.Map;

/**
 * A TFO message. Only TFO_REQ_L and TFO_TRANS have been seen in recordings; the codes of the others are recalled.
 *
 * @param startSample the sample that holds the first bit of its header, from 0
 * @param command its ten command bits
 * @param blocks its extension blocks, of twenty bits each
 */
public record TfoMessage(long startSample, int command, List<Integer> blocks) {
    /** One bit of a message stands in every 16th sample. */
    static final int GRID_SAMPLES = 16;

    static final int HEADER_BITS = 20;
    static final int COMMAND_BITS = 10;
    static final int BLOCK_BITS = 20;

    private static final int REQ = 0x05D;
    private static final int ACK = 0x0BA;
    private static final int TRANS = 0x0E7;
    private static final Map<Integer, String> BARE_COMMANDS =
            Map.of(0x129, "TFO_FILL", 0x174, "TFO_DUP", 0x193, "TFO_SYL");
    /** The system block for GSM, when more blocks follow. */
    private static final int GSM = 0x5394B;
    /** The rate that each mode block asks equipment in the path to pass, or 0 for TFO_NORMAL. */
    private static final Map<Integer, Integer> RATES_KBPS = Map.of(0x044DC, 8, 0x089B8, 16, 0x11570, 32, 0x00000, 0);

    private static final Map<Integer, String> CODECS = Map.of(
            0,
            "fr",
            1,
            "hr",
            2,
            "efr",
            3,
            "amr",
            4,
            "half-rate amr",
            5,
            "umts amr",
            6,
            "umts amr 2",
            9,
            "amr-wb",
            11,
            "8-psk half-rate amr");
    /** The system block and the signature block; a further one is a list of codecs. */
    private static final int SHORT_FORM_BLOCKS = 2;

    private static final int CRC_POLYNOMIAL = 0b1011;

    /** Keeps its own copy of the blocks. */
    public TfoMessage {
        blocks = List.copyOf(blocks);
    }

    static boolean takesBlocks(int command) {
        return command == REQ || command == ACK || command == TRANS;
    }

    /** Whether its command and its first block are known ones. */
    boolean isKnown() {
        if (command == TRANS) {
            return blocks.size() == 1 && RATES_KBPS.containsKey(blocks.get(0));
        }
        return takesBlocks(command) ? blocks.get(0) == GSM : BARE_COMMANDS.containsKey(command);
    }

    /** Its name in the standard, such as TFO_REQ_L. */
    public String name() {
        if (command == TRANS) {
            return rateKbps() == 0 ? "TFO_NORMAL" : "TFO_TRANS";
        }
        if (takesBlocks(command)) {
            return (command == REQ ? "TFO_REQ" : "TFO_ACK") + (blocks.size() > SHORT_FORM_BLOCKS ? "_L" : "");
        }
        return BARE_COMMANDS.getOrDefault(command, "unknown");
    }

    /** What its blocks say, such as "fr, signature 228"; empty if it has none. */
    public String content() {
        if (blocks.size() < SHORT_FORM_BLOCKS) {
            return rateKbps() == 0 ? "" : rateKbps() + " kbit/s";
        }
        // 0 | list flag | signature (8) | 0 | codec (4) | CRC (3) | more (2)
        int block = blocks.get(1);
        int codec = block >>> 5 & 0xF;
        boolean crcOk = blocks.stream().skip(1).limit(2).allMatch(TfoMessage::hasGoodCrc);
        return CODECS.getOrDefault(codec, "codec " + codec) + ", signature " + (block >>> 10 & 0xFF)
                + (crcOk ? "" : ", bad CRC");
    }

    /** The sample after its last bit. */
    public long endSample() {
        return startSample + (long) GRID_SAMPLES * (HEADER_BITS + COMMAND_BITS + BLOCK_BITS * blocks.size());
    }

    private int rateKbps() {
        return command == TRANS && !blocks.isEmpty() ? RATES_KBPS.getOrDefault(blocks.get(0), 0) : 0;
    }

    /** The TRAU frames' CRC, over bits 1 to 15 of the block. */
    private static boolean hasGoodCrc(int block) {
        int remainder = (block >>> 2) ^ 0b111;
        for (int bit = BLOCK_BITS - 3; bit >= 3; bit--) {
            remainder ^= (remainder >>> bit & 1) * (CRC_POLYNOMIAL << (bit - 3));
        }
        return remainder == 0;
    }
}
