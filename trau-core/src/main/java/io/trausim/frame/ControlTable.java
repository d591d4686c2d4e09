package io.trausim.frame;

import io.trausim.bits.Bits;
import java.util.Arrays;

/** The places of the control fields in one kind of frame, and the control bits that are spare in it. */
final class ControlTable {
    private final Control[] controls;
    private final Field[] fields;
    private final int presentMask;
    private final FrameMask spareMask;

    /** Compiles entries such as "TAC=C6..C11, RIF=C12". The T-bits count as spare. */
    ControlTable(FrameFormat format, String table, String spare) {
        String[] entries = table.isEmpty() ? new String[0] : table.split(",", -1);
        controls = new Control[entries.length];
        fields = new Field[entries.length];
        for (int i = 0; i < entries.length; i++) {
            String[] sides = entries[i].trim().split("=", -1);
            controls[i] = Control.valueOf(sides[0]);
            fields[i] = format.field(sides[1]);
        }
        int mask = 0;
        for (Control control : controls) {
            mask |= 1 << control.ordinal();
        }
        presentMask = mask;
        long[] spareBits = Bits.mask(Frame.WORDS, format.offsets(spare));
        for (int offset : format.all("T")) {
            Bits.put(spareBits, offset, 1, 1);
        }
        spareMask = FrameMask.of(spareBits);
    }

    void read(Frame frame, FrameFields target) {
        for (int i = 0; i < controls.length; i++) {
            target.values[controls[i].ordinal()] = fields[i].get(frame);
        }
        target.present |= presentMask;
        target.spareZeros += spareMask.zerosIn(frame);
        target.controlTable = this;
    }

    void write(FrameFields source, Frame frame) {
        for (int i = 0; i < controls.length; i++) {
            int value = source.has(controls[i]) ? source.get(controls[i]) : controls[i].usualValue();
            if (value > fields[i].max()) {
                throw new IllegalArgumentException(controls[i] + " is " + value + " but goes up to " + fields[i].max());
            }
            fields[i].set(frame, value);
        }
    }

    /** The offsets of a field, or none if the table lacks it. */
    int[] offsets(Control control) {
        int index = Arrays.asList(controls).indexOf(control);
        return index < 0 ? new int[0] : fields[index].offsets();
    }
}
