package io.trausim.codec;

import io.trausim.bits.Bits;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/**
 * Converts speech frames to and from the octets that RTP and files carry: 33 for FR and 31 for EFR with their
 * signatures, 14 for HR, and for AMR the d-bits that follow the table of contents. An instance serves one thread.
 */
public final class Payloads {
    /** The longest payload, that of AMR-WB 23.85. */
    public static final int MAX_OCTETS = 60;

    private static final int FR_SIGNATURE = 0xD;
    private static final int EFR_SIGNATURE = 0xC;
    private static final int STI_OFFSET = SpeechFrame.SID_BITS;

    private final long[] words = new long[SpeechFrame.WORDS];

    /** Creates a converter. */
    public Payloads() {}

    /** The bits in a payload, without padding. */
    public static int bitCount(Mode mode, FrameClass frameClass) {
        if (frameClass.isEmpty()) {
            return 0;
        }
        return switch (mode.codec()) {
            case AMR -> frameClass.isSid() ? 39 : mode.bitCount();
            case AMR_WB -> frameClass.isSid() ? 40 : mode.bitCount();
            case FR, EFR -> mode.bitCount() + 4;
            case HR -> mode.bitCount();
        };
    }

    /** The octets in a payload. */
    public static int octetCount(Mode mode, FrameClass frameClass) {
        return (bitCount(mode, frameClass) + 7) / 8;
    }

    /** Whether an octet can be the first of a payload in this mode. */
    public static boolean hasSignature(Mode mode, byte first) {
        return (mode != Mode.FR && mode != Mode.EFR) || (first & 0xFF) >>> 4 == signature(mode);
    }

    /** Returns a frame's payload as lower-case hex. */
    public String toHex(SpeechFrame frame) {
        byte[] octets = new byte[MAX_OCTETS];
        return HexFormat.of().formatHex(octets, 0, write(frame, octets, 0));
    }

    /** Writes a frame's payload and returns its length in octets. */
    public int write(SpeechFrame frame, byte[] octets, int offset) {
        Mode mode = frame.mode();
        long[] bits = frame.bits();
        if ((mode == Mode.FR || mode == Mode.EFR) && !frame.frameClass().isEmpty()) {
            return writeSigned(mode, bits, octets, offset);
        }
        if (!mode.codec().isAdaptive() || frame.foreignType() != 0) {
            System.arraycopy(bits, 0, words, 0, 2);
        } else if (frame.frameClass().isSid()) {
            writeSid(frame);
        } else {
            Arrays.fill(words, 0);
            Importance.mapping(mode).gather(bits, words);
        }
        int octetCount = frame.foreignType() == 0 ? octetCount(mode, frame.frameClass()) : (frame.bitCount() + 7) / 8;
        Bits.toOctets(words, octets, offset, octetCount);
        return octetCount;
    }

    /**
     * The signature moves all bits by four. The last word overlaps the one before, so that it ends with the payload.
     */
    private static int writeSigned(Mode mode, long[] bits, byte[] octets, int offset) {
        int octetCount = (mode.bitCount() + 4) / 8;
        Bits.toOctets((long) signature(mode) << 60 | bits[0] >>> 4, octets, offset);
        Bits.toOctets(bits[0] << 60 | bits[1] >>> 4, octets, offset + 8);
        Bits.toOctets(bits[1] << 60 | bits[2] >>> 4, octets, offset + 16);
        if (mode == Mode.FR) {
            Bits.toOctets(bits[2] << 60 | bits[3] >>> 4, octets, offset + 24);
        }
        Bits.toOctets(Bits.get(bits, mode.bitCount() - 64, 64), octets, offset + octetCount - 8);
        return octetCount;
    }

    /**
     * Reads a payload of the given mode and class. An AMR SID names its own mode, and a good one whether it is the
     * first of a pause; those replace the arguments.
     */
    public SpeechFrame read(Mode mode, FrameClass frameClass, byte[] octets, int offset, SpeechFrame frame) {
        Bits.fromOctets(octets, offset, octetCount(mode, frameClass), words);
        frame.reset(mode, frameClass);
        if (!mode.codec().isAdaptive()) {
            Bits.copy(words, mode == Mode.HR ? 0 : 4, frame.bits(), 0, frame.bitCount());
        } else if (frameClass.isSid()) {
            readSid(frame);
        } else if (frameClass.isSpeech()) {
            Importance.mapping(mode).scatter(words, frame.bits());
        }
        return frame;
    }

    /** 35 comfort noise bits, the STI, then the mode: three bits LSB first for AMR, four MSB first for AMR-WB. */
    private void writeSid(SpeechFrame frame) {
        words[0] = frame.bits()[0];
        Bits.put(words, STI_OFFSET, 1, frame.frameClass() == FrameClass.SID_FIRST ? 0 : 1);
        int index = frame.mode().frameTypeIndex();
        Bits.put(words, STI_OFFSET + 1, 4, frame.mode().codec() == Codec.AMR ? Integer.reverse(index) >>> 28 : index);
    }

    private void readSid(SpeechFrame frame) {
        List<Mode> modes = frame.mode().codec().modes();
        int field = (int) Bits.get(words, STI_OFFSET + 1, 4);
        int index = frame.mode().codec() == Codec.AMR ? Integer.reverse(field >>> 1) >>> 29 : field;
        FrameClass good = Bits.get(words, STI_OFFSET, 1) == 0 ? FrameClass.SID_FIRST : FrameClass.SID_UPDATE;
        frame.reset(
                index < modes.size() ? modes.get(index) : frame.mode(),
                frame.frameClass().isBad() ? FrameClass.SID_BAD : good);
        Bits.copy(words, 0, frame.bits(), 0, frame.bitCount());
    }

    private static int signature(Mode mode) {
        return mode == Mode.FR ? FR_SIGNATURE : EFR_SIGNATURE;
    }
}
