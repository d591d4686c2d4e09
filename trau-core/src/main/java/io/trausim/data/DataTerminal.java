package io.trausim.data;

/** What lies behind a BTS or a TRAU in a data call: a mobile's terminal, or the network. */
public interface DataTerminal {
    /** Sends nothing and drops what it gets. */
    DataTerminal NONE = new DataTerminal() {
        @Override
        public void next(DataBlock block) {}

        @Override
        public void accept(DataBlock block) {}
    };

    /** Fills the next 20 ms into a block, which is idle and has the call's format; or leaves it so. */
    void next(DataBlock block);

    /** Takes what a data frame has brought. The block is valid only during the call. */
    void accept(DataBlock block);
}
