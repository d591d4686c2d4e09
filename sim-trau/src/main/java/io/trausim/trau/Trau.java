package io.trausim.trau;

import io.trausim.align.TimeAlignment;
import io.trausim.codec.Codec;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import io.trausim.codec.SpeechSink;
import io.trausim.codec.SpeechSource;
import io.trausim.data.DataBlock;
import io.trausim.data.DataFormat;
import io.trausim.data.DataTerminal;
import io.trausim.frame.Control;
import io.trausim.frame.CrcStatus;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.frame.Rate;
import io.trausim.internal.Internal;
import io.trausim.link.Endpoint;
import io.trausim.link.ReceivedFrame;
import io.trausim.link.SpeechFeed;
import io.trausim.link.SpeechOutlet;
import io.trausim.link.Transmission;
import io.trausim.sync.Background;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One channel of a transcoder. It wakes on the first uplink frame, follows its type, obeys its time, phase and mode
 * orders, and reports uplink errors. It knows the BTS only by the frames on the line.
 */
public final class Trau implements Endpoint {
    /** Downlink speech starts when uplink speech shows that the BTS has finished aligning, or after this long. */
    private static final int LONGEST_SILENT_START_TICKS = 150 * Frame.TICKS;

    private static final int FRAMES_TO_LOSE_SYNC = 3;
    private static final int IDLE_STEP_TICKS = 32;
    private static final long FAR_FUTURE = Long.MAX_VALUE;

    /** How far a call has come. */
    private enum State {
        /** It sends the idle pattern and waits for an uplink frame. */
        IDLE,
        /** It has heard one, and waits for the moment at which its first frame is to start. */
        WAKING,
        /** It sends frames without speech, while the BTS aligns them. */
        SILENT,
        SPEAKING
    }

    private final TrauSettings settings;
    private final SpeechSource source;
    private final SpeechFeed feed;
    private final SpeechOutlet outlet;
    private final TimingControl timing;
    private final DownlinkFill fill = new DownlinkFill();
    private final UplinkType uplinkType = new UplinkType();

    private final DataBlock block = new DataBlock();
    private DataTerminal terminal = DataTerminal.NONE;

    /** The downlink's data format, or null in speech. Copying the uplink's format also does the start-up of 14.4. */
    private @Nullable DataFormat dataFormat;

    private State state = State.IDLE;
    private boolean uplinkSpoke;
    private long wakeTick;
    private Mode downlinkMode = Mode.AMR_4_75;
    private @Nullable Mode uplinkLimit;

    private int downlinkErrorFrames;
    private boolean dtx;
    private int rif;
    private boolean inversionIsPending;
    private boolean uplinkDamaged;

    /** When uplink sync was lost, or the far future while the uplink is in sync. */
    private long uplinkLostTick = FAR_FUTURE;

    private boolean uplinkIsIdle;

    /**
     * Creates an idle channel.
     *
     * @param source the speech from the network
     * @param received takes the uplink speech
     */
    public Trau(TrauSettings settings, SpeechSource source, SpeechSink received) {
        this.settings = settings;
        this.source = source;
        feed = new SpeechFeed(source);
        outlet = new SpeechOutlet(received);
        timing = new TimingControl(settings.holdOffFrames());
    }

    /** Joins the network's side of a data call. */
    public void connect(DataTerminal newTerminal) {
        terminal = newTerminal;
    }

    /** How many downlink frames had to be made up, for want of usable speech. */
    public long filledFrames() {
        return fill.filledFrames();
    }

    /** Whether it has no call, and sends the idle pattern. */
    public boolean isIdle() {
        return state == State.IDLE;
    }

    /** Whether it has a call whose uplink frames are coming. */
    @Internal
    public boolean hasUplink() {
        return state != State.IDLE && uplinkLostTick == FAR_FUTURE;
    }

    /** Whether the frame that it is asking its source for has a CMI, and so may be in a new mode. */
    @Internal
    public boolean isBuildingFrameWithCmi() {
        return rif == 0;
    }

    /** Makes it pass on no empty frames for the time between two calls. */
    @Internal
    public void skipLongGaps() {
        outlet.skipLongGaps();
    }

    /** Inverts the downlink's RIF phase, as if that had been ordered. */
    public void invertPhase() {
        inversionIsPending = true;
    }

    /** Returns to the Initial state, in which long time orders are carried out in one step. */
    public void restartAlignment() {
        timing.enterInitial();
    }

    /** Sets the highest uplink mode that its CMR allows, or null for no limit. */
    public void limitUplink(@Nullable Mode mode) {
        uplinkLimit = mode;
    }

