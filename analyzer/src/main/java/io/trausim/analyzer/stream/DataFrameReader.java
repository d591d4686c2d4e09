package io.trausim.analyzer.stream;

import io.trausim.analyzer.data.DataReader;
import io.trausim.analyzer.data.DataTraffic;
import io.trausim.data.DataBlock;
import io.trausim.frame.FrameFields;

/** Reads the data frames of one call's direction. An uplink's RLP frame with a bad FCS is what the radio has harmed. */
final class DataFrameReader {
    private final DataTraffic traffic = new DataTraffic();
    private final DataBlock block = new DataBlock();
    private final DataReader reader = new DataReader(traffic);

    /** Takes a sound data frame, and returns how many RLP frames with a bad FCS it has brought to light. */
    long accept(long tick, FrameFields fields) {
        long errorsBefore = traffic.fcsErrors();
        block.read(fields);
        reader.accept(tick, block);
        return traffic.fcsErrors() - errorsBefore;
    }

    boolean isIdle() {
        return block.isIdle();
    }

    void finish() {
        reader.finish();
    }

    DataTraffic traffic() {
        return traffic;
    }
}
