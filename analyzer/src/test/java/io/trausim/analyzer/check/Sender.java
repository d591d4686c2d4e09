package io.trausim.analyzer.check;

import io.trausim.align.TimeAlignment;
import io.trausim.bits.Bits;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.data.DataBlock;
import io.trausim.data.DataFormat;
import io.trausim.frame.Control;
import io.trausim.frame.Direction;
import io.trausim.frame.Extensions;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameEncoder;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.frame.Rate;
import io.trausim.link.FrameReceiver;
import io.trausim.sync.Background;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Lays what one end sends, frame after frame, as a receiver's synchronisation would report it. Unless a test says
 * otherwise, the frames are sound and have random speech, RIF alternates from 0, and TAF is set in every 24th.
 */
public final class Sender {
    record Step(long heardTick, Consumer<FrameReceiver> action) {}

    private static final int SECOND_SYNC_ONE = 32;

    private final Direction direction;
    private final Random random;
    private final List<Step> steps = new ArrayList<>();
    private final List<Frame> frames = new ArrayList<>();

    private Consumer<FrameFields> standingEdit = fields -> {};
    private Mode mode;
    private Mode request;
    private DataFormat dataFormat;
    private int rateKbps = 16;
    private boolean hasChannelB = true;
    private long tick;
    private int lagTicks;
    private int frameNumber;
    private int rifPhase;

    Sender(Direction direction) {
        this.direction = direction;
        random = new Random(direction.ordinal());
        speak(Mode.AMR_12_2);
    }

    List<Step> steps() {
        return steps;
    }

    int channelKbps() {
        return Math.min(16, rateKbps);
    }

    public Sender atRate(int kbps) {
        rateKbps = kbps;
        return this;
    }

    /** Goes on in a mode, which a BTS then requests too. */
    public Sender speak(Mode newMode) {
        dataFormat = null;
        request = direction == Direction.UPLINK && newMode.codec().isAdaptive() ? newMode : null;
        return mode(newMode);
    }

    public Sender mode(Mode newMode) {
        mode = newMode;
        return this;
    }

    public Sender request(Mode newRequest) {
        request = newRequest;
        return this;
    }

    /** Goes on with idle data frames. */
    public Sender data(DataFormat format) {
        dataFormat = format;
        return this;
    }

    /** Makes an edit in every frame from here on, in place of any earlier one. */
    public Sender always(Consumer<FrameFields> edit) {
        standingEdit = edit;
        return this;
    }

    public Sender withChannelB(boolean isPresent) {
        hasChannelB = isPresent;
        return this;
    }

    /** Gives the next frame the RIF of the last. */
    public Sender repeatRif() {
        rifPhase ^= 1;
        return this;
    }

    public Sender shift(int ticks) {
        tick += ticks;
        return this;
    }

    /** Lets time pass of which the receiver says nothing. */
    public Sender skip(int frameCount) {
        return shift(frameCount * Frame.TICKS);
    }

    /** Has the checks hear this direction later than the other, as they do when the two are read in blocks. */
    public Sender heardLate(int ticks) {
        lagTicks = ticks;
        return this;
    }

    public Sender send(int count) {
        return send(count, fields -> {});
    }

    public Sender send(Consumer<FrameFields> edit) {
        return send(1, edit);
    }

    public Sender send(int count, Consumer<FrameFields> edit) {
        for (int i = 0; i < count; i++) {
            FrameFields fields = nextFields(edit);
            add(fields, FrameEncoder.encode(fields, new Frame()));
        }
        return this;
    }

    /** Sends frames of a type that has no speech. */
    public Sender send(int count, FrameType type) {
        return send(count, fields -> fields.reset(type, rateKbps, direction));
    }

    /**
     * Sends a frame for each letter: Speech, SID_First, SID_Update, SID_Bad, Onset, a dot for No_Data, x for damage.
     */
    public Sender send(String classes) {
        for (char letter : classes.toCharArray()) {
            switch (letter) {
                case 'S' -> send(1);
                case 'F' -> send(OneCircuit.as(FrameClass.SID_FIRST));
                case 'U' -> send(OneCircuit.as(FrameClass.SID_UPDATE));
                case 'B' -> send(OneCircuit.as(FrameClass.SID_BAD));
                case 'O' -> send(OneCircuit.as(FrameClass.ONSET));
                case '.' -> send(OneCircuit.as(FrameClass.NO_DATA));
                case 'x' -> damaged();
                default -> throw new IllegalArgumentException("no class has the letter " + letter);
            }
        }
        return this;
    }