    @Override
    public void onFrame(ReceivedFrame received) {
        FrameFields fields = received.fields();
        uplinkLostTick = FAR_FUTURE;
        uplinkIsIdle = false;
        uplinkType.add(fields);
        // A downlink type code means that the BSC has looped the line, which is one way to release a TRAU.
        if (fields.direction() == Direction.DOWNLINK && !fields.isDamaged()) {
            if (uplinkType.isConfirmed()) {
                state = State.IDLE;
            }
            return;
        }
        if (state == State.IDLE && !wake(received)) {
            return;
        }
        if (block.read(fields)) {
            terminal.accept(block);
        }
        outlet.accept(received);
        if (fields.isDamaged()) {
            uplinkDamaged = true;
        }
        boolean controlBitsAreSound =
                fields.syncErrors() == 0 && fields.undefinedCode() == null && fields.crcSyndrome(0) == 0;
        if (controlBitsAreSound) {
            obey(received.startTick(), fields);
        }
    }

    /** Starts a call if the frame is sound and of a kind that this channel carries, and returns whether it did. */
    private boolean wake(ReceivedFrame received) {
        FrameFields fields = received.fields();
        Codec codec = fields.type() == FrameType.IDLE ? Codec.FR : fields.type().codec();
        boolean carried =
                codec == null ? uplinkType.dataFormat() != null && canCarryData() : codec.fits(settings.rateKbps());
        if (!carried || fields.isDamaged()) {
            return false;
        }
        state = State.WAKING;
        uplinkSpoke = false;
        inversionIsPending = false;
        uplinkDamaged = false;
        wakeTick = received.startTick();
        int uplinkRif = Math.max(0, fields.get(Control.RIF));
        rif = settings.invertedPhase() ? uplinkRif : 1 - uplinkRif;
        dataFormat = uplinkType.dataFormat();
        if (codec != null) {
            switchCodec(codec, fields);
        }
        timing.enterInitial();
        return true;
    }

    private boolean canCarryData() {
        return Rate.of(settings.rateKbps()) != Rate.KBPS_32;
    }

    private void switchCodec(Codec codec, FrameFields fields) {
        Mode cmi = fields.cmi();
        downlinkMode = cmi != null && cmi.fits(settings.rateKbps())
                ? cmi
                : codec.modes().get(0);
        uplinkLimit = null;
    }

    /** Between speech and data, alignment starts again and speech waits for the uplink's, as in a new call. */
    private void changeService(long tick, @Nullable DataFormat format) {
        boolean wasData = dataFormat != null;
        boolean isData = format != null;
        if (isData != wasData && state != State.WAKING) {
            state = State.SILENT;
            wakeTick = tick;
            uplinkSpoke = false;
            inversionIsPending = false;
            timing.enterInitial();
        }
        dataFormat = format;
    }

    private void obey(long tick, FrameFields fields) {
        if (uplinkType.dataFormat() != null) {
            if (uplinkType.isConfirmed() && canCarryData()) {
                changeService(tick, uplinkType.dataFormat());
            }
            return;
        }
        if (!followCodec(tick, fields)) {
            return;
        }
        if (fields.get(Control.DFE) == 0) {
            downlinkErrorFrames = Math.min(downlinkErrorFrames + 1, FRAMES_TO_LOSE_SYNC);
        } else {
            downlinkErrorFrames = 0;
        }
        Mode cmr = fields.cmr();
        if (cmr != null && cmr.codec() == downlinkMode.codec()) {
            downlinkMode = cmr.lowerToFit(settings.rateKbps());
        }
        if (fields.has(Control.DTXD)) {
            dtx = fields.get(Control.DTXD) == 1;
        }
        FrameClass frameClass = fields.speech().frameClass();
        if (!frameClass.isEmpty() && !frameClass.isBad()) {
            uplinkSpoke = true;
        }
        if (TimeAlignment.invertsPhase(fields)) {
            inversionIsPending = true;
        }
        timing.onUplink(tick, fields);
    }

    /** Changes to the frame's codec once that is proven, and returns whether the call is now in that codec. */
    private boolean followCodec(long tick, FrameFields fields) {
        Codec current = dataFormat == null ? downlinkMode.codec() : null;
        Codec codec = fields.type() == FrameType.IDLE
                ? Objects.requireNonNullElse(current, Codec.FR)
                : fields.type().codec();
        if (codec == null) {
            return false;
        }
        if (codec == current) {
            return true;
        }
        boolean crcProvesType = fields.type().isAdaptive() && fields.crc() == CrcStatus.OK;
        boolean proven = crcProvesType || uplinkType.isConfirmed();
        if (!proven || !codec.fits(settings.rateKbps())) {
            return false;
        }
        changeService(tick, null);
        switchCodec(codec, fields);
        return true;
    }

