package io.trausim.data;

import io.trausim.bits.Bits;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.frame.Control;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.frame.Rate;
import java.util.Arrays;

/** What one TRAU frame carries of a data call. Instances are mutable and meant to be reused. */
public final class DataBlock {
    /** The octets of 20 ms on the network side. */
    public static final int CLEAR_MODE_OCTETS = Frame.TICKS;

    static final int WORDS = 5;
    static final int E_TRAU_BITS = 288;

    /** The content of one V.110 frame in each word; or D1..D288 of an E-TRAU frame, and then M1 and M2. */
    final long[] bits = new long[WORDS];

    /** C6 of an uplink E-TRAU frame, or C7 of a downlink one. */
    boolean markedIdle;

    private final long[] scratch = new long[WORDS];
    private DataFormat format = DataFormat.V110_16K;

    /** Creates an idle block. */
    public DataBlock() {
        reset(format);
    }

    /** Makes it an idle block, in which all bits are ones. */
    public DataBlock reset(DataFormat newFormat) {
        format = newFormat;
        markedIdle = true;
        Arrays.fill(bits, format.v110Frames() == 0 ? -1L : V110.IDLE);
        return this;
    }

    public DataBlock copyFrom(DataBlock other) {
        format = other.format;
        markedIdle = other.markedIdle;
        System.arraycopy(other.bits, 0, bits, 0, WORDS);
        return this;
    }

    public DataFormat format() {
        return format;
    }

    /** Whether it says that nothing came from the radio or the network. A terminal at rest is not idle. */
    public boolean isIdle() {
        long common = -1L;
        for (long word : bits) {
            common &= word;
        }
        return format.v110Frames() == 0 ? markedIdle && common == -1L : common == V110.IDLE;
    }

    int mBits() {
        return (int) Bits.get(bits, E_TRAU_BITS, 2);
    }

    void setMBits(int value) {
        Bits.put(bits, E_TRAU_BITS, 2, value);
    }

    /** Counts the bits in which two blocks of one format differ, with or without those for status and clocking. */
    public int differences(DataBlock other, boolean withStatus) {
        long mask = withStatus || format.v110Frames() == 0 ? -1L : V110.DATA_MASK;
        int count = 0;
        for (int i = 0; i < WORDS; i++) {
            count += Long.bitCount((bits[i] ^ other.bits[i]) & mask);
        }
        return withStatus || format.v110Frames() > 0 ? count : count - Integer.bitCount(mBits() ^ other.mBits());
    }

    /** Takes the data of a frame, and returns false if it is no data frame. */
    public boolean read(FrameFields fields) {
        DataFormat found = DataFormat.of(fields);
        if (found == null) {
            return false;
        }
        reset(found);
        if (format == DataFormat.E_TRAU) {
            Bits.copy(fields.data(), 0, bits, 0, E_TRAU_BITS);
            setMBits((fields.get(Control.M1) & 1) << 1 | (fields.get(Control.M2) & 1));
            markedIdle = fields.get(Control.IDLE) != 0;
        }
        for (int i = 0; i < format.v110Frames(); i++) {
            bits[i] = Bits.get(fields.data(), placeOf(i, fields.rate()), V110.CONTENT_BITS);
        }
        return true;
    }

    /** A frame of 16 kbit/s has four places. Two V.110 frames take the first and the third. */
    private int placeOf(int index, Rate rate) {
        return index * V110.CONTENT_BITS * (rate == Rate.KBPS_8 ? 1 : 4 / format.v110Frames());
    }

    /** Starts the fields of a frame that carries it. */
    public FrameFields write(int rateKbps, Direction direction, FrameFields fields) {
        if (rateKbps == Rate.KBPS_8.kbps() && format.v110Frames() != 2) {
            throw new IllegalArgumentException("frames of 8 kbit/s cannot carry " + format);
        }
        fields.reset(format == DataFormat.E_TRAU ? FrameType.EXTENDED_DATA : FrameType.DATA, rateKbps, direction);
        fields.speech().reset(Mode.FR, FrameClass.NO_DATA);
        long[] data = fields.makeRaw();
        Arrays.fill(data, -1L);
        for (int i = 0; i < format.v110Frames(); i++) {
            Bits.put(data, placeOf(i, fields.rate()), V110.CONTENT_BITS, bits[i]);
        }
        return switch (format) {
            case V110_8K -> fields.set(Control.IR, 0);
            case V110_16K -> fields.set(Control.IR, 1);
            case HR_V110 ->
                fields.set(Control.IR, 0)
                        .set(
                                Control.CODE,
                                direction == Direction.UPLINK ? FrameType.HR_DATA_UPLINK : FrameType.HR_DATA_DOWNLINK);
            case SYNC_14400 -> fields.set(Control.CODE, FrameType.DATA_14_4_SYNC);
            case E_TRAU -> {
                Bits.copy(bits, 0, data, 0, E_TRAU_BITS);
                yield fields.set(Control.M1, mBits() >> 1)
                        .set(Control.M2, mBits() & 1)
                        .set(Control.IDLE, markedIdle ? 1 : 0);
            }
        };
    }

    /** Its V.110 frames back to back, or its A-TRAU frame: 20 or 40 octets. */
    public byte[] toIntermediateRate(Direction direction) {
        byte[] octets = new byte[format.bitsPerOctet() * CLEAR_MODE_OCTETS / 8];
        Bits.toOctets(intermediateBits(direction), octets, 0, octets.length);
        return octets;
    }

    private long[] intermediateBits(Direction direction) {
        if (format.v110Frames() == 0) {
            ATrau.write(this, direction, scratch);
        }
        for (int i = 0; i < format.v110Frames(); i++) {
            V110.write(bits[i], scratch, i * V110.FRAME_BITS);
        }
        return scratch;
    }

    /** Writes its 160 octets at 64 kbit/s. RA2 puts one or two bits in the top of each, and ones in the rest. */
    public void toClearMode(Direction direction, byte[] octets, int offset) {
        long[] stream = intermediateBits(direction);
        int count = format.bitsPerOctet();
        for (int i = 0; i < CLEAR_MODE_OCTETS; i++) {
            octets[offset + i] = (byte) (Bits.get(stream, i * count, count) << (8 - count) | 0xFF >>> count);
        }
    }
}
