package io.trausim.frame;

/** A numeric control field. Which of them a frame has, and where, depends on its type and direction. */
public enum Control {
    /** Time Alignment Command, C6..C11: an order in the uplink, its echo in the downlink. */
    TAC("tac", 0),
    /** The time alignment code of HR at 8 kbit/s, C6..C8 of the uplink: 7 is no change. */
    TA("ta", 7),
    /** Request or Indication Flag: 0 if the frame carries CMI, 1 if CMR. */
    RIF("rif", 0),
    /** Uplink Frame Error: 0 if the last uplink frame was damaged. Extended data has the opposite sense. */
    UFE("ufe", 1),
    /** Downlink Frame Error, the BTS's counterpart of UFE in AMR at 8 kbit/s. */
    DFE("dfe", 1),
    /** Phase Alignment Bit. */
    PAB("pab", 0),
    /** Time Alignment Extension, in steps of 125 us. */
    TAE("tae", 0),
    /** 1 if DTX is wanted in the downlink. */
    DTXD("dtxd", 0),
    /** Bad Frame Indication. */
    BFI("bfi", 0),
    /** 0 speech, 1 invalid SID, 2 valid SID. */
    SID("sid", 0),
    /** Time Alignment Flag, marking the frames in which the radio sends a SID. */
    TAF("taf", 0),
    /** 1 speech, 0 SID. */
    SP("sp", 1),
    /** Unreliable Frame Indication, in HR. */
    UFI("ufi", 0),
    /** The counter that pairs channels a and b of AMR-WB at 32 kbit/s. */
    COUNTER("counter", 0),
    /** C1..C5 of a frame whose type does not settle them: data, and unknown types. */
    CODE("code", 0),
    /** TFO Enabled. */
    TFOE("tfoe", 0),
    /** The TFO configuration protocol's field. */
    CONFIG_PROT("configProt", 0),
    /** The TFO configuration protocol's message number. */
    MESSAGE_NO("messageNo", 0),
    /** C5 of a TFO frame: 1 if the bits of a TFO message have taken the place of some sync bits. */
    EMBED("embed", 0),
    /** C6 of a data frame: 0 for the intermediate rate of 8 kbit/s, 1 for 16. */
    IR("ir", 1),
    /** 1 in an E-TRAU frame without data: C6 in the uplink, C7 in the downlink. */
    IDLE("idle", 1),
    /** The multiframe bit of an E-TRAU frame. With RLP, 0 marks the first half of a frame. */
    M1("m1", 1),
    /** The status bit of an E-TRAU frame. */
    M2("m2", 1);

    private final String label;
    private final int usualValue;

    Control(String label, int usualValue) {
        this.label = label;
        this.usualValue = usualValue;
    }

    /** The value that is sent if none is set. */
    int usualValue() {
        return usualValue;
    }

    @Override
    public String toString() {
        return label;
    }
}
