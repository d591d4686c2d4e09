package io.trausim.bts.radio;

import java.util.BitSet;

/** A frame erasure pattern in the form of ITU-T G.192, which repeats when it ends. */
public final class ErasurePattern {
    private static final int GOOD = 0x21;
    private static final int ERASED = 0x20;
    private static final int HIGH_OCTET = 0x6B;

    private final BitSet erased = new BitSet();
    private final int frameCount;

    /** Reads words 6B21 (good) and 6B20 (erased) in either byte order, or the octets 21 and 20 alone. */
    public ErasurePattern(byte[] content) {
        boolean hasWords = content.length > 1 && (content[0] == HIGH_OCTET || content[1] == HIGH_OCTET);
        int octetsPerFrame = hasWords ? 2 : 1;
        int lowOctetIndex = hasWords && content[0] == HIGH_OCTET ? 1 : 0;
        frameCount = content.length / octetsPerFrame;
        if (frameCount == 0 || content.length % octetsPerFrame != 0) {
            throw new IllegalArgumentException("the G.192 pattern is empty or ends within a word");
        }
        for (int frame = 0; frame < frameCount; frame++) {
            int flag = content[octetsPerFrame * frame + lowOctetIndex];
            boolean lowOctetFits = flag == GOOD || flag == ERASED;
            boolean highOctetFits = !hasWords || content[2 * frame + 1 - lowOctetIndex] == HIGH_OCTET;
            if (!lowOctetFits || !highOctetFits) {
                throw new IllegalArgumentException("word " + (frame + 1)
                        + " is neither 6B21 nor 6B20, so this is not a G.192 frame erasure pattern");
            }
            erased.set(frame, flag == ERASED);
        }
    }

    boolean isErased(long frame) {
        return erased.get((int) (frame % frameCount));
    }
}
