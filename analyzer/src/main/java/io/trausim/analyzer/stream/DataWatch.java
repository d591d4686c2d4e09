package io.trausim.analyzer.stream;

import io.trausim.analyzer.data.DataReader;
import io.trausim.analyzer.data.DataTraffic;
import io.trausim.data.DataBlock;
import io.trausim.data.DataFormat;
import io.trausim.data.DataRate;
import io.trausim.data.RlpFrame;
import io.trausim.frame.FrameFields;

/** Reads the data frames of one call's direction. An uplink's RLP frame with a bad FCS is what the radio has harmed. */
final class DataWatch implements DataReader.Listener {
    private final DataTraffic traffic = new DataTraffic();
    private final DataBlock block = new DataBlock();
    private final DataReader reader = new DataReader(this);
    private long newFcsErrors;

    /** Takes a sound data frame, and returns how many RLP frames with a bad FCS it has brought to light. */
    long accept(long tick, FrameFields fields) {
        newFcsErrors = 0;
        block.read(fields);
        reader.accept(tick, block);
        return newFcsErrors;
    }

    boolean isIdle() {
        return block.isIdle();
    }

    @Override
    public void onTransparent(DataRate rate, DataBlock data) {
        traffic.onTransparent(rate, data);
    }

    @Override
    public void onRlp(DataFormat format, RlpFrame frame) {
        traffic.onRlp(format, frame);
        newFcsErrors += frame.isFcsOk() ? 0 : 1;
    }

    void finish() {
        reader.finish();
    }

    DataTraffic traffic() {
        return traffic;
    }
}
