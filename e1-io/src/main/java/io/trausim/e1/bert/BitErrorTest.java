package io.trausim.e1.bert;

import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.SubChannel;
import io.trausim.e1.line.Station;
import java.math.BigInteger;
import java.util.List;

/** Sends one PRBS through some channels, frame by frame, and checks what comes back in them. */
public final class BitErrorTest implements Station {
    private final Prbs prbs;
    private final int polarity;
    private final SubChannel[] channels;
    private final int bitsPerTick;
    private final PatternChecker checker;
    private final ErrorSeconds seconds = new ErrorSeconds();
    private int state;
    private long sentTicks;
    private long receivedTicks;

    private long errorsToInject;
    private long injectUntilTick;
    private long nextInjectionTick;
    private long injected;

    private int ticksInSecond;
    private long bitsBeforeSecond;
    private long errorsBeforeSecond;
    private long defectsBeforeSecond;
    private boolean lockedBeforeSecond = true;

    public BitErrorTest(Prbs prbs, boolean inverted, List<SubChannel> channels) {
        this.prbs = prbs;
        this.channels = channels.stream().sorted().toArray(SubChannel[]::new);
        polarity = inverted != prbs.isSentInverted() ? -1 : 0;
        bitsPerTick =
                channels.stream().mapToInt(channel -> channel.rateKbps() / 8).sum();
        checker = new PatternChecker(prbs);
        state = prbs.start();
    }

    /** Has some single bits inverted, evenly spaced from when the pattern is first received until a tick. */
    public void inject(long count, long untilTick) {
        errorsToInject = count;
        injectUntilTick = untilTick;
    }

    @Override
    public void transmit(Timeslots block, int ticks) {
        block.setTicks(ticks);
        for (int tick = 0; tick < ticks; tick++, sentTicks++) {
            int error = nextError();
            for (SubChannel channel : channels) {
                int width = channel.rateKbps() / 8;
                state = prbs.step(state, width);
                byte[] octets = block.octets(channel.timeslot());
                int bits = (state ^ polarity ^ error) << (8 - channel.firstBit() - width);
                octets[tick] = (byte) ((octets[tick] & ~channel.octetMask()) | (bits & channel.octetMask()));
                error = 0;
            }
        }
    }

    /** Returns 1 if a bit of the next frame is to be inverted, and otherwise 0. */
    private int nextError() {
        boolean due = sentTicks >= nextInjectionTick && sentTicks <= injectUntilTick;
        if (injected == errorsToInject || !checker.hasEverLocked() || !due) {
            return 0;
        }
        nextInjectionTick = sentTicks + (injectUntilTick - sentTicks) / (errorsToInject - injected);
        injected++;
        return 1;
    }

    @Override
    public void receive(Timeslots block) {
        for (int tick = 0; tick < block.ticks(); tick++, receivedTicks++) {
            for (SubChannel channel : channels) {
                int width = channel.rateKbps() / 8;
                checker.accept(
                        (block.octets(channel.timeslot())[tick] & channel.octetMask())
                                >>> (8 - channel.firstBit() - width),
                        width);
            }
            if (checker.hasEverLocked()) {
                ticksInSecond++;
            }
            if (ticksInSecond == Ticks.PER_SECOND) {
                endSecond();
            }
        }
    }

    private void endSecond() {
        long defects = checker.losses() + checker.slips();
        seconds.add(
                checker.bits() - bitsBeforeSecond,
                checker.errors() - errorsBeforeSecond,
                defects != defectsBeforeSecond || !lockedBeforeSecond);
        bitsBeforeSecond = checker.bits();
        errorsBeforeSecond = checker.errors();
        defectsBeforeSecond = defects;
        lockedBeforeSecond = checker.isLocked();
        ticksInSecond = 0;
    }

    /** Counts the last, incomplete second. */
    public void finish() {
        if (ticksInSecond > 0) {
            endSecond();
        }
    }

    public PatternChecker checker() {
        return checker;
    }

    public ErrorSeconds seconds() {
        return seconds;
    }

    public long receivedTicks() {
        return receivedTicks;
    }

    public long injected() {
        return injected;
    }

    /** After how many ticks the pattern falls on the same bits of the frame again; a delay is known only up to this. */
    public int repeatTicks() {
        return prbs.period()
                / BigInteger.valueOf(prbs.period())
                        .gcd(BigInteger.valueOf(bitsPerTick))
                        .intValue();
    }

    /** By how many ticks the pattern received lags the one sent, or -1 if it is not ours looped back. */
    public int loopTicks() {
        if (!checker.isLocked()) {
            return -1;
        }
        int period = prbs.period();
        int position = 0;
        for (int each = prbs.start(); each != checker.state(); each = prbs.step(each, 1)) {
            position++;
        }
        for (int lag = 0; lag < repeatTicks(); lag++) {
            if (Math.floorMod((receivedTicks - lag) * bitsPerTick, period) == position) {
                return lag;
            }
        }
        return -1;
    }
}
