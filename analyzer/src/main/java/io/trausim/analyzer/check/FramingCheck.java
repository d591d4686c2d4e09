package io.trausim.analyzer.check;

import io.trausim.align.TimeAlignment;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.analyzer.stream.FrameStreamSpan;
import io.trausim.analyzer.stream.TrafficType;
import io.trausim.bits.Bits;
import io.trausim.data.DataFormat;
import io.trausim.frame.Control;
import io.trausim.frame.CrcStatus;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameDecoder;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameFormat;
import io.trausim.frame.FrameType;
import io.trausim.frame.Rate;
import io.trausim.link.ReceivedFrame;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The coding of single frames: sync bits, CRCs, types, and the fields that are spare or reserved. */
final class FramingCheck {
    private static final int TYPE_CODE_OFFSET = FrameFormat.FULL_RATE.offsetOf("C1");
    private static final int TYPE_CODE_BITS = 5;
    private static final int EFR_TYPE_CODE = 0b11010;
    private static final int MODE_FIELD_OFFSET = FrameFormat.AMR.offsetOf("C23");
    private static final int MODE_FIELD_BITS = 3;
    private static final int COUNTER_MODULUS = 32;

    private final FrameStream frameStream;
    private final Tfo tfo;

    /** The type of the last frame, if it was not the call's and the next frame has yet to confirm it. */
    private @Nullable TrafficType unconfirmedType;

    private long unconfirmedTick;
    private boolean inIdleSpeech;

    /** The zeros among the last frame's spare bits. They are judged when the next frame shows where it ended. */
    private int lastSpareZeros;

    private long lastFrameTick;
    private int lastAnnouncedAdvanceTicks;
    private int bitsPerTick;
    private int lastCounter = -1;

    FramingCheck(FrameStream frameStream, Tfo tfo) {
        this.frameStream = frameStream;
        this.tfo = tfo;
    }

    /**
     * Whether a frame is not to be judged as one of the call: an O&amp;M or configuration frame, or the first of
     * another type or format of data. Only AMR protects its type code, so a change to any other needs a second frame.
     */
    boolean isOfOtherType(long tick, ReceivedFrame received) {
        FrameFields fields = received.fields();
        FrameType type = fields.type();
        DataFormat dataFormat = DataFormat.of(fields);
        boolean confirmsType = settleUnconfirmedType(fields, dataFormat);

        // One wrong bit turns the code of AMR into that of idle speech, which otherwise stands in for FR and EFR.
        boolean callHasIdleSpeech = frameStream.type() == FrameType.FR || frameStream.type() == FrameType.EFR;
        inIdleSpeech = type == FrameType.IDLE && (inIdleSpeech || confirmsType || callHasIdleSpeech);
        boolean belongsToCall =
                inIdleSpeech || TrafficType.areAlike(frameStream.type(), frameStream.dataFormat(), type, dataFormat);
        if (belongsToCall || fields.isDamaged() || frameStream.type() == FrameType.UNKNOWN) {
            return false;
        }
        if ((type == FrameType.OAM || type == FrameType.CONFIG) && !isEfrWithWrongCode(received.frame())) {
            return true;
        }
        boolean isTypeProven = confirmsType || (type.isAdaptive() && fields.crc() == CrcStatus.OK);
        boolean isCallRunning = frameStream.times().isInSync() && FrameStreamSpan.isTraffic(frameStream.type());
        if (isTypeProven || !isCallRunning) {
            return false;
        }
        unconfirmedType = new TrafficType(type, dataFormat);
        unconfirmedTick = tick;
        return true;
    }

    /**
     * Returns whether a frame confirms the new type of the frame before. A new type that it does not confirm is
     * reported as a wrong code.
     */
    private boolean settleUnconfirmedType(FrameFields fields, @Nullable DataFormat dataFormat) {
        TrafficType newType = unconfirmedType;
        if (newType == null) {
            return false;
        }
        unconfirmedType = null;
        if (!fields.isDamaged() && newType.isLike(new TrafficType(fields.type(), dataFormat))) {
            return true;
        }
        TrafficType ofCall = new TrafficType(frameStream.type(), frameStream.dataFormat());
        frameStream.countMissing(unconfirmedTick, 1);
        frameStream.report(
                Rule.UNDEFINED_CODE,
                unconfirmedTick,
                () -> "a single frame of type " + newType + " among those of type " + ofCall);
        return false;
    }

    /** One wrong bit turns the code of EFR into that of O&amp;M or configuration, and leaves its five CRCs right. */
    private boolean isEfrWithWrongCode(Frame frame) {
        if (frameStream.type() != FrameType.EFR) {
            return false;
        }
        Frame asEfr = new Frame().copyFrom(frame);
        Bits.put(asEfr.words(), TYPE_CODE_OFFSET, TYPE_CODE_BITS, EFR_TYPE_CODE);
        FrameFields fields = new FrameDecoder(frameStream.direction()).decode(asEfr, new FrameFields());
        return fields.crc() == CrcStatus.OK;
    }

