package io.trausim.analyzer;

import io.trausim.bits.Bits;
import io.trausim.codec.FillFrames;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.data.DataBlock;
import io.trausim.data.DataFormat;
import io.trausim.data.DataRate;
import io.trausim.e1.Interval;
import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Control;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.IntUnaryOperator;

/**
 * Lays one direction of a sub-channel from a script such as {@code "efr 1-4, zeros 2-2.5, efr:crc 3-4 every 10"}. Each
 * entry says what the channel has between two times in seconds, and covers the entries before it.
 *
 * <ul>
 *   <li>Frames of random speech: {@code fr}, {@code efr}, {@code hr}, {@code amr} (12.2) and {@code amr5.9}.
 *   <li>Other frames: {@code idle-speech}, {@code oam}, {@code sync14400}, {@code rlp}, and transparent data as
 *       {@code data2400}, {@code data4800}, {@code data9600} or {@code data14400}, or idle as {@code data-idle}.
 *   <li>Changes to the frames, each after a colon: {@code bad}, {@code sid}, {@code empty} (No_Data), {@code frozen},
 *       {@code other-phase}, {@code crc}, {@code sync} (one wrong sync bit), {@code fcs}, or a control field such as
 *       {@code tac=4}.
 *   <li>No frames: {@code idle} (the idle pattern, which is also there where the script says nothing), {@code ones},
 *       {@code zeros} and {@code noise}.
 * </ul>
 */
final class ChannelScript {
    private static final Map<String, Mode> MODES =
            Map.of("fr", Mode.FR, "efr", Mode.EFR, "hr", Mode.HR, "amr", Mode.AMR_12_2, "amr5.9", Mode.AMR_5_90);

    /** The tick of a frame that holds the sync bit of its sixth row. */
    private static final int SYNC_BIT_TICK = 40;

    private final TestLine line;
    private final SubChannel channel;
    private final Direction direction;
    private final Random random;

    /** AMR names its mode in the frame at this tick, and in every other frame from there on. */
    private int phaseTick;

    private ChannelScript(TestLine line, SubChannel channel, Direction direction) {
        this.line = line;
        this.channel = channel;
        this.direction = direction;
        random = new Random(direction.ordinal());
    }

    /** Lays a script, and returns the starts of its frames. */
    static List<Integer> lay(String script, TestLine line, SubChannel channel, Direction direction) {
        ChannelScript writer = new ChannelScript(line, channel, direction);
        List<Integer> frameStarts = new ArrayList<>();
        for (String entry : script.split(", ")) {
            String[] words = entry.split(" ");
            Interval time = ScriptedLine.interval(words[1]);
            if (writer.layFill(words[0], time)) {
                continue;
            }
            int period = words.length > 2 ? Integer.parseInt(words[3]) : 1;
            List<String> kind = List.of(words[0].split(":"));
            if (kind.size() == 1) {
                writer.phaseTick = (int) time.fromTick();
            }
            for (int tick = (int) time.fromTick(); tick < time.toTick(); tick += period * Frame.TICKS) {
                writer.layFrame(kind, tick);
                frameStarts.add(tick);
            }
        }
        return frameStarts;
    }

    /** Returns false if the name is that of frames. */
    private boolean layFill(String name, Interval time) {
        int width = channel.rateKbps() / 8;
        IntUnaryOperator bitAt =
                switch (name) {
                    case "idle" -> bit -> Timeslots.IDLE >> (7 - channel.firstBit() - bit % width) & 1;
                    case "ones" -> bit -> 1;
                    case "zeros" -> bit -> 0;
                    case "noise" -> bit -> random.nextInt(2);
                    default -> null;
                };
        if (bitAt != null) {
            line.put(direction, channel, (int) time.fromTick(), (int) time.ticks() * width, bitAt);
        }
        return bitAt != null;
    }

    private void layFrame(List<String> kind, int tick) {
        int number = tick / Frame.TICKS;
        line.frames(direction, channel, MODES.getOrDefault(kind.get(0), Mode.EFR), tick, 1, (first, fields) -> {
            if (!MODES.containsKey(kind.get(0))) {
                replaceSpeech(kind, number, fields);
            }
            fields.set(Control.RIF, (tick - phaseTick) / Frame.TICKS & 1).set(Control.TAF, number % 24 == 0 ? 1 : 0);
            kind.subList(1, kind.size()).forEach(change -> apply(change, fields));
        });
        if (kind.contains("sync")) {
            line.timeslot(direction, channel.timeslot())[tick + SYNC_BIT_TICK] ^= (byte) (0x80 >> channel.firstBit());
        }
    }

    private void replaceSpeech(List<String> kind, int number, FrameFields fields) {
        switch (kind.get(0)) {
            case "idle-speech" -> fields.reset(FrameType.IDLE, 16, direction);
            case "oam" -> fields.reset(FrameType.OAM, 16, direction);
            case "sync14400" -> new DataBlock().reset(DataFormat.SYNC_14400).write(16, direction, fields);
            case "data-idle" -> new DataBlock().write(16, direction, fields);
            case "rlp" -> writeRlp(!kind.contains("fcs"), fields);
            default -> {
                DataRate rate = DataRate.valueOf(kind.get(0).replace("data", "BPS_"));
                DataBlock block = new DataBlock().reset(rate.format(false));
                rate.write(random.longs(5).toArray(), number, block);
                block.write(16, direction, fields);
            }
        }
    }

    /** An RLP frame of 30 octets takes four V.110 frames, whose bits E2 and E3 count its quarters. */
    private void writeRlp(boolean goodFcs, FrameFields fields) {
        long[] rlp = random.longs(4).toArray();
        int fcs = 0xFF_FFFF;
        for (int bit = 0; bit < 216; bit++) {
            fcs = fcs >>> 1 ^ ((fcs ^ (int) Bits.get(rlp, bit, 1)) & 1) * 0xAD85DD;
        }
        for (int bit = 0; bit < 24; bit++) {
            Bits.put(rlp, 216 + bit, 1, (goodFcs ? ~fcs : fcs) >> bit & 1);
        }
        new DataBlock().write(16, direction, fields);
        for (long quarter = 0; quarter < 4; quarter++) {
            int offset = 60 * (int) quarter;
            long content = Bits.get(rlp, offset, 28) << 35 | quarter << 32 | Bits.get(rlp, offset + 28, 32);
            Bits.put(fields.data(), 63 * (int) quarter, 63, content);
        }
    }

    private static void apply(String change, FrameFields fields) {
        switch (change) {
            case "bad" -> TestLine.reclassify(fields, FrameClass.SPEECH_BAD);
            case "sid" -> TestLine.reclassify(fields, FrameClass.SID_UPDATE);
            case "empty" -> TestLine.reclassify(fields, FrameClass.NO_DATA);
            case "frozen" -> FillFrames.fill(fields.speech().mode(), fields.speech());
            case "other-phase" -> fields.set(Control.RIF, 1 - fields.get(Control.RIF));
            case "crc" -> fields.setCrcSyndrome(0, 1);
            case "sync", "fcs" -> {
                // These are not fields of the frame.
            }
            default -> {
                String[] field = change.split("=");
                fields.set(Control.valueOf(field[0].toUpperCase(Locale.ROOT)), Integer.parseInt(field[1]));
            }
        }
    }
}
