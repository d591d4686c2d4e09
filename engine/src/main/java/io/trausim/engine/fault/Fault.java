package io.trausim.engine.fault;

import io.trausim.align.TimeAlignment;
import io.trausim.codec.FrameClass;
import io.trausim.frame.Control;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.link.Transmission;
import io.trausim.sync.Background;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The faults that the simulators can be given, to prove that a test can fail and to try other equipment's tolerance.
 */
public enum Fault {
    SILENT(null, "sends the idle pattern instead of frames"),
    WRONG_CRC(null, "gets CRC1 wrong in every 10th frame"),
    WRONG_SYNC(null, "gets a sync bit wrong in every 25th frame"),
    ZERO_T_BIT(null, "sends the last bit of every 25th frame as 0"),
    STUCK_RIF(null, "keeps RIF at 0"),
    WANDERING(null, "sends every 50th frame 125 us late"),
    NO_SID_UPDATE(null, "sends No_Data in place of each AMR SID_UPDATE"),
    UNMARKED_SID(null, "marks the SID frames of FR, EFR and HR as speech"),
    IGNORE_CMR(null, "takes every CMR for the highest mode"),
    NO_RELEASE(null, "never notices a loss of sync, nor UFE"),

    SLOW_START(Direction.DOWNLINK, "answers a call after a second"),
    FIXED_CODEC(Direction.DOWNLINK, "does not follow a change of codec"),
    IGNORE_TAC(Direction.DOWNLINK, "ignores time orders"),
    IGNORE_TAE(Direction.DOWNLINK, "ignores TAE"),
    IGNORE_PAC(Direction.DOWNLINK, "ignores PAC"),
    IGNORE_PAB(Direction.DOWNLINK, "ignores PAB"),
    HALF_DELAY(Direction.DOWNLINK, "moves by half of what is ordered"),
    NO_ECHO(Direction.DOWNLINK, "moves without announcing it"),
    NO_HOLD_OFF(Direction.DOWNLINK, "carries out an order again in every frame that repeats it"),
    NO_STATES(Direction.DOWNLINK, "carries out every order in full, in any state"),
    OBEY_RESERVED(Direction.DOWNLINK, "takes reserved and TFO codes for a delay of 500 us"),
    SLOW_CMR(Direction.DOWNLINK, "follows CMR 400 ms late"),
    NO_DTX(Direction.DOWNLINK, "never uses DTX"),
    ALWAYS_DTX(Direction.DOWNLINK, "uses DTX without being asked"),
    NO_HANGOVER(Direction.DOWNLINK, "sends a SID after two speech frames once DTX is on"),
    INVERTED_UFE(Direction.DOWNLINK, "sends UFE in the opposite sense"),
    NO_UFE(Direction.DOWNLINK, "never reports an uplink error"),
    STICKY_UFE(Direction.DOWNLINK, "goes on reporting an uplink error for 2 s"),
    UFE_ON_BFI(Direction.DOWNLINK, "reports radio loss as an uplink error"),

    NO_ORDERS(Direction.UPLINK, "gives no time orders"),
    NO_PHASE_ORDERS(Direction.UPLINK, "gives no phase orders"),
    RESTLESS(Direction.UPLINK, "orders a delay of 250 us in every 20th frame"),
    MODE_JUMPS(Direction.UPLINK, "requests its lowest mode in every 25th frame"),
    EXTRA_TAF(Direction.UPLINK, "sets TAF in every 10th frame too"),
    FRAGILE_SYNC(Direction.UPLINK, "stops its frames for 200 ms when the downlink announces a move"),
    HASTY_RELEASE(Direction.UPLINK, "stops its frames for 200 ms at any downlink error or UFE"),
    DATA_ERRORS(null, "inverts a bit of the data in every 25th frame"),
    DATA_SLIPS(null, "sends every 50th frame of data again, in place of the next"),
    STUCK_DATA_SYNC(null, "never goes on from the sync frames of 14.4 kbit/s"),
    WRONG_IR(Direction.DOWNLINK, "answers a data call with the other intermediate rate");

    private static final int FIRST_RESERVED_TAC = 41;

    private final @Nullable Direction sender;
    private final String description;

    Fault(@Nullable Direction sender, String description) {
        this.sender = sender;
        this.description = description;
    }

    /** Whether the end that sends in a direction can have it. */
    public boolean suits(Direction sends) {
        return sender == null || sender == sends;
    }

    public String description() {
        return description;
    }

    /** The ends that can have this fault: "bts", "trau" or "either". */
    public String ends() {
        return sender == null ? "either" : endName(sender);
    }

    static String endName(Direction sends) {
        return sends == Direction.UPLINK ? "bts" : "trau";
    }