    void onFrame(long tick, ReceivedFrame received) {
        FrameFields fields = received.fields();
        if (fields.isDamaged()) {
            reportDamage(tick, fields);
            return;
        }
        if (TimeAlignment.isReserved(fields)) {
            frameStream.report(
                    Rule.RESERVED_TAC,
                    tick,
                    () -> "TAC " + fields.get(Control.TAC) + " is reserved, or came with TAE or PAB");
        }
        if (fields.isDirectionKnown() && fields.direction() != frameStream.direction()) {
            frameStream.report(
                    Rule.WRONG_DIRECTION,
                    tick,
                    () -> "a frame has the type code of the " + fields.direction() + "; the line may be looped back");
        }
        if (fields.type().isAdaptive()) {
            checkAmrFields(tick, received);
        }
        lastCounter = fields.get(Control.COUNTER);
    }

    private void reportDamage(long tick, FrameFields fields) {
        if (fields.syncErrors() > 0) {
            frameStream.report(Rule.SYNC_BIT, tick, () -> fields.syncErrors() + " of a frame's sync bits wrong");
        }
        if (fields.crc() == CrcStatus.BAD) {
            frameStream.report(
                    Rule.CRC, tick, () -> "wrong " + badCrcs(fields) + " in a frame of type " + fields.type());
        } else if (fields.undefinedCode() != null) {
            frameStream.report(Rule.UNDEFINED_CODE, tick, () -> "undefined " + fields.undefinedCode());
        }
        if (fields.isExtensionMissing()) {
            frameStream.report(
                    Rule.EXTENSION_MISSING,
                    tick,
                    () -> "channel b has no frame with counter " + fields.get(Control.COUNTER) + " for mode "
                            + fields.speech().mode());
        }
    }

    private void checkAmrFields(long tick, ReceivedFrame received) {
        FrameFields fields = received.fields();
        boolean noSpeech =
                fields.rate() != Rate.KBPS_8 && !fields.speech().frameClass().isSpeech();
        if (noSpeech && Bits.get(received.frame().words(), MODE_FIELD_OFFSET, MODE_FIELD_BITS) != 0) {
            frameStream.report(Rule.RESERVED_FIELD, tick, () -> "C23..C25 of a No_Speech frame are not 000");
        }
        checkTfoFields(tick, fields);
        checkCounter(tick, fields.get(Control.COUNTER), lastCounter);
    }

    private void checkTfoFields(long tick, FrameFields fields) {
        boolean configures = fields.get(Control.CONFIG_PROT) > 0 || fields.get(Control.MESSAGE_NO) > 0;
        boolean usesTfoFields = configures || Tfo.hasCode(fields);
        if (configures && fields.type() == FrameType.AMR_WB) {
            frameStream.report(
                    Rule.RESERVED_FIELD,
                    tick,
                    () -> "Config_Prot and Message_No are reserved in AMR-WB, and are not 0");
        } else if (frameStream.isUplink() && tfo.isDisabled() && usesTfoFields) {
            frameStream.report(
                    Rule.TFO_DISABLED,
                    tick,
                    () -> (configures ? "Config_Prot or Message_No" : "TAC " + fields.get(Control.TAC))
                            + " is for TFO, but TFOE is 0");
        }
    }

    /** A counter is -1 in a frame that has none. */
    private void checkCounter(long tick, int counter, int before) {
        boolean areComparable = frameStream.times().followsSoundFrame() && counter >= 0 && before >= 0;
        if (areComparable && counter != (before + 1) % COUNTER_MODULUS) {
            frameStream.report(
                    Rule.FRAME_COUNTER,
                    tick,
                    () -> "the frame synchronisation counter went from " + before + " to " + counter);
        }
    }

    /**
     * Judges the spare bits of the frame before, once this one has shown where that ended and whether the line was
     * disturbed. An advance cuts off T-bits, and a speech frame cannot announce one of 125 us.
     */
    void afterFrame(long tick, FrameFields fields) {
        judgeSpareBits((int) Math.max(0, lastFrameTick + Frame.TICKS - tick));
        boolean usedByTfo = fields.type().isAdaptive() && (tfo.isEnabled() || fields.get(Control.CONFIG_PROT) > 0);
        lastSpareZeros = fields.isDamaged() || usedByTfo ? 0 : fields.spareZeros();
        lastFrameTick = tick;
        lastAnnouncedAdvanceTicks = frameStream.isUplink() ? 0 : Math.max(0, -TimeAlignment.ticks(fields));
        bitsPerTick = fields.rate().bitsPerTick();
    }

    /** An advance puts the zeros that open the next frame in the place of some T-bits. */
    private void judgeSpareBits(int advanceTicks) {
        int zeros = lastSpareZeros - advanceTicks * bitsPerTick;
        lastSpareZeros = 0;
        if (zeros > 0) {
            frameStream.report(
                    Rule.SPARE_BITS, lastFrameTick, () -> zeros + " of a frame's spare or T-bits are 0 instead of 1");
        }
    }

    /** The idle pattern may begin in the T-bits of a call's last frame. */
    void onLoss() {
        lastSpareZeros = 0;
    }

    private static String badCrcs(FrameFields fields) {
        StringJoiner names = new StringJoiner(" and ");
        for (int i = 0; i < fields.crcCount(); i++) {
            if (fields.crcSyndrome(i) != 0) {
                names.add("CRC" + (i + 1));
            }
        }
        return names.toString();
    }

    void finish() {
        judgeSpareBits(lastAnnouncedAdvanceTicks);
    }
}
