package io.trausim.e1.bert;

/** The seconds of ITU-T G.821. Ten severely errored seconds in a row start unavailable time, and ten others end it. */
public final class ErrorSeconds {
    private static final int RUN_SECONDS = 10;

    private long total;
    private long errored;
    private long severe;
    private long unavailable;
    private boolean available = true;
    /** The seconds in a row that speak for the other state, and how many of them had errors. */
    private int run;

    private int runErrored;

    /** Adds a second. A defect, such as a lost pattern, makes it severely errored. */
    public void add(long bits, long errors, boolean defect) {
        boolean isSevere = defect || (errors > 0 && errors * 1000 >= bits);
        total++;
        if (available) {
            errored += isSevere || errors > 0 ? 1 : 0;
            severe += isSevere ? 1 : 0;
        } else {
            unavailable++;
        }
        run = isSevere == available ? run + 1 : 0;
        runErrored = run == 0 ? 0 : runErrored + (isSevere || errors > 0 ? 1 : 0);
        if (run == RUN_SECONDS) {
            long sign = available ? 1 : -1;
            unavailable += sign * RUN_SECONDS;
            errored -= sign * runErrored;
            severe -= available ? RUN_SECONDS : 0;
            available = !available;
            run = 0;
            runErrored = 0;
        }
    }

    public long total() {
        return total;
    }

    public long errored() {
        return errored;
    }

    public long severelyErrored() {
        return severe;
    }

    public long unavailable() {
        return unavailable;
    }
}
