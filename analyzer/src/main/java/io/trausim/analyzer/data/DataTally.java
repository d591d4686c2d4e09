package io.trausim.analyzer.data;

import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.speech.SpeechTally;

/** How the data of one direction fared, where what was sent is known. */
public final class DataTally {
    private final SpeechTally.Listener listener;
    private long bits;
    private long bitErrors;
    private long slips;

    public DataTally(SpeechTally.Listener listener) {
        this.listener = listener;
    }

    void addBits(int count) {
        bits += count;
    }

    void addBitErrors(long fromTick, long toTick, long count) {
        if (count > 0) {
            bitErrors += count;
            listener.onFault(Rule.DATA_BIT_ERROR, fromTick, toTick, count);
        }
    }

    void addSlip(long fromTick, long toTick) {
        slips++;
        listener.onFault(Rule.DATA_SLIP, fromTick, toTick, 1);
    }

    /** The user's bits that were checked. */
    public long bits() {
        return bits;
    }

    /** The wrong bits in the frames that carried them, which include repeats and E-bits. */
    public long bitErrors() {
        return bitErrors;
    }

    /** The places at which bits were missing, or came twice. */
    public long slips() {
        return slips;
    }
}
