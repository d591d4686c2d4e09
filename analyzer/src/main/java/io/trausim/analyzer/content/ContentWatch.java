package io.trausim.analyzer.content;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.finding.Place;
import io.trausim.data.DataBlock;
import io.trausim.data.DataFormat;
import io.trausim.e1.Ticks;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.tfo.TfoMessage;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks five times a second at the bits of one timeslot that no call and no link accounts for, and names them. */
public final class ContentWatch {
    public static final int LOOK_TICKS = Ticks.PER_SECOND / 5;

    private static final int SUB_CHANNELS = 4;
    /** The samples of the 16 zeros that open a frame. */
    private static final int HEADER_TICKS = 8;

    private final RecentOctets recent;
    private final AudioSigns audio;
    private final StretchLog whole;
    private final StretchLog[] subChannels = new StretchLog[SUB_CHANNELS];
    private final BitFaultWatch[] bitFaults = new BitFaultWatch[SUB_CHANNELS];
    private long lookedUntilTick;
    private long certainUntilTick = Ticks.FAR_PAST;

    /** Creates a watch of the timeslot whose place is given at 64 kbit/s. */
    public ContentWatch(Place timeslot, long trackStartTick, RecentOctets recent, AudioSigns audio) {
        this.recent = recent;
        this.audio = audio;
        whole = new StretchLog(timeslot, trackStartTick);
        int number = requireNonNull(timeslot.channel()).timeslot();
        for (int sub = 0; sub < SUB_CHANNELS; sub++) {
            Place place = new Place(timeslot.line(), new SubChannel(number, 2 * sub, 16), timeslot.direction());
            subChannels[sub] = new StretchLog(place, trackStartTick);
            bitFaults[sub] = new BitFaultWatch(recent, place, trackStartTick);
        }
    }

    public void onTfoMessage(TfoMessage message) {
        certain(Content.TFO, message.startSample(), message.endSample()).add(message);
    }

    public void onTfoFrame(long tick, FrameFields fields) {
        certain(Content.TFO, tick, tick + Frame.TICKS).addTfoFrame(fields);
    }

    /** Takes the latest block of a row of sound data frames. */
    void onData(long startTick, long endTick, DataBlock block) {
        certain(block.format() == DataFormat.E_TRAU ? Content.A_TRAU : Content.V110, startTick, endTick)
                .addData(endTick, block);
    }

    private Stretch certain(Content content, long startTick, long endTick) {
        Stretch stretch = whole.enter(content, startTick);
        stretch.extendTo(endTick);
        certainUntilTick = endTick;
        return stretch;
    }

    /**
     * Names the time since the last look, by its latest octets.
     *
     * @param takenBits those of calls and links
     * @param unsettledBits those that are not known to be constant, and of which no other stage is about to decide
     */
    public void look(int takenBits, int unsettledBits) {
        long fromTick = lookedUntilTick;
        long toTick = recent.endTick();
        lookedUntilTick = toTick;
        boolean isNamedAlready = certainUntilTick > fromTick - LOOK_TICKS;
        int unnamedBits = isNamedAlready ? 0 : unsettledBits & ~takenBits;
        int busy = unnamedBits == 0 ? 0 : unnamedBits & recent.busyBits(audio.windowStart(), toTick);
        Content ofWhole = takenBits != 0 || busy == 0 ? null : contentOfWhole(busy);
        if (ofWhole != null) {
            whole.see(ofWhole, fromTick, toTick);
        } else if (takenBits != 0) {
            whole.interrupt();
        } else {
            whole.seeIdle();
        }
        for (int sub = 0; sub < SUB_CHANNELS; sub++) {
            bitFaults[sub].look(busy, takenBits, ofWhole == Content.AUDIO, fromTick, toTick);
            int bits = 0xC0 >>> (2 * sub);
            if (ofWhole != null || (takenBits & bits) == bits) {
                subChannels[sub].interrupt();
            } else if ((busy & bits) != 0) {
                subChannels[sub].see(hasFrameHeaders(bits) ? Content.VENDOR : Content.UNKNOWN, fromTick, toTick);
            } else {
                subChannels[sub].seeIdle();
            }
        }
    }

    /** What the timeslot carries as a whole, or null if its sub-channels are to be named one by one. */
    private @Nullable Content contentOfWhole(int busyBits) {
        if (audio.isSound() || audio.isFaintNoise()) {
            return Content.AUDIO;
        }
        int busySubChannels = 0;
        for (int bits = 0xC0; bits != 0; bits >>>= 2) {
            if ((busyBits & bits) != 0 && hasFrameHeaders(bits)) {
                return null;
            }
            if ((busyBits & bits) != 0) {
                busySubChannels++;
            }
        }
        return busySubChannels > 2 || whole.hasCurrent() ? Content.UNKNOWN : null;
    }

    /**
     * Whether a sub-channel has a lone run of about 16 zeros at the same place in each of the last three frame periods.
     */
    private boolean hasFrameHeaders(int bits) {
        long endTick = recent.endTick();
        long firstTick = endTick - 3 * Frame.TICKS;
        if (firstTick < 0) {
            return false;
        }
        // A header that starts on the second bit of a pair fills only seven samples.
        int zeros = 0;
        for (long tick = firstTick - HEADER_TICKS; tick < firstTick + Frame.TICKS; tick++) {
            boolean isZero = tick < 0 || (recent.at(tick) & bits) == 0;
            boolean endsZeros = zeros >= HEADER_TICKS - 1 && !isZero;
            if (endsZeros && endsHeader(tick + Frame.TICKS, bits) && endsHeader(tick + 2 * Frame.TICKS, bits)) {
                boolean mostlyZeros = recent.count(firstTick, endTick, bits, 0) > 3 * Frame.TICKS * 2 / 3;
                // Speech frames whose sync bits are wrong are no vendor's frames.
                FrameType type = typeAfterHeader(tick, bits);
                boolean isSpeech = type.codec() != null && type == typeAfterHeader(tick + Frame.TICKS, bits);
                return !mostlyZeros && !isSpeech;
            }
            zeros = isZero ? zeros + 1 : 0;
        }
        return false;
    }

    private boolean endsHeader(long tick, int bits) {
        return (recent.at(tick) & bits) != 0
                && recent.count(tick - (HEADER_TICKS - 1), tick, bits, 0) == HEADER_TICKS - 1;
    }

    /** Reads the five bits after the first 1 from a tick on as the type code of a TRAU frame. */
    private FrameType typeAfterHeader(long tick, int bits) {
        int pairs = 0;
        for (int i = 0; i < 4; i++) {
            pairs = pairs << 2 | (recent.at(tick + i) & bits) >>> Integer.numberOfTrailingZeros(bits);
        }
        return FrameType.ofCode(pairs >>> (pairs >= 0x80 ? 2 : 1) & 0b1_1111);
    }

    /** The stuck and inverted bits that have been found. */
    public List<BitFault> bitFaults() {
        return Stream.of(bitFaults).flatMap(watch -> watch.faults().stream()).toList();
    }

    /** The time since the last look. */
    public long ticksSinceLook() {
        return recent.endTick() - lookedUntilTick;
    }

    /** Ends the input, and returns what it held. */
    public List<Stretch> finish() {
        List<Stretch> stretches = new ArrayList<>(whole.finish());
        for (StretchLog log : subChannels) {
            stretches.addAll(log.finish());
        }
        return stretches;
    }
}
