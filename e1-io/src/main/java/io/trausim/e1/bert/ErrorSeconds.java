package io.trausim.e1.bert;

/** The seconds of ITU-T G.821. Ten severely errored seconds in a row start unavailable time, and ten others end it. */
public final class ErrorSeconds {
    private static final int RUN_SECONDS = 10;

    private long total;
    private long errored;
    private long severe;
    private long unavailable;
    private boolean available = true;
    /** The latest seconds in a row that count towards a change of {@link #available}. */
    private int runSeconds;

    private int erroredSecondsInRun;

    /** Adds a second. A defect, such as a lost pattern, makes it severely errored. */
    public void add(long bits, long errors, boolean defect) {
        boolean isSevere = defect || (errors > 0 && errors * 1000 >= bits);
        boolean isErrored = isSevere || errors > 0;
        total++;
        if (!available) {
            unavailable++;
        } else if (isSevere) {
            errored++;
            severe++;
        } else if (isErrored) {
            errored++;
        }
        boolean countsTowardsChange = isSevere == available;
        if (!countsTowardsChange) {
            endRun();
            return;
        }
        runSeconds++;
        if (isErrored) {
            erroredSecondsInRun++;
        }
        if (runSeconds == RUN_SECONDS) {
            changeAvailability();
        }
    }

    /** The ten seconds of the run belong to the new state, so they are counted anew. */
    private void changeAvailability() {
        if (available) {
            unavailable += RUN_SECONDS;
            errored -= erroredSecondsInRun;
            severe -= RUN_SECONDS;
        } else {
            unavailable -= RUN_SECONDS;
            errored += erroredSecondsInRun;
        }
        available = !available;
        endRun();
    }

    private void endRun() {
        runSeconds = 0;
        erroredSecondsInRun = 0;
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