    /** Sends a frame with some bits, such as "C5 T1", inverted before its CRCs are computed. */
    public Sender sendInverted(String bitNames, Consumer<FrameFields> edit) {
        FrameFields fields = nextFields(edit);
        Frame frame = FrameEncoder.encode(fields, new Frame());
        IntStream.of(fields.format().offsets(bitNames)).forEach(frame::flipBit);
        FrameEncoder.seal(fields, frame);
        return add(fields, frame);
    }

    public Sender sendInverted(String bitNames) {
        return sendInverted(bitNames, fields -> {});
    }

    /** Sends a frame with one wrong sync bit. */
    public Sender damaged() {
        send(1);
        frames.get(frames.size() - 1).flipBit(SECOND_SYNC_ONE);
        return this;
    }

    /** Announces a move in the TAC of a frame, and makes it after that frame. */
    public Sender move(int tac) {
        return send(OneCircuit.tac(tac)).shift(TimeAlignment.ticks(tac, 0));
    }

    /** Sends some of the frames that the other end has sent, bit for bit. */
    public Sender echo(Sender other, int firstFrame, int count) {
        other.frames.subList(firstFrame, firstFrame + count).forEach(this::add);
        return this;
    }

    /** Sends something other than frames. The first two frames are missed, and with the third sync is lost. */
    public Sender gap(int frameCount, Background background) {
        for (int i = 0; i < frameCount; i++) {
            long startBit = startBit();
            if (i < 2 && background == Background.IDLE) {
                background(background);
            }
            if (i < 2) {
                addStep(receiver -> receiver.onMiss(startBit, startBit));
            } else if (i == 2) {
                addStep(receiver -> receiver.onLoss(background, startBit, startBit));
            }
            endFrame();
        }
        return this;
    }

    public Sender idle(int frameCount) {
        return gap(frameCount, Background.IDLE);
    }

    public Sender noise(int frameCount) {
        return gap(frameCount, Background.NOISE);
    }

    /** Has sync lost with the next frame, as it is after two damaged ones. */
    public Sender loseSync(Background background) {
        long startBit = startBit();
        addStep(receiver -> receiver.onLoss(background, startBit, startBit));
        return endFrame();
    }

    /** Says what the channel has from here on. No time passes. */
    public Sender background(Background background) {
        long startBit = startBit();
        addStep(receiver -> receiver.onBackground(background, startBit, startBit));
        return this;
    }

    private FrameFields nextFields(Consumer<FrameFields> edit) {
        FrameFields fields = new FrameFields();
        if (dataFormat == null) {
            fields.reset(FrameType.of(mode.codec()), rateKbps, direction).setCmr(request);
            long[] speech = fields.speech().reset(mode, FrameClass.SPEECH_GOOD).bits();
            Arrays.setAll(speech, i -> random.nextLong());
            Bits.truncate(speech, mode.bitCount());
            fields.set(Control.RIF, (frameNumber + rifPhase) % 2)
                    .set(Control.TAF, frameNumber % 24 == 0 ? 1 : 0)
                    .set(Control.COUNTER, frameNumber % 32);
        } else {
            new DataBlock().reset(dataFormat).write(rateKbps, direction, fields);
        }
        standingEdit.andThen(edit).accept(fields);
        return fields;
    }

    private Sender add(FrameFields fields, Frame frame) {
        if (rateKbps == 32 && hasChannelB) {
            Frame extension = Extensions.encode(fields, new Frame());
            addStep(receiver -> receiver.addExtension(extension));
        }
        return add(frame);
    }

    private Sender add(Frame frame) {
        long startBit = startBit();
        frames.add(frame);
        addStep(receiver -> receiver.onFrame(frame, startBit, startBit));
        return endFrame();
    }

    private void addStep(Consumer<FrameReceiver> action) {
        steps.add(new Step(tick + lagTicks, action));
    }

    private long startBit() {
        return tick * Rate.of(rateKbps).bitsPerTick();
    }

    private Sender endFrame() {
        frameNumber++;
        return skip(1);
    }
}
