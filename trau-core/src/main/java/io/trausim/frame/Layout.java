package io.trausim.frame;

import io.trausim.bits.BitMapping;
import io.trausim.bits.Bits;

/** Where one kind of frame keeps its payload and its CRCs, compiled from a table in the standard's numbering. */
final class Layout {
    private final FrameFormat format;
    private final int[] payloadOffsets;
    private final BitMapping payload;
    private final Crc3[] crcs;
    private final FrameMask spareMask;

    /**
     * Compiles a layout.
     *
     * @param payloadOffsets the place of s1, s2 and so on, or -1 for a bit that travels elsewhere
     * @param other D-bits with a meaning that is not payload or CRC; all remaining D-bits are spare
     * @param crcTable for each CRC "its bits: the bits that it covers, in order"
     */
    Layout(FrameFormat format, int[] payloadOffsets, String other, String... crcTable) {
        this.format = format;
        this.payloadOffsets = payloadOffsets;
        payload = new BitMapping(payloadOffsets);
        long[] spare = Bits.mask(Frame.WORDS, format.all("D"));
        claim(spare, payloadOffsets);
        claim(spare, format.offsets(other));
        crcs = new Crc3[crcTable.length];
        for (int i = 0; i < crcs.length; i++) {
            String[] sides = crcTable[i].split(":", -1);
            crcs[i] = new Crc3(format.offsets(sides[0]), format.offsets(sides[1], payloadOffsets));
            claim(spare, crcs[i].offsets());
        }
        spareMask = FrameMask.of(spare);
    }

    /** A layout with nothing in its D-bits but payload, CRCs and spare bits. */
    static Layout of(FrameFormat format, String payloadBits, String... crcTable) {
        return new Layout(format, format.offsets(payloadBits), "", crcTable);
    }

    /** A layout that takes all D-bits as they come. */
    static Layout raw(FrameFormat format) {
        return new Layout(format, format.all("D"), "");
    }

    private static void claim(long[] spare, int[] offsets) {
        for (int offset : offsets) {
            if (offset >= 0) {
                Bits.put(spare, offset, 1, 0);
            }
        }
    }

    FrameFormat format() {
        return format;
    }

    int[] payloadOffsets() {
        return payloadOffsets;
    }

    BitMapping payload() {
        return payload;
    }

    int crcCount() {
        return crcs.length;
    }

    int[] crcOffsets(int index) {
        return crcs[index].offsets();
    }

    void readPayload(Frame frame, long[] bits) {
        payload.gather(frame.words, bits);
    }

    void writePayload(long[] bits, Frame frame) {
        payload.scatter(bits, frame.words);
    }

    int spareZeros(Frame frame) {
        return spareMask.zerosIn(frame);
    }

    /** The syndromes of all CRCs, three bits each, CRC1 lowest. */
    int syndromes(Frame frame) {
        int syndromes = 0;
        for (int i = 0; i < crcs.length; i++) {
            syndromes |= crcs[i].syndrome(frame) << (3 * i);
        }
        return syndromes;
    }

    void writeCrcs(Frame frame, int syndromes) {
        for (int i = 0; i < crcs.length; i++) {
            crcs[i].write(frame, (syndromes >>> (3 * i)) & 7);
        }
    }
}
