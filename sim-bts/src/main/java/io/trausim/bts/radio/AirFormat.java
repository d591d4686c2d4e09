package io.trausim.bts.radio;

import java.util.Locale;

/** What is radiated in a frame period (TS 26.093 A.5.1.2). */
public enum AirFormat {
    SPEECH,
    ONSET,
    SID_FIRST,
    /** The second half of a SID_FIRST on TCH/AHS. */
    SID_FIRST_P2,
    SID_UPDATE,
    /** On TCH/AHS, a SID that is called off because speech follows at once. */
    SID_FIRST_INH,
    SID_UPDATE_INH,
    /** Keeps the downlink on the air in a pause when DTX is not wanted. The mobile takes it for NO_DATA. */
    SID_FILLER,
    FACCH,
    RATSCCH,
    NOTHING;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
