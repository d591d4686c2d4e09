package io.trausim.engine.fault;

import io.trausim.bits.Bits;
import io.trausim.data.DataBlock;
import io.trausim.data.DataFormat;
import io.trausim.frame.FrameFields;
import io.trausim.link.Transmission;
import org.jspecify.annotations.Nullable;

/** The defects that concern a data call. */
final class DataDefects {
    private DataDefects() {}

    private static boolean hasData(FrameFields fields) {
        DataBlock block = new DataBlock();
        return block.read(fields) && !block.isIdle();
    }

    static void invertBit(FrameFields fields) {
        if (hasData(fields)) {
            Bits.flip(fields.data(), 0);
        }
    }

    static void staySyncFrame(FrameFields fields) {
        if (DataFormat.of(fields) == DataFormat.E_TRAU) {
            makeIdle(DataFormat.SYNC_14400, fields);
        }
    }

    static void swapIntermediateRate(FrameFields fields) {
        DataFormat format = DataFormat.of(fields);
        if (format == DataFormat.V110_8K || format == DataFormat.V110_16K) {
            makeIdle(format == DataFormat.V110_8K ? DataFormat.V110_16K : DataFormat.V110_8K, fields);
        }
    }

    private static void makeIdle(DataFormat format, FrameFields fields) {
        new DataBlock().reset(format).write(fields.rateKbps(), fields.direction(), fields);
    }

    /** Sends the data of every 50th frame twice. */
    static final class Repeats extends Defect {
        private static final int PERIOD_FRAMES = 50;

        private long @Nullable [] last;

        @Override
        void send(long number, Transmission transmission) {
            FrameFields fields = transmission.fields();
            if (last != null && number % PERIOD_FRAMES == 0 && hasData(fields)) {
                System.arraycopy(last, 0, fields.data(), 0, last.length);
            }
            last = hasData(fields) ? fields.data().clone() : null;
        }
    }
}
