package io.trausim.analyzer.content;

import io.trausim.bits.Bits;
import io.trausim.e1.Ticks;
import io.trausim.frame.Control;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameDecoder;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.frame.Rate;
import io.trausim.frame.SyncPattern;
import io.trausim.link.FrameListener;
import io.trausim.link.FrameReceiver;
import io.trausim.tfo.TfoMessage;
import io.trausim.tfo.TfoMessageReader;
import org.jspecify.annotations.Nullable;

/**
 * Finds TFO in a timeslot of the A interface. Its frames take 160 samples: at 16 kbit/s their two lowest bits, the
 * lower being the earlier, and at 8 kbit/s the lowest alone.
 *
 * <p>Such frames alone prove nothing, as a call on Abis can look the same: HR in the last half sub-channel, or any
 * codec in a file with reversed bits. It takes a TFO message as well, or audio in the upper bits.
 */
public final class TfoFinder {
    /** The bits of a sample that TFO may take. */
    public static final int BITS = 0x03;

    /** Hears what is found. Ticks count from the timeslot's first octet. */
    public interface Listener extends FrameListener {
        void onMessage(TfoMessage message);
    }

    private static final int HEADER_TICKS = 8;
    /** The first sync bit that no message can replace. They follow every 16 samples. */
    private static final int FIRST_FREE_ONE_TICK = 24;

    private static final int STARTS_AT_ONCE = Long.SIZE - FIRST_FREE_ONE_TICK;

    private static final int MOST_SYNC_ERRORS = 3;
    private static final int MISSES_TO_LOSE = 3;
    /** TFO has no time alignment, and its field is all ones. */
    private static final int NO_TAC = 0b11_1111;

    private static final int NO_TA = 0b111;
    private static final int UPPER_BITS = 0xFF & ~BITS;
    private static final int LOW_AUDIO_BITS = 0x0C;
    private static final int A_LAW_SILENCE = 0xD5;
    private static final int MESSAGE_HOLDS_TICKS = 2 * Ticks.PER_SECOND;

    private final RecentOctets recent;
    private final AudioSigns audio;
    private final Listener listener;
    private final TfoMessageReader messages = new TfoMessageReader(this::onMessage);
    private final FrameDecoder decoder = FrameDecoder.ofTfo();
    private final FrameFields fields = new FrameFields();
    private final Frame frame = new Frame();
    private @Nullable FrameReceiver receiver;
    private @Nullable TfoMessage unconfirmed;
    private long messageTick = Ticks.FAR_PAST;
    private long provenUntilTick = Ticks.FAR_PAST;
    /** While frames are followed, where the next is due; otherwise the first start not yet ruled out. */
    private long nextTick;

    private int rateKbps = 16;
    private int misses;

    public TfoFinder(RecentOctets recent, AudioSigns audio, Listener listener) {
        this.recent = recent;
        this.audio = audio;
        this.listener = listener;
    }

    /** Takes the octets that have just been added to the recent ones. */
    public void feed(byte[] octets, int count) {
        messages.feed(octets, count);
        while (nextTick + Frame.TICKS <= recent.endTick()) {
            if (receiver != null) {
                follow(receiver);
            } else {
                hunt();
            }
        }
    }

    /** Passes over octets that cannot be TFO. */
    public void skip(int count) {
        messages.skip(count);
        receiver = null;

        nextTick = recent.endTick();
    }

    /** The end of the latest frame or message. */
    public long provenUntilTick() {
        return provenUntilTick;
    }

    /** A message without blocks has only 30 bits, which noise hits now and then, so it needs a neighbour. */
    private void onMessage(TfoMessage message) {
        TfoMessage earlier = unconfirmed;
        boolean followsEarlier = earlier != null && earlier.endSample() == message.startSample();
        unconfirmed = null;
        if (earlier != null && followsEarlier) {
            listener.onMessage(earlier);
        }
        if (followsEarlier || !message.blocks().isEmpty() || message.startSample() - provenUntilTick < Frame.TICKS) {
            messageTick = message.endSample();
            provenUntilTick = Math.max(provenUntilTick, messageTick);
            listener.onMessage(message);
        } else {
            unconfirmed = message;
        }
    }

