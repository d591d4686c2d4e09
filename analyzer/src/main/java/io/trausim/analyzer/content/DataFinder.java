package io.trausim.analyzer.content;

import io.trausim.data.ClearModeReceiver;
import io.trausim.data.DataBlock;
import io.trausim.data.DataFormat;
import io.trausim.frame.Direction;
import java.util.ArrayList;
import java.util.List;

/** Finds the V.110 or A-TRAU frames of a data call in a timeslot of the A interface. */
public final class DataFinder {
    /** The bits of an octet that the frames can use. RA2 fills the others with ones. */
    public static final int BITS = 0xC0;

    private static final int OCTETS_TO_PROVE = 2 * DataBlock.CLEAR_MODE_OCTETS;
    private static final List<DataFormat> FORMATS = List.of(DataFormat.V110_8K, DataFormat.V110_16K, DataFormat.E_TRAU);

    private final ContentWatch content;
    private final List<ClearModeReceiver> receivers = new ArrayList<>();
    private final DataBlock block = new DataBlock();
    private long provenUntilTick;

    public DataFinder(ContentWatch content) {
        this.content = content;
    }

    /** Takes the octets of one block, which ends at a tick. */
    public void feed(byte[] octets, int ticks, long endTick) {
        if (!hasFill(octets, ticks)) {
            receivers.clear();
            return;
        }
        for (int i = 0; i < FORMATS.size(); i++) {
            if (receivers.size() == i) {
                // A receiver of the uplink knows the idle frames of both directions.
                receivers.add(new ClearModeReceiver(FORMATS.get(i), Direction.UPLINK));
            }
            receivers.get(i).feed(octets, 0, ticks);
            report(receivers.get(i), endTick);
        }
    }

    private void report(ClearModeReceiver receiver, long tick) {
        while (receiver.poll(block)) {
            if (receiver.soundOctets() >= OCTETS_TO_PROVE) {
                provenUntilTick = tick + OCTETS_TO_PROVE;
                content.onData(Math.max(0, tick - receiver.soundOctets()), tick, block);
            }
        }
    }

    /** Whether the first octets, bit errors aside, have the ones of RA2. */
    private static boolean hasFill(byte[] octets, int ticks) {
        int wrong = 0;
        for (int i = 0; i < Math.min(ticks, 8); i++) {
            if ((byte) (octets[i] | BITS) != -1) {
                wrong++;
            }
        }
        return wrong <= 2;
    }

    /** The tick up to which the timeslot is known to have such frames. */
    public long provenUntilTick() {
        return provenUntilTick;
    }
}