    Defect defect() {
        return switch (this) {
            case SILENT -> Defect.every(1, out -> out.sendBackground(Background.IDLE, out.ticks()));
            case WRONG_CRC -> Defect.every(10, out -> out.fields().setCrcSyndrome(0, 1));
            case WRONG_SYNC -> Defect.every(25, out -> out.spoilBit(1));
            case ZERO_T_BIT ->
                Defect.every(25, out -> out.spoilBit(out.fields().rate().frameBits() - 1));
            case STUCK_RIF -> Defect.sending(fields -> fields.set(Control.RIF, 0));
            case WANDERING -> Defect.every(50, Fault::delayByOneTick);
            case NO_SID_UPDATE -> Defect.sending(Fault::blankSidUpdate);
            case UNMARKED_SID ->
                Defect.sending(fields -> fields.set(Control.SID, 0).set(Control.SP, 1));
            case IGNORE_CMR -> Defect.hearing(Fault::raiseCmr);
            case NO_RELEASE -> new StatefulDefects.NeverReleases();

            case SLOW_START -> new StatefulDefects.SlowStart();
            case FIXED_CODEC -> new StatefulDefects.FixedCodec();
            case IGNORE_TAC -> Defect.mishearingOrders(ticks -> 0);
            case IGNORE_TAE -> Defect.hearing(fields -> fields.set(Control.TAE, 0));
            case IGNORE_PAC -> Defect.hearing(fields -> Defect.replace(fields, Control.TAC, TimeAlignment.PAC, 0));
            case IGNORE_PAB -> Defect.hearing(fields -> Defect.replace(fields, Control.PAB, 1, 0));
            case HALF_DELAY -> Defect.mishearingOrders(ticks -> ticks / 2);
            case NO_ECHO -> Defect.sending(fields -> TimeAlignment.write(0, fields));
            case NO_HOLD_OFF -> new StatefulDefects.ObeysBlindly(0);
            case NO_STATES -> new StatefulDefects.ObeysBlindly(4);
            case OBEY_RESERVED -> Defect.hearing(Fault::takeReservedTacForDelay);
            case SLOW_CMR -> new StatefulDefects.SlowCmr();
            case NO_DTX -> Defect.hearing(fields -> fields.set(Control.DTXD, 0));
            case ALWAYS_DTX -> Defect.hearing(fields -> fields.set(Control.DTXD, 1));
            case NO_HANGOVER -> new StatefulDefects.NoHangover();
            case INVERTED_UFE -> Defect.sending(fields -> fields.setUplinkError(!fields.reportsUplinkError()));
            case NO_UFE -> Defect.sending(fields -> fields.setUplinkError(false));
            case DATA_ERRORS -> Defect.every(25, out -> DataDefects.invertBit(out.fields()));
            case DATA_SLIPS -> new DataDefects.Repeats();
            case STUCK_DATA_SYNC -> Defect.sending(DataDefects::staySyncFrame);
            case WRONG_IR -> Defect.sending(DataDefects::swapIntermediateRate);
            case STICKY_UFE -> new StatefulDefects.ExtraUfe(FrameFields::isDamaged, 100);
            case UFE_ON_BFI ->
                new StatefulDefects.ExtraUfe(
                        fields -> fields.speech().frameClass().isBad(), 1);

            case NO_ORDERS -> Defect.sending(Fault::removeTimeOrder);
            case NO_PHASE_ORDERS -> Defect.sending(Fault::removePhaseOrder);
            case RESTLESS -> Defect.every(20, out -> TimeAlignment.write(TimeAlignment.FINE_STEP_TICKS, out.fields()));
            case MODE_JUMPS -> Defect.every(25, out -> requestLowestMode(out.fields()));
            case EXTRA_TAF -> Defect.every(10, out -> out.fields().set(Control.TAF, 1));
            case FRAGILE_SYNC -> new StatefulDefects.DropsOut(fields -> TimeAlignment.ticks(fields) != 0);
            case HASTY_RELEASE ->
                new StatefulDefects.DropsOut(fields -> fields.isDamaged() || fields.reportsUplinkError());
        };
    }

    private static void delayByOneTick(Transmission out) {
        out.sendFrame(Math.min(out.ticks() - Frame.TICKS + 1, Frame.TICKS - 1));
    }

    private static void blankSidUpdate(FrameFields fields) {
        if (fields.type().isAdaptive()) {
            Defect.reclassify(fields, FrameClass.SID_UPDATE, FrameClass.NO_DATA);
        }
    }

    private static void raiseCmr(FrameFields fields) {
        fields.setCmr(
                fields.cmr() == null ? null : fields.speech().mode().codec().highestMode(fields.rateKbps()));
    }

    private static void takeReservedTacForDelay(FrameFields fields) {
        int tac = fields.get(Control.TAC);
        if (tac >= FIRST_RESERVED_TAC && tac < TimeAlignment.PAC) {
            fields.set(Control.TAC, 1);
        }
    }

    private static void removeTimeOrder(FrameFields fields) {
        if (TimeAlignment.ticks(fields) != 0) {
            TimeAlignment.write(0, fields);
        }
    }

    private static void removePhaseOrder(FrameFields fields) {
        Defect.replace(fields.set(Control.PAB, 0), Control.TAC, TimeAlignment.PAC, 0);
    }

    private static void requestLowestMode(FrameFields fields) {
        fields.setCmr(fields.speech().mode().codec().modes().get(0));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
