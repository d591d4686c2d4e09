package io.trausim.analyzer;

import io.trausim.analyzer.check.Limits;
import io.trausim.bits.Bits;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SidField;
import io.trausim.codec.SpeechFrame;
import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.OctetSink;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Control;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameEncoder;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntUnaryOperator;

/** Both directions of an E1 that a test fills by hand, with frames from the encoder and no simulator. */
public final class TestLine {
    public static final int SECOND = Ticks.PER_SECOND;
    /** How long after its uplink a call's downlink starts. */
    public static final int ANSWER_TICKS = 190;

    /** Changes the fields of a call's frames before they are encoded. */
    public interface Edit {
        void apply(int frameNumber, FrameFields fields);
    }

    public final int ticks;
    private final byte[][][] octets = new byte[2][Timeslots.COUNT][];
    private final Random random = new Random(1);

    public TestLine(int ticks) {
        this.ticks = ticks;
    }

    /** A name such as 2.1 or 2.1b at a rate, or at 64 kbit/s a timeslot's number. */
    public static SubChannel channel(String name, int rateKbps) {
        return SubChannel.parse(name.contains(".") ? name : name + ".0", rateKbps);
    }

    public byte[] timeslot(Direction direction, int timeslot) {
        if (octets[direction.ordinal()][timeslot] == null) {
            octets[direction.ordinal()][timeslot] = new byte[ticks];
            Arrays.fill(octets[direction.ordinal()][timeslot], Timeslots.IDLE);
        }
        return octets[direction.ordinal()][timeslot];
    }

    /** Puts bits into a channel from a tick on, as far as the line lasts. */
    public void put(Direction direction, SubChannel channel, int startTick, int bitCount, IntUnaryOperator bitAt) {
        byte[] timeslot = timeslot(direction, channel.timeslot());
        int width = channel.rateKbps() / 8;
        int firstMask = 0x80 >>> channel.firstBit();
        int bit = Math.max(0, -startTick * width);
        for (int tick = Math.max(0, startTick); tick < ticks && bit < bitCount; tick++) {
            int octet = timeslot[tick];
            for (int i = 0; i < width && bit < bitCount; i++, bit++) {
                int mask = firstMask >>> i;
                octet = (octet & ~mask) | (-bitAt.applyAsInt(bit) & mask);
            }
            timeslot[tick] = (byte) octet;
        }
    }

    /** Lays one direction of a sound call of random speech, and then lets a test change each frame. */
    public void frames(Direction direction, SubChannel channel, Mode mode, int startTick, int count, Edit edit) {
        FrameFields fields = new FrameFields();
        Frame frame = new Frame();
        for (int number = 0; number < count; number++) {
            fields.reset(FrameType.of(mode.codec()), channel.rateKbps(), direction);
            long[] speech = fields.speech().reset(mode, FrameClass.SPEECH_GOOD).bits();
            Arrays.setAll(speech, i -> random.nextLong());
            Bits.truncate(speech, mode.bitCount());
            fields.set(Control.RIF, number & 1).set(Control.TAF, number % 24 == 0 ? 1 : 0);
            fields.setCmr(mode.codec().isAdaptive() ? mode : null);
            edit.apply(number, fields);
            FrameEncoder.encode(fields, frame);
            put(direction, channel, startTick + number * Frame.TICKS, frame.bitCount(), frame::bit);
        }
    }

    /** Turns a frame of good speech into one of another class. */
    public static void reclassify(FrameFields fields, FrameClass frameClass) {
        SpeechFrame speech = fields.speech();
        if (frameClass == FrameClass.SPEECH_GOOD) {
            return;
        }
        if (fields.type().isAdaptive()) {
            speech.reset(speech.mode(), frameClass);
            return;
        }
        speech.reclassify(frameClass);
        if (frameClass.isSid()) {
            SidField.apply(speech);
        }
    }

    public TestLine copy() {
        TestLine copy = new TestLine(ticks);
        for (int direction = 0; direction < octets.length; direction++) {
            byte[][] timeslots = octets[direction];
            Arrays.setAll(copy.octets[direction], i -> timeslots[i] == null ? null : timeslots[i].clone());
        }
        return copy;
    }

    /** Lays both directions of a call. */
    public TestLine call(SubChannel channel, Mode mode, int startTick, int count, Edit edit) {
        frames(Direction.UPLINK, channel, mode, startTick, count, edit);
        frames(Direction.DOWNLINK, channel, mode, startTick + ANSWER_TICKS, count, edit);
        return this;
    }

    public TestLine call(String channel, Mode mode, int startTick, int count) {
        return call(channel(channel, 16), mode, startTick, count, (number, fields) -> {});
    }

    /** Plays some directions to a sink. Timeslots that were never touched are left out unless {@code wholeE1}. */
    public void play(OctetSink sink, boolean wholeE1, Direction... directions) {
        Track[] tracks = {Track.of(0, true), Track.of(0, false)};
        try {
            for (int tick = 0; tick < ticks; tick += Timeslots.MAX_TICKS) {
                for (Direction direction : directions) {
                    sink.onOctets(tracks[direction.ordinal()], block(direction, tick, wholeE1));
                }
            }
            sink.finish();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The next octets of a direction from a tick on. */
    Timeslots block(Direction direction, int tick, boolean wholeE1) {
        Timeslots block = new Timeslots(wholeE1 ? Timeslots.ALL : 0);
        block.setTicks(Math.min(Timeslots.MAX_TICKS, ticks - tick));
        for (int timeslot = 1; timeslot < Timeslots.COUNT; timeslot++) {
            if (octets[0][timeslot] != null || octets[1][timeslot] != null) {
                block.setMask(block.mask() | 1 << timeslot);
                System.arraycopy(timeslot(direction, timeslot), tick, block.octets(timeslot), 0, block.ticks());
            }
        }
        return block;
    }

    /** Analyses the whole E1 in some directions, or without any named in both. */
    public Analyzer analyze(Direction... directions) {
        Analyzer analyzer = new Analyzer(new Limits(SECOND / 2, Limits.USUAL_UNKNOWN_DELAY_TICKS, 3));
        play(analyzer, true, directions.length == 0 ? Direction.values() : directions);
        return analyzer;
    }
}