    @Override
    public void onMiss(long tick) {
        uplinkDamaged = true;
    }

    @Override
    public void onLoss(long tick, Background background) {
        uplinkLostTick = tick;
        timing.enterInitial();
        onBackground(tick, background);
    }

    @Override
    public void onBackground(long tick, Background background) {
        if (background == Background.IDLE) {
            uplinkIsIdle = true;
        }
    }

    @Override
    public void next(long tick, Transmission transmission) {
        boolean lossHasTimedOut = tick - uplinkLostTick >= settings.timeoutTicks();
        if (lossHasTimedOut && uplinkIsIdle) {
            state = State.IDLE;
        }
        if (state == State.IDLE) {
            transmission.sendBackground(Background.IDLE, IDLE_STEP_TICKS);
            return;
        }
        if (state == State.WAKING) {
            int waitTicks = Math.floorMod(wakeTick - settings.leadTicks() - tick, Frame.TICKS);
            if (waitTicks > 0) {
                transmission.sendBackground(Background.IDLE, waitTicks);
                return;
            }
            state = State.SILENT;
            long framesSinceWaking = (tick + settings.leadTicks() - wakeTick) / Frame.TICKS;
            rif = (int) (rif + framesSinceWaking) & 1;
        }
        if (dataFormat != null) {
            buildDataFrame(dataFormat, transmission.fields());
            transmission.sendFrame(0);
            return;
        }
        if (lossHasTimedOut && downlinkMode == Mode.FR) {
            // FR has no UFE, so the urgent alarm is its only way to report a lost uplink.
            transmission.sendBackground(Background.ZEROS, Frame.TICKS);
            return;
        }
        buildSpeechFrame(tick, transmission.fields());
        int shiftTicks = timing.adjust(tick, transmission.fields());
        if (shiftTicks != 0) {
            source.shift(shiftTicks);
        }
        transmission.sendFrame(shiftTicks);
    }

    private void buildDataFrame(DataFormat format, FrameFields fields) {
        feed.next(false, rif, downlinkMode, dtx, fields.speech());
        block.reset(format);
        if (format != DataFormat.SYNC_14400) {
            terminal.next(block);
        }
        block.write(settings.rateKbps(), Direction.DOWNLINK, fields).setUplinkError(hasUplinkError());
        uplinkDamaged = false;
        rif ^= 1;
    }

    private void buildSpeechFrame(long tick, FrameFields fields) {
        if (inversionIsPending && rif == 1) {
            rif = 0;
            inversionIsPending = false;
        }
        boolean maySpeak = uplinkSpoke || tick - wakeTick >= LONGEST_SILENT_START_TICKS;
        if (maySpeak && rif == 0) {
            state = State.SPEAKING;
        }
        fields.reset(FrameType.of(downlinkMode.codec()), settings.rateKbps(), Direction.DOWNLINK);
        SpeechFrame speech = fields.speech();
        feed.next(state == State.SPEAKING, rif, downlinkMode, dtx, speech);
        Mode request = speech.request();
        if (request != null) {
            uplinkLimit = request;
        }
        fill.apply(speech, dtx);
        if (TimeAlignment.lacksRoom(fields) && needsNoSpeechFrame(speech.mode())) {
            speech.reset(speech.mode(), FrameClass.NO_DATA);
        }
        fields.set(Control.RIF, rif).set(Control.UFE, hasUplinkError() ? 0 : 1);
        Mode cmr = settings.mirrorsCmr() ? speech.mode() : uplinkLimit;
        if (cmr != null && cmr.codec() == downlinkMode.codec()) {
            fields.setCmr(cmr.lowerToFit(settings.rateKbps()));
        } else {
            fields.setCmr(null);
        }
        uplinkDamaged = false;
        rif ^= 1;
    }

    private boolean hasUplinkError() {
        return uplinkDamaged || uplinkLostTick != FAR_FUTURE;
    }

    /**
     * Whether AMR speech at 8 kbit/s must give way to a No_Speech frame, as only that has room for UFE and an echo. A
     * BTS that keeps reporting errors needs one too: it has lost sync, and cannot find the short sync pattern of mode
     * 7.40.
     */
    private boolean needsNoSpeechFrame(Mode mode) {
        boolean btsCannotFindSync = mode == Mode.AMR_7_40 && downlinkErrorFrames >= FRAMES_TO_LOSE_SYNC;
        return hasUplinkError() || timing.hasOrder() || btsCannotFindSync;
    }
}
