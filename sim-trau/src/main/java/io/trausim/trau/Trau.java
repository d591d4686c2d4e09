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
    /** Speech starts when the uplink's does, which shows that the BTS is content, or else after this long. */
    private static final int LONGEST_SILENT_START_TICKS = 150 * Frame.TICKS;
    /** A wrong type code in one frame may be a bit error, as only AMR protects it. */
    private static final int FRAMES_TO_CHANGE_TYPE = 2;

    private static final int FRAMES_TO_LOSE_SYNC = 3;
    private static final int IDLE_STEP_TICKS = 32;
    private static final long NEVER = Long.MAX_VALUE;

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

    private final DataBlock block = new DataBlock();
    private DataTerminal terminal = DataTerminal.NONE;

    /** The format of a data call, or null in speech. It follows the uplink's, which is also the start-up at 14.4. */
    private @Nullable DataFormat dataFormat;

    private @Nullable DataFormat lastDataFormat;
    private State state = State.IDLE;
    private boolean uplinkSpoke;
    private long wakeTick;
    private Mode requested = Mode.AMR_4_75;
    private @Nullable Mode uplinkLimit;
    private FrameType lastType = FrameType.UNKNOWN;
    private int framesOfType;
    private int downlinkErrorFrames;
    private boolean dtx;
    private int rif;
    private boolean inverting;
    private boolean uplinkDamaged;
    private long lostTick = NEVER;
    private boolean idleSeen;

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

    /** Inverts the downlink's RIF phase, as if that had been ordered. */
    public void invertPhase() {
        inverting = true;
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
        lostTick = NEVER;
        idleSeen = false;
        DataFormat heard = DataFormat.of(fields);
        framesOfType = fields.type() == lastType && heard == lastDataFormat
                ? Math.min(framesOfType + 1, FRAMES_TO_CHANGE_TYPE)
                : 1;
        lastType = fields.type();
        lastDataFormat = heard;
        // A downlink type code means that the BSC has looped the line, which is one way to release a TRAU.
        if (fields.direction() == Direction.DOWNLINK && !fields.isDamaged()) {
            if (framesOfType == FRAMES_TO_CHANGE_TYPE) {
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
        uplinkDamaged |= fields.isDamaged();
        if (fields.syncErrors() == 0 && fields.undefinedCode() == null && fields.crcSyndrome(0) == 0) {
            obey(received.startTick(), fields);
        }
    }

    private boolean wake(ReceivedFrame received) {
        FrameFields fields = received.fields();
        Codec codec = fields.type() == FrameType.IDLE ? Codec.FR : fields.type().codec();
        boolean carried = codec == null
                ? lastDataFormat != null && Rate.of(settings.rateKbps()) != Rate.KBPS_32
                : codec.fits(settings.rateKbps());
        if (!carried || fields.isDamaged()) {
            return false;
        }
        state = State.WAKING;
        uplinkSpoke = false;
        inverting = false;
        uplinkDamaged = false;
        wakeTick = received.startTick();
        rif = (Math.max(0, fields.get(Control.RIF)) + (settings.invertedPhase() ? 0 : 1)) & 1;
        dataFormat = lastDataFormat;
        if (codec != null) {
            adopt(codec, fields);
        }
        timing.enterInitial();
        return true;
    }

    private void adopt(Codec codec, FrameFields fields) {
        Mode cmi = fields.cmi();
        requested = cmi != null && cmi.fits(settings.rateKbps())
                ? cmi
                : codec.modes().get(0);
        uplinkLimit = null;
    }

    /** Between speech and data, alignment starts again and speech waits for the uplink's, as in a new call. */
    private void changeService(long tick, @Nullable DataFormat format) {
        if ((format == null) != (dataFormat == null) && state != State.WAKING) {
            state = State.SILENT;
            wakeTick = tick;
            uplinkSpoke = false;
            inverting = false;
            timing.enterInitial();
        }
        dataFormat = format;
    }

    private void obey(long tick, FrameFields fields) {
        if (lastDataFormat != null) {
            if (framesOfType == FRAMES_TO_CHANGE_TYPE && Rate.of(settings.rateKbps()) != Rate.KBPS_32) {
                changeService(tick, lastDataFormat);
            }
            return;
        }
        Codec current = dataFormat == null ? requested.codec() : null;
        Codec codec = fields.type() == FrameType.IDLE
                ? Objects.requireNonNullElse(current, Codec.FR)
                : fields.type().codec();
        if (codec == null || codec != current) {
            boolean proven = framesOfType == FRAMES_TO_CHANGE_TYPE
                    || (fields.type().isAdaptive() && fields.crc() == CrcStatus.OK);
            if (codec == null || !proven || !codec.fits(settings.rateKbps())) {
                return;
            }
            changeService(tick, null);
            adopt(codec, fields);
        }
        downlinkErrorFrames = fields.get(Control.DFE) == 0 ? Math.min(downlinkErrorFrames + 1, FRAMES_TO_LOSE_SYNC) : 0;
        Mode cmr = fields.cmr();
        if (cmr != null && cmr.codec() == requested.codec()) {
            requested = cmr.lowerToFit(settings.rateKbps());
        }
        if (fields.has(Control.DTXD)) {
            dtx = fields.get(Control.DTXD) == 1;
        }
        FrameClass frameClass = fields.speech().frameClass();
        uplinkSpoke |= !frameClass.isEmpty() && !frameClass.isBad();
        inverting |= TimeAlignment.invertsPhase(fields);
        timing.onUplink(tick, fields);
    }

    @Override
    public void onMiss(long tick) {
        uplinkDamaged = true;
    }

    @Override
    public void onLoss(long tick, Background background) {
        lostTick = tick;
        timing.enterInitial();
        onBackground(tick, background);
    }

    @Override
    public void onBackground(long tick, Background background) {
        idleSeen |= background == Background.IDLE;
    }

    @Override
    public void next(long tick, Transmission transmission) {
        boolean expired = tick - lostTick >= settings.timeoutTicks();
        if (expired && idleSeen) {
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
            rif = (int) (rif + (tick + settings.leadTicks() - wakeTick) / Frame.TICKS) & 1;
        }
        if (dataFormat != null) {
            buildData(dataFormat, transmission.fields());
            transmission.sendFrame(0);
            return;
        }
        if (expired && requested == Mode.FR) {
            // FR has no UFE, so the urgent alarm is its only way to report a lost uplink.
            transmission.sendBackground(Background.ZEROS, Frame.TICKS);
            return;
        }
        build(tick, transmission.fields());
        int shiftTicks = timing.adjust(tick, transmission.fields());
        if (shiftTicks != 0) {
            source.shift(shiftTicks);
        }
        transmission.sendFrame(shiftTicks);
    }

    private void buildData(DataFormat format, FrameFields fields) {
        feed.next(false, rif, requested, dtx, fields.speech());
        block.reset(format);
        if (format != DataFormat.SYNC_14400) {
            terminal.next(block);
        }
        block.write(settings.rateKbps(), Direction.DOWNLINK, fields).setUplinkError(uplinkDamaged || lostTick != NEVER);
        uplinkDamaged = false;
        rif ^= 1;
    }

    private void build(long tick, FrameFields fields) {
        if (inverting && rif == 1) {
            rif = 0;
            inverting = false;
        }
        boolean maySpeak = uplinkSpoke || tick - wakeTick >= LONGEST_SILENT_START_TICKS;
        if (maySpeak && rif == 0) {
            state = State.SPEAKING;
        }
        fields.reset(FrameType.of(requested.codec()), settings.rateKbps(), Direction.DOWNLINK);
        SpeechFrame speech = fields.speech();
        feed.next(state == State.SPEAKING, rif, requested, dtx, speech);
        Mode request = speech.request();
        if (request != null) {
            uplinkLimit = request;
        }
        fill.apply(speech, dtx);
        boolean error = uplinkDamaged || lostTick != NEVER;
        // A BTS that keeps reporting errors has lost sync, and cannot find it on the pattern of 7.40.
        boolean unfindable = speech.mode() == Mode.AMR_7_40 && downlinkErrorFrames >= FRAMES_TO_LOSE_SYNC;
        if (TimeAlignment.lacksRoom(fields) && (error || unfindable || timing.hasOrder())) {
            speech.reset(speech.mode(), FrameClass.NO_DATA);
        }
        fields.set(Control.RIF, rif).set(Control.UFE, error ? 0 : 1);
        Mode cmr = settings.mirrorsCmr() ? speech.mode() : uplinkLimit;
        fields.setCmr(cmr != null && cmr.codec() == requested.codec() ? cmr.lowerToFit(settings.rateKbps()) : null);
        uplinkDamaged = false;
        rif ^= 1;
    }
}
