package io.trausim.bts;

import io.trausim.align.TimeAlignment;
import io.trausim.bts.radio.Radio;
import io.trausim.codec.Codec;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import io.trausim.codec.SpeechSink;
import io.trausim.data.DataFormat;
import io.trausim.data.DataTerminal;
import io.trausim.frame.Control;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.frame.Rate;
import io.trausim.link.Endpoint;
import io.trausim.link.ReceivedFrame;
import io.trausim.link.SpeechOutlet;
import io.trausim.link.Transmission;
import io.trausim.sync.Background;
import org.jspecify.annotations.Nullable;

/**
 * The channel codec unit of one traffic channel. It starts the call, aligns the downlink, picks the modes of both
 * directions, and releases the call when its timers run out. It knows the TRAU only by the frames on the line.
 */
public final class Bts implements Endpoint {
    /** Speech starts after this long even if the TRAU never aligns, as some gateways do not. */
    private static final int LONGEST_ALIGNING_TICKS = 150 * Frame.TICKS;
    /** After a failure the BTS idles for this long, so that the TRAU releases too, and then calls again. */
    private static final int REDIAL_TICKS = 75 * Frame.TICKS;

    /** No line has a longer round trip. If the first answer takes longer, the TRAU itself was slow. */
    private static final int LONGEST_ROUND_TRIP_TICKS = 55 * Frame.TICKS;

    private static final long FAR_FUTURE = Long.MAX_VALUE;

    private final BtsSettings settings;
    private final Radio radio;
    private final SpeechOutlet outlet;
    private final DownlinkAligner aligner;
    private final ReleaseTimers releaseTimers;
    private final DataChannel data = new DataChannel();

    private CodecSet codecSet;
    private LinkAdaptation uplinkMode;
    private LinkAdaptation downlinkMode;
    private @Nullable Mode forcedUplink;
    private @Nullable Mode forcedDownlink;
    private @Nullable Mode uplinkLimit;
    private boolean dtx;
    private boolean dtxInLastFrame;

    /** When the present call began or, between calls, when the next one is to begin. */
    private long dialTick;

    private long firstDialTick = FAR_FUTURE;

    /** The time from the first uplink frame to the first answer, or -1 until that has come. */
    private long roundTripTicks = -1;

    private long frameNumber;
    private long heldBackFrames;
    private long mostHeldBackFrames;
    private int handoverDelayTicks;
    private boolean justHandedOver;
    private boolean calling;
    private boolean answered;
    private boolean speaking;
    private boolean downlinkDamaged;

    /**
     * Creates a channel that calls at once.
     *
     * @param received sees the downlink speech before it goes to the radio
     */
    public Bts(BtsSettings settings, CodecSet codecSet, Radio radio, SpeechSink received) {
        this.settings = settings;
        this.codecSet = codecSet;
        this.radio = radio;
        outlet = new SpeechOutlet(received.and(radio::transmit));
        aligner = new DownlinkAligner(settings.repeatsOrders());
        releaseTimers = new ReleaseTimers(settings.timeoutTicks());
        uplinkMode = new LinkAdaptation(codecSet);
        downlinkMode = new LinkAdaptation(codecSet);
    }

    /** Changes codec or modes in mid-call, with no gap in the frames. */
    public void setCodecSet(CodecSet newSet) {
        codecSet = newSet;
        uplinkMode = new LinkAdaptation(newSet);
        downlinkMode = new LinkAdaptation(newSet);
    }

    /** Joins the mobile's terminal, which sends and receives the data of a data call. */
    public void connect(DataTerminal terminal) {
        data.connect(terminal);
    }

    /** Changes to data in a format, or with null back to speech, with no gap in the frames. */
    public void setDataFormat(@Nullable DataFormat format) {
        if (data.isInUse() || format != null) {
            speaking = false;
            aligner.restart();
        }
        data.setFormat(format);
    }

    /** Switches DTX in the uplink, and the request for it in the downlink. */
    public void setDtx(boolean on) {
        dtx = on;
    }

    /** Steps a direction to a mode whatever the C/I, or with null lets the C/I decide again. */
    public void forceMode(Direction direction, @Nullable Mode mode) {
        if (direction == Direction.UPLINK) {
            forcedUplink = mode;
        } else {
            forcedDownlink = mode;
        }
    }

    /** How many frames were sent without speech while the BTS aligned the downlink, in the call that had most. */
    public long heldBackFrames() {
        return mostHeldBackFrames;
    }

    /** Switches the BTS's time and phase alignment orders on or off. */
    public void setAligning(boolean on) {
        aligner.setEnabled(on);
    }

    /** Hands the call over to a cell whose frames are 0 to 159 ticks later. */
    public void handOver(int laterTicks) {
        handoverDelayTicks = laterTicks;
        radio.handOver();
    }

    /** Starts a call unless one is up, or ends it and sends the idle pattern. */
    public void setCallWanted(boolean wanted) {
        if (!wanted) {
            calling = false;
            dialTick = FAR_FUTURE;
        } else if (!calling) {
            dialTick = 0;
        }
    }

