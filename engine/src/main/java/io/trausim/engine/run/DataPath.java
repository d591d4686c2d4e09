package io.trausim.engine.run;

import io.trausim.analyzer.data.DataComparison;
import io.trausim.analyzer.data.DataTally;
import io.trausim.analyzer.data.PatternCheck;
import io.trausim.analyzer.data.RateMemory;
import io.trausim.analyzer.data.TestPattern;
import io.trausim.analyzer.finding.Place;
import io.trausim.data.DataBlock;
import io.trausim.data.DataRate;
import io.trausim.engine.data.AsyncReceiver;
import io.trausim.engine.data.AsyncSender;
import io.trausim.engine.scenario.ChannelPlan;
import io.trausim.engine.setting.Role;
import io.trausim.engine.setting.Setting;
import io.trausim.frame.CrcStatus;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.link.ReceivedFrame;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The data of one direction of a call: a file or the test pattern, where it goes, and the check between the two. */
final class DataPath {
    private final TestPattern pattern;
    private final @Nullable AsyncSender file;
    private final @Nullable DataTally tally;
    private final @Nullable DataComparison comparison;
    private final @Nullable PatternCheck patternCheck;
    private final @Nullable Consumer<byte[]> output;
    private final AsyncReceiver characters = new AsyncReceiver();
    private final RateMemory rates = new RateMemory();
    private final DataBlock sent = new DataBlock();
    private final long[] bits = new long[Frame.BITS_16K / 64];
    private @Nullable DataRate heardRate;
    private long sentBlocks;
    private long arrivalTick;
    private boolean hasHadData;

    /** When the last of the file is due at the far end. */
    private long fileEndTick = Long.MAX_VALUE;

    DataPath(RunLine.Context context, ChannelPlan plan, Direction direction) {
        pattern = new TestPattern(context.key(plan.channel(), direction));
        boolean receives = context.role().sends(direction.opposite());
        DataTally counts =
                new DataTally(context.speechFaults().listenerFor(new Place(context.line(), plan.channel(), direction)));
        tally = receives ? counts : null;
        comparison = context.role() == Role.BOTH ? new DataComparison(context.longestTransitFrames(), counts) : null;
        patternCheck = comparison == null ? new PatternCheck(counts) : null;
        // The files of a call that starts in speech hold speech, and belong to its SpeechPath.
        boolean ownsFiles = plan.dataRate() != null;
        Setting<Path> in = direction == Direction.UPLINK ? Setting.UPLINK_IN : Setting.DOWNLINK_IN;
        Setting<Path> out = direction == Direction.UPLINK ? Setting.UPLINK_OUT : Setting.DOWNLINK_OUT;
        file = ownsFiles && plan.options().has(in) ? context.speechFiles().loadData(in, plan) : null;
        output = ownsFiles && receives && plan.options().has(out)
                ? context.speechFiles().createData(out, plan, context.nameIfShared(plan, out))
                : null;
    }

    /** Fills the next block, if its format can carry the rate. */
    void next(@Nullable DataRate rate, DataBlock block) {
        if (rate == null || !rate.format(false).isLike(block.format())) {
            return;
        }
        if (file == null) {
            pattern.next(bits, rate.blockBits());
        } else {
            file.next(bits, rate.blockBits());
        }
        rate.write(bits, sentBlocks++, block);
    }

    /** Sees any frame that the sending end puts on the line, and when it is due at the other. */
    void onSent(FrameFields fields, long dueTick) {
        if (comparison == null) {
            return;
        }
        comparison.advance(dueTick);
        if (sent.read(fields)) {
            comparison.onSent(sent, dueTick);
            if (file != null && file.hasEnded()) {
                fileEndTick = Math.min(fileEndTick, dueTick);
            }
        }
    }

    /** Sees any frame that is about to reach the receiving end. */
    void onArrival(ReceivedFrame received) {
        arrivalTick = received.startTick();
        if (hasHadData && patternCheck != null && received.fields().crc() == CrcStatus.OK) {
            patternCheck.restart();
        }
    }

    void accept(DataBlock block) {
        hasHadData = true;
        DataRate rate = rates.of(block);
        if (rate != null) {
            heardRate = rate;
        }
        if (comparison != null) {
            comparison.onReceived(block, arrivalTick);
        } else if (patternCheck != null) {
            patternCheck.onReceived(block, arrivalTick);
        }
        if (output != null && rate != null) {
            output.accept(characters.accept(rate, block));
        }
    }

    /** The rate of the latest transparent data that has arrived, or null. */
    @Nullable
    DataRate heardRate() {
        return heardRate;
    }

    /** How the data fared, if it is received here. */
    @Nullable
    DataTally tally() {
        return tally;
    }

    /** Whether its file, if it has one, has arrived to the end. */
    boolean isDone() {
        if (file == null) {
            return true;
        }
        boolean isAllSent = fileEndTick != Long.MAX_VALUE;
        return isAllSent && comparison != null && comparison.hasSettled(fileEndTick);
    }

    boolean hasFileLeft() {
        if (file == null) {
            return false;
        }
        boolean isStillOnItsWay = comparison != null && !isDone();
        return !file.hasEnded() || isStillOnItsWay;
    }

    void finish() {
        if (patternCheck != null) {
            patternCheck.restart();
        }
    }
}
