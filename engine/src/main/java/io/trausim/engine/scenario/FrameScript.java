package io.trausim.engine.scenario;

import io.trausim.align.TimeAlignment;
import io.trausim.codec.FrameClass;
import io.trausim.frame.Control;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.link.Endpoint;
import io.trausim.link.EndpointFilter;
import io.trausim.link.Transmission;
import io.trausim.sync.Background;

/** Stands between a simulator and the line, and makes the changes to its frames that a scenario's events ask for. */
public final class FrameScript extends EndpointFilter {
    /** A sync bit that every pattern has. */
    private static final int SYNC_BIT = 1;

    private long orderFrames;
    private int tac;
    private int tae;
    private int pab;
    private long badCrcFrames;
    private long badSyncFrames;
    private long errorReportFrames;
    private int shiftTicks;
    private boolean hungUp;

    public FrameScript(Endpoint end) {
        super(end);
    }

    /**
     * Puts these codes in the next frames, whatever the simulator wants. A frame whose speech leaves no room for them
     * is sent as No_Data.
     */
    void order(int newTac, int newTae, int newPab, long frames) {
        tac = newTac;
        tae = newTae;
        pab = newPab;
        orderFrames = frames;
    }

    void spoilCrc(long frames) {
        badCrcFrames = frames;
    }

    void spoilSync(long frames) {
        badSyncFrames = frames;
    }

    /** Has UFE, or DFE, report an error. */
    void reportErrors(long frames) {
        errorReportFrames = frames;
    }

    /** Moves the frames once, without an order or an announcement. */
    void shift(int ticks) {
        shiftTicks = ticks;
    }

    /** Sends the idle pattern in place of all further frames. */
    public void hangUp() {
        hungUp = true;
    }

    @Override
    protected void afterFrame(long tick, Transmission transmission) {
        FrameFields fields = transmission.fields();
        boolean needsNoSpeech = orderFrames > 0 && fields.type().isAdaptive() && tae + pab > 0;
        boolean needsControlBits = orderFrames > 0 || errorReportFrames > 0;
        if (needsNoSpeech || (needsControlBits && TimeAlignment.lacksRoom(fields))) {
            fields.speech().reset(fields.speech().mode(), FrameClass.NO_DATA);
        }
        if (orderFrames > 0) {
            orderFrames--;
            fields.set(Control.TAC, tac)
                    .set(Control.TAE, tae)
                    .set(Control.PAB, pab)
                    .set(Control.TA, tac & 7);
        }
        if (errorReportFrames > 0) {
            errorReportFrames--;
            fields.setUplinkError(true).set(Control.DFE, 0);
        }
        if (shiftTicks != 0 && transmission.ticks() == Frame.TICKS) {
            transmission.sendFrame(shiftTicks);
            shiftTicks = 0;
        }
        if (badCrcFrames > 0) {
            badCrcFrames--;
            fields.setCrcSyndrome(0, 7);
        }
        if (badSyncFrames > 0) {
            badSyncFrames--;
            transmission.spoilBit(SYNC_BIT);
        }
        if (hungUp) {
            transmission.sendBackground(Background.IDLE, Frame.TICKS);
        }
    }
}