    @Override
    public void onFrame(ReceivedFrame received) {
        FrameFields fields = received.fields();
        outlet.accept(received);
        boolean isData = data.onFrame(fields);
        // The first answer shows the round trip even if its call has been released meanwhile.
        if (roundTripTicks < 0 && firstDialTick != FAR_FUTURE && !fields.isDamaged()) {
            roundTripTicks = Math.min(Math.max(0, received.startTick() - firstDialTick), LONGEST_ROUND_TRIP_TICKS);
            aligner.setRoundTrip(received.startTick() - firstDialTick);
        }
        if (!calling) {
            return;
        }
        if (fields.isDamaged()) {
            downlinkDamaged = true;
            return;
        }

        // For one round trip after a new call begins, the downlink still reports errors about the gap before it.
        boolean isFirstCall = dialTick == firstDialTick;
        if (isFirstCall || received.startTick() >= dialTick + roundTripTicks) {
            answered = true;
            releaseTimers.onFrame(received.startTick(), fields.reportsUplinkError());
        }
        if (!isData && !data.isInUse()) {
            aligner.onFrame(received.startTick(), fields);
        }
        if (fields.cmr() != null) {
            uplinkLimit = fields.cmr();
        }
    }

    @Override
    public void onMiss(long tick) {
        downlinkDamaged = true;
    }

    @Override
    public void onLoss(long tick, Background background) {
        if (answered) {
            releaseTimers.onLoss(tick);
        }
        data.onLoss();
        aligner.restart();
    }

    @Override
    public void next(long tick, Transmission transmission) {
        if (calling && releaseTimers.hasExpired(tick)) {
            calling = false;
            dialTick = tick + REDIAL_TICKS;
        } else if (!calling && tick >= dialTick) {
            dial(tick);
        }
        int rif = (int) frameNumber & 1;
        if (calling && data.isInUse()) {
            // The radio is told that the mobile is silent, so that its speech codec starts afresh after the data.
            radio.receive(
                    frameNumber,
                    false,
                    uplinkMode.mode(),
                    dtx,
                    transmission.fields().speech());
            data.build(settings.rateKbps(), transmission.fields());
            transmission.sendFrame(handoverDelayTicks);
            downlinkDamaged = false;
        } else if (calling) {
            buildSpeechFrame(tick, rif, transmission.fields());
            transmission.sendFrame(handoverDelayTicks);
        } else {
            transmission.sendBackground(Background.IDLE, Frame.TICKS + handoverDelayTicks);
        }
        justHandedOver = handoverDelayTicks != 0;
        if (justHandedOver) {
            aligner.restart();
        }
        aligner.setSlot(tick + transmission.ticks() + settings.offsetTicks(), settings.invertedPhase() ? 1 - rif : rif);
        handoverDelayTicks = 0;
        frameNumber++;
    }

    private void dial(long tick) {
        calling = true;
        answered = false;
        speaking = false;
        heldBackFrames = 0;
        firstDialTick = Math.min(firstDialTick, tick);
        dialTick = tick;
        uplinkLimit = null;
        setCodecSet(codecSet);
        releaseTimers.reset();
        radio.startCall();
        data.restart();
        aligner.restart();
    }

    private void buildSpeechFrame(long tick, int rif, FrameFields fields) {
        Codec codec = uplinkMode.mode().codec();
        int finestTicks = codec.isAdaptive() ? 1 : TimeAlignment.FINE_STEP_TICKS;
        // The mobile is a frame ahead of the line, so speech that starts here comes out with RIF = 0.
        if (!speaking && rif == 1) {
            speaking = aligner.isAligned(finestTicks) || tick - dialTick >= LONGEST_ALIGNING_TICKS;
        }
        if (speaking) {
            uplinkMode.update(radio.cirDb(Direction.UPLINK), forcedUplink, uplinkLimit);
            downlinkMode.update(radio.cirDb(Direction.DOWNLINK), forcedDownlink, null);
        } else if (answered) {
            heldBackFrames++;
            mostHeldBackFrames = Math.max(mostHeldBackFrames, heldBackFrames);
        }
        fields.reset(FrameType.of(codec), settings.rateKbps(), Direction.UPLINK);
        SpeechFrame speech = fields.speech();
        radio.receive(frameNumber, speaking, uplinkMode.mode(), dtx, speech);
        if (speech.frameClass() == FrameClass.SPEECH_DEGRADED && !hasCodeForDegradedSpeech(codec, speech.mode())) {
            speech.reclassify(FrameClass.SPEECH_GOOD);
            fields.set(Control.UFI, 1);
        }
        fields.set(Control.RIF, rif).set(Control.DTXD, dtx ? 1 : 0).setCmr(downlinkMode.mode());
        boolean reportsError = downlinkDamaged || releaseTimers.isDownlinkLost();
        if (TimeAlignment.lacksRoom(fields) && needsNoSpeechFrame(speech.mode(), reportsError)) {
            speech.reset(speech.mode(), FrameClass.NO_DATA);
        }
        dtxInLastFrame = dtx;
        fields.set(Control.DFE, reportsError ? 0 : 1).set(Control.TAF, Radio.isTaf(codec, frameNumber) ? 1 : 0);
        aligner.order(fields);
        downlinkDamaged = false;
    }

    private boolean hasCodeForDegradedSpeech(Codec codec, Mode mode) {
        if (!codec.isAdaptive()) {
            return false;
        }
        return Rate.of(settings.rateKbps()) != Rate.KBPS_8 || mode.compareTo(Mode.AMR_5_90) <= 0;
    }

    /**
     * Whether AMR speech at 8 kbit/s must give way to a No_Speech frame. Only such a frame has room for an order, an
     * error flag and DTXd. A TRAU that has lost sync needs one too, as it cannot find the short sync pattern of mode
     * 7.40.
     */
    private boolean needsNoSpeechFrame(Mode mode, boolean reportsError) {
        boolean trauMustFindSync = justHandedOver || releaseTimers.isUplinkLost();
        if (mode == Mode.AMR_7_40 && trauMustFindSync) {
            return true;
        }
        return reportsError || dtx != dtxInLastFrame || aligner.hasOrder(TimeAlignment.FINE_STEP_TICKS);
    }
}
