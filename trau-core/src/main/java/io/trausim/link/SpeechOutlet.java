package io.trausim.link;

import io.trausim.codec.Codec;
import io.trausim.codec.FrameClass;
import io.trausim.codec.SpeechFrame;
import io.trausim.codec.SpeechSink;
import io.trausim.frame.Control;
import io.trausim.frame.CrcStatus;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.internal.Internal;

/**
 * Hands the speech of received frames to a sink, one frame for every 20 ms: missing frames become No_Data, and so do
 * damaged ones, unless only a CRC after the first is wrong in an AMR frame, which leaves its control bits good. In
 * AMR-WB they are marked as SPEECH_LOST.
 */
public final class SpeechOutlet {
    /** The frame type of AMR-WB for a frame that was sent and did not arrive (TS 26.201 table 1c). */
    private static final int SPEECH_LOST = 14;

    /** A longer gap is the pause between two calls, in which nothing was lost. */
    private static final int LONGEST_LOSS_TICKS = 50 * Frame.TICKS;

    private final SpeechSink sink;
    private final SpeechFrame speech = new SpeechFrame();
    private long lastTick = -1;
    private boolean skipsLongGaps;

    public SpeechOutlet(SpeechSink sink) {
        this.sink = sink;
    }

    /** Makes it hand over nothing for the time between two calls, which on a gateway may be days. */
    @Internal
    public void skipLongGaps() {
        skipsLongGaps = true;
    }

    public void accept(ReceivedFrame received) {
        FrameFields fields = received.fields();
        boolean isLoss = received.startTick() - lastTick <= LONGEST_LOSS_TICKS;
        if (lastTick >= 0 && (isLoss || !skipsLongGaps)) {
            for (long tick = lastTick + 2 * Frame.TICKS; tick <= received.startTick(); tick += Frame.TICKS) {
                sink.accept(empty(isLoss));
            }
        }
        lastTick = received.startTick();
        if (fields.type().codec() == null || fields.isRaw() || !isUsable(fields)) {
            empty(fields.isDamaged() || fields.type().codec() != null);
        } else {
            speech.copyFrom(fields.speech()).setRequest(fields.cmr());
            if (!fields.type().isAdaptive()) {
                speech.setFlags((fields.get(Control.TAF) == 1 ? SpeechFrame.TAF : 0)
                        | (fields.get(Control.BFI) == 1 ? SpeechFrame.BFI : 0)
                        | (fields.get(Control.DTXD) == 1 ? SpeechFrame.DTXD : 0));
            }
            if (fields.crc() == CrcStatus.BAD) {
                speech.reclassify(FrameClass.SPEECH_BAD);
            }
        }
        sink.accept(speech);
    }

    private SpeechFrame empty(boolean lost) {
        speech.reset(speech.mode(), FrameClass.NO_DATA);
        speech.setForeignType(lost && speech.mode().codec() == Codec.AMR_WB ? SPEECH_LOST : 0);
        return speech;
    }

    private static boolean isUsable(FrameFields fields) {
        if (fields.syncErrors() > 0 || fields.undefinedCode() != null || fields.isExtensionMissing()) {
            return false;
        }
        return fields.type().isAdaptive() ? fields.crcSyndrome(0) == 0 : fields.crc() != CrcStatus.BAD;
    }
}
