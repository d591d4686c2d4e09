package io.trausim.cli.run;

import io.trausim.analyzer.speech.SpeechComparison;
import io.trausim.analyzer.speech.SpeechTally;
import io.trausim.cli.scenario.ChannelPlan;
import io.trausim.cli.scenario.Key;
import io.trausim.cli.scenario.RunOptions;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import io.trausim.codec.SpeechSink;
import io.trausim.codec.SpeechSource;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.speech.source.Clip;
import io.trausim.speech.source.ClipWindow;
import io.trausim.speech.source.TestSpeech;
import io.trausim.trau.network.Gateway;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The speech of one direction of a call: where it comes from, where it goes, and the check between the two. */
final class SpeechPath implements SpeechSource {
    /** Beyond the line's delay, a frame that has not arrived after this many frame periods is lost. */
    private static final int PATIENCE_FRAMES = 35;

    private final @Nullable Clip clip;
    private SpeechSource source;
    private SpeechSink heard;
    private boolean bridgedCoded;
    private final SpeechSink sent;
    private final SpeechSink received;
    private final @Nullable SpeechTally tally;
    private final ClipWindow window;
    private long starvedFrames;
    private boolean wasStarved;

    SpeechPath(Rig.Context context, ChannelPlan plan, Direction direction) throws IOException {
        RunOptions options = plan.options();
        Key in = direction == Direction.UPLINK ? Key.UPLINK_IN : Key.DOWNLINK_IN;
        Key out = direction == Direction.UPLINK ? Key.UPLINK_OUT : Key.DOWNLINK_OUT;
        clip = options.has(in) ? context.speechFiles().load(options.get(in), plan) : null;
        source = clip == null ? new TestSpeech(context.key(plan.channel(), direction)) : clip.play();
        boolean receives = context.role().sends(direction.opposite());
        if (context.role() == Role.BOTH) {
            SpeechComparison comparison =
                    new SpeechComparison(PATIENCE_FRAMES + context.longestDelayTicks() / Frame.TICKS);
            sent = comparison::onSent;
            received = comparison::onReceived;
            tally = comparison.tally();
        } else {
            TestBitsCheck check = new TestBitsCheck(context.key(plan.channel(), direction));
            sent = frame -> {};
            received = check;
            tally = receives ? check.tally() : null;
        }
        SpeechSink output = options.has(out) && receives
                ? context.speechFiles().create(options.get(out), plan.codec(), context.nameIfShared(plan, out))
                : frame -> {};
        window = new ClipWindow(clip, output);
        heard = window;
    }

    @Override
    public void next(Mode mode, boolean dtx, SpeechFrame frame) {
        if (starvedFrames > 0) {
            starvedFrames--;
            frame.reset(mode, FrameClass.NO_DATA);
        } else {
            source.next(mode, dtx, frame);
        }
    }

    @Override
    public void shift(int ticks) {
        source.shift(ticks);
    }

    @Override
    public void synchronise(int nsyncFrames) {
        source.synchronise(nsyncFrames);
    }

    /** Takes the speech from the network in place of test speech. */
    void takeFrom(Gateway gateway) {
        source = gateway;
        bridgedCoded = !gateway.transcodes();
    }

    void alsoSendTo(SpeechSink sink) {
        heard = heard.and(sink);
    }

    void starve(long frames) {
        starvedFrames = frames;
        wasStarved = true;
    }

    Optional<TestSpeech> testSpeech() {
        return source instanceof TestSpeech speech ? Optional.of(speech) : Optional.empty();
    }

    /** Sees what the sending end puts on the line. */
    SpeechSink sent() {
        return sent;
    }

    /** Sees what the receiving end takes from the line. */
    SpeechSink received() {
        return received;
    }

    /** Takes what is finally heard. */
    SpeechSink heard() {
        return frame -> heard.accept(frame);
    }

    /** How the speech fared, if it is received here. */
    @Nullable
    SpeechTally tally() {
        return tally;
    }

    /**
     * Whether a coded file, the network or a gap in the source decides the modes and pauses, whatever the simulator
     * wants.
     */
    boolean dictatesFrames() {
        return wasStarved || bridgedCoded || (clip != null && clip.isCoded());
    }

    /** Whether its file, if it has one, has been heard to the end. */
    boolean isDone() {
        return clip == null || window.isClosed();
    }
}
