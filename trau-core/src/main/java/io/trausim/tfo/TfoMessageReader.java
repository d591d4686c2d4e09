package io.trausim.tfo;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Finds TFO messages in G.711 samples. A message takes the lowest bit of every 16th sample, in any of the 16 phases.
 *
 * <pre>
 * header (20) | command (10) | blocks (20 each), whose last two bits are 11 if another follows
 * </pre>
 */
public final class TfoMessageReader {
    private static final int HEADER = 0x569A9;
    private static final int PART_MASK = (1 << TfoMessage.HEADER_BITS) - 1;
    private static final int COMMAND_MASK = (1 << TfoMessage.COMMAND_BITS) - 1;
    private static final int MOST_BLOCKS = 16;
    private static final int NONE = -1;

    private final Consumer<TfoMessage> listener;
    /** The latest bits of each phase. */
    private final int[] registers = new int[TfoMessage.GRID_SAMPLES];

    private final List<Integer> blocks = new ArrayList<>();
    private long position;
    private long startSample;
    /** The sample that completes the next part of the message being read. */
    private long partEndSample = NONE;

    private int command = NONE;

    /** Creates a reader that passes on the messages whose command and first block it knows. */
    public TfoMessageReader(Consumer<TfoMessage> listener) {
        this.listener = listener;
    }

    /** Takes the next samples, as they are on the line. */
    public void feed(byte[] samples, int count) {
        for (int done = 0; done < count; ) {
            int last = shiftIn(samples, done, count);
            position += last - done;
            done = last + 1;
            int bits = registers[(int) position & (TfoMessage.GRID_SAMPLES - 1)];
            if (bits == HEADER) {
                startSample = position - (TfoMessage.HEADER_BITS - 1) * TfoMessage.GRID_SAMPLES;
                command = NONE;
                blocks.clear();
                await(TfoMessage.COMMAND_BITS);
            } else if (position == partEndSample) {
                onPart(bits);
            }
            position++;
        }
    }

    /** Takes samples until one completes a header or a part, and returns the index of the last that it took. */
    private int shiftIn(byte[] samples, int from, int to) {
        int end = partEndSample < position ? to : (int) Math.min(to, from + partEndSample - position + 1);
        int firstPhase = (int) position - from;
        for (int i = from; i < end; i++) {
            int phase = (firstPhase + i) & (TfoMessage.GRID_SAMPLES - 1);
            int bits = (registers[phase] << 1 | (samples[i] & 1)) & PART_MASK;
            registers[phase] = bits;
            if (bits == HEADER) {
                return i;
            }
        }
        return end - 1;
    }

    /** Passes over samples that the caller knows to hold no message. */
    public void skip(long count) {
        position += count;
    }

    private void await(int bitCount) {
        partEndSample = position + (long) bitCount * TfoMessage.GRID_SAMPLES;
    }

    private void onPart(int bits) {
        boolean more;
        if (command == NONE) {
            command = bits & COMMAND_MASK;
            more = TfoMessage.takesBlocks(command);
        } else {
            blocks.add(bits);
            more = (bits & 0b11) == 0b11 && blocks.size() < MOST_BLOCKS;
        }
        if (more) {
            await(TfoMessage.BLOCK_BITS);
            return;
        }
        TfoMessage message = new TfoMessage(startSample, command, blocks);
        if (message.isKnown()) {
            listener.accept(message);
        }
    }
}