    /**
     * Tries the next start that has a frame's outline. It is taken with the second of two sound frames, and then both
     * are delivered.
     */
    private void hunt() {
        int starts = (int) Math.min(STARTS_AT_ONCE, recent.endTick() - Frame.TICKS - nextTick + 1);
        int passed = Long.numberOfTrailingZeros(outlinesFrom(nextTick));
        if (passed >= starts) {
            nextTick += starts;
            return;
        }
        long tick = nextTick + passed;
        nextTick = tick + 1;
        if (tick < Frame.TICKS || (outlinesFrom(tick - Frame.TICKS) & 1) == 0) {
            return;
        }
        for (int rate = 16; rate >= 8 && receiver == null; rate -= 8) {
            rateKbps = rate;
            if (isSecondOfTwoFrames(tick)) {
                receiver = FrameReceiver.ofTfo(rate, listener);
                nextTick = tick - Frame.TICKS;
                misses = 0;
            }
        }
    }

    /** Whether the frame at a tick and the one before it are sound, and a message or audio shows that they are TFO. */
    private boolean isSecondOfTwoFrames(long tick) {
        if (!isSound(tick - Frame.TICKS)) {
            return false;
        }
        boolean firstEmbeds = fields.get(Control.EMBED) == 1;
        if (!isSound(tick)) {
            return false;
        }
        boolean bothEmbed = firstEmbeds && fields.get(Control.EMBED) == 1;
        return (bothEmbed && hasMessageBits(tick)) || isInAudio();
    }

    /**
     * The starts from a tick on, the first in bit 0, at which the lowest bit has the zeros and ones that are the same
     * at both rates.
     */
    private long outlinesFrom(long tick) {
        long ones = recent.lowestBits(tick);
        long zeros = ~ones;
        for (int run = 1; run < HEADER_TICKS; run *= 2) {
            zeros &= zeros >>> run;
        }
        return zeros & ones >>> HEADER_TICKS & ones >>> FIRST_FREE_ONE_TICK;
    }

    /** Whether the places of a message's bits hold something other than the sync pattern. */
    private boolean hasMessageBits(long tick) {
        load(tick);
        return (Rate.of(rateKbps) == Rate.KBPS_8 ? SyncPattern.STANDARD_8K : SyncPattern.STANDARD_16K).errors(frame)
                > 0;
    }

    private boolean isSound(long tick) {
        decoder.decode(load(tick), fields);
        boolean unaligned =
                fields.type().isAdaptive() || fields.get(Control.TAC) == NO_TAC || fields.get(Control.TA) == NO_TA;
        return !fields.isDamaged() && fields.type().codec() != null && unaligned;
    }

    private boolean isInAudio() {
        long endTick = recent.endTick();
        long startTick = audio.windowStart();
        // A call or a link in the first bits can pass for audio, but leaves the low bits to the idle pattern.
        boolean lowBitsAreBusy = (recent.busyBits(startTick, endTick) & LOW_AUDIO_BITS) == LOW_AUDIO_BITS;
        // Silence is also what a link at rest in ones and the idle pattern make beside a real HR call.
        boolean silent =
                rateKbps == 16 && recent.count(startTick, endTick, UPPER_BITS, A_LAW_SILENCE) == endTick - startTick;
        boolean followsMessage = endTick - messageTick < MESSAGE_HOLDS_TICKS;
        if (followsMessage || silent) {
            return true;
        }
        return lowBitsAreBusy && (audio.isFaintNoise() || audio.isSound());
    }

    private void follow(FrameReceiver target) {
        if (decoder.decode(load(nextTick), fields).syncErrors() <= MOST_SYNC_ERRORS
                && fields.type() != FrameType.UNKNOWN) {
            misses = 0;
            provenUntilTick = Math.max(provenUntilTick, nextTick + Frame.TICKS);
            target.onFrame(frame, nextTick * rateKbps / 8, provenUntilTick * rateKbps / 8);
        } else if (++misses == MISSES_TO_LOSE) {
            // The frames may only have slipped, so the search starts behind the last that was found.
            receiver = null;
            nextTick -= (MISSES_TO_LOSE - 1) * Frame.TICKS + HEADER_TICKS;
        }
        nextTick += Frame.TICKS;
    }

    private Frame load(long startTick) {
        int width = rateKbps / 8;
        frame.setBitCount(width * Frame.TICKS);
        for (int i = 0; i < Frame.TICKS; i++) {
            int sample = recent.at(startTick + i);
            Bits.put(frame.words(), width * i, width, width == 1 ? sample : sample << 1 | (sample >>> 1 & 1));
        }
        return frame;
    }
}
